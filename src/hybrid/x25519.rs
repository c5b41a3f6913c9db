//! X25519, from graviola where its assembly can run and from x25519-dalek elsewhere.
//!
//! Both leave secrets on the stack.

use super::point::Point;
#[cfg(assembly_x25519)]
use graviola::key_agreement::x25519 as assembly;
use x25519_dalek::{PublicKey, StaticSecret};

/// graviola panics on a CPU that fails its check. That check leaves out BMI2, which its code uses
/// and which each vector back end for x86-64 requires.
#[cfg(assembly_x25519)]
fn assembly_runs() -> bool {
    crate::Backend::active() != crate::Backend::Scalar && graviola::util::is_cpu_supported()
}

/// The crate whose X25519 runs, for this repository's checks. Not part of the API.
#[cfg(any(feature = "_testing", realcyclo_taint))]
pub fn _x25519_source() -> &'static str {
    #[cfg(assembly_x25519)]
    if assembly_runs() {
        return "graviola";
    }
    "dalek"
}

#[inline(never)]
pub(super) fn public_point(scalar: &[u8; 32]) -> Point {
    #[cfg(test)]
    crate::backend::dit::tests::observe();
    #[cfg(assembly_x25519)]
    if assembly_runs() {
        let scalar = assembly::StaticPrivateKey::from_array(scalar);
        return scalar.public_key().as_bytes();
    }
    PublicKey::from(&StaticSecret::from(*scalar)).to_bytes()
}

/// `peer` must not have low order.
#[inline(never)]
pub(super) fn agree(scalar: &[u8; 32], peer: &Point) -> [u8; 32] {
    #[cfg(test)]
    crate::backend::dit::tests::observe();
    #[cfg(assembly_x25519)]
    if assembly_runs() {
        let scalar = assembly::StaticPrivateKey::from_array(scalar);
        // graviola branches on whether the result is zero, which it then never is.
        let shared = scalar.diffie_hellman(&assembly::PublicKey::from_array(peer));
        return shared.expect("the order was checked").0;
    }
    x25519_dalek::x25519(*scalar, *peer)
}
