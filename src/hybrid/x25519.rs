//! X25519. It leaves secrets on the stack.

use super::point::Point;
use x25519_dalek::{PublicKey, StaticSecret};

pub(super) fn public_point(scalar: &[u8; 32]) -> Point {
    PublicKey::from(&StaticSecret::from(*scalar)).to_bytes()
}

pub(super) fn agree(scalar: &[u8; 32], peer: &Point) -> [u8; 32] {
    x25519_dalek::x25519(*scalar, *peer)
}
