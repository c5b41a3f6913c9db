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

/// The text that starts L(purpose).
const LABEL: &[u8; 16] = b"RealCyclo-X25519";

/// The `purpose` in L(purpose).
#[derive(Clone, Copy)]
enum Purpose {
    Seed = 0,
    Randomness = 1,
    Combiner = 2,
}

/// SHA3-512(L(purpose) ‖ input), as one input for the lattice and one for X25519. To learn one
/// tells nothing of the other.
fn derive_pair<P: Parameters>(input: &[u8; 32], purpose: Purpose) -> [[u8; 32]; 2] {
    sha3_512(&[LABEL, &[P::SET, purpose as u8], input])
}

/// `Combine`: SHA3-256(L(2) ‖ K_L ‖ K_X ‖ ct ‖ Tree("", ek_L, 3) ‖ A).
fn combine<P: Parameters>(
    [lattice_secret, curve_secret]: [&[u8; 32]; 2],
    ciphertext: &[u8],
    key: &[u8],
    lattice: &Public<P>,
) -> SharedSecret {
    SharedSecret(sha3_256(&[
        LABEL,
        &[P::SET, Purpose::Combiner as u8],
        lattice_secret,
        curve_secret,
        ciphertext,
        &lattice.hash,
        point::split(key).1,
    ]))
}

/// The lattice KEM with the parameters `P`, and X25519.
pub struct WithX25519<P>(PhantomData<P>);

#[derive(Clone, Copy)]
pub struct Secrets<P: Parameters> {
    lattice: Secret<P>,
    scalar: [u8; 32],
}

impl<P: Parameters> Blank for Secrets<P> {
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

impl<P: Parameters> Scheme for WithX25519<P> {
    type Public = Public<P>;
    type Secret = Secrets<P>;
    const KEY_LEN: usize = P::KEY_LEN + point::LEN;
    const CIPHERTEXT_LEN: usize = P::CIPHERTEXT_LEN + point::LEN;
    const STACK: Stack = Stack {
        generate: stack(P::STACK.generate),
        encapsulate: stack(P::STACK.encapsulate),
        decapsulate: stack(P::STACK.decapsulate),
    };

    fn generate(
        seed: &[u8; 32],
        bytes: &mut [u8],
        public: &mut Public<P>,
        secret: &mut Secrets<P>,
    ) {
        // seed_L ‖ a = SHA3-512(L(0) ‖ seed)
        let [lattice_seed, scalar] = &derive_pair::<P>(seed, Purpose::Seed);
        secret.scalar = *scalar;
        // ek = KeyGen(seed_L) ‖ X25519(a, 9)
        let bytes = point::place(&x25519::public_point(scalar), bytes);
        P::generate(lattice_seed, bytes, public, &mut secret.lattice);
    }

    fn parse(bytes: &[u8], public: &mut Public<P>) -> Result<(), Error> {
        // refuse an A of low order, and what Parse(ek_L) refuses
        let (lattice, point) = point::split(bytes);
        point::check_order(point)?;
        P::parse(lattice, public)
    }

    fn encapsulate(
        bytes: &[u8],
        public: &Public<P>,
        randomness: &[u8; 32],
        ciphertext: &mut [u8],
    ) -> SharedSecret {
        let (lattice_key, peer) = point::split(bytes);
        // μ ‖ b = SHA3-512(L(1) ‖ randomness)
        let [mu, scalar] = &derive_pair::<P>(randomness, Purpose::Randomness);
        // ct = ct_L ‖ X25519(b, 9)
        let room = point::place(&x25519::public_point(scalar), ciphertext);
        // ct_L, K_L = Encaps(ek_L, μ)
        let lattice = P::encapsulate(lattice_key, public, mu, room);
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
        public: &Public<P>,
        secret: &Secrets<P>,
        ciphertext: &[u8],
    ) -> SharedSecret {
        let (lattice_key, (sent, peer)) = (point::split(bytes).0, point::split(ciphertext));
        // return Combine(Decaps(seed_L, ct_L), X25519(a, B), ct, ek)
        let curve = match point::check_order(peer) {
            Ok(()) => x25519::agree(&secret.scalar, peer),
            // `Decapsulate` cannot report an error, so K_X is the seed, which no sender knows.
            Err(_) => *seed,
        };
        let lattice = P::decapsulate(seed, lattice_key, public, &secret.lattice, sent);
        combine([&lattice.0, &curve], ciphertext, bytes, public)
    }

    fn describe(bytes: &[u8], public: &Public<P>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (lattice, point) = point::split(bytes);
        write!(f, "EncapsulationKey<Kem{}>(", 256 * usize::from(P::SET))?;
        P::describe(lattice, public, f)?;
        f.write_str("), X25519 ")?;
        point.iter().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}

/// A scheme whose X25519 part can also be used alone.
pub trait Hybrid: Scheme {
    fn x25519(secret: &Self::Secret, peer: &Point) -> Result<SharedSecret, Error>;
}

impl<P: Parameters> Hybrid for WithX25519<P> {
    fn x25519(secret: &Secrets<P>, peer: &Point) -> Result<SharedSecret, Error> {
        agree_alone(&secret.scalar, peer)
    }
}

#[inline(never)]
fn agree_alone(scalar: &[u8; 32], peer: &Point) -> Result<SharedSecret, Error> {
    point::check_order(peer)?;
    guarded::<{ stack(0) }, _>(|| Ok(SharedSecret(x25519::agree(scalar, peer))))
}
