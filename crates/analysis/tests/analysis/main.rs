//! The analysis crate against independent values, brute force and simulation.

mod condition;
mod cosine_matrices;
mod decryption;
mod distinguisher;
mod embedding;
mod expected;
mod params;
mod roots;
mod simulation;
mod v_factors;
