// The lines that the benchmark prints, and the runs that it keeps for docs/performance.md.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Result } from "./measure.js";
import { BENCH } from "./project.js";

export interface Run {
  engine: string;
  results: Result[];
  figures: Figure[];
}

/** A measurement that is not a ratio to a baseline. */
export interface Figure {
  name: string;
  value: number;
  unit: string;
  atMost?: number | undefined;
  atLeast?: number | undefined;
}

const times = (ratio: number) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
const marked = (text: string, isMissed: boolean) => (isMissed ? `**${text}** (missed)` : text);

export function resultLine({ name, ratio, target, microseconds, peers }: Result): string {
  const ranked = Object.entries(peers).sort(([, a], [, b]) => b - a);
  const others = ranked.map(([peer, each]) => (each > ratio ? `**${peer} ${times(each)}**` : `${peer} ${times(each)}`));
  const time = microseconds < 100 ? `${microseconds.toFixed(2)} µs` : `${(microseconds / 1000).toFixed(2)} ms`;
  return `| ${name} | ${marked(times(ratio), ratio < (target ?? 0))} | ${target ? `${target}×` : ""} | ${time} | ${others.join(", ")} |`;
}

export function figureLine({ name, value, unit, atMost, atLeast }: Figure): string {
  const target = atMost !== undefined ? `≤ ${atMost}${unit}` : atLeast !== undefined ? `≥ ${atLeast}${unit}` : "";
  return `| ${name} | ${marked(`${Number(value.toPrecision(3))}${unit}`, value > (atMost ?? value) || value < (atLeast ?? value))} | ${target} |`;
}

const RUNS = join(BENCH, "dist/runs");

export function keepRun(key: string, run: Run): void {
  mkdirSync(RUNS, { recursive: true });
  writeFileSync(join(RUNS, `${key}.json`), JSON.stringify(run));
}

export function keptRun(key: string): Run {
  return JSON.parse(readFileSync(join(RUNS, `${key}.json`), "utf8"));
}
