//! Where a transform reduces: as late as the worst case allows, worked out at compile time from q.
//!
//! Each step here follows a step of `forward` or `inverse`, on the range of all its vectors. The
//! proofs check the outcome on the real kernels, for every ring that can be declared.

use crate::backend::bounds::Interval;
use crate::backend::modular::{Modular, Modulus, PREFERS_BARRETT, Product, Reduction};
use crate::ring::shape::{MAX_FACTORS, Shape};

/// The steps of a sequence at which to reduce.
#[derive(Clone, Copy, Debug)]
pub(in crate::ring) struct Steps(pub(in crate::ring) u16);

impl Steps {
    const NONE: Self = Self(0);

    #[inline(always)]
    pub(super) const fn has(self, step: usize) -> bool {
        self.0 >> step & 1 == 1
    }
}

/// A place in the kernels that may reduce.
#[derive(Clone, Copy)]
pub(in crate::ring) enum Site {
    /// The sums a_j + a_(j+1), in step 0.
    HalfIntegers,
    /// The sum for one factor: before term d + 1 is added, or at its end.
    Evaluation,
    /// a − mirror, by depth.
    Split,
    /// The sum of two low halves, by depth.
    JoinLow,
    /// The sum of two high halves, by depth.
    JoinHigh,
    /// As `Evaluation`, for the sum that gives the coefficients from d·L on.
    Interpolation(usize),
}

impl Site {
    pub(in crate::ring) const COUNT: usize = Self::Interpolation(MAX_FACTORS).index();

    #[inline(always)]
    const fn index(self) -> usize {
        match self {
            Self::HalfIntegers => 0,
            Self::Evaluation => 1,
            Self::Split => 2,
            Self::JoinLow => 3,
            Self::JoinHigh => 4,
            Self::Interpolation(d) => 5 + d,
        }
    }
}

/// One ring's kind of product, and its reductions.
#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    pub(crate) modulus: Modulus,
    pub(in crate::ring) reduction: Reduction,
    pub(in crate::ring) sites: [Steps; Site::COUNT],
    /// The range of the inverse transform's coefficients, which it does not reduce.
    pub(crate) output: Interval,
}

impl Schedule {
    /// The cheapest schedule for this target.
    pub const fn new(shape: &Shape) -> Self {
        Self::prefer(shape, PREFERS_BARRETT)
    }

    /// Barrett's products are looser, so they serve only where they need no more reductions.
    pub(in crate::ring) const fn prefer(shape: &Shape, barrett: bool) -> Self {
        let candidates = [
            (Product::Barrett, Reduction::Fine),
            (Product::Montgomery, Reduction::Floor),
            (Product::Montgomery, Reduction::Fine),
        ];
        let (mut best, mut least_cost, mut i) = (None, u32::MAX, !barrett as usize);
        while i < candidates.len() {
            let (product, reduction) = candidates[i];
            let mut planner = Planner {
                schedule: Self {
                    modulus: Modulus::new(shape.modulus as i16, product),
                    reduction,
                    sites: [Steps::NONE; Site::COUNT],
                    output: Interval::ANY,
                },
                overflows: false,
            };
            planner.forward(shape);
            planner.inverse(shape);
            // A reduction takes three instructions, or four for `Fine` where Barrett is not preferred.
            let is_dearer = !barrett && matches!(reduction, Reduction::Fine);
            let cost = planner.schedule.layer_reductions() * (3 + is_dearer as u32);
            if !planner.overflows && cost < least_cost {
                (best, least_cost) = (Some(planner.schedule), cost);
            }
            i += 1;
        }
        best.expect("the last candidate serves every modulus up to the limit")
    }

    /// How many reductions the layers make, for each four vectors.
    const fn layer_reductions(&self) -> u32 {
        2 * self.sites[Site::Split.index()].0.count_ones()
            + self.sites[Site::JoinLow.index()].0.count_ones()
            + self.sites[Site::JoinHigh.index()].0.count_ones()
    }

    /// `a`, reduced if this is a step at which `site` reduces.
    #[cfg_attr(not(any(unoptimized, test)), inline(always))]
    pub(super) fn relieve<S: Modular>(
        &self,
        cpu: S,
        a: S::Vector,
        site: Site,
        step: usize,
    ) -> S::Vector {
        if self.sites[site.index()].has(step) {
            cpu.reduce(a, self.reduction, self.modulus)
        } else {
            a
        }
    }
}

struct Planner {
    schedule: Schedule,
    overflows: bool,
}

