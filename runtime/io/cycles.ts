import { advice } from "../errors/advice.js";
import { Fault } from "../errors/fault.js";
import { DEFAULT_MAX_DEPTH } from "../settings/setup.js";
import type { Output } from "./output.js";

/**
 * Notes an open container of a recursive type; no other can be part of a cycle. A cycle leads ever deeper, so it is
 * looked for only now and then, at a depth that is new.
 */
export function enter(output: Output, value: unknown, p: number): void {
  const { ancestors, starts } = output;
  const count = ancestors.push(value);
  starts[count - 1] = p;
  if ((count % 16 !== 0 || count <= output.deepest) && output.maxDepth >= DEFAULT_MAX_DEPTH) return;
  // The newest value may be a bystander, below a cycle that it is no part of. So all are compared as the depth doubles.
  const comparesAll = count > output.deepest && (count & (count - 1)) === 0;
  const isNew = comparesAll ? new Set(ancestors).size === count : ancestors.indexOf(value) === count - 1;
  if (isNew) return void (output.deepest = Math.max(count, output.deepest));
  const firstBackEdge = ancestors.findIndex((ancestor, i) => ancestors.indexOf(ancestor) < i);
  const problem =
    "this value contains itself" +
    advice('; references: "preserve" or "ignore" can write it, where the format has them');
  throw new Fault("cycle", problem, starts[firstBackEdge]!);
}

/** Whether `references: "ignore"` leaves this value out. */
export function isBackEdge({ setup, ancestors }: Output, value: unknown): boolean {
  return typeof value === "object" && setup.references === "ignore" && ancestors.includes(value);
}
