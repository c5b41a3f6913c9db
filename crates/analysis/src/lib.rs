//! Four questions to ask of a ring Z_q\[x\]/Ψ_n before using it.
//!
//! | question | start at |
//! |---|---|
//! | Is it well-conditioned, and how much do products grow? | [`condition`], [`Embedding`] |
//! | Is it weak at a root? | [`roots`], [`Scan`] |
//! | Is it hard enough? | [`primal_attack`], [`Lwe`] |
//! | Does the KEM decrypt in it? | [`Parameters`]; [`ml_kem_failure`] to compare |
//!
//! It also computes with single elements: [`Tower`] gives inverses, norms and traces modulo q, and
//! [`norm`] and [`trace`] are exact.
//!
//! "The paper" is Bolaños, Haavikko and Sánchez-Ledesma, arXiv 2504.05159.
//!
//! This crate is for public parameters: none of it runs in constant time. Long computations call
//! their `progress` argument with (steps done, steps in all). They use a thread for each core, or
//! as many as the variable `RAYON_NUM_THREADS` says, or fewer if the system refuses those. The
//! threads have ended when the call returns.

mod condition;
mod conductor;
mod embedding;
mod error;
mod growth;
mod matrices;
mod memory;
mod params;
mod progress;
mod roots;
mod threads;
mod tower;

pub use condition::{Basis, Condition, condition};
pub use embedding::Embedding;
pub use error::Error;
pub use params::{Failure, Lwe, Parameters, Primal, Secret, ml_kem_failure, primal_attack};
pub use progress::stoppable;
pub use roots::{
    Bias, Factor, Family, Finding, Noise, Roots, Scan, TestedFactor, VFactors, Verdict, roots,
};
pub use tower::{Tower, norm, trace};
