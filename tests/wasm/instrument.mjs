// Rewrites a module so that it reports each value that steers it. It needs wabt's two converters.

import { execFileSync } from "node:child_process";

const TYPES = ["i32", "i64", "f32", "f64", "v128"];
const PRELUDE = [
  '(import "trace" "value" (func $trace.value (param i32 i32)))',
  '(import "trace" "returned" (func $trace.returned))',
];
const GLOBALS = TYPES.flatMap((type) =>
  [0, 1, 2].map((i) => {
    const zero = type === "v128" ? "i64x2 0 0" : "0";
    return `(global $trace.${type}.${i} (mut ${type}) (${type}.const ${zero}))`;
  }),
);

/**
 * An instruction's last operands, each as its type and what is reported of it.
 * @param {string} name
 * @returns {[type: string, reported: "truth" | "value" | "nothing"][]}
 */
function operands(name) {
  const [type, operation = ""] = name.split(".");
  /** @type {[string, "value"]} */
  const word = ["i32", "value"];
  // An engine may compile `select` to a branch.
  if (["if", "br_if", "select"].includes(name)) return [["i32", "truth"]];
  if (["br_table", "call_indirect", "return_call_indirect"].includes(name)) return [word];
  if (["memory.copy", "memory.fill"].includes(name)) {
    return [word, ["i32", name === "memory.copy" ? "value" : "nothing"], word];
  }
  if (/^store|^load.*_lane$/.test(operation)) return [word, [type, "nothing"]];
  if (operation.startsWith("load")) return [word];
  if (/^i(32|64)\.(div|rem)_/.test(name)) return Array(2).fill([type, "value"]);
  if (/^(memory|table|f32|f64|f32x4|f64x2|br_on|call_ref)|atomic/.test(name)) {
    throw new Error(`cannot trace ${name}`);
  }
  return [];
}

/**
 * Instructions that report the operands of `name`, and leave them on the stack.
 * @param {string} name
 * @param {number} site
 */
function probe(name, site) {
  const saved = operands(name).map(([type, reported], i) => {
    const get = `global.get $trace.${type}.${i}`;
    const words = {
      nothing: [],
      truth: [`${get} i32.eqz`],
      value:
        type === "i32"
          ? [get]
          : [`${get} i32.wrap_i64`, `${get} i64.const 32 i64.shr_u i32.wrap_i64`],
    }[reported];
    const reports = words.map((word) => `i32.const ${site} ${word} call $trace.value`);
    return { set: `global.set $trace.${type}.${i}`, restore: [...reports, get].join(" ") };
  });
  return [...saved.toReversed().map(({ set }) => set), ...saved.map(({ restore }) => restore)];
}

/**
 * The module at `path`, and a description of each site. It imports `trace.value(site, value)`, for
 * each condition, address, length and operand of a division, and calls `trace.returned()` after
 * each of its own calls.
 * @param {string} path
 */
export function instrument(path) {
  const options = { maxBuffer: 1 << 30 };
  const lines = execFileSync("wasm2wat", ["--generate-names", path], options)
    .toString()
    .split("\n");
  /** @type {string[]} */
  const sites = [];
  let owner = "";
  const body = lines.slice(1).flatMap((line) => {
    owner = line.match(/^ {2}\(func \$(\S+)/)?.[1] ?? owner;
    const name = line.match(/^ {4,}([a-z][\w.]*)/)?.[1];
    if (name === undefined) return [line];
    if (name === "call") return [line.replace(/\)*$/, " call $trace.returned$&")];
    return [...probe(name, sites.push(`${name} in ${owner}`) - 1), line];
  });
  const input = [lines[0], ...PRELUDE, ...GLOBALS, ...body].join("\n");
  const bytes = execFileSync("wat2wasm", ["-", "--output=-"], { ...options, input });
  return { module: new WebAssembly.Module(bytes), sites };
}
