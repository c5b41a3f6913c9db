//! Lanes of 32 and 64 bits.
//!
//! No operation branches on the value of a lane, or makes an address from it.

#[cfg(x86_simd)]
mod avx2;
#[cfg(x86_simd)]
mod avx512;
#[cfg(all(test, any(wasm_simd, feature = "_thorough")))]
pub(crate) mod model;
#[cfg(arm_simd)]
mod neon;
mod scalar;
#[cfg(test)]
mod tests;
#[cfg(wasm_simd)]
mod wasm;
#[cfg(x86_simd)]
mod x86;

use super::Token;

/// The most lanes that a vector has.
pub(crate) const MAX_LANES: usize = 16;

/// The type of one lane.
pub(crate) trait Word: Copy + Default + Send + Sync + Unwind + 'static {
    const BITS: u32;

    /// The low bits of `x`.
    fn truncate(x: u64) -> Self;
}

/// Keeps the auto traits that `catch_unwind` asks for on types that hold a trait object.
pub(crate) trait Unwind: core::panic::UnwindSafe + core::panic::RefUnwindSafe {}

impl<T: core::panic::UnwindSafe + core::panic::RefUnwindSafe> Unwind for T {}

impl Word for u32 {
    const BITS: u32 = 32;

    #[inline(always)]
    fn truncate(x: u64) -> Self {
        x as u32
    }
}

impl Word for u64 {
    const BITS: u32 = 64;

    #[inline(always)]
    fn truncate(x: u64) -> Self {
        x
    }
}

/// Wrapping arithmetic on vectors of `W`.
///
/// Loads and stores use the start of their slice, and panic if it is too short.
pub(crate) trait WideLanes<W: Word>: Token {
    type Vector: Copy;
    /// A power of two, at most [`MAX_LANES`].
    const LANES: usize;
    /// Whether [`Self::mul_high_rough`] can differ from [`Self::mul_high`].
    const ROUGH: bool = false;
    /// Whether it has a double-width product, and so [`Self::add_product`].
    const WIDENS: bool = false;

    fn splat(self, x: W) -> Self::Vector;
    fn load(self, from: &[W]) -> Self::Vector;
    fn store(self, v: Self::Vector, to: &mut [W]);
    /// The low `W::BITS` bits of each number, and the bits above them.
    fn load_u64(self, from: &[u64]) -> [Self::Vector; 2];
    fn store_u64(self, v: Self::Vector, to: &mut [u64]);

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Takes `-bound..bound` to `0..bound`, by adding `bound` where `x` is negative.
    /// `bound <= 2^(W::BITS - 1)`.
    fn lift(self, x: Self::Vector, bound: Self::Vector) -> Self::Vector;
    /// Takes `0..2 * bound` to `0..bound`. `bound <= 2^(W::BITS - 1)`.
    #[inline(always)]
    fn lower(self, x: Self::Vector, bound: Self::Vector) -> Self::Vector {
        self.lift(self.sub(x, bound), bound)
    }
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// [`Self::mul_high`], or up to 2 less.
    #[inline(always)]
    fn mul_high_rough(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.mul_high(a, b)
    }

    /// a·b − c·d.
    #[inline(always)]
    fn mul_sub(self, [a, b]: [Self::Vector; 2], [c, d]: [Self::Vector; 2]) -> Self::Vector {
        self.sub(self.mul_low(a, b), self.mul_low(c, d))
    }

    /// Adds a·b to a sum of two words a lane, which starts as zeros. Only for [`Self::WIDENS`].
    #[inline(always)]
    fn add_product(
        self,
        _sum: [Self::Vector; 2],
        _a: Self::Vector,
        _b: Self::Vector,
    ) -> [Self::Vector; 2] {
        unreachable!("these lanes have no double-width product")
    }

    /// The high words of such a sum, whose layout is up to the lanes.
    #[inline(always)]
    fn high_words(self, sum: [Self::Vector; 2]) -> Self::Vector {
        sum[1]
    }

