//! The X25519 point that ends each key and ciphertext. It is public.

use crate::Error;

pub(super) const LEN: usize = 32;
pub(super) type Point = [u8; LEN];

/// The low and high halves of p = 2^255 − 19.
const P: [u128; 2] = [u128::MAX - 18, u128::MAX >> 1];

/// Each u below 2^255 whose point, on the curve or its twist, has an order that divides 8.
///
/// A clamped scalar is a multiple of 8 and of neither large prime order, so X25519 gives zero for
/// just these. Looking them up refuses a key when it is parsed, and needs no branch on a secret.
const LOW_ORDER: [[u128; 2]; 7] = [
    [0, 0],
    [1, 0],
    [P[0] - 1, P[1]],
    [P[0], P[1]],
    [P[0] + 1, P[1]],
    [
        0x6ac4_9ff1_fae3_5616_aeb8_413b_7c7a_ebe0,
        0x00b8_495f_1605_6286_fdb1_329c_eb8d_09da,
    ],
    [
        0x5bef_839c_55b1_d0b1_248c_50a3_bc95_9c5f,
        0x5711_9fd0_dd4e_22d8_868e_1c58_c45c_4404,
    ],
];

/// The lattice part of a key or ciphertext, and its point.
pub(super) fn split(bytes: &[u8]) -> (&[u8], &Point) {
    bytes.split_last_chunk().expect("the length was checked")
}

/// Puts `point` at the end of a key or ciphertext, and returns the room before it.
pub(super) fn place<'a>(point: &Point, bytes: &'a mut [u8]) -> &'a mut [u8] {
    let (lattice, end) = bytes.split_at_mut(bytes.len() - LEN);
    end.copy_from_slice(point);
    lattice
}

pub(super) fn check_order(point: &Point) -> Result<(), Error> {
    let halves = point.as_chunks().0;
    let half = |i: usize| u128::from_le_bytes(halves[i]);
    // X25519 ignores the top bit.
    let (low, high) = (half(0), half(1) & P[1]);
    // Not `contains`, whose early exits would show in scripts/traces as if the point were secret.
    if LOW_ORDER.iter().any(|u| (u[0] ^ low) | (u[1] ^ high) == 0) {
        return Err(Error::LowOrderPoint);
    }
    Ok(())
}
