//! Encodings that end in an X25519 point.

use crate::Input;

/// A rival of `valid`, which sometimes ends in a point that is close to 0 or to 2^255.
pub fn rival(mut input: Input, valid: &[u8]) -> Vec<u8> {
    let [choice, low, high] = input.array();
    let mut bytes = input.rival_of(valid);
    if let (Some(point), 1 | 2) = (bytes.last_chunk_mut::<32>(), choice % 4) {
        point.fill(if choice % 4 == 1 { 0 } else { 0xff });
        (point[0], point[31]) = (low, high);
    }
    bytes
}

/// Whether the point at the end has low order.
pub fn gives_zero(bytes: &[u8]) -> bool {
    x25519_dalek::x25519([1; 32], *bytes.last_chunk().unwrap()) == [0; 32]
}
