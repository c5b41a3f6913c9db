//! Runs the library's unit tests inside a module, for `unit.mjs`.
//!
//! On this target the standard harness has no arguments, so it cannot choose tests, and no output.

#![feature(test)]

extern crate test;

use test::{TestDescAndFn, TestFn};

#[link(wasm_import_module = "host")]
// SAFETY: `unit.mjs` defines both with these types, and they only read the text.
unsafe extern "C" {
    safe fn starts(name: *const u8, length: usize) -> bool;
    safe fn panics(message: *const u8, length: usize);
}

/// Runs the tests that the host wants, the ignored ones too. A failure ends the run.
pub fn run(tests: &[&TestDescAndFn]) {
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        panics(message.as_ptr(), message.len());
    }));
    for test in tests {
        let name = test.desc.name.as_slice();
        if let TestFn::StaticTestFn(body) = test.testfn
            && starts(name.as_ptr(), name.len())
        {
            body().unwrap();
        }
    }
}
