//! Hooks for this repository's tests and benchmarks. Not part of the API.

use crate::Backend;
pub use crate::backend::choice::with_backend;
pub use crate::backend::taint::with_rho;
pub use crate::kem::probes::{decode, round, weighted};
use std::{io::Write, vec::Vec};

/// The back ends that this CPU can run. Those of its architecture that it cannot are reported.
pub fn backends() -> Vec<Backend> {
    static REPORT: std::sync::Once = std::sync::Once::new();
    let (usable, missing): (Vec<_>, Vec<_>) =
        Backend::COMPILED.iter().partition(|b| b.is_supported());
    REPORT.call_once(|| {
        for backend in missing {
            // Straight to the stream, since the test harness hides `eprintln!`.
            let _ = writeln!(std::io::stderr(), "skipped: this CPU lacks {backend}");
        }
    });
    usable
}

/// Runs `f` once on each of [`backends`], or just on the one that `REALCYCLO_ONLY_BACKEND` names.
pub fn for_each_backend(mut f: impl FnMut(Backend)) {
    run_on_each(&mut f);
}

/// Not generic, so that hundreds of tests share one copy.
#[inline(never)]
fn run_on_each(f: &mut dyn FnMut(Backend)) {
    let mut chosen = backends();
    if let Some(name) = std::env::var_os("REALCYCLO_ONLY_BACKEND") {
        chosen.retain(|backend| backend.name() == name);
        assert!(!chosen.is_empty(), "this CPU has no back end {name:?}");
    }
    for backend in chosen {
        with_backend(backend, || f(backend));
    }
}
