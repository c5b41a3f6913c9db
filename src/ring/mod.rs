//! Constant-time arithmetic in fixed rings Z_q\[x\]/Ψ_n(x): four of ours, or any that you [`declare!`].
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

mod automorphism;
mod dct;
mod declaration;
mod element;
pub(crate) mod forms;
mod kernels;
mod operators;
mod packing;
pub(crate) mod parameters;
#[cfg(test)]
mod proofs;
pub(crate) mod rounding;
pub(crate) mod sampling;
mod shape;
mod transformed;
mod types;

#[doc(inline)]
pub use crate::__declare_ring as declare;
pub use declaration::{Ring256, Ring512, Ring768, Ring1024};
pub use parameters::Ring;
pub use types::{Element, Transformed};

/// What [`declare!`] expands to. Not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use super::dct::{Broadcasts, Cosines, Dct, LaneTable, NARROWEST, table_len};
    pub use super::parameters::{Tables, ones};
    pub use super::shape::Shape;
    pub use crate::backend::chunk::Chunk;
}
