// Races the exports of modules that were built from src/lib.rs.
//
// usage: node crates.mjs MODULE...

import { readFileSync } from "node:fs";
import { race } from "./race.mjs";

race(
  process.argv.slice(2).flatMap((path) => {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path)));
    return Object.entries(exports).flatMap(([name, run]) => {
      const [contestant, work] = name.split("/");
      return work ? [{ contestant, work, run: /** @type {(call: number) => number} */ (run) }] : [];
    });
  }),
);
