// Values of type `unknown`, and the plain data that `toValue` gives.

import { advice } from "../../errors/advice.js";
import { Fault } from "../../errors/fault.js";
import { list } from "../../values/allocation.js";
import { type Entries, isObject, put } from "../../values/objects.js";
import { isDigit, LOWER_N, MINUS, OPEN_BRACE, OPEN_BRACKET, QUOTE } from "../syntax/characters.js";
import { isCountedId } from "./json-net.js";
import type { JsonReader } from "./reader.js";
import { readAnyNumber } from "./scalars.js";

export function readUnknown(r: JsonReader, p: number, depth: number): unknown {
  const byte = r.view.getUint8(p);
  if (byte === QUOTE) return r.string(p);
  if (isDigit(byte) || byte === MINUS) return readAnyNumber(r, p);
  if (byte === OPEN_BRACE)
    return r.settings.jsonNet || r.graph || r.seen || r.natives
      ? readCheckedObject(r, p, depth)
      : readObject(r, p, depth);
  if (byte === OPEN_BRACKET) return readArray(r, p, depth);
  r.pos = r.skip(p, depth);
  return byte === LOWER_N ? null : byte === 116;
}

function readArray(r: JsonReader, p: number, depth: number): unknown[] {
  if ((p = r.firstItem(p, depth++)) < 0) return list();
  const a = readUnknown(r, p, depth);
  if ((p = r.nextItem()) < 0) return list(a);
  const b = readUnknown(r, p, depth);
  if ((p = r.nextItem()) < 0) return list(a, b);
  const items = list(a, b, readUnknown(r, p, depth));
  while ((p = r.nextItem()) >= 0) items.push(readUnknown(r, p, depth));
  return items;
}

function readObject(r: JsonReader, start: number, depth: number): Entries {
  r.open(start, depth++);
  const object: Entries = {};
  for (let p = r.nextName(start + 1, true); p >= 0; p = r.nextName(r.pos, false)) {
    const name = r.memberName(p);
    put(object, name, readUnknown(r, r.afterColon(r.pos), depth));
  }
  return object;
}

function readCheckedObject(r: JsonReader, p: number, depth: number): unknown {
  const { jsonNet } = r.settings;
  const wrapped = jsonNet && r.setup.unwrapValues?.(r, p, depth, readArray);
  if (wrapped) return wrapped;
  const object: Entries = {};
  r.entries(p, depth, (name, at) => {
    if (name === "$ref" && (jsonNet || r.graph) && isCountedId(r, at)) {
      // Another variant of a union may give this member a type. If none does, it is read again.
      if (r.graph && r.trials?.mayMerge) r.trials.waste++;
      else
        throw new Fault(
          "reference",
          "a $ref is not followed inside unknown" + advice("; declare the member's type"),
          at,
        );
    }
    const value = readUnknown(r, at, depth + 1);
    if (r.natives?.hidden.has(at)) return;
    if (!jsonNet || (name !== "$type" && name !== "$id")) put(object, name, value);
  });
  return object;
}

/** For the type `{}`. */
export function readPresent(r: JsonReader, p: number, depth: number): unknown {
  if (r.view.getUint8(p) === LOWER_N) throw r.mismatch(p, "any value but null");
  const value = readUnknown(r, p, depth);
  // Format version 1 gives such an object an id.
  if (r.graph && isObject(value) && Object.keys(value).join() === "$id") delete value.$id;
  return value;
}
