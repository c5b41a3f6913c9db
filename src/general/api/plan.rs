//! The ring Z_q\[x\]/Ψ_n(x).

use super::basis;
use super::basis::Basis;
use super::power::PowerRing;
use super::scratch::Scratch;
use crate::general::numbers::limits::check_modulus;
use crate::general::numbers::{Conductor, Error, memory};
use crate::general::transforms::buffer::Buffer;
use crate::general::transforms::kernels::{Kernels, slice_kernels};
use crate::general::transforms::multiplier::{Method, Multiplier};
use crate::general::transforms::reduction;
use alloc::{boxed::Box, vec, vec::Vec};
use core::fmt;

/// The tables for products in Z_q\[x\]/Ψ_n(x), in one basis.
///
/// A product takes O(m log m) time and O(m) memory in either basis. Threads can share a plan.
///
/// Inputs may be any `u64`s, and stand for their residues mod q. A short list is padded with
/// zeros, and a long one is reduced mod Ψ_n. Results have m coefficients in `0..q`. Pass −c as
/// q − c: a cast from `i64` gives 2^64 − c, which is another residue unless q is a power of two.
///
/// ```
/// use realcyclo::general::{Basis, Conductor, Plan};
///
/// // Ψ_5 = x² + x − 1, so x·x = 1 − x.
/// let plan = Plan::new(Conductor::new(5)?, 1 << 32, Basis::Power)?;
/// assert_eq!(plan.mul(&[0, 1], &[0, 1]), [1, (1 << 32) - 1]);
/// # Ok::<(), realcyclo::general::Error>(())
/// ```
#[derive(Clone)]
pub struct Plan {
    conductor: Conductor,
    modulus: u64,
    kernels: Box<dyn Kernels<u64>>,
    ring: Ring,
}

#[derive(Clone)]
enum Ring {
    V(Multiplier),
    Power(PowerRing),
}

impl Plan {
    /// Chooses a [`Method`] and computes its tables. Its time depends on all three arguments.
    ///
    /// # Errors
    ///
    /// If the modulus is below 2 or above [`MAX_MODULUS`](crate::general::MAX_MODULUS), or memory runs out.
    pub fn new(conductor: Conductor, modulus: u64, basis: Basis) -> Result<Self, Error> {
        check_modulus(modulus)?;
        let ring = match basis {
            Basis::V => Ring::V(Multiplier::ring(conductor, modulus)?),
            Basis::Power => {
                let psi = basis::minimal_polynomial(conductor, modulus, basis)?;
                Ring::Power(PowerRing::new(psi, modulus)?)
            }
        };
        Ok(Self {
            conductor,
            modulus,
            kernels: slice_kernels(modulus),
            ring,
        })
    }

    /// A plan in the V basis that takes `method` even if another is faster, or `None` if it does not apply.
    #[cfg(feature = "_testing")]
    #[doc(hidden)]
    pub fn _by_method(conductor: Conductor, modulus: u64, method: Method) -> Option<Self> {
        check_modulus(modulus).ok()?;
        Some(Self {
            conductor,
            modulus,
            kernels: slice_kernels(modulus),
            ring: Ring::V(Multiplier::by_method(conductor, modulus, method)?),
        })
    }

