//! KeyGen, Parse, Encaps and Decaps. Each line of docs/specification.md stands above its code.
//!
//! They leave secrets on the stack, which `keys` wipes. Their callers have checked every length.
//!
//! `cpu` is the back end's token, and `kernel!` compiles a block for its instructions. `room` is
//! memory for one element, which each step takes in turn. `ring::forms` has the arithmetic, and
//! `a` is `Uniform(ρ)`. `hash.tree` only asks for a `Tree`, whose value `hash.digest` gives later.

use super::expanded::{Public, Secret};
use super::hamming::{self, PLACES};
use super::hash::{Hasher, Purpose};
use super::noise::Noise;
use super::parameters::Parameters;
use super::uniform::uniform;
use crate::Error;
use crate::backend::keccak::Permute;
use crate::backend::lanes::Words;
use crate::backend::{kernel, taint};
use crate::keys::SharedSecret;
use crate::ring::forms::{Coefficients, Decompressed, Values, Weighted};
use crate::ring::parameters::Array;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

/// `KeyGen(seed)`. It writes `ek`, and keeps what `Encaps` and `Decaps` would compute again.
#[inline(always)]
pub(super) fn key_gen<S: Words + Permute, P: Parameters>(
    cpu: S,
    seed: &[u8; 32],
    ek: &mut [u8],
    public: &mut Public<P>,
    secret: &mut Secret<P>,
) {
    kernel!(cpu, {
        let (mut room, mut noise) = (P::Room::ZERO, Noise::<P>::ZERO);
        let (room, hash) = (room.as_mut(), &mut Hasher::new::<P>(cpu));
        let ek = &mut ek[..P::EK_BYTES];

        // ρ ‖ σ ‖ z = X(seed, 0, 0)[0..96]
        let [mut rho, sigma, z] = hash.x([seed], Purpose::Seed);
        taint::declassify(&mut rho); // It goes into ek, so `Uniform` may branch on it.
        secret.z = z;

        // s ‖ e = Noise(σ, 2, 2m)
        noise.draw_for_key(hash, &sigma);
        let [s, e, _] = noise.parts();
        secret.s.set(cpu, Coefficients::of(cpu, s, room));

        // b = Uniform(ρ)·s + e
        public.a.set(cpu, uniform(cpu, hash, &rho, room));
        let b = public.a.times(cpu, &secret.s, room).plus_mod_q(cpu, e);
        public.b.set(cpu, b);

        // return ek = Pack_dq(b) ‖ ρ
        b.pack(cpu, ek);
        ek[P::B_BYTES..].copy_from_slice(&rho);

        // For Encaps: Tree("", ek, 3)
        let ek_hash = hash.tree(None, ek, Purpose::KeyHash);
        public.hash = hash.digest(ek_hash);
    });
}

/// `Parse(ek)`. It keeps what `Encaps` would compute again.
#[inline(always)]
pub(super) fn parse<S: Words + Permute, P: Parameters>(
    cpu: S,
    ek: &[u8],
    public: &mut Public<P>,
) -> Result<(), Error> {
    kernel!(cpu, {
        let mut room = P::Room::ZERO;
        let (room, hash) = (room.as_mut(), &mut Hasher::new::<P>(cpu));
        let ek = &ek[..P::EK_BYTES];
        let (b, rho) = ek.split_last_chunk().expect("a key ends in ρ");

        // refuse a coefficient of b that is q or more
        public.b.set(cpu, Coefficients::unpack(cpu, b, room)?);

        // For Encaps: Tree("", ek, 3) and Uniform(ρ)
        let ek_hash = hash.tree(None, ek, Purpose::KeyHash);
        public.a.set(cpu, uniform(cpu, hash, rho, room));
        public.hash = hash.digest(ek_hash);
        Ok(())
    })
}

/// `Encaps(ek, μ)`. It writes `ct`, and returns K.
#[inline(always)]
pub(super) fn encaps<S: Words + Permute, P: Parameters>(
    cpu: S,
    public: &Public<P>,
    mu: &[u8; 32],
    ct: &mut [u8],
) -> SharedSecret {
    kernel!(cpu, {
        let (mut room, hash) = (P::Room::ZERO, &mut Hasher::new::<P>(cpu));
        SharedSecret(encaps_with(cpu, hash, public, mu, &mut room, ct))
    })
}

