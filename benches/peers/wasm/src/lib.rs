//! The work that `crates.mjs` times. Each export is named `contestant/work`, takes the number of
//! the call, and says whether its result was right.
//!
//! An exchange is keygen, encaps from the key's bytes, and decaps with the generated key.

#[cfg(feature = "ours")]
mod ours {
    use realcyclo::kem::{DecapsulationKey, EncapsulationKey, Kem512, Kem768, Kem1024};
    use timing::entries::seed;

    macro_rules! exchange {
        ($($size:literal: $set:ty),*) => {$(const _: () = {
            #[unsafe(export_name = concat!("realcyclo/exchange ", $size))]
            extern "C" fn exchange(call: usize) -> bool {
                let private = DecapsulationKey::<$set>::from_seed(&seed(call));
                let published = private.encapsulation_key().as_bytes();
                let public = EncapsulationKey::<$set>::from_bytes(published).unwrap();
                let (ciphertext, sent) = public.encapsulate_with_randomness(&seed(call));
                private.decapsulate_bytes(&ciphertext) == Ok(sent)
            }
        };)*};
    }
    exchange!(512: Kem512, 768: Kem768, 1024: Kem1024);
}

#[cfg(feature = "peers")]
mod peers {
    use ml_kem::{Decapsulate, KeyExport};
    use timing::entries::seed;

    macro_rules! exchange {
        ($($size:literal: $rustcrypto:ident $libcrux:ident),*) => {$(const _: () = {
            #[unsafe(export_name = concat!("ml-kem/exchange ", $size))]
            extern "C" fn rustcrypto(call: usize) -> bool {
                use ml_kem::$rustcrypto::{DecapsulationKey, EncapsulationKey};
                let private = DecapsulationKey::from_seed(seed::<64>(call).into());
                let public = EncapsulationKey::new(&private.encapsulation_key().to_bytes()).unwrap();
                let (ciphertext, sent) = public.encapsulate_deterministic(&seed::<32>(call).into());
                private.decapsulate(&ciphertext) == sent
            }

            #[unsafe(export_name = concat!("libcrux-ml-kem/exchange ", $size))]
            extern "C" fn libcrux(call: usize) -> bool {
                use libcrux_ml_kem::$libcrux::portable::{encapsulate, unpacked};
                let private = unpacked::generate_key_pair(seed(call));
                let (ciphertext, sent) = encapsulate(&private.serialized_public_key(), seed(call));
                unpacked::decapsulate(&private, &ciphertext) == sent
            }
        };)*};
    }
    exchange!(512: ml_kem_512 mlkem512, 768: ml_kem_768 mlkem768, 1024: ml_kem_1024 mlkem1024);
}

#[cfg(feature = "general")]
mod general {
    use realcyclo::general::{Basis, Conductor, Plan};
    use std::sync::LazyLock;

    #[cfg(target_feature = "simd128")]
    macro_rules! backend {
        () => {
            "simd128"
        };
    }
    #[cfg(not(target_feature = "simd128"))]
    macro_rules! backend {
        () => {
            "scalar"
        };
    }

    macro_rules! product {
        ($($n:literal mod $q:literal),*) => {$(const _: () = {
            #[unsafe(export_name = concat!(backend!(), "/product, n = ", $n, ", q = ", $q))]
            extern "C" fn product(_call: usize) -> bool {
                static CASE: LazyLock<Case> = LazyLock::new(|| Case::new($n, $q));
                CASE.plan.mul(&CASE.operand, &CASE.one) == CASE.operand
            }
        };)*};
    }
    product!(5120 mod 5119, 4096 mod 65537, 4096 mod 4294967296);

    /// The time of a product does not depend on its operands.
    struct Case {
        plan: Plan,
        operand: Vec<u64>,
        one: Vec<u64>,
    }

    impl Case {
        fn new(n: u64, q: u64) -> Self {
            let conductor = Conductor::new(n).unwrap();
            let indices = 0..conductor.degree() as u64;
            Self {
                plan: Plan::new(conductor, q, Basis::V).unwrap(),
                operand: indices.clone().map(|i| i * i * 40_503 % q).collect(),
                one: indices.map(|i| u64::from(i == 0)).collect(),
            }
        }
    }
}
