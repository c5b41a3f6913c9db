//! The key classes, with the method names of pyca/cryptography's ML-KEM.

use crate::arguments::copy_bytes;
use crate::jobs::Refusal;
use crate::memory;
use pyo3::exceptions::{PyOSError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyType};
use realcyclo::{hybrid, kem};
use zeroize::Zeroizing;

type Bytes<'py> = Bound<'py, PyBytes>;

const SEED_LEN: usize = 32;

fn randomness() -> PyResult<Zeroizing<[u8; SEED_LEN]>> {
    memory::check()?;
    let mut bytes = Zeroizing::new([0; SEED_LEN]);
    getrandom::fill(&mut *bytes)
        .map_err(|error| PyOSError::new_err(format!("the system has no randomness: {error}")))?;
    Ok(bytes)
}

fn as_seed(bytes: &[u8]) -> PyResult<&[u8; SEED_LEN]> {
    bytes.try_into().map_err(|_| {
        let length = bytes.len();
        PyValueError::new_err(format!(
            "wrong length: {length} bytes instead of {SEED_LEN}"
        ))
    })
}

/// Without this, the oldest protocols would write a pickle that holds no key.
fn no_pickle(method: &str) -> PyErr {
    PyTypeError::new_err(format!("cannot pickle a key: store its {method}()"))
}

/// Expands a private key onto the heap, and zeroes the `STACK` bytes where moves left copies.
fn boxed<K, const STACK: usize>(seed: &[u8; SEED_LEN], expand: fn(&[u8; SEED_LEN]) -> K) -> Box<K> {
    realcyclo::with_stack_wiped::<STACK, _>(|| Box::new(expand(seed)))
}

macro_rules! key_classes {
    ($($module:ident::$set:ident: $private:ident, $public:ident;)*) => {
        $(
            /// A private key. Make one with `generate` or `from_seed_bytes`.
            #[pyclass(frozen, module = "realcyclo")]
            struct $private(Box<$module::DecapsulationKey<$module::$set>>);

            impl $private {
                fn expand(seed: &[u8; SEED_LEN]) -> Self {
                    type Key = $module::DecapsulationKey<$module::$set>;
                    Self(boxed::<_, { 4 * size_of::<Key>() }>(seed, Key::from_seed))
                }
            }

            #[pymethods]
            impl $private {
                /// A new key, from the system's randomness.
                #[classmethod]
                fn generate(_class: &Bound<'_, PyType>) -> PyResult<Self> {
                    Ok(Self::expand(&*randomness()?))
                }

                /// The key of a 32-byte seed, which must be secret and uniform.
                #[classmethod]
                fn from_seed_bytes(
                    _class: &Bound<'_, PyType>,
                    data: &Bound<'_, PyAny>,
                ) -> PyResult<Self> {
                    Ok(Self::expand(as_seed(&copy_bytes(data)?)?))
                }

                /// The public key.
                fn public_key(&self) -> PyResult<$public> {
                    memory::check()?;
                    Ok($public(Box::new(self.0.encapsulation_key().clone())))
                }

                /// The 32-byte seed, as `bytes`, which cannot be wiped.
                fn private_bytes_raw<'py>(&self, py: Python<'py>) -> PyResult<Bytes<'py>> {
                    memory::check().map(|()| PyBytes::new(py, self.0.as_seed()))
                }

                /// The shared secret. A damaged ciphertext gives one that its sender cannot know.
                fn decapsulate<'py>(&self, ciphertext: &Bound<'py, PyAny>) -> PyResult<Bytes<'py>> {
                    let bytes = copy_bytes(ciphertext)?;
                    let secret = self.0.decapsulate_bytes(&bytes).map_err(Refusal::from)?;
                    Ok(PyBytes::new(ciphertext.py(), secret.as_bytes()))
                }

                fn __copy__(this: Py<Self>) -> Py<Self> {
                    this
                }

                #[pyo3(signature = (_memo, /))]
                fn __deepcopy__(this: Py<Self>, _memo: &Bound<'_, PyAny>) -> Py<Self> {
                    this
                }

                fn __reduce__(&self) -> PyResult<()> {
                    Err(no_pickle("private_bytes_raw"))
                }
            }

            /// A valid public key. Make one with `from_public_bytes`, or from a private key.
            #[pyclass(frozen, eq, module = "realcyclo")]
            #[derive(PartialEq)]
            struct $public(Box<$module::EncapsulationKey<$module::$set>>);

            #[pymethods]
            impl $public {
                /// Checks and expands a key.
                #[classmethod]
                fn from_public_bytes(
                    _class: &Bound<'_, PyType>,
                    data: &Bound<'_, PyAny>,
                ) -> PyResult<Self> {
                    let bytes = copy_bytes(data)?;
                    let key = $module::EncapsulationKey::from_bytes(&bytes).map_err(Refusal::from)?;
                    Ok(Self(Box::new(key)))
                }

                /// The bytes to send or store.
                fn public_bytes_raw<'py>(&self, py: Python<'py>) -> PyResult<Bytes<'py>> {
                    memory::check().map(|()| PyBytes::new(py, self.0.as_bytes()))
                }

                /// A new `(shared_secret, ciphertext)`.
                fn encapsulate<'py>(&self, py: Python<'py>) -> PyResult<(Bytes<'py>, Bytes<'py>)> {
                    let (ciphertext, secret) = self.0.encapsulate_with_randomness(&*randomness()?);
                    Ok((PyBytes::new(py, secret.as_bytes()), PyBytes::new(py, &ciphertext)))
                }

                fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
                    self.public_bytes_raw(py)?.hash()
                }

                fn __copy__(this: Py<Self>) -> Py<Self> {
                    this
                }

                #[pyo3(signature = (_memo, /))]
                fn __deepcopy__(this: Py<Self>, _memo: &Bound<'_, PyAny>) -> Py<Self> {
                    this
                }

                fn __reduce__(&self) -> PyResult<()> {
                    Err(no_pickle("public_bytes_raw"))
                }
            }
        )*

        pub fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
            $(
                module.add_class::<$private>()?;
                module.add_class::<$public>()?;
            )*
            Ok(())
        }
    };
}

key_classes! {
    kem::Kem512: Kem512PrivateKey, Kem512PublicKey;
    kem::Kem768: Kem768PrivateKey, Kem768PublicKey;
    kem::Kem1024: Kem1024PrivateKey, Kem1024PublicKey;
    hybrid::Hybrid768: Hybrid768PrivateKey, Hybrid768PublicKey;
    hybrid::Hybrid1024: Hybrid1024PrivateKey, Hybrid1024PublicKey;
}
