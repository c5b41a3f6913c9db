//! Seals a message to a public key, and opens it.

use realcyclo_hpke::Hybrid1024;
use realcyclo_hpke::hpke::{self, HpkeError, Kem, OpModeR, OpModeS};
use realcyclo_hpke::hpke::{aead::ChaCha20Poly1305 as Aead, kdf::HkdfSha256 as Kdf};

fn main() -> Result<(), HpkeError> {
    let (private, public) = Hybrid1024::gen_keypair();
    let (info, aad) = (b"my-protocol/1", b"");
    let seal = hpke::single_shot_seal::<Aead, Kdf, Hybrid1024>;
    let (enc, sealed) = seal(&OpModeS::Base, &public, info, b"hello", aad)?;
    let open = hpke::single_shot_open::<Aead, Kdf, Hybrid1024>;
    let opened = open(&OpModeR::Base, &private, &enc, info, &sealed, aad)?;
    assert_eq!(opened, b"hello");
    Ok(())
}
