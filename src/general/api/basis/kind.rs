//! The two bases.

/// The polynomials that a list of coefficients multiplies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Basis {
    /// The modified Chebyshev polynomials: V_0 = 1, and V_j(y + 1/y) = y^j + y^−j for j > 0.
    #[default]
    V,
    /// The powers 1, x, x², …
    Power,
}
