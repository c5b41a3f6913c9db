// Runs the unit tests of a module that was built with harness.rs.
//
// usage: node unit.mjs MODULE PREFIX...   (each prefix must start the name of a test)

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

const [path, ...prefixes] = process.argv.slice(2);
const unused = new Set(prefixes);

/** @type {(address: number, length: number) => string} */
const text = (address, length) =>
  Buffer.from(
    /** @type {WebAssembly.Memory} */ (exports.memory).buffer,
    address,
    length,
  ).toString();

/** @type {Record<string, (address: number, length: number) => unknown>} */
const host = {
  starts(address, length) {
    const name = text(address, length);
    const prefix = prefixes.find((prefix) => name.startsWith(prefix));
    if (prefix === undefined) return false;
    unused.delete(prefix);
    console.log(name);
    return true;
  },
  panics: (address, length) => assert.fail(text(address, length)),
};

const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path)), { host });
assert.equal(/** @type {(argc: 0, argv: 0) => number} */ (exports.main)(0, 0), 0);
assert.deepEqual([...unused], [], "no test starts so");
