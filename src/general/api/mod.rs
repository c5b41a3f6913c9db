//! The third layer, with `integer` and `rns`: the types that users call.

pub(super) mod basis;
pub(super) mod dct;
pub(super) mod plan;
mod power;
pub(super) mod scratch;
