// The calls of a set, over the exports of src/exports.rs.

const PAGE = 65536;
/** The length of a seed, of an encapsulation's randomness and of a shared secret. */
const SECRET = 32;

/**
 * Copies an argument into the module's memory, if it is as long as its room there.
 * @param {Uint8Array} room
 * @param {unknown} value
 * @param {string} name
 */
function put(room, value, name) {
  // `instanceof` would refuse the arrays of another frame or realm.
  const type = Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (!ArrayBuffer.isView(value) || type !== "Uint8Array") {
    throw new TypeError(`${name} must be a Uint8Array, not ${type}`);
  }
  if (value.byteLength !== room.length) {
    throw new RangeError(`${name} has ${value.byteLength} bytes instead of ${room.length}`);
  }
  room.set(/** @type {Uint8Array} */ (value));
}

/**
 * As `put`, but draws a missing argument, straight into its room.
 * @param {Uint8Array<ArrayBuffer>} room
 * @param {unknown} value
 * @param {string} name
 */
function putOrDraw(room, value, name) {
  if (value !== undefined) return put(room, value, name);
  if (typeof globalThis.crypto?.getRandomValues !== "function") {
    throw new Error(`cannot draw the ${name}: this engine has no crypto.getRandomValues`);
  }
  globalThis.crypto.getRandomValues(room);
}

/**
 * @param {number} status
 * @param {string} name
 */
function check(status, name) {
  if (status === 0) return;
  const cause =
    status < 0
      ? "its X25519 part is a point of low order"
      : `its coefficient ${status - 1} is out of range`;
  throw new Error(`${name} is not valid: ${cause}`);
}

/**
 * Takes over an instance, and gives its sets by name.
 * @param {WebAssembly.Instance} instance
 * @returns {(set: string) => import("./index.js").Kem}
 */
export function bind({ exports }) {
  const memory = /** @type {WebAssembly.Memory} */ (exports.memory);
  const stackPointer = /** @type {WebAssembly.Global} */ (exports.__stack_pointer);
  const stackEnd = stackPointer.value;
  // The memory grows only here, so views of it stay valid.
  const start = memory.grow(1) * PAGE;
  const bytes = new Uint8Array(memory.buffer);

  return (set) => {
    /**
     * @param {string} name
     * @param {Uint8Array[]} rooms
     */
    const call = (name, ...rooms) =>
      /** @type {(...addresses: number[]) => number} */ (exports[`${set}_${name}`])(
        ...rooms.map((room) => room.byteOffset),
      );

    let end = start;
    const lengths = [SECRET, SECRET, call("key_length"), call("ciphertext_length")];
    const [input, shared, key, ciphertext] = lengths.map((length) => {
      end += length;
      return bytes.subarray(end - length, end);
    });

    /**
     * Runs `operation`, and then zeroes the arguments and the stack, which starts at address 0.
     * @template T
     * @param {() => T} operation
     */
    function wiped(operation) {
      try {
        return operation();
      } finally {
        bytes.fill(0, 0, stackEnd).fill(0, start, end);
        // If the engine's own stack overflowed, the module's frames never returned.
        stackPointer.value = stackEnd;
      }
    }

    /** @type {import("./index.js").Kem} */
    const kem = {
      lengths: Object.freeze({
        seed: SECRET,
        secretKey: SECRET,
        publicKey: key.length,
        msg: SECRET,
        msgRand: SECRET,
        cipherText: ciphertext.length,
      }),
      keygen: (seed) =>
        wiped(() => {
          putOrDraw(input, seed, "seed");
          call("keygen", input, key);
          return { secretKey: input.slice(), publicKey: key.slice() };
        }),
      getPublicKey: (secretKey) =>
        wiped(() => {
          put(input, secretKey, "secretKey");
          call("keygen", input, key);
          return key.slice();
        }),
      encapsulate: (publicKey, msg) =>
        wiped(() => {
          put(key, publicKey, "publicKey");
          putOrDraw(input, msg, "msg");
          check(call("encapsulate", input, key, ciphertext, shared), "publicKey");
          return { cipherText: ciphertext.slice(), sharedSecret: shared.slice() };
        }),
      decapsulate: (cipherText, secretKey) =>
        wiped(() => {
          put(ciphertext, cipherText, "cipherText");
          put(input, secretKey, "secretKey");
          check(call("decapsulate", input, ciphertext, shared), "cipherText");
          return shared.slice();
        }),
    };
    return Object.freeze(kem);
  };
}
