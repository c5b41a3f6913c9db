//! `realcyclo::general` against schoolbook arithmetic.

mod basis;
mod dct;
mod inputs;
mod integer;
mod products;
mod refusals;
mod schoolbook;
