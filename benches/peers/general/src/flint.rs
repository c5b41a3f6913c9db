//! FLINT's product modulo a polynomial, from a shared library that is loaded at run time.

use libloading::Library;
use std::ffi::{CStr, OsStr, c_char};

/// Room for an `nmod_poly_struct`, which has six words.
type Poly = [u64; 8];

pub struct Flint(Library);

/// Calls a function of FLINT, whose `ulong` and `slong` are 64 bits wide.
macro_rules! call {
    ($flint:expr, $name:ident($($arg:expr => $type:ty),*) $(-> $result:ty)?) => {
        // SAFETY: each use spells out the function's signature in FLINT 3's `nmod_poly.h`.
        unsafe {
            let function = $flint.0.get::<unsafe extern "C" fn($($type),*) $(-> $result)?>(stringify!($name));
            function.expect("a function of FLINT 3")($($arg),*)
        }
    };
}

impl Flint {
    pub fn load(path: &OsStr) -> Result<Self, libloading::Error> {
        // SAFETY: the user names the library, and loading FLINT has no conditions.
        unsafe { Library::new(path) }.map(Self)
    }

    pub fn version(&self) -> String {
        // SAFETY: `flint_version` is an array that holds a C string.
        let version =
            unsafe { CStr::from_ptr(*self.0.get::<*const c_char>("flint_version").unwrap()) };
        version.to_string_lossy().into_owned()
    }

    /// The polynomial is never freed.
    fn poly(&self, q: u64, coefficients: &[u64]) -> Poly {
        let mut poly = Poly::default();
        call!(self, nmod_poly_init(&mut poly => &mut Poly, q => u64));
        for (i, &c) in coefficients.iter().enumerate() {
            call!(self, nmod_poly_set_coeff_ui(&mut poly => &mut Poly, i => usize, c => u64));
        }
        poly
    }

    /// Returns a·b mod `psi`, and a call that computes it again with the inverse precomputed.
    pub fn product(
        &self,
        q: u64,
        psi: &[u64],
        a: &[u64],
        b: &[u64],
    ) -> (Vec<u64>, impl FnMut(usize) + use<'_>) {
        type MulMod = unsafe extern "C" fn(&mut Poly, &Poly, &Poly, &Poly, &Poly);
        let (len, reversed) = (psi.len(), Vec::from_iter(psi.iter().rev().copied()));
        let [psi, reversed, a, b, mut inverse, mut product] =
            [psi, &reversed, a, b, &[], &[]].map(|list| self.poly(q, list));
        call!(self, nmod_poly_inv_series(&mut inverse => &mut Poly, &reversed => &Poly, len => usize));
        // SAFETY: this is the function's signature.
        let mulmod = unsafe { self.0.get::<MulMod>("nmod_poly_mulmod_preinv") }.unwrap();
        // SAFETY: all five are initialised, and the factors are shorter than `psi`.
        let mul = move |product: &mut Poly| unsafe { mulmod(product, &a, &b, &psi, &inverse) };
        mul(&mut product);
        let coefficient =
            |i| call!(self, nmod_poly_get_coeff_ui(&product => &Poly, i => usize) -> u64);
        ((0..len - 1).map(coefficient).collect(), move |_| {
            mul(&mut product)
        })
    }
}
