//! What several of these tests need.

use crate::reference::kem::Set;
use crate::reference::ring::{self, Poly};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use rand_core::{Infallible, TryCryptoRng, TryRng};
use realcyclo::kem::ParameterSet;
use realcyclo::ring::{Element, Ring, declare};
use shake::Shake128;
use shake::digest::{ExtendableOutput, Update, XofReader};

/// Makes a test of each generic function for each of the types.
macro_rules! instantiate {
    (sets: $($test:ident),*) => {
        instantiate!(kem512, realcyclo::kem::Kem512; $($test),*);
        instantiate!(kem768, realcyclo::kem::Kem768; $($test),*);
        instantiate!(kem1024, realcyclo::kem::Kem1024; $($test),*);
    };
    (rings: $($test:ident),*) => {
        instantiate!(ring256, realcyclo::ring::Ring256; $($test),*);
        instantiate!(ring512, realcyclo::ring::Ring512; $($test),*);
        instantiate!(ring768, realcyclo::ring::Ring768; $($test),*);
        instantiate!(ring1024, realcyclo::ring::Ring1024; $($test),*);
        instantiate!(smallest, crate::support::Smallest; $($test),*);
        instantiate!(declared: $($test),*);
    };
    // For tests that are slow to compile: three rings that differ in modulus and in odd prime.
    (few_rings: $($test:ident),*) => {
        #[cfg(feature = "_thorough")]
        instantiate!(ring256, realcyclo::ring::Ring256; $($test),*);
        instantiate!(ring512, realcyclo::ring::Ring512; $($test),*);
        instantiate!(ring768, realcyclo::ring::Ring768; $($test),*);
        #[cfg(feature = "_thorough")]
        instantiate!(ring1024, realcyclo::ring::Ring1024; $($test),*);
        #[cfg(feature = "_thorough")]
        instantiate!(smallest, crate::support::Smallest; $($test),*);
        instantiate!(declared: $($test),*);
    };
    (declared: $($test:ident),*) => {
        instantiate!(fourteen_bits, crate::support::FourteenBits; $($test),*);
        #[cfg(feature = "_thorough")]
        instantiate!(six_factors, crate::support::SixFactors; $($test),*);
        #[cfg(feature = "_thorough")]
        instantiate!(largest, crate::support::Largest; $($test),*);
        #[cfg(feature = "_thorough")]
        instantiate!(power_of_two, crate::support::PowerOfTwo; $($test),*);
        #[cfg(feature = "_thorough")]
        instantiate!(prime_square, crate::support::PrimeSquare; $($test),*);
    };
    ($module:ident, $type:ty; $($test:ident),*) => {
        mod $module {
            $(#[test] fn $test() { super::$test::<$type>() })*
        }
    };
}
pub(crate) use instantiate;

#[cfg(feature = "_thorough")]
declare! { pub SixFactors: conductor = 3328, modulus = 3329 }
declare! { pub Largest: conductor = 6144, modulus = 12289 }
declare! { pub PowerOfTwo: conductor = 4096, modulus = 8191 }
declare! { pub FourteenBits: conductor = 2816, modulus = 8447 }
declare! { pub Smallest: conductor = 3 << 8, modulus = 769 }
#[cfg(feature = "_thorough")]
declare! { pub PrimeSquare: conductor = 9 << 8, modulus = 6911 }

pub fn schoolbook<R: Ring>() -> ring::Ring {
    ring::Ring::new(R::CONDUCTOR, R::MODULUS)
}

pub fn element<R: Ring>(a: &[i64]) -> Element<R> {
    Element::from_fn(|j| a[j].try_into().unwrap())
}

pub fn poly<R: Ring>(a: Element<R>) -> Poly {
    a.coefficients()
        .as_ref()
        .iter()
        .map(|&a| a.into())
        .collect()
}

pub fn random_poly<R: Ring>(random: &mut Stream) -> Poly {
    (0..R::DEGREE)
        .map(|_| random.below(R::MODULUS.into()))
        .collect()
}

pub fn reference<P: ParameterSet>() -> Set {
    Set::with_ciphertext_len(P::CIPHERTEXT_LEN)
}

/// Runs the same cases each time.
pub fn seeded_runner(cases: u32) -> TestRunner {
    let rng_seed = RngSeed::Fixed(5119);
    TestRunner::new(Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Config::default()
    })
}

/// SHAKE128 of a label, as a generator that records the size of each request.
pub struct Stream {
    reader: <Shake128 as ExtendableOutput>::Reader,
    pub requests: Vec<usize>,
}

impl Stream {
    pub fn new(label: &str) -> Self {
        Self {
            reader: Shake128::default().chain(label).finalize_xof(),
            requests: Vec::new(),
        }
    }

    pub fn array<const N: usize>(&mut self) -> [u8; N] {
        self.bytes(N).try_into().unwrap()
    }

    pub fn bytes(&mut self, len: usize) -> Vec<u8> {
        let mut bytes = vec![0; len];
        self.reader.read(&mut bytes);
        bytes
    }

    /// Nearly uniform in 0..bound.
    pub fn below(&mut self, bound: i64) -> i64 {
        i64::from(u32::from_le_bytes(self.array())) % bound
    }
}

impl TryRng for Stream {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        rand_core::utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        rand_core::utils::next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.requests.push(bytes.len());
        self.reader.read(bytes);
        Ok(())
    }
}

impl TryCryptoRng for Stream {}
