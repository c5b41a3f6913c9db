//! Ring elements as coefficients.

use super::parameters::Array;
use super::{Ring, Transformed, encoding, kernels, sampling};
use crate::Error;
use crate::backend::chunk::{view, view_mut};
use crate::backend::modular::{Modular, canonical};
use crate::backend::{dispatch, kernel};
use core::ops::MulAssign;
use rand_core::CryptoRng;
use subtle::{ConditionallySelectable, ConstantTimeEq, CtOption};
use zeroize::{Zeroize, Zeroizing};

/// An element of the ring `R`, as coefficients of 1, V_1, …, V_(m−1).
///
/// It has `+`, `-` and `*`, on values and on references. `Debug` shows no coefficients, and `==`
/// takes constant time. It is `Copy`, so it does not wipe itself: keep secrets in
/// [`Zeroizing`].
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

impl<R: Ring> Element<R> {
    /// The element whose coefficient `j` is `coefficient(j)` mod q.
    pub fn from_fn(mut coefficient: impl FnMut(usize) -> i16) -> Self {
        let mut element = Self::ZERO;
        for (j, slot) in view_mut(element.0.as_mut()).iter_mut().enumerate() {
            *slot = coefficient(j);
        }
        dispatch!(s => kernel!(s, {
            for a in view_mut(element.0.as_mut()) {
                *a = s.reduce_centred(*a, R::Q);
            }
        }));
        element
    }

    /// The coefficients, each in 0..q.
    pub fn coefficients(&self) -> R::Coefficients {
        let mut reduced = Zeroizing::new(*self);
        dispatch!(s => kernel!(s, {
            for a in view_mut(reduced.0.as_mut()) {
                *a = canonical(s, *a, R::Q);
            }
        }));
        let mut out = R::Coefficients::ZERO;
        for (out, &a) in out.as_mut().iter_mut().zip(view::<i16>(reduced.0.as_ref())) {
            *out = a as u16;
        }
        out
    }

    /// A uniform element, to within a statistical distance of 2^-136.
    ///
    /// To take constant time it rejects nothing, and draws 20 bytes for each coefficient. Equal
    /// streams give equal elements on every back end, so a seeded `rng` expands a public seed.
    pub fn uniform<G: CryptoRng + ?Sized>(rng: &mut G) -> Self {
        let (mut element, mut random) = (Self::ZERO, Zeroizing::new(Self::ZERO));
        let bytes = view_mut(random.0.as_mut());
        for _ in 0..10 {
            rng.fill_bytes(bytes);
            dispatch!(s => sampling::absorb_words::<_, R>(s, bytes, element.0.as_mut()));
        }
        element
    }

    /// Centred binomial noise: each coefficient is `ETA` coin flips less `ETA` others.
    ///
    /// `ETA` above 1024 does not compile. It draws `ETA`·m/4 bytes.
    ///
    /// ```compile_fail
    /// # use realcyclo::ring::{Element, Ring256};
    /// # let mut rng = rand_core::UnwrapErr(getrandom::SysRng);
    /// Element::<Ring256>::binomial::<1025>(&mut rng);
    /// ```
    pub fn binomial<const ETA: usize>(rng: &mut (impl CryptoRng + ?Sized)) -> Self {
        const { assert!(ETA <= 1024, "ETA must be at most 1024") };
        let (mut element, mut random) = (Self::ZERO, Zeroizing::new(Self::ZERO));
        let mut left = ETA;
        while left > 0 {
            let eta = left.min(4);
            let bytes = &mut view_mut(random.0.as_mut())[..R::DEGREE / 4 * eta];
            rng.fill_bytes(bytes);
            dispatch!(s => sampling::add_binomial(s, bytes, eta, element.0.as_mut()));
            left -= eta;
        }
        element
    }

    /// The canonical bytes: each coefficient in 0..q, in ⌈log₂ q⌉ bits, least significant first.
    pub fn to_bytes(&self) -> R::Bytes {
        let mut bytes = R::Bytes::ZERO;
        dispatch!(s => encoding::encode::<_, R>(s, self.0.as_ref(), bytes.as_mut()));
        bytes
    }

    /// Reads the [bytes](Self::to_bytes) of a public element. Its time depends on the bytes.
    ///
    /// # Errors
    /// If the length is wrong, or a coefficient is q or more.
    ///
    /// ```
    /// use realcyclo::ring::{Element, Ring256};
    ///
    /// let a = Element::<Ring256>::from_fn(|j| j as i16);
    /// assert_eq!(Element::from_bytes(&a.to_bytes()), Ok(a));
    /// assert!(Element::<Ring256>::from_bytes(&[0xff; 416]).is_err());
    /// ```
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Error::check_length(bytes, size_of::<R::Bytes>())?;
        let mut element = Self::ZERO;
        dispatch!(s => encoding::decode_public::<_, R>(s, bytes, element.0.as_mut()))?;
        Ok(element)
    }

    /// As [`from_bytes`](Self::from_bytes), in constant time.
    pub fn from_secret_bytes(bytes: &R::Bytes) -> CtOption<Self> {
        let mut element = Self::ZERO;
        let too_large =
            dispatch!(s => encoding::decode::<_, R>(s, bytes.as_ref(), element.0.as_mut()));
        let valid = too_large.ct_eq(&0);
        element.conditional_assign(&Self::ZERO, !valid);
        CtOption::new(element, valid)
    }

    /// The form in which products are cheap.
    pub fn transform(&self) -> Transformed<R> {
        let mut out = Transformed::<R>::ZERO;
        dispatch!(s => kernels::forward::<_, R>(s, self.0.as_ref(), out.0.as_mut()));
        out
    }

    /// Leaves the product in `out`, which may hold anything before.
    pub(super) fn product_into(&self, other: &Self, out: &mut Self) {
        let mut values = Transformed::<R>::ZERO;
        dispatch!(s => {
            kernels::forward::<_, R>(s, other.0.as_ref(), values.0.as_mut());
            kernels::forward::<_, R>(s, self.0.as_ref(), out.0.as_mut());
            kernels::product_in_place::<_, R>(s, out.0.as_mut(), values.0.as_ref());
        });
        values.zeroize();
    }
}

impl<R: Ring> MulAssign<&Self> for Element<R> {
    fn mul_assign(&mut self, other: &Self) {
        Zeroizing::new(*self).product_into(other, self);
    }
}

impl<R: Ring> core::ops::Mul for &Element<R> {
    type Output = Element<R>;

    fn mul(self, other: Self) -> Element<R> {
        let mut product = Element::ZERO;
        self.product_into(other, &mut product);
        product
    }
}
