//! What programs written against version 0.1.0 may assume of the keys of `kem` and `hybrid`.

use realcyclo::{hybrid, kem};
use std::fmt::Debug;

/// A program's own trait, which it may implement for all four keys at once.
trait Named {
    const NAME: &str;
}

macro_rules! generic_user {
    ($module:ident, $default:ident) => {
        impl<P: $module::ParameterSet> Named for $module::EncapsulationKey<P> {
            const NAME: &str = concat!(stringify!($module), " public");
        }

        impl<P: $module::ParameterSet> Named for $module::DecapsulationKey<P> {
            const NAME: &str = concat!(stringify!($module), " private");
        }

        #[test]
        fn $module() {
            use $module::*;

            fn bounds<P: ParameterSet>() {
                fn plain<T: Clone + Debug + Eq + Send + Sync + 'static>() {}
                fn bytes<T: AsRef<[u8]> + AsMut<[u8]> + Copy + Send + Sync + 'static>() {}
                fn public<T: Encapsulate + TryKeyInit + KeyExport>() {}
                fn private<T: Decapsulate + Decapsulator + Generate + KeyInit + KeyExport>() {}
                fn secret<T: zeroize::ZeroizeOnDrop + subtle::ConstantTimeEq>() {}
                fn set<T: Kem + FromSeed + Copy + Default + Ord>() {}
                plain::<(EncapsulationKey<P>, DecapsulationKey<P>, SharedSecret)>();
                bytes::<<P as ParameterSet>::EncapsulationKeyBytes>();
                bytes::<<P as ParameterSet>::CiphertextBytes>();
                public::<EncapsulationKey<P>>();
                private::<DecapsulationKey<P>>();
                secret::<DecapsulationKey<P>>();
                secret::<SharedSecret>();
                set::<P>();
                #[allow(drop_bounds)]
                fn dropped<T: Drop>() {}
                dropped::<DecapsulationKey<P>>();
            }

            fn exchange<P: ParameterSet>(private: &P::DecapsulationKey) -> P::CiphertextBytes {
                let bytes: &P::EncapsulationKeyBytes = private.encapsulation_key().as_bytes();
                assert_eq!(bytes.as_ref().len(), P::ENCAPSULATION_KEY_LEN);
                let public: P::EncapsulationKey =
                    EncapsulationKey::from_bytes(bytes.as_ref()).unwrap();
                let (ciphertext, sent) = public.encapsulate_with_randomness(&[2; 32]);
                assert_eq!(private.decapsulate_bytes(ciphertext.as_ref()), Ok(sent));
                ciphertext
            }

            fn sizes<P: ParameterSet>() -> [usize; 2] {
                fn size<K: KeySizeUser>() -> usize {
                    K::key_size()
                }
                [size::<EncapsulationKey<P>>(), size::<DecapsulationKey<P>>()]
            }

            fn unwinds<T: Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}

            bounds::<$default>();
            unwinds::<(EncapsulationKey, DecapsulationKey)>();
            assert_eq!(sizes::<$default>(), [$default::ENCAPSULATION_KEY_LEN, 32]);
            // The set is inferred from the type's default, and from a later use.
            let private: DecapsulationKey = DecapsulationKey::from_seed(&[1; 32]);
            let inferred = DecapsulationKey::from_seed(&[1; 32]);
            let _: [u8; $default::CIPHERTEXT_LEN] = exchange::<$default>(&inferred);
            assert_eq!(private, inferred);

            let (module, set) = (stringify!($module), stringify!($default));
            assert_eq!(<EncapsulationKey>::NAME, format!("{module} public"));
            assert_eq!(<DecapsulationKey>::NAME, format!("{module} private"));
            let debug = format!("{private:?} {:?}", private.encapsulation_key());
            let start = format!("DecapsulationKey<{set}>(..) EncapsulationKey<{set}>(");
            assert!(debug.starts_with(&start), "{debug}");
        }
    };
}

generic_user!(kem, Kem1024);
generic_user!(hybrid, Hybrid1024);

#[test]
fn both_modules_have_the_same_shared_secret() {
    let private = kem::DecapsulationKey::<kem::Kem512>::from_seed(&[1; 32]);
    let (ciphertext, sent) = (private.encapsulation_key()).encapsulate_with_randomness(&[2; 32]);
    let received: hybrid::SharedSecret = private.decapsulate_bytes(&ciphertext).unwrap();
    assert_eq!(sent, received);
}
