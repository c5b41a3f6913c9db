// The entry for browsers.

import { backend, url } from "./backend.js";
import { bind } from "./kem.js";

async function load() {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Streaming would fail on each server that does not know the type application/wasm.
  return WebAssembly.instantiate(await response.arrayBuffer());
}

const { instance } = await load().catch((cause) => {
  throw new Error(`realcyclo cannot load ${url}: ${cause.message}`, { cause });
});
const kem = bind(instance);

export const hybrid768 = kem("hybrid768");
export const hybrid1024 = kem("hybrid1024");
export { backend };
