// JSON's part in reading on after a bad value: each function leaves `r.pos` after that value.

import { type Fault, unknownMember } from "../../errors/fault.js";
import { type Failure, lacks, note, quietly, refuseOrTell } from "../../io/recovery.js";
import { skipAhead } from "../../keyed/ends.js";
import { placeAfter } from "../../keyed/path.js";
import type { Keys } from "../syntax/keys.js";
import { positionWithin, stepsWithin } from "./places.js";
import type { JsonReader } from "./reader.js";
import type { JsonReports } from "./setup.js";

/** For a fault in the object at `start`. Reading had come as far as `p`: a member's value, or the end of one. */
export function recoverMember(
  r: JsonReader,
  error: unknown,
  earlier: Failure | undefined,
  start: number,
  p: number,
  depth: number,
  keys?: Keys,
): Failure {
  const failed = note(r, error, earlier);
  const target = Math.max(p, (error as Fault).at || 0);
  quietly(r, () => {
    do {
      const name = r.entry(failed.cursor || start + 1, failed.cursor === 0, depth);
      if (name === undefined) throw failed.fault;
      if (keys) failed.present.add(keys.find(name));
      skipAhead(r, r.pos, depth + 1);
    } while ((failed.cursor = r.pos) <= target);
  });
  return failed;
}

export const reports: JsonReports = {
  placeOf: (r: JsonReader, fault) => placeAfter(stepsWithin(r, 0, fault.at), fault, positionWithin(r, fault.at)),
  refuse: refuseOrTell,
  unknownMember,
  lacks,
  recoverMember,
};
