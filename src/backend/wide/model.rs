//! Vectors of any width as arrays, to test kernels at widths that the CPU lacks.

use super::{WideLanes, Word};
use crate::backend::{Token, scalar::Scalar};
use core::array::from_fn;

/// With `ROUGH`, a rough high product is as low as it may be.
#[derive(Clone, Copy)]
pub(crate) struct Model<const LANES: usize, const ROUGH: bool>;

impl<const LANES: usize, const ROUGH: bool> Token for Model<LANES, ROUGH> {
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }
}

macro_rules! lane_by_lane {
    ($($name:ident),*) => {$(
        fn $name(self, a: [W; N], b: [W; N]) -> [W; N] {
            from_fn(|i| Scalar.$name(a[i], b[i]))
        }
    )*};
}

fn number<W: Word>(word: W) -> u64
where
    Scalar: WideLanes<W, Vector = W>,
{
    let mut number = [0];
    Scalar.store_u64(word, &mut number);
    number[0]
}

impl<W: Word, const N: usize, const ROUGH: bool> WideLanes<W> for Model<N, ROUGH>
where
    Scalar: WideLanes<W, Vector = W>,
{
    type Vector = [W; N];
    const LANES: usize = N;
    const ROUGH: bool = ROUGH;
    const WIDENS: bool = !ROUGH;

    lane_by_lane!(add, sub, lift, mul_low, mul_high);

    fn splat(self, x: W) -> [W; N] {
        [x; N]
    }
    fn load(self, from: &[W]) -> [W; N] {
        from_fn(|i| from[i])
    }
    fn store(self, v: [W; N], to: &mut [W]) {
        to[..N].copy_from_slice(&v);
    }
    fn load_u64(self, from: &[u64]) -> [[W; N]; 2] {
        from_fn(|part| from_fn(|i| Scalar.load_u64(&from[i..])[part]))
    }
    fn store_u64(self, v: [W; N], to: &mut [u64]) {
        to[..N].copy_from_slice(&v.map(number));
    }
    fn mul_high_rough(self, a: [W; N], b: [W; N]) -> [W; N] {
        let error = if ROUGH { 2 } else { 0 };
        from_fn(|i| W::truncate(number(Scalar.mul_high(a[i], b[i])).saturating_sub(error)))
    }
    fn add_product(self, [low, high]: [[W; N]; 2], a: [W; N], b: [W; N]) -> [[W; N]; 2] {
        from_fn(|part| from_fn(|i| Scalar.add_product([low[i], high[i]], a[i], b[i])[part]))
    }
    fn order(self, source: impl Fn(usize) -> usize) -> [W; N] {
        from_fn(|i| W::truncate(source(i) as u64))
    }
    fn shuffle(self, v: [W; N], order: [W; N]) -> [W; N] {
        order.map(|i| v[number(i) as usize])
    }
    fn zip(self, a: [W; N], b: [W; N]) -> [[W; N]; 2] {
        from_fn(|part| from_fn(|i| [a, b][i % 2][(part * N + i) / 2]))
    }
    fn slide(self, previous: [W; N], v: [W; N]) -> [W; N] {
        from_fn(|i| if i == 0 { previous[N - 1] } else { v[i - 1] })
    }
}
