// Values of type `unknown`, and the plain data that `toValue` gives.

import { type Token, tokenIsAt, tokenOf } from "../../bytes/token.js";
import { Fault } from "../../errors/fault.js";
import { list } from "../../values/allocation.js";
import { type Entries, put } from "../../values/objects.js";
import { findSpecial, isDigit, LOWER_N, MINUS, OPEN_BRACE, OPEN_BRACKET, QUOTE } from "../syntax/characters.js";
import { isCountedId } from "./json-net.js";
import type { JsonReader } from "./reader.js";
import { readAnyNumber } from "./scalars.js";

export function readUnknown(r: JsonReader, p: number, depth: number): unknown {
  const byte = r.view.getUint8(p);
  if (byte === QUOTE) return r.string(p);
  if (isDigit(byte) || byte === MINUS) return readAnyNumber(r, p);
  if (byte === OPEN_BRACE)
    return r.settings.jsonNet || r.graph || r.seen ? readCheckedObject(r, p, depth) : readObject(r, p, depth);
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
    const name = readName(r, p);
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
    if (name === "$ref" && (jsonNet || r.graph) && isCountedId(r, at))
      throw new Fault("reference", "a $ref is not followed inside unknown; declare the member's type", at);
    const value = readUnknown(r, at, depth + 1);
    if (!jsonNet || (name !== "$type" && name !== "$id")) put(object, name, value);
  });
  return object;
}

/** Recent names. A string that has been a property name is already interned, which makes the store cheap. */
const recentNames: ({ name: string; token: Token } | undefined)[] =
  /* @__PURE__ */ Array<undefined>(1024).fill(undefined);
const recentHashes = /* @__PURE__ */ new Int32Array(1024);

function readName(r: JsonReader, p: number): string {
  const view = r.view;
  const stop = findSpecial(view, p + 1);
  if (r.view.getUint8(stop) !== QUOTE || stop - p > 64) return r.string(p);
  const ends = stop - p < 4 ? view.getUint16(p) : view.getInt32(p + 1) ^ Math.imul(view.getInt32(stop - 3), 31);
  const hash = Math.imul(ends + stop - p, 0x9e3779b1);
  const slot = hash >>> 22;
  const key = recentNames[slot];
  if (key && tokenIsAt(key.token, view, p)) {
    r.pos = stop + 1;
    return key.name;
  }
  const name = r.string(p);
  // Kept only when it comes twice running in its slot, so that a dictionary's keys cost little.
  if (recentHashes[slot] === hash)
    recentNames[slot] = { name: Object.keys({ [name]: 0 })[0]!, token: tokenOf(`"${name}"`) };
  recentHashes[slot] = hash;
  return name;
}
