//! Products for any modulus: on its own cosines if it has them, or else on auxiliary primes.

use super::auxiliary::Auxiliary;
use super::buffer::Buffer;
use super::channel::{Channel, NARROW_LIMIT, Pipeline, ProductKind};
use crate::general::numbers::{Conductor, Error};
use alloc::{vec, vec::Vec};

/// How a [`Plan`](crate::general::Plan) multiplies. All methods give the same results.
///
/// A plan takes the one that it expects to be fastest among those that apply, so the choice can
/// differ between back ends and versions. N is the least power of two that is at least 2m − 1.
///
/// ```
/// use realcyclo::general::{Basis, Conductor, Method, Plan};
///
/// let method = |q| Plan::new(Conductor::new(5120)?, q, Basis::V).map(|plan| plan.method());
/// assert_eq!(method(5119)?, Method::Direct);
/// assert_eq!(method(65537)?, Method::Padded);
/// assert_eq!(method(1 << 32)?, Method::Auxiliary);
/// # Ok::<(), realcyclo::general::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// A transform of size m mod q. For the V basis, if p ≤ 19 and each prime of q is ±1 mod n.
    Direct,
    /// A DCT of size N mod q, and a reduction. For the V basis, if each prime of q is ±1 mod 4N,
    /// and for the power basis, if q is a prime that is 1 mod 4N.
    Padded,
    /// Products modulo up to six 30-bit primes, joined by the Chinese remainder theorem.
    Auxiliary,
}

#[derive(Clone)]
pub(in crate::general) struct Multiplier {
    route: Route,
    pub method: Method,
}

#[derive(Clone)]
enum Route {
    Narrow(Channel<u32>),
    Wide(Channel<u64>),
    Auxiliary(Auxiliary),
}

/// An operand that a [`Multiplier`] has transformed.
#[derive(Clone)]
pub(in crate::general) enum Spectrum {
    Narrow(Buffer<u32>),
    Wide(Buffer<u64>),
}

/// Room for the transforms of any [`Multiplier`].
#[derive(Default)]
pub(in crate::general) struct Space {
    narrow: Buffer<u32>,
    wide: Buffer<u64>,
}

impl Multiplier {
    /// For products mod Ψ_n in the V basis, of operands with at most m coefficients.
    pub fn ring(conductor: Conductor, q: u64) -> Result<Self, Error> {
        let own = [
            ProductKind::direct(conductor),
            Some(ProductKind::Padded(conductor)),
        ];
        Self::fastest(
            own.into_iter().flatten().collect(),
            ProductKind::fastest(conductor),
            q,
        )
    }

    /// [`Self::ring`] by one method, if that applies.
    #[cfg(feature = "_testing")]
    pub fn by_method(conductor: Conductor, q: u64, method: Method) -> Option<Self> {
        match method {
            Method::Direct => Self::own(ProductKind::direct(conductor)?, q).ok()?,
            Method::Padded => Self::own(ProductKind::Padded(conductor), q).ok()?,
            Method::Auxiliary => Self::auxiliary(ProductKind::fastest(conductor), q).ok(),
        }
    }

    /// For products in the power basis that have at most `len` coefficients, 2^21 or fewer.
    pub fn plain(len: usize, q: u64) -> Result<Self, Error> {
        let kind = ProductKind::Plain(len.max(2).next_power_of_two());
        Self::fastest(vec![kind], kind, q)
    }

    /// The cheapest of the kinds that q has the cosines for, and of one on auxiliary primes.
    fn fastest(mut own: Vec<ProductKind>, auxiliary: ProductKind, q: u64) -> Result<Self, Error> {
        let cost = |kind: &ProductKind| match q {
            ..NARROW_LIMIT => kind.cost::<u32>(),
            _ => kind.cost::<u64>(),
        };
        // Auxiliary primes take several times the memory, so they must be clearly faster.
        let limit = Auxiliary::cost(auxiliary, q) * 9 / 8;
        own.retain(|kind| cost(kind) <= limit);
        own.sort_by_key(cost);
        let own = own
            .into_iter()
            .find_map(|kind| Self::own(kind, q).transpose());
        own.unwrap_or_else(|| Self::auxiliary(auxiliary, q))
    }

    fn own(kind: ProductKind, q: u64) -> Result<Option<Self>, Error> {
        let method = match kind {
            ProductKind::Direct(_) => Method::Direct,
            ProductKind::Padded(_) | ProductKind::Plain(_) => Method::Padded,
        };
        let route = match q {
            ..NARROW_LIMIT => Channel::pipeline(kind, q)?.map(Route::Narrow),
            _ => Channel::pipeline(kind, q)?.map(Route::Wide),
        };
        Ok(route.map(|route| Self { route, method }))
    }

    fn auxiliary(kind: ProductKind, q: u64) -> Result<Self, Error> {
        Ok(Self {
            route: Route::Auxiliary(Auxiliary::new(kind, q)?),
            method: Method::Auxiliary,
        })
    }

    /// Transforms an operand, whose coefficients may be any numbers.
    pub fn prepare(&self, a: &[u64]) -> Result<Spectrum, Error> {
        Ok(match &self.route {
            Route::Narrow(channel) => Spectrum::Narrow(channel.prepare(a)?),
            Route::Wide(channel) => Spectrum::Wide(channel.prepare(a)?),
            Route::Auxiliary(auxiliary) => Spectrum::Narrow(auxiliary.prepare(a)?),
        })
    }

    /// Grows `space` for this many `operands`: two for [`Self::mul`], and one for
    /// [`Self::mul_prepared`]. They then allocate nothing.
    pub fn reserve(&self, operands: usize, space: &mut Space) -> Result<(), Error> {
        match &self.route {
            Route::Narrow(channel) => space.narrow.reserve(operands * channel.words()),
            Route::Wide(channel) => space.wide.reserve(operands * channel.words()),
            Route::Auxiliary(auxiliary) => space.narrow.reserve(operands * auxiliary.words()),
        }
    }

    /// Fills `out` with the coefficients of a·b from index `first` on, in `0..q`.
    pub fn mul_prepared(
        &self,
        a: &[u64],
        b: &Spectrum,
        first: usize,
        out: &mut [u64],
        space: &mut Space,
    ) {
        let Space { narrow, wide } = space;
        match (&self.route, b) {
            (Route::Narrow(it), Spectrum::Narrow(b)) => it.mul_prepared(a, b, first, out, narrow),
            (Route::Wide(it), Spectrum::Wide(b)) => it.mul_prepared(a, b, first, out, wide),
            (Route::Auxiliary(it), Spectrum::Narrow(b)) => {
                it.mul_prepared(a, b, first, out, narrow)
            }
            _ => unreachable!("a spectrum goes back to the multiplier that made it"),
        }
    }

    /// Fills `out` with the first coefficients of a·b, in `0..q`.
    pub fn mul(&self, a: &[u64], b: &[u64], out: &mut [u64], space: &mut Space) {
        match &self.route {
            Route::Narrow(channel) => channel.mul(a, b, out, &mut space.narrow),
            Route::Wide(channel) => channel.mul(a, b, out, &mut space.wide),
            Route::Auxiliary(auxiliary) => auxiliary.mul(a, b, out, &mut space.narrow),
        }
    }
}
