//! The direct DCT: between an element's coefficients and its values at the m roots of Ψ_n.
//!
//! It works on a·W_0 in the half-integer basis W_j = y^(j+½) + y^−(j+½), where x = y + 1/y. There
//! a block of 2h coefficients splits into (a_i − a_(2h−1−i)) ± t·a_(h+i) with no special case at
//! i = 0, and with the lanes in Gray order a_(2h−1−i) lies in the same lane as a_i.
//! docs/architecture.md derives this.
//!
//! The layers are: an *outer* one from Ψ_n to its k factors; *middle* ones on blocks of eight or
//! more vectors; and those of each *leaf* of four vectors, which stays in registers.
//!
//! Unit tests do not force the layers inline, which would make the proofs slow to compile.

mod cosines;
mod forward;
mod inverse;
mod layout;
mod plan;
mod schedule;
mod twiddles;

pub use cosines::Cosines;
pub use plan::Dct;
pub use schedule::Schedule;
pub use twiddles::{Broadcasts, LaneTable, NARROWEST, table_len};
