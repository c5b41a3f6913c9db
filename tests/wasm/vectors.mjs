// Holds the module of exports.rs to the published vectors.
//
// usage: node vectors.mjs MODULE

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

const vectors = (name) => JSON.parse(readFileSync(new URL(`../vectors/${name}`, import.meta.url)));
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
const { push, pop } = instance.exports;

function exchange(set, input) {
  for (const byte of input) push(byte);
  instance.exports[set]();
  const output = [];
  for (let byte; (byte = pop()) >= 0; ) output.push(byte);
  return Buffer.from(output);
}

function checkCases(set, cases) {
  assert.ok(cases.length > 0);
  for (const { seed, randomness, mu, ek, ct, shared, shared_if_ct_bit_0_flips } of cases) {
    const input = Buffer.from(seed + (randomness ?? mu) + ct, "hex");
    assert.equal(exchange(set, input).toString("hex"), ek + ct + shared + shared, set);
    input[64] ^= 1;
    assert.equal(exchange(set, input).subarray(-32).toString("hex"), shared_if_ct_bit_0_flips, set);
  }
  console.log(`${set}: ${cases.length} cases agree`);
}

// kem.json describes the method.
function checkAccumulated(set, runs, ciphertextLength, expected) {
  const step = 64 + ciphertextLength;
  const inputs = createHash("shake128", { outputLength: runs * step }).digest();
  const outputs = createHash("shake128", { outputLength: 32 });
  for (let at = 0; at < inputs.length; at += step) {
    outputs.update(exchange(set, inputs.subarray(at, at + step)));
  }
  assert.equal(outputs.digest("hex"), expected, set);
  console.log(`${set}: ${runs} accumulated runs agree`);
}

for (const size of [512, 768, 1024]) {
  const { cases, accumulated } = vectors("kem.json")[size];
  checkCases(`kem${size}`, Object.values(cases));
  checkAccumulated(`kem${size}`, 1000, cases.plain.ct.length / 2, accumulated[1000]);
}
for (const size of [768, 1024]) checkCases(`hybrid${size}`, vectors("hybrid.json")[size]);
