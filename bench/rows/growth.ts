// What ten times the input costs, in a process with a small heap.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { BENCH } from "../support/project.js";
import type { Figure } from "../support/report.js";

interface Growth {
  name: string;
  /** Nothing for a case that meets a limit. */
  ratio?: number;
  bytes: number;
  millis: number;
}

/** Prints every case, and gives the figures that sum them up. */
export function growthFigures(): Figure[] {
  const script = join(BENCH, "dist/probes/growth.js");
  const cases: Growth[] = JSON.parse(
    execFileSync(process.execPath, ["--max-old-space-size=256", script], { encoding: "utf8" }),
  );
  for (const { name, ratio, bytes, millis } of cases)
    console.log(
      `${name}: ${ratio ? `${ratio.toFixed(1)}×` : "a limit"}, ${millis.toFixed(1)} ms for ${Math.round(bytes / 1000)} KB`,
    );
  const linear = cases.filter(({ ratio }) => ratio).sort((a, b) => b.ratio! - a.ratio!);
  const [worst, median] = [linear[0], linear[linear.length >> 1]];
  const costOf = ({ millis, bytes }: Growth) => (millis * 1e6) / bytes;
  const [slowest] = cases.sort((a, b) => costOf(b) - costOf(a));
  return [
    { name: `Time for ten times the input: the median of ${linear.length} cases`, value: median.ratio!, unit: "×" },
    { name: `The same, at worst (${worst.name})`, value: worst.ratio!, unit: "×", atMost: 15 },
    { name: `Time for each MB of a large input, at worst (${slowest.name})`, value: costOf(slowest), unit: " ms" },
  ];
}
