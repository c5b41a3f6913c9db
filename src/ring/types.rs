//! The two forms of an element.

use super::parameters::Ring;

/// An element of the ring `R`, as coefficients of 1, V_1, …, V_(m−1).
///
/// It has `+`, `-` and `*`, on values and on references, `*` by an `i16`, and `Sum`. `Debug` shows
/// no coefficients, and `==` takes constant time. It is `Copy`, so it does not wipe itself: keep
/// secrets in [`Zeroizing`](zeroize::Zeroizing).
///
/// ```
/// use realcyclo::ring::{Element, Ring256};
///
/// let v1 = Element::<Ring256>::from_fn(|j| (j == 1).into());
/// assert_eq!((v1 * v1).coefficients()[..4], [2, 0, 1, 0]); // V_1² = V_2 + 2
/// ```
#[derive(Clone, Copy)]
pub struct Element<R: Ring>(
    /// Each of size below q.
    pub(super) R::Storage,
);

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
    /// Values times 2^16, each of size below q.
    pub(super) R::Storage,
);
