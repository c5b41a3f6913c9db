// Times contestants in turns, so that a change in the machine's speed meets them all.

const WARM_UP_MS = 200;
const TURN_MS = 0.4;
const TURNS = 301;

/**
 * `run` takes the number of the call, and says whether its result was right.
 * @typedef {{ contestant: string, work: string, run: (call: number) => unknown }} Entry
 */

/**
 * The µs of one call, over `ms` or more.
 * @param {Entry} entry
 * @param {number} ms
 */
function time({ contestant, work, run }, ms) {
  const start = performance.now();
  for (let call = 1; ; call++) {
    if (!run(call)) throw new Error(`${contestant} got ${work} wrong`);
    const elapsed = performance.now() - start;
    if (elapsed >= ms) return (1000 * elapsed) / call;
  }
}

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Prints each median, and the median of its ratio to the first contestant at the same work.
 * @param {Entry[]} entries
 */
export function race(entries) {
  for (const entry of entries) time(entry, WARM_UP_MS);
  for (const work of new Set(entries.map((entry) => entry.work))) {
    const field = entries.filter((entry) => entry.work === work);
    const turns = Array.from({ length: TURNS }, () => field.map((entry) => time(entry, TURN_MS)));
    const results = field.map(({ contestant }, i) => {
      const ratio = median(turns.map((turn) => turn[i] / turn[0])).toFixed(2);
      return `${contestant} ${median(turns.map((turn) => turn[i])).toFixed(1)} µs (${ratio}×)`;
    });
    console.log(`${work}: ${results.join(", ")}`);
  }
}
