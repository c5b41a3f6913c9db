//! Products for any modulus: on its own cosines if it has them, or else on auxiliary primes.

use super::Conductor;
use super::buffer::Buffer;
use super::channel::{Channel, Shape};
use super::kernels::{Crt, Kernels, Width, slice_kernels};
use super::numbers::{Modulo, primes_beside_multiples};
use alloc::{boxed::Box, vec::Vec};

/// 32-bit lanes hold moduli below this.
const NARROW_LIMIT: u64 = 1 << 30;

/// How a [`Plan`](super::Plan) multiplies. All methods give the same results.
///
/// N is the least power of two that is at least 2m − 1. A later version may choose differently.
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

pub(super) struct Multiplier {
    route: Route,
    pub method: Method,
}

enum Route {
    Narrow(Channel<u32>),
    Wide(Channel<u64>),
    Auxiliary(Auxiliary),
}

struct Auxiliary {
    q: u64,
    kernels: Box<dyn Kernels<u64>>,
    channels: Vec<Channel<u32>>,
    crt: Crt,
}

/// An operand that a [`Multiplier`] has transformed.
pub(super) enum Spectrum {
    Narrow(Buffer<u32>),
    Wide(Buffer<u64>),
}

impl Multiplier {
    /// For products mod Ψ_n in the V basis, of operands with at most m coefficients.
    pub fn ring(conductor: Conductor, q: u64) -> Self {
        let direct = Shape::direct(conductor).and_then(|shape| Self::own(shape, q, Method::Direct));
        direct
            .or_else(|| Self::own(Shape::Padded(conductor), q, Method::Padded))
            .unwrap_or_else(|| Self::auxiliary(Shape::fastest(conductor), q))
    }

    /// For products in the power basis that have at most `len` coefficients, 2^21 or fewer.
    pub fn plain(len: usize, q: u64) -> Self {
        let shape = Shape::Plain(len.max(2).next_power_of_two());
        Self::own(shape, q, Method::Padded).unwrap_or_else(|| Self::auxiliary(shape, q))
    }

    fn own(shape: Shape, q: u64, method: Method) -> Option<Self> {
        let route = match q {
            ..NARROW_LIMIT => Route::Narrow(Channel::new(shape, q, 1)?),
            _ => Route::Wide(Channel::new(shape, q, 1)?),
        };
        Some(Self { route, method })
    }

    fn auxiliary(shape: Shape, q: u64) -> Self {
        let primes = auxiliary_primes(shape, q);
        let channel = |&prime: &u64| {
            let z = Modulo(prime);
            let gain = z.inverse(z.product_of_others(&primes, prime));
            Channel::new(shape, prime, gain).expect("the prime was chosen to have the roots")
        };
        let route = Route::Auxiliary(Auxiliary {
            q,
            kernels: slice_kernels(q),
            channels: primes.iter().map(channel).collect(),
            crt: Crt::new(&primes, q),
        });
        Self {
            route,
            method: Method::Auxiliary,
        }
    }

    /// Transforms an operand, whose coefficients may be any numbers.
    pub fn prepare(&self, a: &[u64]) -> Spectrum {
        match &self.route {
            Route::Narrow(channel) => Spectrum::Narrow(forward(channel, a)),
            Route::Wide(channel) => Spectrum::Wide(forward(channel, a)),
            Route::Auxiliary(auxiliary) => Spectrum::Narrow(auxiliary.forward(a)),
        }
    }

    /// Fills `out` with the coefficients of a·b from index `first` on, in `0..q`.
    pub fn mul_prepared(&self, a: &[u64], b: &Spectrum, first: usize, out: &mut [u64]) {
        match (&self.route, b) {
            (Route::Narrow(channel), Spectrum::Narrow(b)) => mul(channel, a, b, first, out),
            (Route::Wide(channel), Spectrum::Wide(b)) => mul(channel, a, b, first, out),
            (Route::Auxiliary(auxiliary), Spectrum::Narrow(b)) => auxiliary.mul(a, b, first, out),
            _ => unreachable!("a spectrum goes back to the multiplier that made it"),
        }
    }

    /// Fills `out` with the first coefficients of a·b, in `0..q`.
    pub fn mul(&self, a: &[u64], b: &[u64], out: &mut [u64]) {
        self.mul_prepared(a, &self.prepare(b), 0, out);
    }
}

fn forward<W: Width>(channel: &Channel<W>, a: &[u64]) -> Buffer<W> {
    let mut data = Buffer::zeroed(channel.transform.stride());
    channel.forward(a, u64::MAX, &mut data);
    data
}

fn mul<W: Width>(channel: &Channel<W>, a: &[u64], b: &[W], first: usize, out: &mut [u64]) {
    let mut data = forward(channel, a);
    channel.finish(&mut data, b);
    channel.transform.kernels.export(&data[first..], out);
}

impl Auxiliary {
    fn stride(&self) -> usize {
        self.channels[0].transform.stride()
    }

    fn forward(&self, a: &[u64]) -> Buffer<u32> {
        let mut reduced = Buffer::zeroed(a.len());
        self.kernels.import(a, u64::MAX, &mut reduced);
        let mut data = Buffer::zeroed(self.channels.len() * self.stride());
        for (channel, data) in self.channels.iter().zip(data.chunks_mut(self.stride())) {
            channel.forward(&reduced, self.q - 1, data);
        }
        data
    }

    fn mul(&self, a: &[u64], b: &[u32], first: usize, out: &mut [u64]) {
        let (mut data, stride) = (self.forward(a), self.stride());
        for (i, channel) in self.channels.iter().enumerate() {
            channel.finish(&mut data[i * stride..][..stride], &b[i * stride..]);
        }
        self.crt.combine(&data[first..], stride, out);
    }
}

/// Primes whose product is at least four times any coefficient of a product over Z.
fn auxiliary_primes(shape: Shape, q: u64) -> Vec<u64> {
    // Rounding errs by far less than the margin that the factor of four leaves.
    let mut missing = 4.0 * shape.growth() as f64 * (q - 1) as f64 * (q - 1) as f64;
    let candidates = primes_beside_multiples(shape.transform().get(), NARROW_LIMIT);
    let mut primes = Vec::new();
    for prime in candidates.filter(|&prime| shape.accepts(prime)) {
        primes.push(prime);
        missing /= prime as f64;
        if missing <= 1.0 {
            return primes;
        }
    }
    unreachable!("a test finds enough primes for the largest transforms")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::general::{MAX_DEGREE, MAX_MODULUS};

    #[test]
    fn six_large_primes_serve_every_transform() {
        let mut shapes: Vec<_> = (1..=21).map(|bits| Shape::Plain(1 << bits)).collect();
        shapes.push(Shape::Padded(Conductor::of_chebyshev(MAX_DEGREE)));
        for p in [3u64, 5, 7, 11, 13, 17, 19] {
            let family =
                (0..24).flat_map(|r| (0..14).map(move |s| p.pow(s).saturating_mul(1 << r)));
            shapes.extend(
                family
                    .filter_map(|n| Conductor::new(n).ok())
                    .map(Shape::fastest),
            );
        }
        for shape in shapes {
            let primes = auxiliary_primes(shape, MAX_MODULUS);
            assert!(primes.len() <= 6 && primes.iter().all(|&prime| prime > 1 << 26));
        }
    }
}
