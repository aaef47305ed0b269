// The containers that the runtime reads by itself.

import { asKey } from "../../io/keys.js";
import type { Failure } from "../../io/recovery.js";
import { list } from "../../values/allocation.js";
import { wrongLength } from "../../values/collections.js";
import { type Entries, put } from "../../values/objects.js";
import { NIL } from "../syntax/heads.js";
import type { MsgpackReader, Read } from "./reader.js";
import { recoverMember } from "./recovery.js";
import { readBytes, readDate } from "./scalars.js";

export function readNumbers(r: MsgpackReader, p: number, depth: number): number[] {
  const count = r.listSize(p, depth);
  // Lists inside each other may all claim the same bytes, so a long one gets its room only as its items come.
  const numbers = count < 16 ? new Array<number>(count) : list<number>();
  for (let i = 0; i < count; i++) numbers[i] = r.number(r.pos);
  return numbers;
}

export function readNumberTuple(r: MsgpackReader, p: number, depth: number, length: number): number[] {
  const numbers = readNumbers(r, p, depth);
  if (numbers.length !== length) throw wrongLength(p, numbers.length, length, length);
  return numbers;
}

/** Reads a map whose keys are no names, as a list of pairs. */
export function readPairs(r: MsgpackReader, p: number, depth: number, readKey: Read, readValue: Read): unknown[] {
  const pairs: unknown[] = [];
  let failed: Failure | undefined;
  for (let left = r.mapSize(p, depth); left > 0; left--) {
    const at = r.pos;
    try {
      pairs.push([readKey(r, at, depth + 1), readValue(r, r.pos, depth + 1)]);
    } catch (error) {
      failed = recoverMember(r, error, failed, at, depth);
    }
  }
  if (failed) throw failed.fault;
  return pairs;
}

export function readUnknown(r: MsgpackReader, p: number, depth: number): unknown {
  switch (r.kindAt(p)) {
    case "string":
      return r.string(p);
    case "number":
      return r.anyNumber(p);
    case "object":
      return readMap(r, p, depth);
    case "array": {
      const items = list<unknown>();
      for (let left = r.listSize(p, depth); left > 0; left--) items.push(readUnknown(r, r.pos, depth + 1));
      return items;
    }
    case "boolean":
      return r.boolean(p);
    case "null":
      return r.null(p);
    case "date":
      return readDate(r, p);
    case "bytes":
      return readBytes(r, p);
    default:
      throw r.mismatch(p, "a standard value");
  }
}

/** A plain object, or a Map if any key is no string. */
function readMap(r: MsgpackReader, p: number, depth: number): unknown {
  const object: Entries = {};
  let map: Map<unknown, unknown> | undefined;
  for (let left = r.mapSize(p, depth); left > 0; left--) {
    const at = r.pos;
    const key = asKey(r, at, readUnknown(r, at, depth + 1));
    if (typeof key !== "string") map ??= new Map(Object.entries(object));
    if (r.seen && Object(key) !== key) r.seen.note(`${typeof key} ${String(key)}`, false, depth, at, String(key));
    const value = readUnknown(r, r.pos, depth + 1);
    if (map) map.set(key, value);
    else put(object, key as string, value);
  }
  return map ?? object;
}

/** For the type `{}`. */
export function readPresent(r: MsgpackReader, p: number, depth: number): unknown {
  if (r.view.getUint8(p) === NIL) throw r.mismatch(p, "any value but null");
  return readUnknown(r, p, depth);
}
