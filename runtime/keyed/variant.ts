import type { UnionPlan } from "../unions/union.js";
import type { Group, Variant } from "../unions/variant.js";
import type { ReadWith } from "./reader.js";

/** Writes a value at `p`, and gives its end. */
export type WriteWith<W, T = unknown> = (w: W, p: number, value: T, depth: number) => number;

export interface ReadVariant<R> extends Variant {
  read?: ReadWith<R>;
}

export interface WriteVariant<W> extends Variant {
  write?: WriteWith<W>;
}

export interface WritePlan<W, V extends Variant> extends UnionPlan {
  /** Named only where the build has left a choice, so that a bundler can drop it. */
  writerAmong?: (w: W, p: number, value: unknown, depth: number, group: Group<V>) => WriteWith<W>;
}
