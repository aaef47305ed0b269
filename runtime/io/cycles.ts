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
  if (ancestors.indexOf(value) === count - 1) return void (output.deepest = count);
  const firstBackEdge = ancestors.findIndex((ancestor, i) => ancestors.indexOf(ancestor) < i);
  const problem = "this value contains itself" + advice('; references: "preserve" or "ignore" can write it');
  throw new Fault("cycle", problem, starts[firstBackEdge]!);
}
