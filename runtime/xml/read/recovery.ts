// XML's part in reading on after a bad value. `depth` is that of the element whose child has failed.

import { unknownMember } from "../../errors/fault.js";
import type { Reports } from "../../io/input.js";
import { type Failure, leaveOut, note, positionsIn, refuseOrTell } from "../../io/recovery.js";
import { placeIn } from "../syntax/names.js";
import type { XmlReader } from "./reader.js";

/** Passes over the whole child, however far it had been read. */
export function skipChild(x: XmlReader, depth: number): void {
  x.attribute = undefined;
  x.ends ??= new Map();
  x.reopen(depth + 1);
  x.skip();
}

export function recoverMember(
  x: XmlReader,
  error: unknown,
  earlier: Failure | undefined,
  depth: number,
  member?: number,
): Failure {
  // A fault of the element itself, such as stray text, is for its parent to recover from.
  if (x.depth <= depth) throw error;
  const failed = note(x, error, earlier, member);
  skipChild(x, depth);
  return failed;
}

export function recoverItem(
  x: XmlReader,
  error: unknown,
  earlier: Failure | undefined,
  depth: number,
  member?: number,
): Failure | undefined {
  const isLeftOut = x.depth > depth && leaveOut(x, error, x.levels[depth + 1]!.at, () => skipChild(x, depth));
  return isLeftOut ? earlier : recoverMember(x, error, earlier, depth, member);
}

export const reports: Reports = {
  placeOf: (x: XmlReader, fault) => placeIn(x.path(), fault, positionsIn(x, x.bytes).at(fault.at)),
  refuse: refuseOrTell,
  unknownMember,
};

/** Tells an `unknownMembers` function of the attributes of a list or a dictionary. `"reject"` lets them pass. */
export function tellOfAttributes(x: XmlReader, type: string): void {
  if (typeof x.settings.unknownMembers !== "function") return;
  for (const attribute of x.attributes.filter((each) => !x.isMarkup(each))) {
    x.attribute = attribute;
    x.loss++;
    refuseOrTell(x, unknownMember(type, attribute.name, attribute.at));
  }
  x.attribute = undefined;
}
