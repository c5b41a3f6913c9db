// Holds a set to published vectors, in any engine.

/**
 * The lattice KEM's cases call their randomness `mu`.
 * @typedef {Record<"seed" | "ek" | "ct" | "shared" | "shared_if_ct_bit_0_flips", string>
 *   & { randomness?: string, mu?: string }} Case
 */

/** @param {string} hex */
const bytes = (hex) => Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));

/**
 * @param {Uint8Array} actual
 * @param {string} expected
 * @param {string} name
 */
function expect(actual, expected, name) {
  if (actual.join() !== bytes(expected).join()) throw new Error(`${name} differs from the vector`);
}

/**
 * @param {import("../lib/index.js").Kem} kem
 * @param {Case[]} cases
 */
export function checkCases(kem, cases) {
  if (cases.length === 0) throw new Error("there are no vectors");
  for (const { seed, randomness, mu, ek, ct, shared, shared_if_ct_bit_0_flips } of cases) {
    const { publicKey, secretKey } = kem.keygen(bytes(seed));
    expect(secretKey, seed, "the secret key");
    expect(publicKey, ek, "the public key");
    expect(kem.getPublicKey(secretKey), ek, "the derived public key");
    const { cipherText, sharedSecret } = kem.encapsulate(publicKey, bytes(randomness ?? mu ?? ""));
    expect(cipherText, ct, "the ciphertext");
    expect(sharedSecret, shared, "the sent secret");
    expect(kem.decapsulate(cipherText, secretKey), shared, "the received secret");
    cipherText[0] ^= 1;
    expect(kem.decapsulate(cipherText, secretKey), shared_if_ct_bit_0_flips, "the rejection");
  }
}
