//! What each contestant offers to time, and the inputs that all of them share.

use crate::Call;
use std::hint::black_box;

/// How many keys and ciphertexts each contestant cycles through.
pub const KEYS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Operation {
    Keygen,
    /// From the key's bytes.
    ColdEncaps,
    PreparedEncaps,
    PreparedDecaps,
    /// Keygen, cold encaps and decaps.
    Exchange,
    /// Two forward transforms, a pointwise product and an inverse.
    Product,
}

#[repr(C)]
pub struct Entry {
    pub name: &'static str,
    /// The parameter set, or the degree.
    pub size: usize,
    pub operation: Operation,
    pub call: Call<'static>,
}

/// Adds all the entries of one contestant.
pub type Enter = fn(&mut Vec<Entry>);

/// Adds entries under one name and size.
pub struct Contestant<'a>(pub &'a mut Vec<Entry>, pub &'static str, pub usize);

impl Contestant<'_> {
    pub fn add<R>(&mut self, operation: Operation, mut call: impl FnMut(usize) -> R + 'static) {
        let call = Box::new(move |i| {
            black_box(&call(i));
        });
        self.0.push(Entry {
            name: self.1,
            size: self.2,
            operation,
            call,
        });
    }
}

/// Stands in for randomness, and differs for each call.
pub fn seed<const N: usize>(call: usize) -> [u8; N] {
    let mut seed = [0x5a; N];
    seed[..8].copy_from_slice(&(call as u64).to_le_bytes());
    black_box(seed)
}

/// One value for each of the [`KEYS`], to be shared by several entries.
pub fn pool<T>(make: impl FnMut(usize) -> T) -> &'static [T; KEYS] {
    Box::leak(Box::new(std::array::from_fn(make)))
}
