// Races the package against noble's hybrid of ML-KEM-768 and X25519. Both keep a secret key as its
// seed, and draw their own randomness. benches/peers/wasm/run runs this.

import { ml_kem768_x25519 } from "@noble/post-quantum/hybrid.js";
import { backend, hybrid768, hybrid1024 } from "realcyclo";
import { race } from "../../../benches/peers/wasm/race.mjs";

/** @type {Record<string, import("@noble/post-quantum/utils.js").KEM>} */
const contestants = { hybrid768, hybrid1024, noble: ml_kem768_x25519 };

console.log(`the package runs on ${backend}`);
race(
  Object.entries(contestants).flatMap(([contestant, kem]) => {
    const { publicKey, secretKey } = kem.keygen();
    const { cipherText, sharedSecret } = kem.encapsulate(publicKey);
    return Object.entries({
      keygen: () => kem.keygen(),
      encapsulate: () => kem.encapsulate(publicKey),
      decapsulate: () => kem.decapsulate(cipherText, secretKey)[0] === sharedSecret[0],
    }).map(([work, run]) => ({ contestant, work, run }));
  }),
);
