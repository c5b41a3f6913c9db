//! The analysis crate against independent values, brute force and simulation.

mod condition;
mod cosine_matrices;
mod decryption;
mod distinguisher;
mod embedding;
mod expected;
mod growth;
mod lwe;
mod params;
mod roots;
mod simulation;
mod tower;
mod v_factors;
