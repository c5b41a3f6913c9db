// Holds the npm package's module and that of lattice.rs to the published vectors.
//
// usage: node vectors.mjs PACKAGE_MODULE LATTICE_MODULE

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { bind } from "../../crates/js/lib/kem.js";
import { checkCases } from "../../crates/js/tests/cases.js";

const RUNS = 1000;

/** @param {string} name */
const vectors = (name) =>
  JSON.parse(readFileSync(new URL(`../vectors/${name}`, import.meta.url), "utf8"));

/**
 * The digest of many exchanges. kem.json describes the method.
 * @param {import("../../crates/js/lib/index.js").Kem} kem
 */
function accumulate(kem) {
  const step = 64 + kem.lengths.cipherText;
  const inputs = createHash("shake128", { outputLength: RUNS * step }).digest();
  const outputs = createHash("shake128", { outputLength: 32 });
  for (let at = 0; at < inputs.length; at += step) {
    const { publicKey, secretKey } = kem.keygen(inputs.subarray(at, at + 32));
    const sent = kem.encapsulate(publicKey, inputs.subarray(at + 32, at + 64));
    const opened = kem.decapsulate(inputs.subarray(at + 64, at + step), secretKey);
    for (const part of [publicKey, sent.cipherText, sent.sharedSecret, opened])
      outputs.update(part);
  }
  return outputs.digest("hex");
}

const [hybrids, lattice] = process.argv
  .slice(2)
  .map((path) => bind(new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path)))));

for (const size of [512, 768, 1024]) {
  const { cases, accumulated } = vectors("kem.json")[size];
  const kem = lattice(`kem${size}`);
  checkCases(kem, Object.values(cases));
  assert.equal(accumulate(kem), accumulated[RUNS], `kem${size}`);
  console.log(`kem${size}: the cases and ${RUNS} accumulated runs agree`);
}
for (const size of [768, 1024]) {
  checkCases(hybrids(`hybrid${size}`), vectors("hybrid.json")[size]);
  console.log(`hybrid${size}: the cases agree`);
}
