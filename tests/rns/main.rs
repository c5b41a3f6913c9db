//! `realcyclo::general::rns` against plain big-integer arithmetic.

mod allocations;
mod arithmetic;
mod bytes;
#[allow(unsafe_code, dead_code)] // The tests of wiping use the rest.
#[path = "../wiping/heap.rs"]
mod heap;
mod model;
mod refusals;
mod sampling;
#[allow(dead_code)] // The tests of `general` use the rest.
#[path = "../general/schoolbook.rs"]
mod schoolbook;
mod slots;
mod support;
mod switching;
