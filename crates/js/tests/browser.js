// The installed package in headless Chromium. scripts/wasm runs this outside the checkout.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { recipe } from "./manual.js";

const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

const REPORTER = `
  console.log = (body) => fetch("/", { method: "POST", body });
  onerror = (message) => console.log(message);`;

const VECTORS = `
  import * as realcyclo from "realcyclo";
  import { checkCases } from "/tests/cases.js";
  const vectors = await (await fetch("/tests/hybrid.json")).json();
  for (const size of [768, 1024]) checkCases(realcyclo["hybrid" + size], vectors[size]);
  console.log(realcyclo.backend);`;

/**
 * Runs `script` on a page with the manual's import map, and gives its first log line or error.
 * @param {string} script
 * @param {{ flags?: string[], missing?: string, policy?: string }} [options] Chromium's flags, a
 * file to withhold, and the page's Content Security Policy.
 */
async function run(script, { flags = [], missing, policy = "" } = {}) {
  const page = `${recipe("javascript.md", "html")}
    <script>${REPORTER}</script><script type="module">${script}</script>`;
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://127.0.0.1");
    response.setHeader("content-security-policy", policy);
    if (request.method === "POST") server.emit("report", await text(request));
    if (pathname === "/") return response.setHeader("content-type", "text/html").end(page);
    const isWithheld = missing !== undefined && pathname.endsWith(missing);
    if (isWithheld || !existsSync(`.${pathname}`)) return response.writeHead(404).end();
    if (pathname.endsWith(".js")) response.setHeader("content-type", "text/javascript");
    return response.end(readFileSync(`.${pathname}`));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const place = [`--user-data-dir=${mkdtempSync("profile-")}`, `http://127.0.0.1:${port}/`];
  const browser = spawn("chromium", [...FLAGS, ...flags, ...place], { stdio: "ignore" });
  const exit = once(browser, "exit");
  try {
    return (await once(server, "report", { signal: AbortSignal.timeout(180_000) }))[0];
  } finally {
    browser.kill();
    await exit;
    server.close().closeAllConnections();
  }
}

test("the manual's recipe runs as it is written", async () => {
  assert.equal(await run(recipe("javascript.md", "js")), "true");
});

test("the vectors agree with SIMD", async () => {
  assert.equal(await run(VECTORS), "simd128");
});

test("the vectors agree without SIMD", { skip: process.arch !== "x64" }, async () => {
  // V8 has no SIMD on a CPU without SSE4.1.
  assert.equal(await run(VECTORS, { flags: ["--js-flags=--no-enable-sse4-1"] }), "scalar");
});

test("a module that the server lacks is named", async () => {
  const error = await run('import "realcyclo";', { missing: ".wasm" });
  assert.match(error, /cannot load http:.*simd128\.wasm: the server answered 404/);
});

test("a Content Security Policy must allow WebAssembly, and no other evaluation", async () => {
  const [script, policy] = [recipe("javascript.md", "js"), "default-src 'self' 'unsafe-inline'"];
  assert.match(await run(script, { policy }), /cannot load .*Content Security Policy/i);
  assert.equal(await run(script, { policy: `${policy} 'wasm-unsafe-eval'` }), "true");
});
