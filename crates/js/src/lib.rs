//! The WebAssembly module of the npm package. `lib/kem.js` is its only caller.

#![cfg_attr(target_arch = "wasm32", no_std)]

mod exports;

exports::set!("hybrid768": hybrid::Hybrid768);
exports::set!("hybrid1024": hybrid::Hybrid1024);
