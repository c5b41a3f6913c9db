//! The analysis crate against independent values, brute force and simulation.

mod condition;
mod cosine_matrices;
mod expected;
mod params;
mod roots;
