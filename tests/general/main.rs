//! `realcyclo::general` against schoolbook arithmetic.

mod basis;
mod dct;
mod inputs;
mod integer;
mod memory;
mod products;
mod refusals;
mod samples;
mod schoolbook;
