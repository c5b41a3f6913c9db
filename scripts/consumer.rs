//! The program that `install-check` builds outside the checkout. It depends on `realcyclo` alone.

use realcyclo::hybrid::{Hybrid768, Hybrid1024};
use realcyclo::kem::{Ciphertext, InvalidKey, Kem512, Kem768, Kem1024, SharedKey};
use realcyclo::kem::{Decapsulate, Encapsulate, Kem, KeyExport, TryKeyInit};
use realcyclo::rand_core::CryptoRng;

/// A generic wrapper can name every type that it needs.
fn answer<K: Kem>(
    key: &[u8],
    rng: Option<&mut dyn CryptoRng>,
) -> Result<(Ciphertext<K>, SharedKey<K>), InvalidKey> {
    let public = K::EncapsulationKey::new_from_slice(key)?;
    Ok(match rng {
        Some(rng) => public.encapsulate_with_rng(rng),
        None => public.encapsulate(),
    })
}

fn exchange<K: Kem<DecapsulationKey: Decapsulate>>() {
    let (private, public) = K::generate_keypair();
    let (ciphertext, sent) = answer::<K>(&public.to_bytes(), None).unwrap();
    assert_eq!(private.decapsulate(&ciphertext), sent);
    assert!(answer::<K>(&[0; 7], None).is_err());
}

fn main() {
    exchange::<Kem512>();
    exchange::<Kem768>();
    exchange::<Kem1024>();
    exchange::<Hybrid768>();
    exchange::<Hybrid1024>();
    println!("the library's secrets agree");
}
