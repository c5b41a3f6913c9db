//! The algorithms of docs/hybrid.md. Each of its lines stands above its code.

use super::point::{self, Point};
use super::sha3::{sha3_256, sha3_512};
use super::x25519;
use crate::Error;
use crate::kem::expanded::{Public, Secret};
use crate::kem::parameters::Parameters;
use crate::keys::{Blank, Scheme, SharedSecret, Stack, guarded};
use core::fmt;
use core::marker::PhantomData;

const LABEL: &[u8; 16] = b"RealCyclo-X25519";

/// The `purpose` in L(purpose).
#[derive(Clone, Copy)]
enum LabelByte {
    Seed = 0,
    Randomness = 1,
    Combiner = 2,
}

/// Independent inputs for the lattice and for X25519: to learn one tells nothing of the other.
fn expand<L: Parameters>(input: &[u8; 32], purpose: LabelByte) -> [[u8; 32]; 2] {
    sha3_512(&[LABEL, &[L::SET, purpose as u8], input])
}

/// SHA3-256(L(2) ‖ K_L ‖ K_X ‖ ct ‖ Tree("", ek_L, 3) ‖ A).
fn combine<L: Parameters>(
    [lattice_secret, curve_secret]: [&[u8; 32]; 2],
    ciphertext: &[u8],
    key: &[u8],
    lattice: &Public<L>,
) -> SharedSecret {
    SharedSecret(sha3_256(&[
        LABEL,
        &[L::SET, LabelByte::Combiner as u8],
        lattice_secret,
        curve_secret,
        ciphertext,
        &lattice.hash,
        point::split(key).1,
    ]))
}

/// The lattice KEM with the parameters `L`, and X25519.
pub struct WithX25519<L>(PhantomData<L>);

#[derive(Clone, Copy)]
pub struct Secrets<L: Parameters> {
    lattice: Secret<L>,
    scalar: [u8; 32],
}

impl<L: Parameters> Blank for Secrets<L> {
    const BLANK: Self = Self {
        lattice: Secret::BLANK,
        scalar: [0; 32],
    };
}

/// More than the frames of X25519 and SHA-3 take.
const CURVE_STACK: usize = if cfg!(unoptimized) {
    96 << 10
} else if cfg!(debug_assertions) {
    // A dev profile may optimise this crate and leave its dependencies unoptimised.
    20 << 10
} else {
    8 << 10
};

/// The stack of an operation whose lattice part takes `lattice` bytes. The parts run in turn.
const fn stack(lattice: usize) -> usize {
    const OWN_FRAMES: usize = 2 << 10;
    OWN_FRAMES
        + if lattice > CURVE_STACK {
            lattice
        } else {
            CURVE_STACK
        }
}

impl<L: Parameters> Scheme for WithX25519<L> {
    type Public = Public<L>;
    type Secret = Secrets<L>;
    const KEY_LEN: usize = L::KEY_LEN + point::LEN;
    const CIPHERTEXT_LEN: usize = L::CIPHERTEXT_LEN + point::LEN;
    const STACK: Stack = Stack {
        generate: stack(L::STACK.generate),
        encapsulate: stack(L::STACK.encapsulate),
        decapsulate: stack(L::STACK.decapsulate),
    };

    fn generate(
        seed: &[u8; 32],
        bytes: &mut [u8],
        public: &mut Public<L>,
        secret: &mut Secrets<L>,
    ) {
        // seed_L ‖ a = SHA3-512(L(0) ‖ seed)
        let [lattice_seed, scalar] = &expand::<L>(seed, LabelByte::Seed);
        secret.scalar = *scalar;
        // ek = KeyGen(seed_L) ‖ X25519(a, 9)
        let bytes = point::place(&x25519::public_point(scalar), bytes);
        L::generate(lattice_seed, bytes, public, &mut secret.lattice);
    }

    fn parse(bytes: &[u8], public: &mut Public<L>) -> Result<(), Error> {
        // refuse an A of low order, and what Parse(ek_L) refuses
        let (lattice, point) = point::split(bytes);
        point::check_order(point)?;
        L::parse(lattice, public)
    }

    fn encapsulate(
        bytes: &[u8],
        public: &Public<L>,
        randomness: &[u8; 32],
        ciphertext: &mut [u8],
    ) -> SharedSecret {
        let (lattice_key, peer) = point::split(bytes);
        // μ ‖ b = SHA3-512(L(1) ‖ randomness)
        let [mu, scalar] = &expand::<L>(randomness, LabelByte::Randomness);
        // ct = ct_L ‖ X25519(b, 9)
        let room = point::place(&x25519::public_point(scalar), ciphertext);
        // ct_L, K_L = Encaps(ek_L, μ)
        let lattice = L::encapsulate(lattice_key, public, mu, room);
        // return ct, Combine(K_L, X25519(b, A), ct, ek)
        let curve = x25519::agree(scalar, peer);
        combine([&lattice.0, &curve], ciphertext, bytes, public)
    }

    fn check_ciphertext(ciphertext: &[u8]) -> Result<(), Error> {
        // refuse a B of low order
        point::check_order(point::split(ciphertext).1)
    }

    fn decapsulate(
        seed: &[u8; 32],
        bytes: &[u8],
        public: &Public<L>,
        secret: &Secrets<L>,
        ciphertext: &[u8],
    ) -> SharedSecret {
        let (lattice_key, (sent, peer)) = (point::split(bytes).0, point::split(ciphertext));
        // return Combine(Decaps(seed_L, ct_L), X25519(a, B), ct, ek)
        let curve = match point::check_order(peer) {
            Ok(()) => x25519::agree(&secret.scalar, peer),
            // For callers that cannot report an error: a secret that the sender cannot know.
            Err(_) => *seed,
        };
        let lattice = L::decapsulate(seed, lattice_key, public, &secret.lattice, sent);
        combine([&lattice.0, &curve], ciphertext, bytes, public)
    }

    fn describe(bytes: &[u8], public: &Public<L>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (lattice, point) = point::split(bytes);
        write!(f, "EncapsulationKey<Kem{}>(", 256 * usize::from(L::SET))?;
        L::describe(lattice, public, f)?;
        f.write_str("), X25519 ")?;
        point.iter().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}

/// A scheme whose X25519 part can also be used alone.
pub trait Hybrid: Scheme {
    fn x25519(secret: &Self::Secret, peer: &Point) -> Result<SharedSecret, Error>;
}

impl<L: Parameters> Hybrid for WithX25519<L> {
    fn x25519(secret: &Secrets<L>, peer: &Point) -> Result<SharedSecret, Error> {
        agree_alone(&secret.scalar, peer)
    }
}

#[inline(never)]
fn agree_alone(scalar: &[u8; 32], peer: &Point) -> Result<SharedSecret, Error> {
    point::check_order(peer)?;
    guarded::<{ stack(0) }, _>(|| Ok(SharedSecret(x25519::agree(scalar, peer))))
}
