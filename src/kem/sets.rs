//! The three parameter sets.

use super::api;
use super::parameters::{Lattice512, Lattice768, Lattice1024};
use crate::keys::parameter_set;

parameter_set! {
    /// The smallest set: degree 512, with keys of 864 bytes and ciphertexts of 960.
    Kem512 in api: Lattice512, key = U864, ciphertext = U960
}
parameter_set! {
    /// Degree 768, with keys of 1184 bytes and ciphertexts of 1216.
    Kem768 in api: Lattice768, key = U1184, ciphertext = U1216
}
parameter_set! {
    /// The default set: degree 1024, with keys of 1696 bytes and ciphertexts of 1664.
    Kem1024 in api: Lattice1024, key = U1696, ciphertext = U1664
}
