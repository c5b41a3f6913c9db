// The manual's recipes, as they are written. scripts/wasm puts the pages beside this file.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

/** @param {string} name */
export const read = (name) => readFileSync(new URL(name, import.meta.url), "utf8");

/**
 * The first block of code in that language.
 * @param {string} page
 * @param {string} language
 */
export function recipe(page, language) {
  const code = read(page).match(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "ms"))?.[1];
  assert.ok(code, `${page} has no ${language}`);
  return code;
}
