//! Whether a conductor and a modulus make a fixed ring, on which the KEM's kernels run.

use realcyclo::ring::__private::Shape;
use serde::Serialize;
use std::fmt;

/// Why `ring::declare!` refuses a ring.
#[derive(Serialize)]
pub struct Undeclarable {
    cause: &'static str,
    /// The nearest below and the nearest above that it takes, where they exist.
    nearest_moduli: Vec<u64>,
}

impl Undeclarable {
    /// `None` if the ring can be declared.
    pub fn of(conductor: u64, modulus: u64) -> Option<Self> {
        let cause = Shape::new(conductor, modulus).err()?;
        let fits = |q: &u64| Shape::new(conductor, *q).is_ok();
        // A fixed ring's modulus is a `u16`.
        let nearest = [(2..modulus).rfind(fits), (modulus..1 << 16).find(fits)];
        Some(Self {
            cause,
            nearest_moduli: nearest.into_iter().flatten().collect(),
        })
    }
}

impl fmt::Display for Undeclarable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "This ring cannot be declared: {}.", self.cause)?;
        match self.nearest_moduli[..] {
            [] => write!(f, "No modulus can be declared with this conductor."),
            [q] => write!(f, "The nearest prime that can is {q}."),
            [below, above, ..] => write!(f, "The nearest primes that can are {below} and {above}."),
        }
    }
}
