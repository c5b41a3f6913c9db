/**
 * RealCyclo-KEM combined with X25519. The scheme is new and unaudited, and it is not ML-KEM.
 *
 * @module
 */

/** Bytes in a buffer of their own, which Web Crypto accepts. */
type Bytes = ReturnType<Uint8Array["slice"]>;

/**
 * One parameter set, with the calls of `@noble/post-quantum`.
 *
 * Each call throws a `TypeError` for an argument that is no `Uint8Array`, and a `RangeError` for
 * one of the wrong length.
 */
export interface Kem {
  /** The length of each argument and result, in bytes. A shared secret has 32. */
  readonly lengths: Readonly<
    Record<"seed" | "secretKey" | "publicKey" | "msg" | "msgRand" | "cipherText", number>
  >;

  /**
   * Makes a key pair.
   * @param seed 32 secret, uniform bytes, which become the secret key. Leave it out to draw them.
   */
  keygen(seed?: Uint8Array): { secretKey: Bytes; publicKey: Bytes };

  /** The public key that belongs to a secret key. */
  getPublicKey(secretKey: Uint8Array): Bytes;

  /**
   * Makes a shared secret, and the ciphertext that carries it to the key's owner.
   * @param msg For tests: 32 bytes of randomness, which determine the secret. Leave it out to draw
   * them. It is not a message to encrypt.
   * @throws {Error} If a coefficient of the key is out of range, or its X25519 point has low order.
   */
  encapsulate(publicKey: Uint8Array, msg?: Uint8Array): { cipherText: Bytes; sharedSecret: Bytes };

  /**
   * The shared secret of a ciphertext. A damaged ciphertext or a wrong key is no error: it gives a
   * secret that differs from the sender's.
   * @throws {Error} If the ciphertext's X25519 point has low order.
   */
  decapsulate(cipherText: Uint8Array, secretKey: Uint8Array): Bytes;
}

/** Set 768 with X25519. */
export declare const hybrid768: Kem;

/** Set 1024 with X25519. Take this one for a key that lives long. */
export declare const hybrid1024: Kem;

/** The module that runs: `"scalar"` on an engine without WebAssembly's SIMD. */
export declare const backend: "simd128" | "scalar";
