//! Names facts about the build that `cfg` cannot spell briefly, or at all.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(x86_simd, arm_simd, wasm_simd, assembly_x25519)");
    println!("cargo::rustc-check-cfg=cfg(one_lane, small_code, free_rotations)");
    println!("cargo::rustc-check-cfg=cfg(unoptimized, large_frames, omit_avx512)");
    let var = |name| env::var(name).unwrap_or_default();
    let features = var("CARGO_CFG_TARGET_FEATURE");
    let has = |feature| features.split(',').any(|f| f == feature);

    // Soft-float targets, such as kernels, may not touch vector registers.
    match var("CARGO_CFG_TARGET_ARCH").as_str() {
        "x86_64" if has("sse2") => println!("cargo::rustc-cfg=x86_simd"),
        "aarch64" if has("neon") && var("CARGO_CFG_TARGET_ENDIAN") == "little" => {
            println!("cargo::rustc-cfg=arm_simd");
        }
        "wasm32" if has("simd128") => println!("cargo::rustc-cfg=wasm_simd"),
        _ => {}
    }
    // A small core with no vectors for the compiler to use runs the transforms a lane at a time.
    let vectors = ["sse2", "neon", "simd128", "altivec"];
    if var("CARGO_CFG_TARGET_POINTER_WIDTH") != "64" && !vectors.into_iter().any(has) {
        println!("cargo::rustc-cfg=one_lane");
        // It needs no inlining to reach a target feature, so it can do as the profile asks.
        if matches!(&*var("OPT_LEVEL"), "s" | "z") {
            println!("cargo::rustc-cfg=small_code");
        }
    }
    // 32-bit Arm rotates an operand at no cost, except in the small instruction set of Cortex-M0.
    let is_baseline = ["thumbv4t", "thumbv5te", "thumbv6m", "thumbv8m.base"]
        .into_iter()
        .any(|prefix| var("TARGET").starts_with(prefix));
    if var("CARGO_CFG_TARGET_ARCH") == "arm" && !is_baseline {
        println!("cargo::rustc-cfg=free_rotations");
    }
    // The targets for which Cargo.toml asks for graviola.
    if env::var_os("CARGO_FEATURE_FAST_X25519").is_some()
        && matches!(&*var("CARGO_CFG_TARGET_ARCH"), "x86_64" | "aarch64")
        && matches!(&*var("CARGO_CFG_TARGET_OS"), "linux" | "macos" | "windows")
        && var("CARGO_CFG_TARGET_ENDIAN") == "little"
        && var("CARGO_CFG_TARGET_POINTER_WIDTH") == "64"
    {
        println!("cargo::rustc-cfg=assembly_x25519");
    }
    // Unoptimised frames are far larger, so more stack must be wiped.
    if var("OPT_LEVEL") == "0" {
        println!("cargo::rustc-cfg=unoptimized");
    }
    // With less unrolling, or with assertions, more vectors stay in memory.
    let asserts = env::var_os("CARGO_CFG_DEBUG_ASSERTIONS").is_some();
    if asserts || !matches!(&*var("OPT_LEVEL"), "2" | "3") {
        println!("cargo::rustc-cfg=large_frames");
    }
    // Tests could not run those kernels here, and would spend a quarter of this crate's build on
    // them. A release build keeps them, since its programs may go to other machines.
    if env::var_os("CARGO_FEATURE__OWN_TESTS").is_some()
        && env::var_os("CARGO_FEATURE__THOROUGH").is_none()
        && var("PROFILE") == "debug"
        && var("HOST") == var("TARGET")
        && host_lacks_avx512()
    {
        println!("cargo::rustc-cfg=omit_avx512");
    }
}

fn host_lacks_avx512() -> bool {
    cfg_select! {
        target_arch = "x86_64" => !is_x86_feature_detected!("avx512ifma"),
        _ => false,
    }
}
