//! PQClean's AVX2 or NEON code. The crate does not wrap its seeded functions, so they are declared
//! here.

use timing::entries::{Contestant, Entry, KEYS, Operation::*, pool, seed};

#[cfg(target_arch = "x86_64")]
macro_rules! symbol {
    ($size:literal, $name:literal) => {
        concat!("PQCLEAN_MLKEM", $size, "_AVX2_crypto_kem_", $name)
    };
}
#[cfg(target_arch = "aarch64")]
macro_rules! symbol {
    ($size:literal, "dec") => {
        concat!("PQCLEAN_MLKEM", $size, "_AARCH64_crypto_kem_dec")
    };
    ($size:literal, $name:literal) => {
        concat!("PQCLEAN_MLKEM", $size, "_AARCH64_", $name)
    };
}

macro_rules! set {
    ($entries:ident, $size:literal, $set:ident) => {{
        use pqcrypto_mlkem::$set::{ciphertext_bytes, public_key_bytes, secret_key_bytes};
        type Public = [u8; public_key_bytes()];
        type Private = [u8; secret_key_bytes()];
        type Ciphertext = [u8; ciphertext_bytes()];
        // SAFETY: these are the C prototypes, with the sizes of each buffer. `enter` checks AVX2.
        unsafe extern "C" {
            #[link_name = symbol!($size, "keypair_derand")]
            safe fn keypair(pk: &mut Public, sk: &mut Private, coins: &[u8; 64]) -> i32;
            #[link_name = symbol!($size, "enc_derand")]
            safe fn enc(
                ct: &mut Ciphertext,
                ss: &mut [u8; 32],
                pk: &Public,
                coins: &[u8; 32],
            ) -> i32;
            #[link_name = symbol!($size, "dec")]
            safe fn dec(ss: &mut [u8; 32], ct: &Ciphertext, sk: &Private) -> i32;
        }
        let keygen = |i| {
            let mut pair: (Public, Private) = ([0; _], [0; _]);
            keypair(&mut pair.0, &mut pair.1, &seed(i));
            pair
        };
        let keys = pool(keygen);
        let encaps = move |i: usize| {
            let mut sent: (Ciphertext, _) = ([0; _], [0; 32]);
            enc(&mut sent.0, &mut sent.1, &keys[i % KEYS].0, &seed(i));
            sent
        };
        let sent = pool(encaps);
        let decaps = move |i: usize| {
            let mut shared = [0; 32];
            dec(&mut shared, &sent[i % KEYS].0, &keys[i % KEYS].1);
            shared
        };
        assert_eq!(decaps(0), sent[0].1);

        let mut peer = Contestant($entries, "pqcrypto-mlkem", $size);
        peer.add(Keygen, keygen);
        peer.add(ColdEncaps, encaps);
        peer.add(PreparedEncaps, encaps);
        peer.add(PreparedDecaps, decaps);
    }};
}

pub fn enter(entries: &mut Vec<Entry>) {
    #[cfg(target_arch = "x86_64")]
    assert!(is_x86_feature_detected!("avx2"), "the peers need AVX2");
    set!(entries, 512, mlkem512);
    set!(entries, 768, mlkem768);
    set!(entries, 1024, mlkem1024);
}
