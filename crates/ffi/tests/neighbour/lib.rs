//! Another Rust library in the same program, with a runtime of its own.

/// Its name has the prefix that `isolate` keeps.
#[unsafe(no_mangle)]
pub extern "C" fn realcyclo_neighbour_catches_a_panic() -> bool {
    std::panic::set_hook(Box::new(|_| ()));
    std::panic::catch_unwind(|| panic!("on purpose")).is_err()
}
