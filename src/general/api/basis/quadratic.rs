//! The change of basis by V_j = x·V_(j−1) − V_(j−2), for short lists of residues.

use super::kind::Basis;
use crate::backend::scalar::Scalar;
use crate::general::transforms::kernels::Zq;

pub fn convert(z: Zq<u64, Scalar>, data: &mut [u64], target: Basis) {
    let starts = 0..data.len();
    match target {
        Basis::Power => starts.for_each(|i| divide_by_x(z, &mut data[i..])),
        Basis::V => starts.rev().for_each(|i| multiply_by_x(z, &mut data[i..])),
    }
}

/// Takes V coefficients to the remainder mod x, followed by the V coefficients of the quotient.
pub fn divide_by_x(z: Zq<u64, Scalar>, data: &mut [u64]) {
    for j in (2..data.len()).rev() {
        data[j - 2] = z.sub(data[j - 2], data[j]);
    }
    // V_2 = x·V_1 − 2·V_0.
    if let [constant, _, second, ..] = data {
        *constant = z.sub(*constant, *second);
    }
}

/// The inverse of [`divide_by_x`].
fn multiply_by_x(z: Zq<u64, Scalar>, data: &mut [u64]) {
    if let [constant, _, second, ..] = data {
        *constant = z.add(*constant, *second);
    }
    for j in 2..data.len() {
        data[j - 2] = z.add(data[j - 2], data[j]);
    }
}
