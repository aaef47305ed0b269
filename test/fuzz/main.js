// A differential fuzzer: npm run fuzz -- [json|xml|msgpack|unions|documents] [--minutes N] [--seed N]
// Each round generates types, compiles them through the transformer, and checks generated and damaged documents.

import { parseArgs } from "node:util";
import { documentsRound } from "./documents/round.js";
import { formatRound } from "./round.js";
import { unionsRound } from "./unions/round.js";

const MODES = {
  json: (seed, count) => formatRound("json", seed, count),
  xml: (seed, count) => formatRound("xml", seed, count),
  msgpack: (seed, count) => formatRound("msgpack", seed, count),
  unions: unionsRound,
  documents: documentsRound,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { minutes: { type: "string", default: "1" }, seed: { type: "string" } },
});
for (const mode of positionals.length > 0 ? positionals : Object.keys(MODES)) {
  if (!Object.hasOwn(MODES, mode)) throw new Error(`The modes are ${Object.keys(MODES).join(", ")}, not ${mode}.`);
  const first = Number(values.seed ?? Date.now() % 1e9);
  const counts = new Map();
  const count = (label) => counts.set(label, (counts.get(label) ?? 0) + 1);
  let rounds = 0;
  try {
    for (const end = Date.now() + Number(values.minutes) * 60000; rounds === 0 || Date.now() < end; rounds++)
      await MODES[mode](first + rounds, count);
  } finally {
    console.log(`${mode}: ${rounds} rounds pass, from seed ${first}`);
    for (const label of [...counts.keys()].sort()) console.log(`${String(counts.get(label)).padStart(10)}  ${label}`);
  }
}
