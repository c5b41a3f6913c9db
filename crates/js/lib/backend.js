/** A module that only declares the type of a function that returns a vector. */
const NEEDS_SIMD = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 0, 1, 0x7b);

if (typeof WebAssembly === "undefined") {
  throw new Error("realcyclo needs WebAssembly, which this engine lacks or has turned off");
}

export const backend = WebAssembly.validate(NEEDS_SIMD) ? "simd128" : "scalar";

// Each address is spelt out, so that bundlers find both files.
export const url =
  backend === "simd128"
    ? new URL("./simd128.wasm", import.meta.url)
    : new URL("./scalar.wasm", import.meta.url);
