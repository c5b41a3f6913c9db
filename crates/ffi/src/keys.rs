//! The keys of all five sets behind two traits, and the operations on C's buffers.
//!
//! Each operation writes only after all that can fail, and after it has read its inputs.

use super::boundary::{Output, check_length, input, try_box};
use super::status::{Outcome, code_of};
use realcyclo::kem::SharedSecret;
use realcyclo::{hybrid, kem};

pub trait Public: Sync {
    fn parse(bytes: &[u8]) -> Outcome<Self>
    where
        Self: Sized;
    fn key_len() -> usize
    where
        Self: Sized;
    fn bytes(&self) -> &[u8];
    fn ciphertext_len(&self) -> usize;

    /// # Safety
    /// `ct` has room for a ciphertext, and `ss` for a secret.
    unsafe fn enc(&self, ct: Output, ss: Output, coins: &[u8; 32]);
}

pub trait Private: Sync {
    fn expand(seed: &[u8; 32]) -> Self
    where
        Self: Sized;
    fn public(&self) -> &dyn Public;
    fn secret_of(&self, ciphertext: &[u8]) -> Outcome<SharedSecret>;

    /// # Safety
    /// `ss` has room for a secret, and `ct` is null or points to a ciphertext.
    unsafe fn dec(&self, ss: Output, ct: *const u8) -> Outcome {
        // SAFETY: the caller's promise.
        unsafe {
            let secret = self.secret_of(input(ct, self.public().ciphertext_len())?)?;
            ss.write(secret.as_bytes());
        }
        Ok(())
    }
}

/// # Safety
/// `pk` is null, or valid for reading `len` bytes.
#[inline(never)] // Or one frame would hold a key of each set.
pub unsafe fn boxed_public<K: Public + 'static>(
    pk: *const u8,
    len: usize,
) -> Outcome<Box<dyn Public>> {
    check_length(len, K::key_len())?;
    // SAFETY: the caller's promise.
    Ok(try_box(K::parse(unsafe { input(pk, len) }?)?)?)
}

#[inline(never)] // Likewise.
pub fn boxed_private<K: Private + 'static>(seed: &[u8; 32]) -> Outcome<Box<dyn Private>> {
    Ok(try_box(K::expand(seed))?)
}

macro_rules! keys_of {
    ($module:ident) => {
        impl<P: $module::ParameterSet> Public for $module::EncapsulationKey<P> {
            fn parse(bytes: &[u8]) -> Outcome<Self> {
                Self::from_bytes(bytes).map_err(code_of)
            }

            fn key_len() -> usize {
                P::ENCAPSULATION_KEY_LEN
            }

            fn bytes(&self) -> &[u8] {
                self.as_bytes().as_ref()
            }

            fn ciphertext_len(&self) -> usize {
                P::CIPHERTEXT_LEN
            }

            unsafe fn enc(&self, ct: Output, ss: Output, coins: &[u8; 32]) {
                let (ciphertext, secret) = self.encapsulate_with_randomness(coins);
                // SAFETY: the caller's promise.
                unsafe {
                    ct.write(ciphertext.as_ref());
                    ss.write(secret.as_bytes());
                }
            }
        }

        impl<P: $module::ParameterSet> Private for $module::DecapsulationKey<P> {
            fn expand(seed: &[u8; 32]) -> Self {
                Self::from_seed(seed)
            }

            fn public(&self) -> &dyn Public {
                self.encapsulation_key()
            }

            fn secret_of(&self, ciphertext: &[u8]) -> Outcome<SharedSecret> {
                self.decapsulate_bytes(ciphertext).map_err(code_of)
            }
        }
    };
}

keys_of!(kem);
keys_of!(hybrid);
