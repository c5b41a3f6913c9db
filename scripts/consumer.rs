//! The program that `install-check` builds outside the checkout. It depends on `realcyclo` alone.

use realcyclo::hybrid::{Hybrid768, Hybrid1024};
use realcyclo::kem::{Decapsulate, Encapsulate, Kem, Kem512, Kem768, Kem1024};

fn exchange<K: Kem<DecapsulationKey: Decapsulate>>() {
    let (private, public) = K::generate_keypair();
    let (ciphertext, sent) = public.encapsulate();
    assert_eq!(private.decapsulate(&ciphertext), sent);
}

fn main() {
    exchange::<Kem512>();
    exchange::<Kem768>();
    exchange::<Kem1024>();
    exchange::<Hybrid768>();
    exchange::<Hybrid1024>();
    println!("the library's secrets agree");
}
