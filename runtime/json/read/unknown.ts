// Values of type `unknown`, and the plain data of `toValue` and `fromValue`.

import { isAt, type Token, tokenOf } from "../../bytes/token.js";
import { Fault, show, threw } from "../../errors/fault.js";
import { enter } from "../../io/cycles.js";
import { bytesToBase64 } from "../../scalars/bytes.js";
import { list } from "../../values/allocation.js";
import { type Entries, isRecord, put } from "../../values/objects.js";
import {
  CLOSE_BRACKET,
  findSpecial,
  isDigit,
  LOWER_N,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
} from "../syntax/characters.js";
import type { JsonWriter } from "../write/writer.js";
import { isCountedId } from "./json-net.js";
import type { JsonReader } from "./reader.js";
import { readAnyNumber, writeBigint, writeDate } from "./scalars.js";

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
  if (key && isAt(key.token, view, p)) {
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

export function writeUnknown(w: JsonWriter, p: number, value: unknown, depth: number): number {
  if (typeof value === "string") return w.string(p, value);
  if (typeof value === "number") return w.natives ? writeDatum(w, p, value) : w.number(p, value);
  if (typeof value === "boolean") return w.boolean(p, value);
  if (value === null || value === undefined) return w.null(p);
  if (typeof value === "bigint") return writeBigint(w, p, value);
  if (!Array.isArray(value) && !isPlain(value)) {
    if (value instanceof Date || value instanceof Uint8Array || (value instanceof Map && value.size === 0))
      w.natives?.set(p, value);
    if (value instanceof Date) return writeDate(w, p, value);
    if (value instanceof Uint8Array) return w.string(p, bytesToBase64(p, value));
    const data = toJson(value, p);
    if (Object(data) !== data && data !== value) return writeUnknown(w, p, data, depth);
    value = data;
  }
  const isPairs = w.natives !== undefined && value instanceof Map && !Array.from(value.keys()).every(isName);
  const isList =
    isPairs || Array.isArray(value) || value instanceof Set || (ArrayBuffer.isView(value) && "length" in value);
  w.expect(
    isList || value instanceof Map || (isRecord(value) && !(value instanceof Error)),
    "a JSON value",
    value,
    p,
    depth,
  );
  enter(w, value, p);
  p = isList
    ? writeItems(w, p, value as Iterable<unknown>, depth + 1)
    : writeEntries(w, p, value as Entries, depth + 1);
  w.ancestors.pop();
  return p;
}

function isName(key: unknown): boolean {
  return typeof key === "string" || typeof key === "number" || typeof key === "bigint";
}

function isPlain(value: unknown): boolean {
  return Object.getPrototypeOf(value) === Object.prototype && typeof (value as Entries).toJSON !== "function";
}

function toJson(value: unknown, p: number): unknown {
  try {
    const source = value as { toJSON?: unknown };
    return typeof source.toJSON === "function" ? (source as { toJSON(): unknown }).toJSON() : value;
  } catch (error) {
    throw threw(error, p);
  }
}

/** A number beyond 2^53 may have lost digits already, so it is spelled in a way that no bigint member accepts. */
function writeDatum(w: JsonWriter, p: number, value: number): number {
  if (Object.is(value, -0)) return w.ascii(p, "-0");
  return Math.abs(value) > Number.MAX_SAFE_INTEGER && Number.isFinite(value)
    ? w.ascii(p, value.toExponential())
    : w.number(p, value);
}

function isBackEdge(w: JsonWriter, value: unknown): boolean {
  return typeof value === "object" && w.setup.references === "ignore" && w.ancestors.includes(value);
}

function writeItems(w: JsonWriter, p: number, items: Iterable<unknown>, depth: number): number {
  const all = Array.isArray(items) ? (items as unknown[]) : Array.from(items);
  p = w.byte(p, OPEN_BRACKET);
  for (let i = 0; i < all.length; i++) {
    if (!isBackEdge(w, all[i])) p = writeUnknown(w, w.comma(p), all[i], depth);
  }
  return w.byte(p, CLOSE_BRACKET);
}

function writeEntries(w: JsonWriter, start: number, source: Entries | Map<unknown, unknown>, depth: number): number {
  let p = start;
  if (source instanceof Map) {
    for (const [key, value] of source) {
      if (Object(key) === key || typeof key === "symbol")
        throw new Fault("type", `${show(key)} cannot be a key in JSON`, start);
      p = writeEntry(w, p, String(key), value, depth);
    }
  } else {
    for (const key in source) {
      if (Object.prototype.hasOwnProperty.call(source, key)) p = writeEntry(w, p, key, source[key], depth);
    }
  }
  return w.close(start, p);
}

function writeEntry(w: JsonWriter, p: number, name: string, value: unknown, depth: number): number {
  if (value === undefined || typeof value === "function" || isBackEdge(w, value)) return p;
  return writeUnknown(w, w.name(p, name), value, depth);
}
