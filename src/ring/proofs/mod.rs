//! Proofs that the real transforms are right for every input, from the circuits that they record.
//!
//! - `ranges`: no lane overflows, so each holds the residue that its gate says.
//! - `products`: those residues are what the definition asks for.
//! - `gates`: the real back ends do what the gates say.
//! - `packing`: and they move the bits of fields as the formats say.

mod gates;
mod packing;
mod products;
mod ranges;
mod subject;
