//! Reduction mod Ψ_n in the V basis, in linear time.

use super::buffer::wipe;
use super::kernels::{Kernels, Order, Sign};
use crate::backend::wide::Word;
use crate::general::numbers::Conductor;

/// The most words of a pattern of short rows.
const PATTERN: usize = 256;

/// Reduces residues of any length. The result is in the first m, and the rest are left over.
pub(in crate::general) fn reduce<W: Word>(
    kernels: &dyn Kernels<W>,
    conductor: Conductor,
    data: &mut [W],
) {
    let period = conductor.period();
    // V_(P/2) is zero if there is one, and so is left out.
    let len = data.len().min(period.div_ceil(2));
    fold(kernels, conductor, data);
    if len > conductor.degree() {
        let (low, quotient) = data[..len].split_at_mut(conductor.degree());
        if conductor.terms() >= 8 && 4 * conductor.spacing() <= PATTERN {
            subtract_by_pattern(kernels, conductor, low, quotient);
        } else {
            subtract_multiple(kernels, conductor, low, quotient);
        }
    }
}

/// [`subtract_multiple`] for many rows that are too short for vectors. Its terms repeat after
/// two rows, so they are laid out once.
fn subtract_by_pattern<W: Word>(
    kernels: &dyn Kernels<W>,
    conductor: Conductor,
    mut low: &mut [W],
    quotient: &[W],
) {
    let (mut pattern, mut len) = ([W::default(); PATTERN], 2 * conductor.spacing());
    subtract_multiple(kernels, conductor, &mut pattern[..len], quotient);
    while 2 * len <= PATTERN {
        pattern.copy_within(..len, len);
        len *= 2;
    }
    while !low.is_empty() {
        let (part, rest) = low.split_at_mut(len.min(low.len()));
        kernels.accumulate(part, Sign::Plus, &pattern[..part.len()], Order::Forward);
        low = rest;
    }
    wipe(&mut pattern);
}

/// Moves all terms to indices up to P/2, by V_(P+j) = V_(P−j) = ±V_j and V_P = ±2.
fn fold<W: Word>(kernels: &dyn Kernels<W>, conductor: Conductor, data: &mut [W]) {
    let period = conductor.period();
    let sign = if conductor.is_even() {
        Sign::Minus
    } else {
        Sign::Plus
    };
    let (data, mut rest) = data.split_at_mut(period.min(data.len()));
    let mut turn_sign = sign;
    while let Some(turn) = rest.split_off_mut(..period.min(rest.len()).max(1)) {
        kernels.accumulate(&mut data[..turn.len()], turn_sign, turn, Order::Forward);
        kernels.accumulate(&mut data[..1], turn_sign, &turn[..1], Order::Forward);
        turn_sign = if turn_sign == sign { Sign::Plus } else { sign };
    }
    if let Some((low, high)) = data.split_at_mut_checked(period / 2 + 1) {
        let end = period.div_ceil(2);
        kernels.accumulate(&mut low[end - high.len()..end], sign, high, Order::Mirrored);
    }
}

/// Subtracts `quotient`·Ψ_n below degree m. The quotient's degree is below L/2, so its products
/// V_(jL+i) + V_(jL−i) with the terms of Ψ_n do not overlap.
fn subtract_multiple<W: Word>(
    kernels: &dyn Kernels<W>,
    conductor: Conductor,
    mut low: &mut [W],
    quotient: &[W],
) {
    let sign = |j| {
        if conductor.is_negative_term(j) {
            Sign::Plus
        } else {
            Sign::Minus
        }
    };
    let mut j = 0;
    while let Some(row) = low.split_off_mut(..conductor.spacing()) {
        kernels.accumulate(
            &mut row[..quotient.len()],
            sign(j),
            quotient,
            Order::Forward,
        );
        let start = row.len() + 1 - quotient.len();
        kernels.accumulate(
            &mut row[start..],
            sign(j + 1),
            &quotient[1..],
            Order::Mirrored,
        );
        j += 1;
    }
}
