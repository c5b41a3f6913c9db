//! One more back end, for proofs. It computes nothing, and records what a kernel does to each lane.
//!
//! It has no comparison and no way to read a lane, so the record holds for all inputs. `ranges`
//! and `linear` interpret it, and `tests` holds the real back ends to what they assume.

mod linear;
mod ranges;
mod record;

pub(crate) use linear::BATCH;
pub(crate) use record::{Circuit, Gate};
