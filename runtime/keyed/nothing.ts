// The types with one value, or none.

import { wrongValue } from "../errors/fault.js";
import type { KeyedReader } from "./reader.js";

/** For `null` and `undefined`, whose one value is written as null. */
export function writeNothing(
  w: { null(p: number): number },
  p: number,
  value: unknown,
  only: null | undefined,
): number {
  if (value !== only) throw wrongValue(String(only), value, p);
  return w.null(p);
}

export function writeNever(p: number, value: unknown): never {
  throw wrongValue("no value, as the type is never", value, p);
}

export function readNever(r: KeyedReader, p: number): never {
  throw r.mismatch(p, "no value, as the type is never");
}
