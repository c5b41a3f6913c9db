//! Exchanges a key with each hybrid, passing only bytes between the two sides.
//!
//! The lattice KEM alone has the same API, in `realcyclo::kem`.

use realcyclo::Backend;
use realcyclo::hybrid::{
    DecapsulationKey, Encapsulate, EncapsulationKey, Generate, Hybrid768, Hybrid1024, ParameterSet,
};

fn exchange<P: ParameterSet>() -> Result<(), realcyclo::Error> {
    // The receiver makes a key pair and publishes one half.
    let private = DecapsulationKey::<P>::generate();
    let published = private.encapsulation_key().as_ref();

    // The sender checks that key and answers with a ciphertext.
    let (ciphertext, sent) = EncapsulationKey::<P>::from_bytes(published)?.encapsulate();

    let received = private.decapsulate_bytes(&ciphertext)?;
    assert_eq!(received.as_bytes(), &sent.0);
    println!(
        "{:?}: key of {} bytes, ciphertext of {} bytes, both sides hold the same secret",
        P::default(),
        published.len(),
        ciphertext.len(),
    );
    Ok(())
}

fn main() -> Result<(), realcyclo::Error> {
    println!("back end: {}", Backend::active());
    exchange::<Hybrid768>()?;
    exchange::<Hybrid1024>()
}
