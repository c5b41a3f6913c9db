// The installed package under node. scripts/wasm runs this outside the checkout.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { checkCases } from "./cases.js";
import { read, recipe } from "./manual.js";

/** @type {WebAssembly.Memory[]} */
const memories = [];
WebAssembly.Instance = class extends WebAssembly.Instance {
  /** @param {WebAssembly.Module} module */
  constructor(module) {
    super(module);
    memories.push(/** @type {WebAssembly.Memory} */ (this.exports.memory));
  }
};
const { backend, hybrid768, hybrid1024 } = await import("realcyclo");
const memory = Buffer.from(memories[0].buffer);
const unused = Buffer.from(memory);

/** @param {Uint8Array} bytes */
const withLowOrderPoint = (bytes) => bytes.slice().fill(0, -32);

test("the engine gets the module that it can run", () => {
  assert.equal(backend, process.env.REALCYCLO_EXPECT_BACKEND);
});

test("each module stays under 60 kB gzipped", () => {
  for (const name of ["simd128", "scalar"]) {
    const module = readFileSync(new URL(`${name}.wasm`, import.meta.resolve("realcyclo")));
    const { length } = gzipSync(module);
    assert.ok(length < 60_000, `${name} takes ${length} bytes`);
  }
});

test("the recipes run as they are written", () => {
  for (const page of ["javascript.md", "../node_modules/realcyclo/README.md"]) {
    const input = recipe(page, "js");
    const output = execFileSync(process.execPath, ["--input-type=module"], { input });
    assert.equal(output.toString(), "true\n");
  }
});

for (const [size, kem] of Object.entries({ 768: hybrid768, 1024: hybrid1024 })) {
  const { publicKey, secretKey } = kem.keygen();
  const { cipherText, sharedSecret } = kem.encapsulate(publicKey);

  /** Each argument of each call, and a valid value for it. */
  /** @type {[string, Uint8Array, (value: Uint8Array) => unknown][]} */
  const parameters = [
    ["seed", secretKey, (value) => kem.keygen(value)],
    ["secretKey", secretKey, (value) => kem.getPublicKey(value)],
    ["publicKey", publicKey, (value) => kem.encapsulate(value, secretKey)],
    ["msg", secretKey, (value) => kem.encapsulate(publicKey, value)],
    ["cipherText", cipherText, (value) => kem.decapsulate(value, secretKey)],
    ["secretKey", secretKey, (value) => kem.decapsulate(cipherText, value)],
  ];

  test(`${size}: the vectors agree`, () => {
    checkCases(kem, JSON.parse(read("hybrid.json"))[size]);
  });

  test(`${size}: keys and secrets are fresh, and only the key's owner gets the secret`, () => {
    assert.deepEqual(kem.decapsulate(cipherText, secretKey), sharedSecret);
    assert.notDeepEqual(kem.decapsulate(cipherText, kem.keygen().secretKey), sharedSecret);
    assert.notDeepEqual(kem.encapsulate(publicKey).sharedSecret, sharedSecret);
  });

  test(`${size}: results own their buffers`, () => {
    const seed = Buffer.alloc(32, 1);
    const pair = kem.keygen(seed);
    seed.fill(0);
    assert.deepEqual(pair.secretKey, new Uint8Array(32).fill(1));
    for (const result of [...Object.values(pair), cipherText, sharedSecret]) {
      assert.equal(result.buffer.byteLength, result.length);
    }
  });

  test(`${size}: buffers, views and the arrays of another realm are taken`, () => {
    for (const [, valid, call] of parameters) {
      const view = Uint8Array.of(7, ...valid, 7).subarray(1, -1);
      const foreign = runInNewContext("Uint8Array.from(valid)", { valid });
      for (const value of [Buffer.from(valid), view, foreign]) {
        assert.deepEqual(call(value), call(valid));
      }
    }
  });

  test(`${size}: a wrong type or length is named`, () => {
    for (const [name, valid, call] of parameters) {
      const { length } = valid;
      assert.equal(Reflect.get(kem.lengths, name), length);
      const wrongTypes = {
        String: "x".repeat(length),
        Array: [...valid],
        ArrayBuffer: valid.buffer,
        Uint16Array: Uint16Array.from(valid),
        Null: null,
      };
      for (const [type, value] of Object.entries(wrongTypes)) {
        const error = new TypeError(`${name} must be a Uint8Array, not ${type}`);
        assert.throws(() => Reflect.apply(call, undefined, [value]), error);
      }
      for (const actual of [0, length - 1, length + 1, 1 << 20]) {
        const error = new RangeError(`${name} has ${actual} bytes instead of ${length}`);
        assert.throws(() => call(new Uint8Array(actual)), error);
      }
    }
  });

  test(`${size}: a bad coefficient or point is named`, () => {
    const outOfRange = publicKey.slice().fill(0, 0, 2).fill(0xff, 2, 8);
    assert.throws(() => kem.encapsulate(outOfRange), /publicKey .* coefficient 1 is out of range/);
    assert.throws(() => kem.encapsulate(withLowOrderPoint(publicKey)), /publicKey .* low order/);
    const open = () => kem.decapsulate(withLowOrderPoint(cipherText), secretKey);
    assert.throws(open, /cipherText .* low order/);
  });

  test(`${size}: a lack of randomness is an error`, (t) => {
    t.mock.getter(globalThis, "crypto", () => undefined);
    assert.throws(() => kem.keygen(), /no crypto.getRandomValues/);
    assert.throws(() => kem.encapsulate(publicKey), /no crypto.getRandomValues/);
  });

  test(`${size}: each call leaves the module's memory as it was before the first`, () => {
    for (const [name, valid, call] of parameters) {
      call(valid);
      assert.ok(memory.equals(unused), name);
    }
    assert.throws(() => kem.decapsulate(withLowOrderPoint(cipherText), secretKey));
    assert.ok(memory.equals(unused), "after an error");
  });

  test(`${size}: calls that overflow the engine's stack leave the module whole`, () => {
    /** @returns {Uint8Array} */
    const fromTheDeepestFrame = () => {
      try {
        return fromTheDeepestFrame();
      } catch {
        return kem.decapsulate(cipherText, secretKey);
      }
    };
    for (let i = 0; i < 8; i++) assert.deepEqual(fromTheDeepestFrame(), sharedSecret);
    assert.ok(memory.equals(unused));
  });
}
