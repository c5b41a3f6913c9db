//! Linear-time loops over whole vectors. [`Kernels`](super::Kernels) states what each does.

use super::zq::{ShoupFactor, WideModulus, Zq};
use super::{Factors, Order, Sign, tables::factor};
use crate::backend::wide::{WideLanes, Word};

#[inline(always)]
pub fn import<W: Word, L: WideLanes<W>>(
    z: Zq<W, L>,
    modulus: &WideModulus<W>,
    from: &[u64],
    largest: u64,
    to: &mut [W],
) {
    let l = z.lanes;
    let (one, radix) = (z.splat(modulus.one), z.splat(modulus.radix));
    // For a large q the quotient has one half, and the compiler then drops most of the products.
    let short = ShoupFactor {
        quotient: l.splat(W::truncate(modulus.short_quotient.into())),
        ..one
    };
    let is_residue = largest < 2 * modulus.q;
    let fits_word = largest.unbounded_shr(W::BITS) == 0;
    for (from, to) in from
        .chunks_exact(L::LANES)
        .zip(to.chunks_exact_mut(L::LANES))
    {
        let [low, high] = l.load_u64(from);
        let residue = if is_residue {
            low
        } else if W::BITS == 64 && modulus.q >> 32 > 1 {
            z.reduce(low, short)
        } else if fits_word {
            z.reduce(low, one)
        } else {
            z.reduce_pair([low, high], [one, radix])
        };
        l.store(residue, to);
    }
}

#[inline(always)]
pub fn import_divided<W: Word, L: WideLanes<W>>(
    z: Zq<W, L>,
    modulus: &WideModulus<W>,
    from: &[u64],
    to: &mut [W],
) {
    let factors = [z.splat(modulus.one), z.splat(modulus.radix)];
    for (from, to) in from
        .chunks_exact(L::LANES)
        .zip(to.chunks_exact_mut(L::LANES))
    {
        z.lanes.store(z.load_divided(from, factors), to);
    }
}

#[inline(always)]
pub fn normalize<W: Word, L: WideLanes<W>>(z: Zq<W, L>, data: &mut [W]) {
    for words in data.chunks_exact_mut(L::LANES) {
        z.lanes.store(z.canonical(z.lanes.load(words)), words);
    }
}

#[inline(always)]
pub fn export<W: Word, L: WideLanes<W>>(z: Zq<W, L>, from: &[W], to: &mut [u64]) {
    for (from, to) in from
        .chunks_exact(L::LANES)
        .zip(to.chunks_exact_mut(L::LANES))
    {
        z.lanes.store_u64(z.canonical(z.lanes.load(from)), to);
    }
}

#[inline(always)]
pub fn scale<W: Word, L: WideLanes<W>>(z: Zq<W, L>, scales: &Factors<W>, data: &mut [W]) {
    let l = z.lanes;
    for (a, scale) in data
        .chunks_exact_mut(L::LANES)
        .zip(scales.words().chunks_exact(2 * L::LANES))
    {
        l.store(z.mul(l.load(a), factor::<W, L, true>(l, scale, 0)), a);
    }
}

#[inline(always)]
pub fn scale_and_multiply<W: Word, L: WideLanes<W>>(
    z: Zq<W, L>,
    scales: &Factors<W>,
    data: &mut [W],
    other: &[W],
) {
    let (l, scales) = (z.lanes, scales.words());
    let other = other[..scales.len() / 2].chunks_exact(L::LANES);
    let pairs = data.chunks_exact_mut(L::LANES).zip(other);
    for ((a, b), scale) in pairs.zip(scales.chunks_exact(2 * L::LANES)) {
        let scaled = z.mul(l.load(a), factor::<W, L, true>(l, scale, 0));
        l.store(z.montgomery(scaled, l.load(b)), a);
    }
}

/// `from` may be longer than `to`.
#[inline(always)]
pub fn accumulate<W: Word, L: WideLanes<W>>(
    z: Zq<W, L>,
    to: &mut [W],
    sign: Sign,
    from: &[W],
    order: Order,
) {
    let l = z.lanes;
    let reverse = l.order(|i| L::LANES - 1 - i);
    for (i, to) in to.chunks_exact_mut(L::LANES).enumerate() {
        let term = match order {
            Order::Forward => l.load(&from[i * L::LANES..]),
            Order::Mirrored => l.shuffle(l.load(&from[from.len() - (i + 1) * L::LANES..]), reverse),
        };
        let sum = match sign {
            Sign::Plus => z.add(l.load(to), term),
            Sign::Minus => z.sub(l.load(to), term),
        };
        l.store(sum, to);
    }
}

#[inline(always)]
pub fn twist<W: Word, L: WideLanes<W>>(z: Zq<W, L>, data: &mut [W], factor: ShoupFactor<W>) {
    let (l, factor) = (z.lanes, z.splat(factor));
    let reverse = l.order(|i| L::LANES - 1 - i);
    // The last two vectors share the middle word, and both give it the same value.
    for i in 0..data.len() / (2 * L::LANES) {
        let (front, back) = (1 + i * L::LANES, data.len() - (i + 1) * L::LANES);
        let (a, b) = (l.load(&data[front..]), l.load(&data[back..]));
        l.store(
            z.add(a, z.mul(l.shuffle(b, reverse), factor)),
            &mut data[front..],
        );
        l.store(
            z.add(b, z.mul(l.shuffle(a, reverse), factor)),
            &mut data[back..],
        );
    }
}
