//! The three parameter sets, and their keys.

use super::parameters::{Lattice512, Lattice768, Lattice1024};
use super::scheme::Lattice;
use crate::keys::{key_traits, key_types, parameter_set, parameter_set_trait};

parameter_set_trait!("kem", Lattice);
key_types!("kem", Kem1024);
key_traits!();

parameter_set! {
    /// The smallest set: degree 512, with keys of 864 bytes and ciphertexts of 960.
    Kem512: Lattice512, key = U864, ciphertext = U960
}
parameter_set! {
    /// Degree 768, with keys of 1184 bytes and ciphertexts of 1216.
    Kem768: Lattice768, key = U1184, ciphertext = U1216
}
parameter_set! {
    /// The default set: degree 1024, with keys of 1696 bytes and ciphertexts of 1664.
    Kem1024: Lattice1024, key = U1696, ciphertext = U1664
}
