//! What the fuzz targets share: the tests' reference, and ways to read an input.

pub mod points;
#[path = "../../tests/reference/mod.rs"]
pub mod reference;

use realcyclo::testing::for_each_backend;
use realcyclo::{Backend, Error};
use std::fmt::Debug;

/// The fuzzer's bytes, read from the front. Zeros follow their end.
pub struct Input<'a>(pub &'a [u8]);

impl Input<'_> {
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    pub fn array<const N: usize>(&mut self) -> [u8; N] {
        std::array::from_fn(|_| self.byte())
    }

    /// Spends the rest on a rival of the encoding `valid`: any bytes of any length, any bytes of
    /// its length, or `valid` with some bytes changed. Short inputs then reach past length checks.
    pub fn rival_of(mut self, valid: &[u8]) -> Vec<u8> {
        match self.byte() % 4 {
            0 => self.0.to_vec(),
            1 => self.0.iter().copied().cycle().take(valid.len()).collect(),
            _ => {
                let mut bytes = valid.to_vec();
                for &[low, high, change] in self.0.as_chunks().0 {
                    bytes[usize::from(u16::from_le_bytes([low, high])) % valid.len()] ^= change;
                }
                bytes
            }
        }
    }
}

/// What `compute` gives, which must be the same on every back end.
pub fn agreed<T: PartialEq + Debug>(mut compute: impl FnMut(Backend) -> T) -> T {
    let mut first = None;
    for_each_backend(|backend| match &first {
        None => first = Some(compute(backend)),
        Some(first) => assert_eq!(&compute(backend), first, "{backend}"),
    });
    first.unwrap()
}

/// Asserts that `error` names the first fault of `bytes`, which should be `len` long and start
/// with an element of `ring`, and that there is no error without a fault.
pub fn assert_names_the_fault(
    error: Option<Error>,
    bytes: &[u8],
    len: usize,
    ring: reference::ring::Ring,
) {
    let fields = reference::ring::unpack(bytes, ring.bits());
    let first_bad = fields.iter().take(ring.m).position(|&c| c >= ring.q);
    match error {
        None => assert_eq!((bytes.len(), first_bad), (len, None)),
        Some(Error::Length {
            expected, actual, ..
        }) => {
            assert_ne!(bytes.len(), len);
            assert_eq!((expected, actual), (len, bytes.len()));
        }
        Some(Error::Coefficient { index, modulus, .. }) => {
            assert_eq!((bytes.len(), first_bad), (len, Some(index)));
            assert_eq!(i64::from(modulus), ring.q);
        }
        Some(other) => panic!("unexpected error: {other}"),
    }
}

/// Calls `check::<P>(input)` for the parameter set that the first byte picks.
#[macro_export]
macro_rules! with_a_set {
    ($check:ident, $data:expr) => {{
        use realcyclo::kem::{Kem512, Kem768, Kem1024};
        let mut input = $crate::Input($data);
        let checks = [$check::<Kem512>, $check::<Kem768>, $check::<Kem1024>];
        checks[usize::from(input.byte()) % checks.len()](input)
    }};
}

/// Calls `check::<R>(input)` for the fixed ring that the first byte picks.
#[macro_export]
macro_rules! with_a_ring {
    ($check:ident, $data:expr) => {{
        use realcyclo::ring::{Ring256, Ring512, Ring768, Ring1024};
        let mut input = $crate::Input($data);
        let checks = [
            $check::<Ring256>,
            $check::<Ring512>,
            $check::<Ring768>,
            $check::<Ring1024>,
        ];
        checks[usize::from(input.byte()) % checks.len()](input)
    }};
}
