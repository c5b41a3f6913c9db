//! Leaks that the checks must catch. They act on a real shared secret, so catching them also shows
//! that the marks pass through key generation and decapsulation.

use crate::taint::{classify, declassify, is_secret};
use crate::{Checker, Outcome};
use alloc::vec::Vec;
use core::hint::black_box;
use realcyclo::kem::{DecapsulationKey, Kem512};
use realcyclo::ring::{Element, Ring1024};
use subtle::{Choice, CtOption};

pub fn leaks() -> Vec<Outcome> {
    let (mut c, mut seed) = (Checker::default(), [3; 32]);
    classify(&mut seed);
    let key = DecapsulationKey::<Kem512>::from_seed(&seed);
    let secret = key.decapsulate_bytes(&[0; 960]).unwrap();
    let secret = secret.as_bytes();

    c.subject = "planted";
    c.check("branch", || {
        if secret[0] & 1 == 1 {
            black_box(0);
        }
        0u8
    });
    c.check("index", || black_box(&[0u8; 256])[usize::from(secret[1])]);
    c.check("early exit", || {
        secret.iter().any(|&byte| black_box(byte) == 7)
    });

    // No taint tool sees these. The scan of the disassembly must.
    black_box(crate::on_secrets(|| planted_division(secret[2].into())));
    black_box(crate::on_secrets(|| {
        planted_wide_division(secret[3].into())
    }));
    #[cfg(target_arch = "x86_64")]
    crate::on_secrets(|| black_box(planted_masked_store as unsafe fn(_, _)));
    c.outcomes
}

/// Whether a public element passes for secret, when its flag and its padding are marked.
pub fn padding_passes_for_a_secret() -> bool {
    let mut option = CtOption::new(Element::<Ring1024>::default(), Choice::from(1));
    classify(&mut option);
    let bytes = core::ptr::from_ref(&option).cast::<Element<Ring1024>>();
    // SAFETY: the option is aligned for an element and larger than one, and no byte is read.
    declassify(unsafe { &*bytes });
    is_secret(&option)
}

/// It is never called.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn planted_masked_store(secret: u8, place: &mut [i64; 8]) {
    use core::arch::x86_64::{_mm512_mask_storeu_epi64, _mm512_set1_epi64};
    // SAFETY: `place` holds a whole vector.
    unsafe { _mm512_mask_storeu_epi64(place.as_mut_ptr(), secret, _mm512_set1_epi64(1)) }
}

#[inline(never)]
fn planted_division(secret: u32) -> u32 {
    secret / black_box(5119)
}

#[cfg(target_pointer_width = "64")]
type TwoWords = u128;
#[cfg(target_pointer_width = "32")]
type TwoWords = u64;

/// A call into the compiler's run-time library, on every target.
#[inline(never)]
fn planted_wide_division(secret: TwoWords) -> TwoWords {
    black_box(secret) % black_box(5119)
}
