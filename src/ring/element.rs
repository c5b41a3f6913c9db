//! An element's coefficients: making them, reading them and their bytes.

use super::kernels::lanewise;
use super::parameters::{Array, Ring};
use super::rounding::Rounding;
use super::types::Element;
use super::{packing, sampling};
use crate::Error;
use crate::backend::chunk::{view, view_mut};
use crate::backend::lanes::{Lanes, Words};
use crate::backend::modular::{Modular, canonical, centred};
use crate::backend::{dispatch, kernel};
use rand_core::CryptoRng;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use zeroize::Zeroizing;

impl<R: Ring> Element<R> {
    /// The element whose coefficient `j` is `coefficient(j)` mod q.
    pub fn from_fn(mut coefficient: impl FnMut(usize) -> i16) -> Self {
        let mut element = Self::ZERO;
        for (j, slot) in view_mut(element.0.as_mut()).iter_mut().enumerate() {
            *slot = coefficient(j);
        }
        dispatch!(cpu => lanewise!(cpu, a in element.0 => cpu.reduce_centred(a, R::Q)));
        element
    }

    /// The coefficients, each in 0..q.
    pub fn coefficients(&self) -> R::Coefficients {
        let mut reduced = Zeroizing::new(*self);
        dispatch!(cpu => lanewise!(cpu, a in reduced.0 => canonical(cpu, a, R::Q)));
        let mut out = R::Coefficients::ZERO;
        for (out, &a) in out.as_mut().iter_mut().zip(view::<i16>(reduced.0.as_ref())) {
            *out = a as u16;
        }
        out
    }

    /// The coefficients, each of size below q/2.
    pub fn centred_coefficients(&self) -> R::CentredCoefficients {
        let (mut reduced, mut out) = (Zeroizing::new(*self), R::CentredCoefficients::ZERO);
        dispatch!(cpu => lanewise!(cpu, a in reduced.0 => centred(cpu, a, R::Q)));
        out.as_mut().copy_from_slice(view(reduced.0.as_ref()));
        out
    }

    /// Whether no [centred coefficient](Self::centred_coefficients) is larger in size than `bound`.
    ///
    /// ```
    /// use realcyclo::ring::{Element, Ring256};
    ///
    /// let a = Element::<Ring256>::ONE * -3;
    /// assert!(bool::from(a.is_within(3) & !a.is_within(2)));
    /// ```
    pub fn is_within(&self, bound: u16) -> Choice {
        // Halved, so that any bound fits a lane. The sizes are below q/2.
        let (half, odd) = ((bound >> 1) as i16, (bound & 1) as i16);
        let mut excess = Zeroizing::new(*self);
        dispatch!(cpu => lanewise!(cpu, a in excess.0 => {
            let a = centred(cpu, a, R::Q);
            let size = cpu.max(a, cpu.sub(cpu.splat(0), a));
            cpu.greater(cpu.sub(cpu.sub(size, cpu.splat(odd)), cpu.splat(half)), cpu.splat(half))
        }));
        excess.is_all_zeros()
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
            dispatch!(cpu => sampling::absorb_words::<_, R>(cpu, bytes, element.0.as_mut()));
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
            dispatch!(cpu => sampling::add_binomial(cpu, bytes, eta, element.0.as_mut()));
            left -= eta;
        }
        if ETA >= R::MODULUS.into() {
            dispatch!(cpu => lanewise!(cpu, a in element.0 => cpu.reduce_centred(a, R::Q)));
        }
        element
    }

    /// Each coefficient is −1, 0 or 1 with equal chances, to within a statistical distance of
    /// 2^-135 for the whole element. It rejects nothing, and draws 3m/4 bytes.
    pub fn ternary<G: CryptoRng + ?Sized>(rng: &mut G) -> Self {
        let (mut element, mut random) = (Self::ZERO, Zeroizing::new(Self::ZERO));
        let bytes = &mut view_mut(random.0.as_mut())[..R::DEGREE / 4 * 3];
        rng.fill_bytes(bytes);
        sampling::ternary(bytes, element.0.as_mut());
        element
    }

    /// The canonical bytes: each coefficient in 0..q, in ⌈log₂ q⌉ bits, least significant first.
    pub fn to_bytes(&self) -> R::Bytes {
        let mut bytes = R::Bytes::ZERO;
        dispatch!(cpu => packing::pack::<_, R>(cpu, self.0.as_ref(), bytes.as_mut()));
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
        dispatch!(cpu => packing::unpack_public::<_, R>(cpu, bytes, element.0.as_mut()))?;
        Ok(element)
    }

    /// As [`from_bytes`](Self::from_bytes), in constant time.
    pub fn from_secret_bytes(bytes: &R::Bytes) -> CtOption<Self> {
        let mut element = Self::ZERO;
        let too_large =
            dispatch!(cpu => packing::unpack::<_, R>(cpu, bytes.as_ref(), element.0.as_mut()));
        let valid = too_large.ct_eq(&0);
        element.conditional_assign(&Self::ZERO, !valid);
        CtOption::new(element, valid)
    }

    /// Writes round(2^`BITS`·a/q) mod 2^`BITS` for each coefficient a, least significant bit first.
    ///
    /// `BITS` must be 1 or more, with 2^`BITS` < q, or the call does not compile.
    ///
    /// # Errors
    /// Unless `out` has `BITS`·m/8 bytes.
    ///
    /// ```
    /// use realcyclo::ring::{Element, Ring256};
    ///
    /// let (a, mut bytes) = (Element::<Ring256>::from_fn(|j| 20 * j as i16), [0; 10 * 256 / 8]);
    /// a.compress::<10>(&mut bytes)?;
    /// let error = a - Element::decompress::<10>(&bytes)?;
    /// assert!(bool::from(error.is_within(3))); // q/2^11, rounded up
    /// # Ok::<(), realcyclo::Error>(())
    /// ```
    pub fn compress<const BITS: usize>(&self, out: &mut [u8]) -> Result<(), Error> {
        Error::check_length(out, R::DEGREE / 8 * BITS)?;
        dispatch!(cpu => kernel!(cpu, {
            const { Rounding::new(BITS, R::Q) }.compress_all(cpu, view(self.0.as_ref()), out);
        }));
        Ok(())
    }

    /// Reads what [`compress`](Self::compress) wrote: each field y gives round(q·y/2^`BITS`).
    /// Halves round up.
    ///
    /// # Errors
    /// Unless there are `BITS`·m/8 bytes.
    ///
    /// ```compile_fail,E0080
    /// # use realcyclo::ring::{Element, Ring256};
    /// Element::<Ring256>::decompress::<13>(&[0; 416]); // 2^13 > q
    /// ```
    pub fn decompress<const BITS: usize>(bytes: &[u8]) -> Result<Self, Error> {
        Error::check_length(bytes, R::DEGREE / 8 * BITS)?;
        let mut element = Self::ZERO;
        dispatch!(cpu => kernel!(cpu, {
            const { Rounding::new(BITS, R::Q) }.decompress_all(cpu, bytes, view_mut(element.0.as_mut()));
        }));
        Ok(element)
    }
}
