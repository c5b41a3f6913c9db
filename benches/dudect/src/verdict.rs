//! Which runs to make on one back end, and what they mean.

use crate::cases::{Case, Role};
use crate::statistics::Finding;
use crate::trial::{Length, fresh_seed};
use std::time::{Duration, Instant};

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    NoDependence,
    /// A control depends on its data, so the test cannot clear the code.
    HostDepends,
    /// The planted leak was not reported as a leak, so the test is blind.
    PlantedMissed,
    Leak,
}

impl Verdict {
    pub fn exit_status(self) -> u8 {
        match self {
            Self::NoDependence => 0,
            Self::Leak => 1,
            Self::HostDepends => 3,
            Self::PlantedMissed => 4,
        }
    }

    pub fn explanation(self) -> &'static str {
        match self {
            Self::NoDependence => "no dependence found",
            Self::Leak => "LEAK: a time depends on a secret, and the controls do not explain it",
            Self::HostDepends => "NOT CLEARED: on this host even a control depends on its data",
            Self::PlantedMissed => "NO RESULT: the planted leak was missed; try more samples",
        }
    }
}

/// The runs of a case that were above the threshold, and the number of all its runs.
#[derive(Clone, Default)]
struct Record {
    above: Vec<Finding>,
    runs: usize,
}

impl Record {
    /// One run may be above the threshold by chance.
    fn depends(&self) -> bool {
        self.above.len() >= 2
    }

    /// The largest effect as a share of the time, at the low (−1) or high (1) end of its interval.
    fn share(&self, end: f64) -> f64 {
        let share = |run: &Finding| (run.effect.abs() + end * run.margin) / run.time;
        self.above.iter().map(share).fold(0.0, f64::max)
    }
}

/// Runs the case of this index once, with the fixed inputs of this seed.
pub type Measure<'a> = dyn FnMut(usize, u64, Length) -> Finding + 'a;

struct Examination<'a> {
    cases: &'a [Case],
    records: Vec<Record>,
    measure: &'a mut Measure<'a>,
}

impl Examination<'_> {
    /// Returns how long the run took, if it was above the threshold.
    fn run(&mut self, case: usize, seed: u64, length: Length) -> Option<Duration> {
        let start = Instant::now();
        let finding = (self.measure)(case, seed, length);
        self.records[case].runs += 1;
        finding.differs().then(|| {
            self.records[case].above.push(finding);
            start.elapsed()
        })
    }

    /// A failing case is repeated until it fails again: with fresh fixed inputs, and last with its
    /// first ones, in case only those leak.
    fn examine(&mut self, case: usize, length: Length) {
        let first = fresh_seed();
        let Some(duration) = self.run(case, first, length) else {
            return;
        };
        for seed in [fresh_seed(), fresh_seed(), fresh_seed(), first] {
            if self.records[case].depends() {
                break;
            }
            // A host's effect may come and go, so the controls run beside the case, for as long.
            if self.cases[case].role == Role::Library {
                self.examine_all(Role::Control, Length { duration, ..length });
            }
            self.run(case, seed, length);
        }
    }

    fn examine_all(&mut self, role: Role, length: Length) {
        for (i, case) in self.cases.iter().enumerate() {
            if case.role == role {
                self.examine(i, length);
            }
        }
    }
}

