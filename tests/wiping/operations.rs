//! Each way into the KEM that handles a secret, written as a careful caller would write it.

use super::scheme::Scheme;
use super::stack::{Pieces, Snapshot, image};
use rand_core::{Infallible, TryCryptoRng, TryRng};
use realcyclo::kem::{Decapsulate, Decapsulator, Encapsulate, Generate, KeyInit};
use std::hint::black_box;
use zeroize::Zeroize;

/// The inputs of all operations. They live on the heap, out of the snapshots.
pub struct Inputs<P: Scheme> {
    pub seed: [u8; 32],
    pub message: [u8; 32],
    pub key: P::Private,
    pub valid: P::Ciphertext,
    pub damaged: P::Ciphertext,
}

impl<P: Scheme> Inputs<P> {
    #[inline(never)]
    pub fn new(variant: u8) -> Self {
        let bytes =
            |salt: u8| std::array::from_fn(|i| (i as u8 ^ salt).wrapping_mul(167) ^ variant);
        let (seed, message) = (bytes(0x40), bytes(0x80));
        let key = P::from_seed(&seed);
        let (valid, _) = P::encapsulate(&key, &message);
        let mut damaged = valid;
        damaged.as_mut()[0] ^= 1;
        Self {
            seed,
            message,
            key,
            valid,
            damaged,
        }
    }

    /// What encapsulation and decapsulation return.
    fn results(&self) -> Vec<u8> {
        let shared = |ciphertext: &[u8]| *P::decapsulate(&self.key, ciphertext).unwrap().as_bytes();
        let (valid, damaged) = (self.valid.as_ref(), self.damaged.as_ref());
        [&shared(valid), &shared(damaged), valid].concat()
    }

    /// All that an operation may leave behind.
    pub fn public(&self) -> Vec<u8> {
        [
            image(self.key.encapsulation_key()),
            image(&self.valid),
            image(&self.damaged),
        ]
        .concat()
    }
}

/// A generator that gives chosen bytes, and keeps no copy of them.
pub struct Replay<'a>(pub &'a [u8; 32]);

impl TryRng for Replay<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        unreachable!("the KEM asks for bytes")
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        unreachable!("the KEM asks for bytes")
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        bytes.copy_from_slice(self.0);
        Ok(())
    }
}

impl TryCryptoRng for Replay<'_> {}

pub struct Operation<P: Scheme> {
    pub name: &'static str,
    /// Calls the library, and drops or wipes the result where it arrived.
    pub run: fn(&Inputs<P>),
    /// The bytes of the keys that it returns.
    pub keys: usize,
}

/// Makes a value exist in memory, without moving it.
pub fn keep<T>(value: &T) {
    black_box(value);
}

pub fn operations<P: Scheme>() -> [Operation<P>; 10] {
    let private = size_of::<P::Private>();
    let pair = private + size_of::<P::EncapsulationKey>();
    let operation = |name, keys, run| Operation { name, run, keys };
    [
        operation("from_seed", private, |x| keep(&P::from_seed(&x.seed))),
        operation("KeyInit::new", private, |x| {
            keep(&P::Private::new(x.seed[..].try_into().unwrap()))
        }),
        operation("try_generate_from_rng", private, |x| {
            keep(&P::Private::try_generate_from_rng(&mut Replay(&x.seed)));
        }),
        operation("generate_from_rng", private, |x| {
            keep(&P::Private::generate_from_rng(&mut Replay(&x.seed)));
        }),
        operation("generate_keypair_from_rng", pair, |x| {
            keep(&P::generate_keypair_from_rng(&mut Replay(&x.seed)));
        }),
        operation("encapsulate_with_randomness", 0, |x| {
            keep(&P::encapsulate(&x.key, &x.message));
        }),
        operation("encapsulate_with_rng", 0, |x| {
            let mut result = x
                .key
                .encapsulation_key()
                .encapsulate_with_rng(&mut Replay(&x.message));
            black_box(&mut result).1.as_mut_slice().zeroize();
        }),
        operation("decapsulate_bytes", 0, |x| {
            keep(&P::decapsulate(&x.key, x.valid.as_ref()))
        }),
        operation("decapsulate_bytes, damaged", 0, |x| {
            keep(&P::decapsulate(&x.key, x.damaged.as_ref()))
        }),
        operation("decapsulate", 0, |x| {
            let mut secret = x.key.decapsulate(x.valid.as_ref().try_into().unwrap());
            black_box(&mut secret).as_mut_slice().zeroize();
        }),
    ]
}

/// Runs `run` on two sets of secrets. Says what it left on the stack.
pub fn check_wiping<P: Scheme>(run: fn(&Inputs<P>)) -> Result<(), String> {
    const OTHER: u8 = 0x5b;
    // One address for all runs, so that pointers to the inputs do not differ.
    let mut inputs = Box::new(Inputs::<P>::new(0));
    let [other, again, first] = [OTHER, 0, 0].map(|variant| {
        *inputs = Inputs::new(variant);
        Snapshot::after(&mut || run(&inputs))
    });
    let mut traces = first.traces(&again, &other, &Pieces::of(&inputs.public()));
    if cfg!(unoptimized) {
        // Each return copies the result through one more frame, above any wipe.
        let other_results = Inputs::<P>::new(OTHER).results();
        let moved: Vec<_> = inputs.results().into_iter().zip(other_results).collect();
        traces.retain(|&depth| !moved.contains(&(first.at(depth), other.at(depth))));
    }
    let used = first.bytes().len();
    if let [top, .., bottom] | [top @ bottom] = traces[..] {
        let count = traces.len();
        return Err(format!(
            "{count} bytes depend on a secret, at depths {top} to {bottom} of {used}"
        ));
    }
    if !first.ends_in_a_wipe() {
        return Err(format!("its frames reach below its wipe, to depth {used}"));
    }
    Ok(())
}
