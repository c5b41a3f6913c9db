//! Pairs of input classes that must take the same time, for the default set and its ring.
//!
//! Key generation is missing: its time may depend on the public ρ, which changes with the seed.

use dudect_bencher::rand::RngExt;
use dudect_bencher::{BenchRng, Class, CtRunner};
use realcyclo::kem::{DecapsulationKey, Kem1024, ParameterSet};
use realcyclo::ring::{Element, Ring1024};
use std::hint::black_box;
use std::sync::OnceLock;

pub static SAMPLES: OnceLock<usize> = OnceLock::new();

pub struct Case {
    pub name: &'static str,
    pub run: fn(&mut CtRunner, &mut BenchRng),
    pub planted: bool,
}

pub const CASES: [Case; 5] = [
    Case {
        name: "decapsulate: valid or damaged ciphertext",
        run: ciphertexts,
        planted: false,
    },
    Case {
        name: "decapsulate: fixed or random key",
        run: keys,
        planted: false,
    },
    Case {
        name: "encapsulate: fixed or random message",
        run: messages,
        planted: false,
    },
    Case {
        name: "ring product: sparse or random operands",
        run: operands,
        planted: false,
    },
    Case {
        name: "planted: a branch on each byte of the message",
        run: planted,
        planted: true,
    },
];

type Key = DecapsulationKey<Kem1024>;

/// Times `operation` on inputs of two classes, in random order.
///
/// `input` gets a mask of all ones for one class and of zeros for the other, and does the same work
/// for both. Inputs are made in batches, so that making one does not disturb its own timing.
fn compare<I, O>(
    runner: &mut CtRunner,
    rng: &mut BenchRng,
    mut input: impl FnMut(&mut BenchRng, u8) -> I,
    operation: impl Fn(&I) -> O,
) {
    const BATCH: usize = 50;
    let mut inputs = Vec::with_capacity(BATCH);
    for _ in 0..SAMPLES.wait().div_ceil(BATCH) {
        let masks = [(); BATCH].map(|()| 0u8.wrapping_sub(rng.random::<u8>() & 1));
        inputs.clear();
        inputs.extend(masks.iter().map(|&mask| input(rng, black_box(mask))));
        for (input, &mask) in inputs.iter().zip(&masks) {
            time(
                runner,
                [Class::Left, Class::Right][usize::from(mask & 1)],
                &|| {
                    black_box(&operation(input));
                },
            );
        }
    }
}

/// One copy of the timed code, whatever the class.
#[inline(never)]
fn time(runner: &mut CtRunner, class: Class, operation: &dyn Fn()) {
    runner.run_one(class, operation);
}

/// Random bytes where the mask is set, and `fixed` where it is not.
fn fixed_or_random(fixed: &[u8; 32], rng: &mut BenchRng, mask: u8) -> [u8; 32] {
    let random: [u8; 32] = rng.random();
    std::array::from_fn(|i| fixed[i] ^ (random[i] & mask))
}

fn ciphertexts(runner: &mut CtRunner, rng: &mut BenchRng) {
    let key = Key::from_seed(&rng.random());
    let input = |rng: &mut BenchRng, mask| {
        let (mut ciphertext, _) = key
            .encapsulation_key()
            .encapsulate_with_randomness(&rng.random());
        ciphertext[rng.random_range(0..Kem1024::CIPHERTEXT_LEN)] ^=
            rng.random_range(1..=255) & mask;
        ciphertext
    };
    compare(runner, rng, input, |ciphertext| {
        key.decapsulate_bytes(ciphertext)
    });
}

fn keys(runner: &mut CtRunner, rng: &mut BenchRng) {
    let seed = rng.random();
    let (ciphertext, _) = Key::from_seed(&seed)
        .encapsulation_key()
        .encapsulate_with_randomness(&rng.random());
    let input = |rng: &mut BenchRng, mask| Key::from_seed(&fixed_or_random(&seed, rng, mask));
    compare(runner, rng, input, |key| key.decapsulate_bytes(&ciphertext));
}

fn messages_after(runner: &mut CtRunner, rng: &mut BenchRng, first: fn(&[u8; 32])) {
    let (key, fixed) = (Key::from_seed(&rng.random()), rng.random());
    let input = |rng: &mut BenchRng, mask| fixed_or_random(&fixed, rng, mask);
    compare(runner, rng, input, |message| {
        first(message);
        key.encapsulation_key().encapsulate_with_randomness(message)
    });
}

fn messages(runner: &mut CtRunner, rng: &mut BenchRng) {
    messages_after(runner, rng, |_| ());
}

fn planted(runner: &mut CtRunner, rng: &mut BenchRng) {
    messages_after(runner, rng, |message| {
        for byte in message {
            if byte & 1 == 1 {
                black_box(byte);
            }
        }
    });
}

fn operands(runner: &mut CtRunner, rng: &mut BenchRng) {
    let input = |rng: &mut BenchRng, mask: u8| {
        [(); 2].map(|()| {
            let mut words = [0i16; 1024];
            rng.fill(&mut words);
            words = words.map(|word| word & i16::from(mask as i8));
            words[rng.random_range(0..1024)] = 1;
            Element::<Ring1024>::from_fn(|j| words[j])
        })
    };
    compare(runner, rng, input, |[a, b]| a * b);
}
