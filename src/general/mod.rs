//! Products for any conductor and modulus.
