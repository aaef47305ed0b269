// `toValue` and `fromValue` pass through the byte path, so they cannot drift from `stringify` and `parse`.

import type { JsonSettings } from "../../api/settings.js";
import { NO_SETTINGS, settingsOf } from "../../settings/setup.js";
import type { JsonReader } from "../read/reader.js";
import { readUnknown, writeUnknown } from "../read/unknown.js";
import type { JsonWriter } from "../write/writer.js";
import { toWireError } from "./errors.js";
import { readDocument, returnReader, takeReader } from "./parse.js";
import type { JsonSetup, Read, Write } from "./setup.js";
import { returnWriter, takeWriter, writeRoot } from "./stringify.js";

/** Writes with `w` and reads the result with `r`, then gives both back. */
function transfer<T, U>(w: JsonWriter, write: Write<T>, value: T, r: JsonReader, read: Read<U>): U {
  try {
    const end = writeRoot(w, 0, value, 1, write, true);
    r.store(w.bytes.subarray(0, end));
    return readDocument(r, read);
  } catch (error) {
    throw toWireError(error, w.bytes);
  } finally {
    returnWriter(w);
    returnReader(r);
  }
}

function limitsOf({ maxDepth, maxBytes, nonFinite }: JsonSettings): JsonSettings {
  return (maxDepth ?? maxBytes ?? nonFinite) === undefined
    ? NO_SETTINGS
    : { maxDepth, maxBytes, nonFinite: nonFinite === "string" ? nonFinite : "error" };
}

const BARE: JsonSetup = {};

export function toValue<T>(setup: JsonSetup, write: Write<T>, value: T, given?: JsonSettings): unknown {
  const settings = settingsOf(setup, given);
  return transfer(takeWriter(setup, settings), write, value, takeReader(BARE, limitsOf(settings)), readUnknown);
}

// `fromValue` spells a Date, bytes or a Map without knowing the member's wire form. Members of another form ask here.

/** The value at `p`, passed over, if it was given as a `Class`. */
function nativeAt<T>(r: JsonReader, p: number, Class: new (...parts: never[]) => T): T | undefined {
  const value = r.natives?.get(p);
  if (!(value instanceof Class)) return undefined;
  r.pos = r.skip(p, 0);
  return value;
}

export function givenDate(r: JsonReader, p: number): Date | undefined {
  const date = r.natives && nativeAt(r, p, Date);
  return date && new Date(date.getTime());
}

export function givenBytes(r: JsonReader, p: number): Uint8Array | undefined {
  const bytes = r.natives && nativeAt(r, p, Uint8Array);
  return bytes && new Uint8Array(bytes);
}

/** An empty Map has no keys to show that it is a list of pairs. */
export function givenPairs(r: JsonReader, p: number): never[] | undefined {
  return r.natives && nativeAt(r, p, Map) && [];
}

export function fromValue<T>(setup: JsonSetup, read: Read<T>, data: unknown, given?: JsonSettings): T {
  const settings = settingsOf(setup, given);
  const r = takeReader(setup, settings.relaxed ? { ...settings, relaxed: false } : settings);
  const w = takeWriter(BARE, limitsOf(settings));
  w.natives = r.natives = new Map();
  return transfer(w, writeUnknown, data, r, read);
}
