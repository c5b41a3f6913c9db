//! Each way into the KEM that handles a secret, written as a careful caller would write it.

use super::scheme::Scheme;
use super::stack::image;
use kem::TryDecapsulate;
use rand_core::{Infallible, TryCryptoRng, TryRng};
use realcyclo::kem::{
    Decapsulate, Decapsulator, Encapsulate, Generate, KeyExport, KeyInit, SharedSecret,
};
use std::hint::black_box;
use subtle::ConstantTimeEq;
use zeroize::Zeroize;

/// The inputs of all operations. They live on the heap, out of the snapshots.
#[derive(Clone)]
pub struct Inputs<P: Scheme> {
    pub seed: [u8; 32],
    pub message: [u8; 32],
    pub key: P::Private,
    pub valid: P::Ciphertext,
    pub damaged: P::Ciphertext,
    pub shared: SharedSecret,
}

impl<P: Scheme> Inputs<P> {
    pub fn new(variant: u8) -> Self {
        let bytes =
            |salt: u8| std::array::from_fn(|i| (i as u8 ^ salt).wrapping_mul(167) ^ variant);
        Self::with(bytes(0x40), bytes(0x80))
    }

    #[inline(never)]
    pub fn with(seed: [u8; 32], message: [u8; 32]) -> Self {
        let key = P::from_seed(&seed);
        let (valid, shared) = P::encapsulate(&key, &message);
        let mut damaged = valid;
        damaged.as_mut()[0] ^= 1;
        Self {
            seed,
            message,
            key,
            valid,
            damaged,
            shared,
        }
    }

    /// What encapsulation and decapsulation return.
    pub fn results(&self) -> Vec<u8> {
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

/// A generator that repeats chosen bytes, and keeps no copy of them.
pub struct Replay<'a>(pub &'a [u8; 32]);

impl TryRng for Replay<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        rand_core::utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        rand_core::utils::next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        for part in bytes.chunks_mut(self.0.len()) {
            part.copy_from_slice(&self.0[..part.len()]);
        }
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
    /// Whether it computes on secrets, and so must end in a wipe of the stack.
    pub wipes: bool,
}

/// Makes a value exist in memory, without moving it.
pub fn keep<T>(value: &T) {
    black_box(value);
}

/// What a caller does with a secret in a plain array.
fn wipe(secret: &mut [u8]) {
    black_box(secret).zeroize();
}

fn compare_and_print<T: ConstantTimeEq + Eq + std::fmt::Debug>(secret: &T) {
    use std::io::Write;
    let other = black_box(secret);
    keep(&(secret == other, secret != other));
    keep(&(secret.ct_eq(other), secret.ct_ne(other)));
    write!(&mut [0; 64][..], "{secret:?}").unwrap();
}

/// `try_decapsulate_slice` is missing, since its bound on the error lets nobody call it.
pub fn operations<P: Scheme>() -> Vec<Operation<P>> {
    let private = size_of::<P::Private>();
    let pair = private + size_of::<P::EncapsulationKey>();
    let operation = |name, keys, run| Operation {
        name,
        run,
        keys,
        wipes: true,
    };
    let light = |name, run| Operation {
        name,
        run,
        keys: 0,
        wipes: false,
    };
    let mut all: Vec<Operation<P>> = vec![
        operation("from_seed", private, |x| keep(&P::from_seed(&x.seed))),
        operation("from_seed_into, twice", private, |x| {
            let place = &mut None;
            P::from_seed_into(&x.message, place);
            P::from_seed_into(&x.seed, place);
            keep(place);
        }),
        operation("KeyInit::new", private, |x| {
            keep(&P::Private::new(x.seed[..].try_into().unwrap()))
        }),
        operation("KeyInit::new_from_slice", private, |x| {
            keep(&P::Private::new_from_slice(&x.seed));
        }),
        #[allow(deprecated)]
        operation("KeyInit::generate_key", 0, |x| {
            wipe(&mut P::Private::generate_key(&mut Replay(&x.seed)));
        }),
        operation("KeyExport::to_bytes", 0, |x| wipe(&mut x.key.to_bytes())),
        operation("clone", private, |x| keep(&x.key.clone())),
        operation("clone_from", private, |x| {
            let mut key = P::from_seed(&[0; 32]);
            key.clone_from(&x.key);
            keep(&key);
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
            wipe(&mut result.1);
        }),
        operation("decapsulate_bytes", 0, |x| {
            keep(&P::decapsulate(&x.key, x.valid.as_ref()))
        }),
        operation("decapsulate_bytes, damaged", 0, |x| {
            keep(&P::decapsulate(&x.key, x.damaged.as_ref()))
        }),
        operation("decapsulate", 0, |x| {
            wipe(&mut x.key.decapsulate(x.valid.as_ref().try_into().unwrap()));
        }),
        operation("decapsulate_slice", 0, |x| {
            wipe(x.key.decapsulate_slice(x.valid.as_ref()).as_mut().unwrap());
        }),
        operation("try_decapsulate", 0, |x| {
            let ciphertext = x.valid.as_ref().try_into().unwrap();
            wipe(x.key.try_decapsulate(ciphertext).as_mut().unwrap());
        }),
        light("comparisons and Debug of keys", |x| {
            compare_and_print(&x.key)
        }),
        light("comparisons and Debug of shared secrets", |x| {
            compare_and_print(&x.shared)
        }),
        light("clones of a shared secret", |x| {
            let mut copy = x.shared.clone();
            black_box(&mut copy).clone_from(&x.shared);
            keep(&copy);
        }),
    ];
    // Unoptimised code leaves a copy of the result, and the check does not know this one.
    if P::TLS_HOOKS.is_some() && !cfg!(unoptimized) {
        all.push(operation("the hooks for TLS", private, |x| {
            P::TLS_HOOKS.unwrap()(&x.seed)
        }));
    }
    all
}