/// Whether the next layer can subtract two such numbers, and add them if `both`.
const fn can_pair(a: Interval, both: bool) -> bool {
    a.minus(a).fits() && (!both || a.plus(a).fits())
}

/// z_j + z_(j−1), and a share of the term V_m.
const fn coefficients(z: Interval, leading: Interval) -> Interval {
    z.plus(z).plus(leading).union(z.plus(z).minus(leading))
}

impl Planner {
    const fn checked(&mut self, a: Interval) -> Interval {
        self.overflows |= !a.fits();
        if a.fits() { a } else { Interval::ANY }
    }

    const fn scale(&mut self, a: Interval) -> Interval {
        self.checked(a).scale(self.schedule.modulus)
    }

    const fn reduce_if(&mut self, needed: bool, a: Interval, site: Site, step: usize) -> Interval {
        let a = self.checked(a);
        if !needed {
            return a;
        }
        self.schedule.sites[site.index()].0 |= 1 << step;
        a.reduce(self.schedule.reduction, self.schedule.modulus)
    }

    /// `first`, plus `more` terms.
    const fn sum(&mut self, first: Interval, term: Interval, more: usize, site: Site) -> Interval {
        let (mut sum, mut step) = (first, 0);
        while step < more {
            sum = self.reduce_if(!sum.plus(term).fits(), sum, site, step);
            (sum, step) = (sum.plus(term), step + 1);
        }
        sum
    }

    /// From coefficients of size below q to values of any size.
    const fn forward(&mut self, shape: &Shape) {
        let coefficient = Interval::of_size(self.schedule.modulus.q - 1);
        let sum = coefficient.plus(coefficient);
        let mut a = self.reduce_if(!can_pair(sum, false), sum, Site::HalfIntegers, 0);
        if let more @ 1.. = shape.factors - 1 {
            // All factors share the first term, so reducing that is cheapest.
            let difference = a.minus(a);
            let first = self.reduce_if(true, difference, Site::Evaluation, 0);
            let term = self.scale(if more == 1 { a } else { difference.union(a) });
            a = self.sum(first, term, more, Site::Evaluation);
            a = self.reduce_if(!can_pair(a, false), a, Site::Evaluation, more);
        }
        let mut depth = 0;
        while depth < shape.layers() {
            let (low, product) = (a.minus(a), self.scale(a));
            let unreduced = low.plus(product);
            let is_last = depth + 1 == shape.layers();
            let has_room = unreduced.fits() && (is_last || can_pair(unreduced, false));
            a = self
                .reduce_if(!has_room, low, Site::Split, depth)
                .plus(product);
            depth += 1;
        }
        self.checked(a);
    }

    /// From values of size below q to coefficients of any size.
    const fn inverse(&mut self, shape: &Shape) {
        let value = Interval::of_size(self.schedule.modulus.q - 1);
        let (mut low, mut high, mut depth) = (value, value, shape.layers());
        while depth > 0 {
            depth -= 1;
            let products = [self.scale(high.minus(high)), self.scale(low.minus(low))];
            let of_lows = self.join(low, products[0], Site::JoinLow, depth);
            // The deepest blocks have a single coefficient, which counts as a low half.
            low = if depth + 1 == shape.layers() {
                of_lows
            } else {
                of_lows.union(self.join(high, products[1], Site::JoinHigh, depth))
            };
            high = products[0].union(products[1]);
        }

        self.interpolate(low.union(high), shape);
    }

    const fn interpolate(&mut self, residue: Interval, shape: &Shape) {
        let (k, term) = (shape.factors, self.scale(residue));
        let site = Site::Interpolation(k - 1);
        let leading = self.sum(residue, residue, k - 1, site);
        let leading = self.reduce_if(
            k > 1 || !coefficients(leading, leading).fits(),
            leading,
            site,
            k - 1,
        );
        let (mut z, mut any, mut d) = (leading, leading, k - 1);
        while d > 0 {
            d -= 1;
            z = self.sum(z, term, k, Site::Interpolation(d));
            z = self.reduce_if(
                !coefficients(z, leading).fits(),
                z,
                Site::Interpolation(d),
                k,
            );
            any = any.union(z);
        }
        self.schedule.output = self.checked(coefficients(any, leading));
    }

    const fn join(
        &mut self,
        half: Interval,
        product: Interval,
        site: Site,
        depth: usize,
    ) -> Interval {
        let sum = half.plus(half);
        self.reduce_if(!can_pair(sum.plus(product), true), sum, site, depth)
            .plus(product)
    }
}