/// The verdict, and a line about each case that was ever above the threshold.
pub fn judge<'a>(
    cases: &'a [Case],
    length: Length,
    measure: &'a mut Measure<'a>,
) -> (Verdict, Vec<String>) {
    let mut examination = Examination {
        cases,
        records: vec![Record::default(); cases.len()],
        measure,
    };
    for role in [Role::Control, Role::Planted, Role::Library, Role::Control] {
        examination.examine_all(role, length);
    }
    let records = || cases.iter().zip(&examination.records);

    // A control has the least and the most switching, so a host explains no larger effect than its.
    let controls = records().filter(|(case, r)| case.role == Role::Control && r.depends());
    let explained = controls.map(|(_, r)| r.share(1.0)).reduce(f64::max);

    let (mut worst, mut lines) = (Verdict::NoDependence, Vec::new());
    for (case, record) in records() {
        let leaks = record.depends() && explained.is_none_or(|most| record.share(-1.0) > most);
        let (verdict, meaning) = match (case.role, record.depends(), leaks) {
            (Role::Planted, _, true) => (Verdict::NoDependence, "LEAK, as it must be"),
            (Role::Planted, _, false) => (Verdict::PlantedMissed, "MISSED"),
            (_, false, _) if record.above.is_empty() => continue,
            (_, false, _) => (Verdict::NoDependence, "it did not repeat"),
            (Role::Control, ..) => (Verdict::HostDepends, "the host depends on data"),
            (Role::Library, _, false) => (Verdict::HostDepends, "no larger than the host's effect"),
            (Role::Library, _, true) => (Verdict::Leak, "LEAK"),
        };
        worst = worst.max(verdict);
        lines.push(format!(
            "{}: {} of {} runs above the threshold: {meaning}",
            case.name,
            record.above.len(),
            record.runs
        ));
    }
    (worst, lines)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Judges made-up runs. `effect` gets the role and the seeds of its runs so far.
    fn verdict_on(effect: impl Fn(Role, &[u64]) -> f64) -> (Verdict, String) {
        let cases = [Role::Control, Role::Planted, Role::Library]
            .map(|role| Case::new(role, format!("{role:?}"), "", |_| unreachable!()));
        let mut seeds = [vec![], vec![], vec![]];
        let mut measure = |case: usize, seed, Length { samples, .. }| {
            seeds[case].push(seed);
            let effect = effect(cases[case].role, &seeds[case]);
            Finding {
                samples,
                t: 10.0 * effect.abs(),
                time: 4000.0,
                effect,
                margin: 0.2,
            }
        };
        let (samples, duration) = (1000, Duration::ZERO);
        let (verdict, lines) = judge(&cases, Length { samples, duration }, &mut measure);
        (verdict, lines.join("\n"))
    }

    #[test]
    fn steady_effects_get_their_verdicts() {
        for (effects, expected, status) in [
            ([0.0, 100.0, 0.0], Verdict::NoDependence, 0),
            ([0.0, 100.0, -0.6], Verdict::Leak, 1),
            ([3.0, 100.0, 0.0], Verdict::HostDepends, 3),
            ([3.0, 100.0, -1.0], Verdict::HostDepends, 3),
            ([3.0, 100.0, -9.0], Verdict::Leak, 1),
            ([0.0, 0.0, 0.0], Verdict::PlantedMissed, 4),
        ] {
            let (verdict, lines) = verdict_on(|role, _| effects[role as usize]);
            assert_eq!((verdict, verdict.exit_status()), (expected, status));
            assert_eq!(lines.contains("LEAK, as it must be"), effects[1] != 0.0);
        }
    }

    #[test]
    fn a_failure_counts_if_it_repeats_with_fresh_inputs_or_with_its_own() {
        let when = |fails: fn(&[u64]) -> bool| {
            verdict_on(|role, seeds| match role {
                Role::Control => 0.0,
                Role::Planted => 100.0,
                Role::Library => f64::from(u8::from(fails(seeds))),
            })
        };
        let (verdict, lines) = when(|seeds| seeds.len() == 1);
        assert_eq!(verdict, Verdict::NoDependence);
        assert!(lines.contains("Library: 1 of 5 runs"), "{lines}");
        let own = |seeds: &[u64]| seeds.last() == seeds.first();
        let fresh = |seeds: &[u64]| seeds.len() == 1 || seeds.last() != seeds.first();
        assert_eq!([when(own).0, when(fresh).0], [Verdict::Leak; 2]);
    }
}
