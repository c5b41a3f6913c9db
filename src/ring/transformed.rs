//! Ring elements as their values at the roots of Ψ_n.

use super::{Element, Ring, kernels};
use crate::backend::dispatch;

/// An element of the ring `R` after the DCT, where a product takes one pass.
///
/// It has the operators and traits of [`Element`]. Its layout is private and differs between back
/// ends, so it has no bytes.
///
/// ```
/// use realcyclo::ring::{Element, Ring512};
///
/// let [a, b, c] = [3, 5, 7].map(|k| Element::<Ring512>::from_fn(|j| k * j as i16));
/// let a_once = a.transform();
/// let sum = a_once * b.transform() + a_once * c.transform();
/// assert_eq!(sum.to_element(), a * (b + c));
/// ```
#[derive(Clone, Copy)]
pub struct Transformed<R: Ring>(
    /// Values times 2^16, each of size at most `dct::VALUE_LIMIT`.
    pub(super) R::Storage,
);

impl<R: Ring> Transformed<R> {
    /// Undoes [`Element::transform`].
    pub fn to_element(&self) -> Element<R> {
        let mut element = Element::<R>(self.0);
        dispatch!(s => kernels::inverse::<_, R>(s, element.0.as_mut()));
        element
    }
}
