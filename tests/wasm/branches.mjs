// Checks that no secret steers a built module: with different secrets, each operation must take the
// same branches, use the same addresses and divide the same numbers. The engine's compiler is
// outside this check.
//
// usage: node branches.mjs PACKAGE_MODULE LATTICE_MODULE

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { bind } from "../../crates/js/lib/kem.js";
import { instrument } from "./instrument.mjs";

const SECRETS = [
  ...[1, 2, 3, 4, 5, 6].map((i) => createHash("sha256").update(`${i}`).digest()),
  ...[0, 0xff].map((byte) => Buffer.alloc(32, byte)),
];
const FIXED_RHO = new Int32Array(8).fill(0x5a5a5a5a);

/** A module whose runs can be compared. */
class Subject {
  /** Each site that the run has passed, and its value there. */
  #trace = new Int32Array(1 << 23);
  #length = 0;
  /** @type {Int32Array | undefined} */
  #awaitedRho;

  /** @param {string} path */
  constructor(path) {
    const { module, sites } = instrument(path);
    const trace = {
      value: (/** @type {number} */ site, /** @type {number} */ value) => {
        this.#trace[this.#length++] = site;
        this.#trace[this.#length++] = value;
      },
      returned: () => this.#replaceRho(),
    };
    const instance = new WebAssembly.Instance(module, { trace });
    this.sites = sites;
    this.exports = instance.exports;
    this.kem = bind(instance);
    const { buffer } = /** @type {WebAssembly.Memory} */ (this.exports.memory);
    const stackEnd = /** @type {WebAssembly.Global} */ (this.exports.__stack_pointer).value;
    this.stack = new Int32Array(buffer, 0, stackEnd / 4);
  }

  /**
   * The seed gives ρ, which is public and steers the sampling of a. So that seeds can be compared,
   * the next run gets a fixed ρ in place of this one, as soon as Keccak has made it.
   * @param {Uint8Array} rho
   */
  fixRho(rho) {
    this.#awaitedRho = new Int32Array(rho.slice().buffer);
  }

  #replaceRho() {
    const rho = this.#awaitedRho;
    if (!rho) return;
    // The 64-bit words of a Keccak state lie 32 bytes apart.
    const offset = (/** @type {number} */ i) => 8 * (i >> 1) + (i & 1);
    for (let at = this.stack.indexOf(rho[0]); at >= 0; at = this.stack.indexOf(rho[0], at + 1)) {
      if (!rho.every((word, i) => this.stack[at + offset(i)] === word)) continue;
      for (const [i, word] of FIXED_RHO.entries()) this.stack[at + offset(i)] = word;
      this.#awaitedRho = undefined;
    }
  }

  /** @param {() => unknown} run */
  #record(run) {
    this.#length = 0;
    run();
    assert.equal(this.#awaitedRho, undefined, "ρ was not found");
    assert.ok(0 < this.#length && this.#length <= this.#trace.length, "the trace is incomplete");
    return this.#trace.slice(0, this.#length);
  }

  /**
   * The first site at which one of `runs` differs from the first, if there is one.
   * @param {(() => unknown)[]} runs
   */
  firstDifference([first, ...others]) {
    const expected = this.#record(first);
    for (const run of others) {
      const trace = this.#record(run);
      const [longer, shorter] = [expected, trace].sort((a, b) => b.length - a.length);
      const at = longer.findIndex((word, i) => word !== shorter[i]);
      if (at >= 0) return this.sites[longer[at & ~1]];
    }
    return undefined;
  }
}

/**
 * @param {Subject} subject
 * @param {string} set
 */
function checkSet(subject, set) {
  const kem = subject.kem(set);
  const rhoEnd = kem.lengths.publicKey - (set.startsWith("hybrid") ? 32 : 0);
  const rhos = SECRETS.map((seed) => kem.getPublicKey(seed).subarray(rhoEnd - 32, rhoEnd));
  /** @param {number} i */
  const seed = (i) => {
    subject.fixRho(rhos[i]);
    return SECRETS[i];
  };
  // The first key accepts this ciphertext, and the others reject it.
  const key = kem.getPublicKey(seed(0));
  const { cipherText, sharedSecret } = kem.encapsulate(key, SECRETS[1]);
  assert.deepEqual(kem.decapsulate(cipherText, seed(0)), sharedSecret);

  /** @type {Record<string, (i: number) => unknown>} */
  const operations = {
    keygen: (i) => kem.keygen(seed(i)),
    encapsulate: (i) => kem.encapsulate(key, SECRETS[i]),
    decapsulate: (i) => kem.decapsulate(cipherText, seed(i)),
  };
  for (const [name, operation] of Object.entries(operations)) {
    const site = subject.firstDifference(SECRETS.map((_, i) => () => operation(i)));
    assert.equal(site, undefined, `${set} ${name}: a secret steers ${site}`);
  }
  console.log(`${set}: ${SECRETS.length} secrets leave the same traces`);
}

/** @param {Subject} subject */
function checkPlantedLeaks(subject) {
  const expected = {
    branch: /^(br_)?if /,
    select: /^select /,
    load: /\.load/,
    store: /\.store/,
    length: /^memory\.fill /,
    division: /\.div_/,
  };
  for (const [name, instruction] of Object.entries(expected)) {
    const leak = /** @type {(secret: number) => number} */ (subject.exports[`planted_${name}`]);
    const site = subject.firstDifference(SECRETS.map((secret) => () => leak(secret[0])));
    assert.match(site ?? "missed", instruction, `the planted ${name} gave: ${site}`);
  }
  console.log(`planted leaks caught: ${Object.keys(expected).join(", ")}`);
}

const [hybrids, lattice] = process.argv.slice(2).map((path) => new Subject(path));
checkPlantedLeaks(lattice);
for (const set of ["kem512", "kem768", "kem1024"]) checkSet(lattice, set);
for (const set of ["hybrid768", "hybrid1024"]) checkSet(hybrids, set);
