// Fresh processes, as those of commands and serverless functions are.

import { makeAccount } from "../models/records.js";
import { times } from "../support/random.js";
import type { Figure } from "../support/report.js";
import { probe } from "../support/timing.js";
import { median } from "../support/turns.js";

const RUNS = 15;
const ACCOUNTS = 800;
const ROUNDS = 120;

/** The median of each number that the probe prints. */
function medians(name: string, ...args: string[]): number[] {
  const runs = times(RUNS, () => probe(name, ...args));
  return runs[0].map((_, i) => median(runs.map((run) => run[i])));
}

export function coldFigures(): Figure[] {
  const [load, parse, stringify] = medians("first-call");
  const [ours, theirs] = ["wireform", "built-in"].map((name) =>
    medians("first-list", name, `${ACCOUNTS}`, `${ROUNDS}`),
  );
  const megabytes = JSON.stringify(times(ACCOUNTS, makeAccount)).length / 1e6;
  const level = ours.findIndex((time, i) => time <= theirs[i]) + 1 || Infinity;
  return [
    { name: "Cold: loading Wireform", value: load, unit: " ms", atMost: 14 },
    { name: "Cold: the first `parse` of an order", value: parse, unit: " ms", atMost: 2.5 },
    { name: "Cold: the first `stringify`", value: stringify, unit: " ms" },
    { name: "Cold: time for a first 300 KB list, against `JSON.parse`'s", value: ours[0] / theirs[0], unit: "×" },
    { name: "Cold: input read before the total time draws level", value: level * megabytes, unit: " MB", atMost: 3 },
  ];
}