    /// (a·b − k·q)/2^BITS, for the word k that makes the division exact. q·`inverse` is 1.
    ///
    /// a and b are below 2^(BITS − 1). All lanes of `q` are the same, and so are those of
    /// `inverse`.
    #[inline(always)]
    fn montgomery(
        self,
        a: Self::Vector,
        b: Self::Vector,
        q: Self::Vector,
        inverse: Self::Vector,
    ) -> Self::Vector {
        let k = self.mul_low(self.mul_low(a, b), inverse);
        self.sub(self.mul_high(a, b), self.mul_high(k, q))
    }

    /// Each number over 2^BITS mod q, above −q and below q, or `None` on lanes that have no shortcut
    /// for it. `radix` is 2^BITS mod q, and the rest is as for [`Self::montgomery`].
    #[inline(always)]
    fn load_divided(
        self,
        _from: &[u64],
        _radix: Self::Vector,
        _q: Self::Vector,
        _inverse: Self::Vector,
    ) -> Option<Self::Vector> {
        None
    }

    /// The `order` with which [`Self::shuffle`] fills lane `i` from lane `source(i)`.
    fn order(self, source: impl Fn(usize) -> usize) -> Self::Vector;
    fn shuffle(self, v: Self::Vector, order: Self::Vector) -> Self::Vector;
    /// `a0 b0 a1 b1 ...`, cut into two vectors.
    fn zip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// Transposes the first [`Self::LANES`] vectors.
    #[inline(always)]
    fn transpose(self, rows: &mut [Self::Vector; MAX_LANES]) {
        for _ in 0..Self::LANES.ilog2() {
            let before = *rows;
            for i in 0..Self::LANES / 2 {
                [rows[2 * i], rows[2 * i + 1]] = self.zip(before[i], before[i + Self::LANES / 2]);
            }
        }
    }
    /// The last lane of `previous`, then all but the last lane of `v`.
    fn slide(self, previous: Self::Vector, v: Self::Vector) -> Self::Vector;
}

/// Operations on the 32-bit halves of 64-bit lanes.
pub(crate) trait Halves: WideLanes<u64> {
    fn load_u32(self, from: &[u32]) -> Self::Vector;
    fn low_half(self, v: Self::Vector) -> Self::Vector;
    fn high_half(self, v: Self::Vector) -> Self::Vector;
    /// The full product of the low halves.
    fn mul_halves(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

/// The token that runs a back end's 64-bit lanes.
pub(crate) trait Wide: Token {
    type Token: Halves;

    fn wide(self) -> Self::Token;
}

impl<T: Halves> Wide for T {
    type Token = T;

    fn wide(self) -> T {
        self
    }
}

/// `[entry(0), entry(1), ...]`. Unlike `array::from_fn` it is always inlined, so it folds to a constant.
#[cfg(any(x86_simd, arm_simd, wasm_simd))]
#[inline(always)]
fn table<W: Word, const N: usize>(entry: impl Fn(usize) -> usize) -> [W; N] {
    let mut words = [W::default(); N];
    for (i, word) in words.iter_mut().enumerate() {
        *word = W::truncate(entry(i) as u64);
    }
    words
}

/// Defines trait methods whose bodies are intrinsics.
///
/// A body that touches memory takes its pointer from a slice cut to the length that it accesses.
#[cfg(any(x86_simd, arm_simd))]
macro_rules! intrinsics {
    ($(fn $name:ident($self:ident $(, $arg:ident: $type:ty)*) $(-> $result:ty)? $body:block)*) => {$(
        #[inline(always)]
        fn $name($self $(, $arg: $type)*) $(-> $result)? {
            // SAFETY: `self` proves that the CPU has the instructions. Loads and stores are of the
            // unaligned kind, and slicing has checked their length.
            unsafe { $body }
        }
    )*};
}
#[cfg(any(x86_simd, arm_simd))]
use intrinsics;
