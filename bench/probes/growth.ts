// Prints, as JSON, what ten times the input costs in each case whose name matches the argument.

import assert from "node:assert/strict";
import { type Case, inputsOf, outcomeOf } from "../growth/case.js";
import { JSON_CASES } from "../growth/json.js";
import { MSGPACK_CASES } from "../growth/msgpack.js";
import { XML_CASES } from "../growth/xml.js";
import { received } from "../support/measure.js";

// Once a string or a table passes 128 KB, V8 gives it fresh pages, and each byte costs two to seven times as much, in
// JSON.parse too. So the ratio is taken below that step, and a far larger input then shows the cost for each megabyte.
const SIZE = 250;
const HUGE = 100000;
const ROUNDS = 15;
const RUNS = 3;
const MAX_MILLIS = 500;

async function timeOf(each: Case, texts: string[], runs: number): Promise<number> {
  const start = performance.now();
  for (let i = 0; i < runs; i++) for (const text of texts) await outcomeOf(each, text);
  return performance.now() - start;
}

/** Ten small inputs are timed together, so that both sides meet the garbage collector as often. */
async function growthOf(each: Case, small: string[], large: string[]): Promise<number> {
  let [tenSmall, oneLarge] = [Infinity, Infinity];
  const deadline = performance.now() + MAX_MILLIS;
  for (let round = 0; round < 3 || (round < ROUNDS && performance.now() < deadline); round++) {
    tenSmall = Math.min(tenSmall, await timeOf(each, small, RUNS));
    oneLarge = Math.min(oneLarge, await timeOf(each, large, RUNS));
  }
  return (10 * oneLarge) / tenSmall;
}

const results = [];
for (const [format, cases] of Object.entries({ JSON: JSON_CASES, XML: XML_CASES, MessagePack: MSGPACK_CASES })) {
  for (const [kind, each] of Object.entries(cases)) {
    for (const isValid of [true, false]) {
      const name = `${format}, ${kind}${isValid ? "" : ", nearly valid"}`;
      if (!new RegExp(process.argv[2] ?? "").test(name)) continue;
      const spoil = isValid ? String : (each.spoil ?? ((text: string) => text.slice(0, -1)));
      const inputs = (size: number, count = 1) => inputsOf(each, size, count).map((text) => received(spoil(text)));
      // What has a limit is not linear below it.
      const ratio = each.meetsLimit ? undefined : await growthOf(each, inputs(SIZE, 10), inputs(SIZE * 10));
      const [huge] = inputs(HUGE);
      const start = performance.now();
      const code = await outcomeOf(each, huge);
      const millis = performance.now() - start;
      assert(isValid ? code === (each.meetsLimit && "limit") : code !== undefined, `${name} ends in ${code}`);
      results.push({ name, ratio, millis, bytes: Buffer.byteLength(huge) });
    }
  }
}
console.log(JSON.stringify(results));
