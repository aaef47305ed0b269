// MessagePack's part in reading on after a bad value, and in placing a fault.

import { type Fault, unknownMember } from "../../errors/fault.js";
import type { Place, Step } from "../../errors/report.js";
import type { Reports } from "../../io/input.js";
import { type Failure, note, quietly, refuseOrTell } from "../../io/recovery.js";
import { skipAhead } from "../../keyed/ends.js";
import { placeAfter } from "../../keyed/path.js";
import type { Keys } from "../syntax/names.js";
import { Paths } from "../syntax/path.js";
import type { MsgpackReader } from "./reader.js";

/** For a fault in the entry whose key is `at`. It leaves `r.pos` after the entry. */
export function recoverMember(
  r: MsgpackReader,
  error: unknown,
  earlier: Failure | undefined,
  at: number,
  depth: number,
  keys?: Keys,
): Failure {
  const failed = note(r, error, earlier);
  quietly(r, () => {
    const name = r.nameAt(at, depth);
    if (keys && r.isName(at)) failed.present.add(keys.find(name));
    skipAhead(r, r.pos, depth + 1);
  });
  return failed;
}

/** The place of a fault in the value at `start`. `before` leads to that value, and `origin` is the buffer's offset. */
export function placeInInput(r: MsgpackReader, fault: Fault, start = 0, before: Step[] = [], origin = 0): Place {
  const landmarks = (r.landmarks ??= {}) as { paths?: Paths };
  if (landmarks.paths?.start !== start) landmarks.paths = new Paths(r, start);
  const position = Number.isNaN(fault.at) ? undefined : { offset: origin + fault.at };
  return placeAfter([...before, ...landmarks.paths.stepsTo(fault.at)], fault, position);
}

export const reports: Reports = {
  placeOf: (r, fault) => placeInInput(r as MsgpackReader, fault),
  refuse: refuseOrTell,
  unknownMember,
};