/// The body of `Encaps`, which `Decaps` runs too.
#[inline(always)]
fn encaps_with<S: Words + Permute, P: Parameters>(
    cpu: S,
    hash: &mut Hasher<'_, S>,
    public: &Public<P>,
    mu: &[u8; 32],
    room: &mut P::Room,
    ct: &mut [u8],
) -> [u8; 32] {
    // b, ρ = Parse(ek), which `public` holds

    // K ‖ coins = X(μ ‖ Tree("", ek, 3), 4, 0)[0..64]
    let [k, coins] = hash.x([mu, &public.hash], Purpose::Coins);

    // r ‖ e1 ‖ e2 = Noise(coins, 5, 2m + 512)
    let mut noise = Noise::<P>::ZERO;
    noise.draw_for_ciphertext(hash, &coins);
    let noise = &noise;

    kernel!(cpu, {
        let (room, [r, e1, e2]) = (room.as_mut(), noise.parts());
        let (u_bytes, v_bytes) = ct[..P::CT_BYTES].split_at_mut(P::U_BYTES);
        let mut r_weighted = Weighted::ZERO;
        r_weighted.set(cpu, Coefficients::of(cpu, r, room));
        let (a, b, r) = (&public.a, &public.b, &r_weighted);

        // u = Uniform(ρ)·r + e1
        let u = a.times(cpu, r, room).plus(cpu, e1);
        // ct = Pack_du(Compress_du(u)) ‖ …
        u.compress(cpu, P::U, u_bytes);

        // v = top(b·r) + e2 + H·Encode(μ)
        let encoded = &hamming::encode(mu);
        let v = b
            .times(cpu, r, room)
            .top::<PLACES>()
            .plus(cpu, (e2, encoded));
        // ct = … ‖ Pack_dv(Compress_dv(v))
        v.compress(cpu, P::V, v_bytes);
    });

    // return ct, K
    k
}

/// `Decaps(seed, ct)`, from what `KeyGen(seed)` kept.
#[inline(always)]
pub(super) fn decaps<S: Words + Permute, P: Parameters>(
    cpu: S,
    public: &Public<P>,
    secret: &Secret<P>,
    ct: &[u8],
) -> SharedSecret {
    kernel!(cpu, {
        let (room, hash) = (&mut { P::Room::ZERO }, &mut Hasher::new::<P>(cpu));
        let ct = &ct[..P::CT_BYTES];

        let mu = kernel!(cpu, {
            // ū ‖ v̄ = the fields of ct
            let (u_bar, v_bar) = ct[..P::CT_BYTES].split_at(P::U_BYTES);

            // μ' = Decode(Decompress_dv(v̄) − top(Decompress_du(ū)·s) mod q)
            let (room, mut u) = (room.as_mut(), Values::ZERO);
            u.set(cpu, Coefficients::of(cpu, Decompressed(P::U, u_bar), room));
            let us = u.times(cpu, &secret.s, room).top::<PLACES>();
            hamming::decode(cpu, us.taken_from(cpu, Decompressed(P::V, v_bar)))
        });

        // K_reject = Tree(z, ct, 6)
        let pending_reject = hash.tree(Some(&secret.z), ct, Purpose::Rejection);

        // ct', K' = Encaps(ek, μ')
        let mut ct_again = P::CiphertextBytes::ZERO;
        let k_again = encaps_with(cpu, hash, public, &mu, room, ct_again.as_mut());

        // return K' if ct' = ct, and K_reject if not
        let mut k = hash.digest(pending_reject);
        let same = equal::<P>(ct, &ct_again);
        for (byte, again) in k.iter_mut().zip(&k_again) {
            byte.conditional_assign(again, same);
        }
        SharedSecret(k)
    })
}

/// Compares two ciphertexts by words, which is fast on the targets without vectors too.
#[inline(always)]
fn equal<P: Parameters>(a: &[u8], b: &P::CiphertextBytes) -> Choice {
    const { assert!(P::CT_BYTES.is_multiple_of(8)) };
    let (a, b) = (a[..P::CT_BYTES].as_chunks().0, b.as_ref().as_chunks().0);
    let mut difference = 0;
    for (a, b) in a.iter().zip(b) {
        difference |= u64::from_ne_bytes(*a) ^ u64::from_ne_bytes(*b);
    }
    difference.ct_eq(&0)
}
