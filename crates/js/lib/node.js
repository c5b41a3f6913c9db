// The entry for node. It awaits nothing, so `require` can load it where that takes ES modules.

import { readFileSync } from "node:fs";
import { backend, url } from "./backend.js";
import { bind } from "./kem.js";

const kem = bind(new WebAssembly.Instance(new WebAssembly.Module(readFileSync(url))));

export const hybrid768 = kem("hybrid768");
export const hybrid1024 = kem("hybrid1024");
export { backend };
