//! Any bytes as a ciphertext or a public key: all back ends give the same answer.
//!
//! It is quick because it needs no reference, and makes its keys once.
#![no_main]

use realcyclo::kem::{DecapsulationKey, EncapsulationKey, Kem512, Kem768, Kem1024, ParameterSet};
use realcyclo::testing::{backends, with_backend};
use realcyclo::{Backend, Error};
use realcyclo_fuzz::{Input, agreed};
use std::sync::LazyLock;

/// One key, as each back end holds it, and an honest ciphertext for it.
struct Recipient<P: ParameterSet> {
    keys: Vec<(Backend, DecapsulationKey<P>)>,
    ciphertext: Vec<u8>,
    secret: [u8; 32],
}

impl<P: ParameterSet> Recipient<P> {
    fn new(seed: u8) -> Self {
        let key = || DecapsulationKey::<P>::from_seed(&[seed; 32]);
        let (ciphertext, secret) = key()
            .encapsulation_key()
            .encapsulate_with_randomness(&[!seed; 32]);
        Self {
            keys: Vec::from_iter(backends().into_iter().map(|b| (b, with_backend(b, key)))),
            ciphertext: ciphertext.as_ref().to_vec(),
            secret: *secret.as_bytes(),
        }
    }

    fn decapsulate(&self, input: Input) {
        let bytes = input.rival_of(&self.ciphertext);
        let received = agreed(|backend| {
            let (_, key) = self.keys.iter().find(|key| key.0 == backend).unwrap();
            key.decapsulate_bytes(&bytes).map(|s| *s.as_bytes())
        });
        assert_eq!(received == Ok(self.secret), bytes == self.ciphertext);
        assert_eq!(received.is_ok(), bytes.len() == P::CIPHERTEXT_LEN);
    }

    fn encapsulate(&self, mut input: Input) {
        let message = input.array();
        let bytes = input.rival_of(self.keys[0].1.encapsulation_key().as_bytes().as_ref());
        let _same: Result<_, Error> = agreed(|_| {
            let key = EncapsulationKey::<P>::from_bytes(&bytes)?;
            let (ciphertext, secret) = key.encapsulate_with_randomness(&message);
            Ok((ciphertext.as_ref().to_vec(), *secret.as_bytes()))
        });
    }
}

type Recipients<P> = LazyLock<Vec<Recipient<P>>>;

const fn recipients<P: ParameterSet>() -> Recipients<P> {
    LazyLock::new(|| (0..16).map(Recipient::new).collect())
}

fn check<P: ParameterSet>(recipients: &Recipients<P>, mut input: Input) {
    let choice = usize::from(input.byte());
    let recipient = &recipients[choice % 16];
    match choice / 16 {
        15 => recipient.encapsulate(input),
        _ => recipient.decapsulate(input),
    }
}

static KEM512: Recipients<Kem512> = recipients();
static KEM768: Recipients<Kem768> = recipients();
static KEM1024: Recipients<Kem1024> = recipients();

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut input = Input(data);
    match input.byte() % 3 {
        0 => check(&KEM512, input),
        1 => check(&KEM768, input),
        _ => check(&KEM1024, input),
    }
});
