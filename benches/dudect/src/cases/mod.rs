//! Pairs of input classes that must take the same time.

mod control;
mod kem;
mod ring;
mod rns;
#[allow(dead_code)] // The tests of wiping use the rest.
#[path = "../../../../tests/wiping/scheme.rs"]
mod scheme;

use crate::statistics::Finding;
use crate::trial::Trial;
#[cfg(feature = "hybrid")]
use realcyclo::hybrid::{Hybrid768, Hybrid1024};
use realcyclo::kem::{Kem512, Kem768, Kem1024};
use realcyclo::rand_core::{Infallible, TryCryptoRng, TryRng, utils};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Code without the library, whose time only the host can make depend on data.
    Control,
    /// A leak that must be found.
    Planted,
    Library,
}

pub struct Case {
    pub role: Role,
    pub name: String,
    /// The first class and the second, in words.
    pub classes: &'static str,
    pub run: Box<dyn Fn(Trial) -> Finding>,
}

impl Case {
    pub fn new(
        role: Role,
        name: impl Into<String>,
        classes: &'static str,
        run: impl Fn(Trial) -> Finding + 'static,
    ) -> Self {
        Self {
            role,
            name: name.into(),
            classes,
            run: Box::new(run),
        }
    }

    pub fn is_called(&self, word: &str) -> bool {
        self.name == word || self.name.split('/').any(|part| part == word)
    }
}

pub fn all() -> Vec<Case> {
    let groups = [
        under_dit(control::cases()),
        vec![kem::planted::<Kem512>()],
        kem::cases::<Kem512>("kem512"),
        kem::cases::<Kem768>("kem768"),
        kem::cases::<Kem1024>("kem1024"),
        #[cfg(feature = "hybrid")]
        kem::cases::<Hybrid768>("hybrid768"),
        #[cfg(feature = "hybrid")]
        kem::cases::<Hybrid1024>("hybrid1024"),
        under_dit(ring::cases()),
        under_dit(rns::cases()),
    ];
    groups.into_iter().flatten().collect()
}

/// The KEM sets Arm's DIT mode itself, and other code leaves that to its caller.
fn under_dit(cases: Vec<Case>) -> Vec<Case> {
    let wrap = |case: Case| Case {
        run: Box::new(move |trial| realcyclo::with_dit(|| (case.run)(trial))),
        ..case
    };
    cases.into_iter().map(wrap).collect()
}

/// The bytes that a sampler gets.
type Coins = [u8; 4096];

/// A case whose classes are the coins of a sampler.
fn sampler<O, F: Fn(&mut Replay) -> O>(name: &str, prepare: impl Fn() -> F + 'static) -> Case {
    Case::new(
        Role::Library,
        name,
        "fixed or random coins",
        move |mut t| {
            let (sample, fixed) = (prepare(), t.fixed());
            t.compare(
                |source| source.or_random(&fixed),
                |coins| sample(&mut Replay(coins, 0)),
            )
        },
    )
}

/// A generator that gives the coins, from this place on, again and again.
struct Replay<'a>(&'a Coins, usize);

impl TryRng for Replay<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, mut bytes: &mut [u8]) -> Result<(), Infallible> {
        while !bytes.is_empty() {
            let len = bytes.len().min(self.0.len() - self.1);
            let (front, rest) = bytes.split_at_mut(len);
            front.copy_from_slice(&self.0[self.1..][..len]);
            (bytes, self.1) = (rest, (self.1 + len) % self.0.len());
        }
        Ok(())
    }
}

impl TryCryptoRng for Replay<'_> {}
