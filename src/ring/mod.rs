//! Constant-time arithmetic in four fixed rings Z_q\[x\]/Ψ_n(x).
//!
//! Ψ_n is the minimal polynomial of 2·cos(2π/n). Elements are written in the V basis, where
//! V_0 = 1 and V_j(y + 1/y) = y^j + y^−j: there, a product of small elements stays small.
//! Only [`Element::from_bytes`] takes a time that depends on its data.
//!
//! ```
//! use realcyclo::ring::{Element, Ring1024};
//! use zeroize::Zeroizing;
//!
//! let mut rng = rand_core::UnwrapErr(getrandom::SysRng);
//! let a = Element::<Ring1024>::uniform(&mut rng);
//! let s = Zeroizing::new(Element::binomial::<3>(&mut rng));
//! let e = Zeroizing::new(Element::binomial::<3>(&mut rng));
//! let b = &a * &*s + &*e; // a PLWE sample
//! assert_eq!(b.to_bytes().len(), 1664);
//! ```

mod cosines;
mod dct;
mod element;
pub(crate) mod encoding;
pub(crate) mod kernels;
mod operators;
pub(crate) mod parameters;
#[cfg(test)]
mod ranges;
pub(crate) mod sampling;
mod transformed;
mod twiddles;

pub use element::Element;
pub use parameters::{Ring, Ring256, Ring512, Ring768, Ring1024};
pub use transformed::Transformed;
