//! Timing tests after Reparaz, Balasch and Verbauwhede's dudect, on each back end of this CPU.

mod cases;
mod statistics;
mod trial;
mod verdict;

use cases::{Case, Role};
use realcyclo::Backend;
use realcyclo::testing::{backends, with_backend};
use statistics::THRESHOLD;
use std::process::{Command, ExitCode};
use std::time::Duration;
use trial::{Length, Trial};
use verdict::Verdict;

const USAGE: &str = "\
usage: dudect [SAMPLES] [BACKEND] [CASE]...
       dudect --list

  SAMPLES  for each case, at least 1000 (default: as many as take a quarter of a second)
  BACKEND  scalar, avx2, avx512 or neon (default: all that this CPU has)
  CASE     a name from --list, or the part before or after its slash (default: all)

The controls and the planted leak always run.

exit status: 0 no dependence found, 1 a leak, 2 bad arguments, 3 the host itself depends on data,
4 the planted leak was missed";

const FEWEST_SAMPLES: usize = 1000;

struct Request {
    length: Length,
    backends: Vec<Backend>,
    cases: Vec<Case>,
}

fn parse(words: &[String]) -> Result<Request, String> {
    let mut length = Length {
        samples: FEWEST_SAMPLES,
        duration: Duration::from_millis(250),
    };
    let (usable, mut cases) = (backends(), cases::all());
    let (mut chosen, mut names) = (Vec::new(), Vec::new());
    for word in words {
        if let Ok(samples) = word.parse() {
            if samples < FEWEST_SAMPLES {
                return Err(format!("{samples} samples are too few"));
            }
            let duration = Duration::ZERO;
            length = Length { samples, duration };
        } else if let Some(&backend) = usable.iter().find(|backend| backend.name() == word) {
            chosen.push(backend);
        } else if cases.iter().any(|case| case.is_called(word)) {
            names.push(word);
        } else {
            return Err(format!(
                "`{word}` is no number, no back end of this CPU, and no case"
            ));
        }
    }
    if !names.is_empty() {
        cases.retain(|case| case.role != Role::Library || names.iter().any(|n| case.is_called(n)));
    }
    let backends = if chosen.is_empty() { usable } else { chosen };
    Ok(Request {
        length,
        backends,
        cases,
    })
}

/// The CPU as Linux or macOS describes it.
fn cpu() -> String {
    const KEYS: [&str; 7] = [
        "model name",
        "cpu family",
        "model",
        "stepping",
        "microcode",
        "CPU implementer",
        "CPU part",
    ];
    let mut text = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    if cfg!(target_os = "macos") {
        let name = Command::new("sysctl")
            .arg("machdep.cpu.brand_string")
            .output();
        text = name.map_or(text, |output| {
            String::from_utf8_lossy(&output.stdout).replace("machdep.cpu.brand_string", KEYS[0])
        });
    }
    let fields = || text.lines().filter_map(|line| line.split_once(':'));
    let described = KEYS.iter().filter_map(|key| {
        let (_, value) = fields().find(|(name, _)| name.trim() == *key)?;
        Some(format!(", {key}{value}"))
    });
    std::env::consts::ARCH.to_owned() + &described.collect::<String>()
}

fn run(request: &Request, backend: Backend) -> Verdict {
    let cases = &request.cases;
    let mut measure = |i: usize, seed, length| {
        let finding = with_backend(backend, || (cases[i].run)(Trial::new(seed, length)));
        let place = format!("{}/{}", i + 1, cases.len());
        let mark = if finding.differs() { "  above" } else { "" };
        println!(
            "{backend:6} {place:>5} {:32} {finding}{mark}",
            cases[i].name
        );
        finding
    };
    let (verdict, lines) = verdict::judge(cases, request.length, &mut measure);
    for line in lines {
        println!("{backend}: {line}");
    }
    println!("{backend}: {}\n", verdict.explanation());
    verdict
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args().skip(1).collect();
    match words.first().map(String::as_str) {
        Some("--help" | "-h") => println!("{USAGE}"),
        Some("--list") => {
            for case in cases::all() {
                println!("{:32} {}", case.name, case.classes);
            }
        }
        _ => return test(&words),
    }
    ExitCode::SUCCESS
}

fn test(words: &[String]) -> ExitCode {
    let request = match parse(words) {
        Ok(request) => request,
        Err(error) => {
            eprintln!("dudect: {error}\n\n{USAGE}");
            return ExitCode::from(2);
        }
    };
    if cfg!(debug_assertions) {
        eprintln!("dudect: this is a debug build, which branches on secrets; use --release");
    }
    println!("CPU: {}", cpu());
    println!("The threshold is |t| = {THRESHOLD}. Each effect has its 95% interval.\n");
    let verdicts = request.backends.iter().map(|&b| run(&request, b));
    let verdict = verdicts.max().expect("the scalar back end runs anywhere");
    println!("verdict: {}", verdict.explanation());
    ExitCode::from(verdict.exit_status())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(line: &str) -> Result<Request, String> {
        parse(&Vec::from_iter(line.split_whitespace().map(String::from)))
    }

    #[test]
    fn each_case_runs() {
        let (samples, duration) = (24, Duration::ZERO);
        for case in cases::all() {
            let finding = (case.run)(Trial::new(1, Length { samples, duration }));
            assert_eq!(finding.samples, samples, "{}", case.name);
        }
    }

    #[test]
    fn arguments_choose_samples_back_end_and_cases() {
        let request = parsed("5000 scalar").unwrap();
        assert_eq!(request.length.samples, 5000);
        assert_eq!(request.backends, [Backend::Scalar]);
        assert_eq!(request.cases.len(), cases::all().len());
        for (line, count) in [("keygen", 5), ("kem768", 4), ("ring/product keygen", 6)] {
            let cases = parsed(line).unwrap().cases;
            let chosen = cases.iter().filter(|case| case.role == Role::Library);
            assert_eq!((chosen.count(), cases.len()), (count, count + 3));
        }
        assert!(["999", "sse9", "-1"].iter().all(|w| parsed(w).is_err()));
    }
}
