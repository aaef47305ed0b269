// Reading on after a bad item: each function leaves `r.pos` after it.

import { type Failure, leaveOut, note, quietly } from "../io/recovery.js";
import { skipAhead } from "./ends.js";
import type { KeyedReader } from "./reader.js";

/** For a fault in the value at `p` of a tuple or a row, which cannot be left out. */
export function recoverCell(
  r: KeyedReader,
  error: unknown,
  earlier: Failure | undefined,
  p: number,
  depth: number,
  member?: number,
): Failure {
  const failed = note(r, error, earlier, member);
  quietly(r, () => skipAhead(r, p, depth + 1));
  return failed;
}

export function recoverItem(
  r: KeyedReader,
  error: unknown,
  earlier: Failure | undefined,
  p: number,
  depth: number,
): Failure | undefined {
  return leaveOut(r, error, p, () => skipAhead(r, p, depth + 1)) ? earlier : recoverCell(r, error, earlier, p, depth);
}
