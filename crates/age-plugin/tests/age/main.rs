//! The command, as a person runs it and as age does.
#![cfg(unix)]

mod clients;
mod folder;
mod keygen;
mod machines;
mod wiping;
