//! Elements of Z\[x\]/Ψ_n(x) modulo a product Q of primes, for homomorphic encryption and the like.
//! Needs the feature `alloc`.
//!
//! A [`Ring`] is a conductor and a list of primes, which [`primes`] can find. An element is kept as
//! its residues modulo each prime: an [`Element`] as coefficients in the V basis, and a
//! [`Transformed`] as values at the roots of Ψ_n.
//!
//! ```
//! use realcyclo::general::{Conductor, rns::{self, Element, Ring}};
//!
//! let conductor = Conductor::new(7 << 6)?;
//! let ring = Ring::new(conductor, &rns::primes(conductor, &[50, 50, 50])?)?;
//! let x = Element::from_fn(&ring, |j| -i64::from(j == 1)).transform();
//! let square = (&x * &x)?.to_element();
//! assert_eq!(square.centred_coefficients().unwrap()[..3], [2, 0, 1]); // V_1² = 2 + V_2
//! # Ok::<(), realcyclo::general::Error>(())
//! ```
//!
//! An element knows its ring. Two rings are the same if they have the same conductor and the same
//! primes in the same order, and an operation on elements of different rings gives
//! [`Error::Mismatch`](super::Error::Mismatch). That is why `+`, `-` and `*` give a `Result`.
//!
//! [`Slots`] orders an element's values so that automorphisms rotate them. A [`Converter`] takes
//! elements to another ring, for key switching and rescaling.
//!
//! # Secrets
//!
//! No operation branches on a coefficient or a scalar, indexes by one or divides one, except
//! `from_bytes` and those on big integers. Rings, converters, σ, a weight and the k of an
//! automorphism are public. Elements and heap scratch are wiped when they are dropped. Returned
//! vectors, the stack and the registers are not, and the calls on big integers wipe nothing.

mod automorphism;
mod bytes;
mod constants;
mod converter;
mod element;
pub(super) mod gaussian;
#[cfg(feature = "bigint")]
mod integers;
pub(super) mod kernels;
mod mixed_radix;
mod operators;
mod prime;
mod residues;
mod ring;
pub(super) mod sampling;
mod slots;

pub use converter::Converter;
pub use element::{Element, Transformed};
pub use ring::{Ring, primes};
pub use slots::Slots;
