//! Picks the back end at run time.

#[cfg(arm_simd)]
use super::neon::Neon;
use super::scalar::Scalar;
#[cfg(wasm_simd)]
use super::wasm::Simd128;
#[cfg(x86_simd)]
use super::{avx2::Avx2, avx512::Avx512};
use core::fmt;

/// An instruction set that the library's kernels run on. All give the same results.
///
/// The fastest one that the CPU has is chosen at run time. To force one, build with
/// `RUSTFLAGS='--cfg realcyclo_backend="avx2"'` (or `scalar`, `avx512`, `neon`, `simd128`). If the
/// CPU lacks the forced one, the scalar back end runs, and [`Backend::active`] says so.
///
/// ```
/// println!("running on {}", realcyclo::Backend::active());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Portable Rust.
    Scalar,
    /// x86-64 with AVX2, BMI1, BMI2 and POPCNT: Haswell, Zen and later.
    Avx2,
    /// x86-64 with AVX-512 F, BW, DQ, VL, IFMA, VBMI, VBMI2 and BITALG: Ice Lake, Zen 4 and later.
    Avx512,
    /// Little-endian AArch64 with NEON.
    Neon,
    /// WebAssembly with 128-bit SIMD. A module cannot detect it, so it must be built with
    /// `RUSTFLAGS=-Ctarget-feature=+simd128`.
    Simd128,
}

impl Backend {
    /// The back ends of this architecture, fastest first.
    pub(crate) const COMPILED: &[Self] = &[
        #[cfg(x86_simd)]
        Self::Avx512,
        #[cfg(x86_simd)]
        Self::Avx2,
        #[cfg(arm_simd)]
        Self::Neon,
        #[cfg(wasm_simd)]
        Self::Simd128,
        Self::Scalar,
    ];

    const FORCED: Option<Self> = if cfg!(realcyclo_backend = "scalar") {
        Some(Self::Scalar)
    } else if cfg!(realcyclo_backend = "avx2") {
        Some(Self::Avx2)
    } else if cfg!(realcyclo_backend = "avx512") {
        Some(Self::Avx512)
    } else if cfg!(realcyclo_backend = "neon") {
        Some(Self::Neon)
    } else if cfg!(realcyclo_backend = "simd128") {
        Some(Self::Simd128)
    } else {
        None
    };

    /// Whether [`Self::active`] can give this one. The kernels of the others are not compiled.
    pub(crate) const fn is_reachable(self) -> bool {
        match (Self::FORCED, self) {
            (_, Self::Avx512) if cfg!(omit_avx512) => false,
            _ if cfg!(feature = "_testing") => true,
            (None | Some(Self::Neon), Self::Scalar) if cfg!(arm_simd) => false,
            (None | Some(Self::Simd128), Self::Scalar) if cfg!(wasm_simd) => false,
            (None, _) => true,
            (Some(forced), _) if forced as u8 == self as u8 => true,
            // The taint harness refuses to run on the fallback.
            (Some(_), other) => matches!(other, Self::Scalar) && !cfg!(realcyclo_taint),
        }
    }

    /// The back end in use. It does not change while a program runs.
    #[inline]
    pub fn active() -> Self {
        #[cfg(feature = "_testing")]
        if let Some(backend) = OVERRIDE.get() {
            return backend;
        }
        let wanted = |backend| Self::FORCED.is_none_or(|forced| forced == backend);
        let mut candidates = Self::COMPILED.iter().copied();
        candidates
            .find(|&backend| wanted(backend) && backend.is_supported())
            .unwrap_or(Self::Scalar)
    }

    /// The name that `--cfg realcyclo_backend` takes, which `Display` prints too.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Scalar => "scalar",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Neon => "neon",
            Self::Simd128 => "simd128",
        }
    }

    #[inline]
    pub(crate) fn is_supported(self) -> bool {
        self.token().is_some()
    }

    #[inline]
    fn token(self) -> Option<AnyToken> {
        match self {
            Self::Scalar => Some(AnyToken::Scalar(Scalar)),
            #[cfg(x86_simd)]
            Self::Avx2 => Avx2::detect().map(AnyToken::Avx2),
            #[cfg(x86_simd)]
            Self::Avx512 if !cfg!(omit_avx512) => Avx512::detect().map(AnyToken::Avx512),
            #[cfg(arm_simd)]
            Self::Neon => Some(AnyToken::Neon(Neon)),
            #[cfg(wasm_simd)]
            Self::Simd128 => Some(AnyToken::Simd128(Simd128)),
            _ => None,
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The token of one of the back ends.
#[derive(Clone, Copy)]
pub(crate) enum AnyToken {
    Scalar(Scalar),
    #[cfg(x86_simd)]
    Avx2(Avx2),
    #[cfg(x86_simd)]
    Avx512(Avx512),
    #[cfg(arm_simd)]
    Neon(Neon),
    #[cfg(wasm_simd)]
    Simd128(Simd128),
}

impl AnyToken {
    #[inline]
    pub(crate) fn active() -> Self {
        Backend::active().token().unwrap_or(Self::Scalar(Scalar))
    }
}

/// `dispatch!(cpu => body)` evaluates `body` with `cpu` bound to the active back end's token.
macro_rules! dispatch {
    ($token:ident => $body:expr) => {{
        use $crate::backend::choice::{AnyToken, Backend};
        match AnyToken::active() {
            AnyToken::Scalar($token) if const { Backend::Scalar.is_reachable() } => $body,
            #[cfg(x86_simd)]
            AnyToken::Avx2($token) if const { Backend::Avx2.is_reachable() } => $body,
            #[cfg(x86_simd)]
            AnyToken::Avx512($token) if const { Backend::Avx512.is_reachable() } => $body,
            #[cfg(arm_simd)]
            AnyToken::Neon($token) if const { Backend::Neon.is_reachable() } => $body,
            #[cfg(wasm_simd)]
            AnyToken::Simd128($token) if const { Backend::Simd128.is_reachable() } => $body,
            _ => unreachable!("the active back end is reachable"),
        }
    }};
}
pub(crate) use dispatch;

#[cfg(feature = "_testing")]
std::thread_local! {
    static OVERRIDE: core::cell::Cell<Option<Backend>> = const { core::cell::Cell::new(None) };
}

/// Runs `f` with `backend` active on this thread.
///
/// Keys, plans and transformed elements have the layout of the back end that made them, so they
/// give wrong results on another.
#[cfg(feature = "_testing")]
pub fn with_backend<R>(backend: Backend, f: impl FnOnce() -> R) -> R {
    assert!(backend.is_supported(), "this CPU lacks {backend}");
    let outer = OVERRIDE.replace(Some(backend));
    let result = f();
    OVERRIDE.set(outer);
    result
}
