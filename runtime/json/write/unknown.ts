// Values of type `unknown`, and the plain data that `fromValue` is given.

import { TUNED } from "../../bytes/build.js";
import { BUILT_IN_IS_FAST } from "../../bytes/engine.js";
import { Fault, show, tooDeep } from "../../errors/fault.js";
import { enter, isBackEdge } from "../../io/cycles.js";
import { isDataRecord, isListLike, isPlain } from "../../keyed/unknown.js";
import { bytesToBase64 } from "../../scalars/bytes.js";
import { isBytes, isDate, isMap } from "../../values/built-ins.js";
import { hiddenIn, toJsonOf } from "../../values/hidden.js";
import { type Entries } from "../../values/objects.js";
import { CLOSE_BRACKET, OPEN_BRACKET } from "../syntax/characters.js";
import { sizeAsPlainData } from "./built-in.js";
import { writePlainData } from "./plain-data.js";
import { writeBigint, writeDate } from "./scalars.js";
import { type JsonWriter, writeComma, writeName } from "./writer.js";

/** A value with less text than this does not repay the call to the engine. */
const MIN_HANDED_OVER = 48;

export function writeUnknown(w: JsonWriter, p: number, value: unknown, depth: number): number {
  const isOrdinary = TUNED && BUILT_IN_IS_FAST && typeof value === "object" && !w.natives && !w.graph;
  return isOrdinary && sizeAsPlainData(value, w.maxDepth - depth + 1, w.maxBytes) >= MIN_HANDED_OVER
    ? writePlainData(w, p, value)
    : writeValue(w, p, value, depth);
}

function writeValue(w: JsonWriter, p: number, value: unknown, depth: number): number {
  if (typeof value === "string") return w.string(p, value);
  if (typeof value === "number") return w.natives ? writeDatum(w, p, value) : w.number(p, value);
  if (typeof value === "boolean") return w.boolean(p, value);
  if (value === null || value === undefined) return w.null(p);
  if (typeof value === "bigint") return writeBigint(w, p, value);
  if (w.graph !== undefined && w.trials?.mayMerge === true) {
    // Another variant of a union may give this value a type, and so an id. If none does, it is written again.
    w.trials.waste++;
    return w.null(p);
  }
  if (Array.isArray(value)) return writeItems(w, p, value, value, depth);
  if (isPlain(value)) return writeEntries(w, p, value as Entries, false, depth);
  return writeInstance(w, p, value, depth);
}

function writeInstance(w: JsonWriter, p: number, value: unknown, depth: number): number {
  if (isDate(value) || isBytes(value) || (isMap(value) && value.size === 0)) w.natives?.values.set(p, value);
  if (isDate(value)) return writeDate(w, p, value);
  if (isBytes(value)) return w.string(p, bytesToBase64(p, value));
  // In input, a map counts for its entries, whatever its toJSON gives.
  const data = w.natives && isMap(value) ? value : toJsonOf(value as object, p, w.natives ? "" : "json");
  if (Object(data) !== data && data !== value) return writeValue(w, p, data, depth);
  const isPairs = w.natives !== undefined && isMap(data) && !Array.from(data).every(([key]) => isName(key));
  if (isPairs || isListLike(data)) return writeItems(w, p, data, Array.from(data), depth);
  w.expect(isMap(data) || isDataRecord(data), "a JSON value", data, p, 0);
  return writeEntries(w, p, data as Entries, isMap(data), depth);
}

export function isName(key: unknown): boolean {
  return typeof key === "string" || typeof key === "number" || typeof key === "bigint";
}

/** A number beyond 2^53 may have lost digits already, so it is spelled in a way that no bigint member accepts. */
function writeDatum(w: JsonWriter, p: number, value: number): number {
  if (Object.is(value, -0)) return w.ascii(p, "-0");
  return Math.abs(value) > Number.MAX_SAFE_INTEGER && Number.isFinite(value)
    ? w.ascii(p, value.toExponential())
    : w.number(p, value);
}

function writeItems(w: JsonWriter, p: number, owner: unknown, items: unknown[], depth: number): number {
  if (depth > w.maxDepth) throw tooDeep(w.maxDepth, p);
  enter(w, owner, p);
  p = w.byte(p, OPEN_BRACKET);
  for (let i = 0; i < items.length; i++) {
    if (!isBackEdge(w, items[i])) p = writeValue(w, writeComma(w, p), items[i], depth + 1);
  }
  w.ancestors.pop();
  return w.byte(p, CLOSE_BRACKET);
}

function writeEntries(w: JsonWriter, start: number, source: Entries, isKeyed: boolean, depth: number): number {
  if (depth > w.maxDepth) throw tooDeep(w.maxDepth, start);
  enter(w, source, start);
  let p = start;
  if (isKeyed) {
    for (const [key, value] of source as unknown as Map<unknown, unknown>) {
      if (Object(key) === key || typeof key === "symbol")
        throw new Fault("type", `${show(key)} cannot be a key in JSON`, start);
      p = writeEntry(w, p, String(key), value, depth + 1);
    }
  } else {
    const hidden = hiddenIn(source, "json");
    for (const key in source) {
      if (!Object.prototype.hasOwnProperty.call(source, key)) continue;
      if (hidden.length === 0 || !hidden.includes(key)) p = writeEntry(w, p, key, source[key], depth + 1);
      // What `fromValue` is given is input, of which a `writeOnly` member is a part.
      else if (w.natives) p = writeEntry(w, p, key, source[key], depth + 1, true);
    }
  }
  w.ancestors.pop();
  return w.close(start, p);
}

function writeEntry(w: JsonWriter, p: number, name: string, value: unknown, depth: number, isHidden = false): number {
  if (value === undefined || typeof value === "function" || isBackEdge(w, value)) return p;
  p = writeName(w, p, name);
  if (isHidden) w.natives!.hidden.add(p);
  return writeValue(w, p, value, depth);
}
