import assert from "node:assert/strict";
import { type Contender, ratiosOf } from "./turns.js";

export interface Row {
  name: string;
  /** On Node 20, and on later versions. */
  target?: [number, number];
  /** One pass runs a contender on each of these. */
  inputs: unknown[];
  /** What the ratios are against. */
  baseline: Contender;
  wireform: Contender;
  peers?: Record<string, Contender>;
  /** Brings a result to a form in which all contenders' must be equal. */
  comparable(result: never, contender: string): unknown;
}

export interface Result {
  name: string;
  target: number | undefined;
  /** For each input, by the baseline. */
  microseconds: number;
  ratio: number;
  peers: Record<string, number>;
}

export function measure({ name, target, inputs, baseline, wireform, peers = {}, comparable }: Row): Result {
  const contenders = Object.entries({ baseline, wireform, ...peers });
  for (const input of inputs.slice(0, 50) as never[]) {
    const expected = comparable(baseline(input) as never, "baseline");
    for (const [label, run] of contenders)
      assert.deepEqual(comparable(run(input) as never, label), expected, `${name}: ${label} differs`);
  }
  const { ratios, microseconds } = ratiosOf(
    contenders.map(([, run]) => run),
    inputs,
  );
  return {
    name,
    target: target?.[process.versions.node.startsWith("20.") ? 0 : 1],
    ratio: ratios[1],
    peers: Object.fromEntries(contenders.slice(2).map(([label], i) => [label, ratios[i + 2]])),
    microseconds,
  };
}

/** Data as it comes off the network: flat, and not shared with what made it. */
export function received(text: string): string {
  return Buffer.from(text).toString();
}

/** Instances and dates as JSON's plain data. */
export function asData(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value));
}
