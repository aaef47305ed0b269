// `toValue` and `fromValue` pass through the byte path, so they cannot drift from `stringify` and `parse`.

import type { JsonSettings } from "../../api/settings.js";
import { toWireError } from "../../errors/report.js";
import { writeText } from "../../io/output.js";
import { NO_SETTINGS, settingsOf, type Setup } from "../../settings/setup.js";
import { isBytes, isDate, isMap } from "../../values/built-ins.js";
import { readDocument, readers } from "../read/document.js";
import type { JsonReader } from "../read/reader.js";
import type { Read, ReadSetup } from "../read/setup.js";
import { readUnknown } from "../read/unknown.js";
import { placeInOutput, writeRoot, writers } from "../write/document.js";
import type { Write, WriteSetup } from "../write/setup.js";
import { writeUnknown } from "../write/unknown.js";
import type { JsonWriter } from "../write/writer.js";

/** Writes with `w` and reads the result with `r`, then gives both back. */
function transfer<T, U>(w: JsonWriter, write: Write<T>, value: T, r: JsonReader, read: Read<U>): U {
  try {
    const end = writeRoot(w, 0, value, 1, write, true);
    r.store(w.bytes.subarray(0, end));
    return readDocument(r, read);
  } catch (error) {
    throw toWireError(error, r, (fault) => placeInOutput(w, fault));
  } finally {
    writers.giveBack(w);
    readers.giveBack(r);
  }
}

function limitsOf({ maxDepth, maxBytes, nonFinite }: JsonSettings): JsonSettings {
  return (maxDepth ?? maxBytes ?? nonFinite) === undefined
    ? NO_SETTINGS
    : { maxDepth, maxBytes, nonFinite: nonFinite === "string" ? nonFinite : "error" };
}

const BARE: Setup<JsonSettings> = {};

export function toValue<T>(setup: WriteSetup, write: Write<T>, value: T, given?: JsonSettings): unknown {
  const settings = settingsOf(setup, given);
  return transfer(writers.take(setup, settings), write, value, readers.take(BARE, limitsOf(settings)), readUnknown);
}

// `fromValue` spells a Date, bytes or a Map without knowing the member's wire form. Members of another form ask here.

/** The value at `p`, passed over, if it was given as such a value. */
function nativeAt<T>(r: JsonReader, p: number, isWanted: (value: unknown) => value is T): T | undefined {
  const value = r.natives?.values.get(p);
  if (!isWanted(value)) return undefined;
  r.pos = r.skip(p, 0);
  return value;
}

export function givenDate(r: JsonReader, p: number): Date | undefined {
  const date = r.natives && nativeAt(r, p, isDate);
  return date && new Date(date.getTime());
}

export function givenBytes(r: JsonReader, p: number): Uint8Array | undefined {
  const bytes = r.natives && nativeAt(r, p, isBytes);
  return bytes && new Uint8Array(bytes);
}

/** An empty Map has no keys to show that it is a list of pairs. */
export function givenPairs(r: JsonReader, p: number): never[] | undefined {
  return r.natives && nativeAt(r, p, isMap) && [];
}

export function fromValue<T>(setup: ReadSetup, read: Read<T>, data: unknown, given?: JsonSettings): T {
  const settings = settingsOf(setup, given);
  const r = readers.take(setup, settings.relaxed ? { ...settings, relaxed: false } : settings);
  const w = writers.take(BARE, limitsOf(settings));
  w.natives = r.natives = { values: new Map(), hidden: new Set() };
  return transfer(w, writeUnknown, data, r, read);
}

/** Reads text that Wireform has put together, in which a line and a column would mean nothing to the caller. */
export function fromOwnText<T>(setup: ReadSetup, read: Read<T>, text: string, settings: JsonSettings): T {
  const r = readers.take(setup, { ...settings, relaxed: false });
  return transfer(writers.take(BARE, limitsOf(settings)), writeText, text, r, read);
}