    /// The product of `a` and `b`. Constant-time in their coefficients.
    ///
    /// ```
    /// # use realcyclo::general::{Basis, Conductor, Plan};
    /// let plan = Plan::new(Conductor::new(32)?, 97, Basis::V)?;
    /// // V_1·V_2 = V_3 + V_1.
    /// assert_eq!(plan.mul(&[0, 1], &[0, 0, 1]), [0, 1, 0, 1, 0, 0, 0, 0]);
    /// # Ok::<(), realcyclo::general::Error>(())
    /// ```
    #[must_use]
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut product = vec![0; self.conductor.degree()];
        self.mul_into(a, b, &mut product, &mut Scratch::new());
        product
    }

    /// [`Plan::mul`] into memory that the caller keeps. `product` is resized to m and overwritten.
    ///
    /// After its first call it allocates only for lists of more than m coefficients.
    ///
    /// ```
    /// # use realcyclo::general::{Basis, Conductor, Plan, Scratch};
    /// let plan = Plan::new(Conductor::new(8)?, 97, Basis::V)?;
    /// let (mut product, mut scratch) = (Vec::new(), Scratch::new());
    /// for c in 0..5 {
    ///     plan.mul_into(&[0, c], &[0, 1], &mut product, &mut scratch);
    ///     assert_eq!(product, [2 * c, 0]);
    /// }
    /// # Ok::<(), realcyclo::general::Error>(())
    /// ```
    pub fn mul_into(&self, a: &[u64], b: &[u64], product: &mut Vec<u64>, scratch: &mut Scratch) {
        let m = self.conductor.degree();
        if a.len() > m || b.len() > m {
            return memory::or_abort(self.try_mul_into(a, b, product, scratch));
        }
        product.resize(m, 0);
        match &self.ring {
            Ring::V(multiplier) => multiplier.mul(a, b, product, &mut scratch.space),
            Ring::Power(ring) => ring.mul(&*self.kernels, a, b, product, scratch),
        }
    }

    /// [`Plan::mul_into`], for a program that must outlive a lack of memory.
    ///
    /// # Errors
    ///
    /// If memory runs out. `product` then keeps its entries.
    pub fn try_mul_into(
        &self,
        a: &[u64],
        b: &[u64],
        product: &mut Vec<u64>,
        scratch: &mut Scratch,
    ) -> Result<(), Error> {
        let m = self.conductor.degree();
        if a.len() > m {
            return self.try_mul_into(&self.residues(a)?[..m], b, product, scratch);
        }
        if b.len() > m {
            return self.try_mul_into(a, &self.residues(b)?[..m], product, scratch);
        }
        memory::reserve(product, m)?;
        match &self.ring {
            Ring::V(multiplier) => multiplier.reserve(2, &mut scratch.space)?,
            Ring::Power(ring) => ring.reserve(scratch)?,
        }
        self.mul_into(a, b, product, scratch);
        Ok(())
    }

    /// A polynomial of any degree, mod Ψ_n and mod q. Constant-time in its coefficients.
    ///
    /// In the V basis it takes linear time.
    ///
    /// ```
    /// # use realcyclo::general::{Basis, Conductor, Plan};
    /// let plan = Plan::new(Conductor::new(5)?, 97, Basis::V)?;
    /// // V_5 = 2·cos(2π) = 2.
    /// assert_eq!(plan.reduce(&[0, 0, 0, 0, 0, 1]), [2, 0]);
    /// # Ok::<(), realcyclo::general::Error>(())
    /// ```
    #[must_use]
    pub fn reduce(&self, a: &[u64]) -> Vec<u64> {
        memory::or_abort(self.try_reduce(a))
    }

    /// [`Plan::reduce`], for a program that must outlive a lack of memory.
    ///
    /// # Errors
    ///
    /// If memory runs out.
    pub fn try_reduce(&self, a: &[u64]) -> Result<Vec<u64>, Error> {
        let mut reduced = memory::filled(0, self.conductor.degree())?;
        self.kernels.export(&self.residues(a)?, &mut reduced);
        Ok(reduced)
    }

    /// The first m words hold `a` mod Ψ_n.
    fn residues(&self, a: &[u64]) -> Result<Buffer<u64>, Error> {
        let mut data = Buffer::try_zeroed(a.len().max(self.conductor.degree()))?;
        self.kernels.import(a, u64::MAX, &mut data);
        match &self.ring {
            Ring::V(_) => reduction::reduce(&*self.kernels, self.conductor, &mut data),
            Ring::Power(ring) => ring.reduce(&*self.kernels, &mut data)?,
        }
        Ok(data)
    }

    /// The m + 1 coefficients of Ψ_n mod q, in the plan's basis.
    ///
    /// ```
    /// # use realcyclo::general::{Basis, Conductor, Plan};
    /// let plan = Plan::new(Conductor::new(20)?, 97, Basis::Power)?;
    /// assert_eq!(plan.minimal_polynomial(), [5, 0, 97 - 5, 0, 1]);
    /// # Ok::<(), realcyclo::general::Error>(())
    /// ```
    pub fn minimal_polynomial(&self) -> Vec<u64> {
        memory::or_abort(self.try_minimal_polynomial())
    }

    /// [`Plan::minimal_polynomial`], for a program that must outlive a lack of memory.
    ///
    /// # Errors
    ///
    /// If memory runs out.
    pub fn try_minimal_polynomial(&self) -> Result<Vec<u64>, Error> {
        match &self.ring {
            Ring::V(_) => basis::minimal_polynomial(self.conductor, self.modulus, Basis::V),
            Ring::Power(ring) => memory::collect(ring.psi.iter().copied()),
        }
    }

    /// The conductor n.
    pub fn conductor(&self) -> Conductor {
        self.conductor
    }

    /// The modulus q.
    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    /// The basis of inputs and results.
    pub fn basis(&self) -> Basis {
        match self.ring {
            Ring::V(_) => Basis::V,
            Ring::Power(_) => Basis::Power,
        }
    }

    /// How products are computed.
    pub fn method(&self) -> Method {
        match &self.ring {
            Ring::V(multiplier) | Ring::Power(PowerRing { multiplier, .. }) => multiplier.method,
        }
    }
}

impl fmt::Debug for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Plan")
            .field("conductor", &self.conductor)
            .field("modulus", &self.modulus)
            .field("basis", &self.basis())
            .field("method", &self.method())
            .finish()
    }
}
