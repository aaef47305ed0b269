// Timing that works in every engine.

import { Bench } from "tinybench";

export type Contender = (input: never) => unknown;

const ROUNDS = 9;
const ROUND_MILLIS = 60;

const sink: { last: unknown } = { last: undefined };

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/**
 * The speed of each contender against the first, and the first's time for one input. They take turns, so that a slow
 * spell of the machine falls on all. Each figure is the median round's.
 */
export function ratiosOf(contenders: Contender[], inputs: unknown[]): { ratios: number[]; microseconds: number } {
  const means = contenders.map((): number[] => []);
  // The first round only warms up.
  for (let round = 0; round <= ROUNDS; round++) {
    const bench = new Bench({
      time: round === 0 ? ROUND_MILLIS * 3 : ROUND_MILLIS,
      iterations: 3,
      warmup: false,
      throws: true,
    });
    contenders.forEach((run, i) =>
      bench.add(`${i}`, () => inputs.forEach((input) => (sink.last = run(input as never))), { async: false }),
    );
    bench.runSync().forEach(({ result }, i) => round > 0 && "latency" in result && means[i].push(result.latency.mean));
  }
  return {
    ratios: means.map((own) => median(own.map((mean, round) => means[0][round] / mean))),
    microseconds: (median(means[0]) * 1000) / inputs.length,
  };
}

/** V8 flattens a concatenated string only when it is first used, and that is part of making it. */
export function consumed(text: string): string {
  sink.last = text.charCodeAt(text.length >> 1);
  return text;
}
