//! Four questions to ask of a ring Z_q\[x\]/Ψ_n before using it.
//!
//! | question | start at |
//! |---|---|
//! | Is it well-conditioned? | [`condition`], [`Embedding`] |
//! | Is it weak at a root? | [`roots`], [`Scan`] |
//! | Is it hard enough? | [`primal_attack`] |
//! | Does the KEM decrypt in it? | [`Parameters`]; [`ml_kem_failure`] to compare |
//!
//! "The paper" is Bolaños, Haavikko and Sánchez-Ledesma, arXiv 2504.05159.
//!
//! This crate is for public parameters: none of it runs in constant time. Long computations use
//! rayon's thread pool, and call their `progress` argument with (steps done, steps in all).

mod condition;
mod conductor;
mod embedding;
mod error;
mod matrices;
mod params;
mod progress;
mod roots;

pub use condition::{Basis, Condition, condition};
pub use embedding::Embedding;
pub use error::Error;
pub use params::{Failure, Parameters, Primal, ml_kem_failure, primal_attack};
pub use progress::stoppable;
pub use roots::{
    Bias, Factor, Family, Finding, Noise, Roots, Scan, TestedFactor, VFactors, Verdict, roots,
};
