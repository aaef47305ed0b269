// The way through JSON text, which takes every value and finds every error.

import type { JsonSettings } from "../../api/settings.js";
import { type PlaceOf, type Step, toWireError } from "../../errors/report.js";
import { writeText } from "../../io/output.js";
import { placeAfter } from "../../keyed/path.js";
import { NO_SETTINGS, type Setup } from "../../settings/setup.js";
import { readDocument, readers } from "../read/document.js";
import { stepsWithin } from "../read/places.js";
import type { JsonReader } from "../read/reader.js";
import type { Read, ReadSetup } from "../read/setup.js";
import { placeInOutput, writeRoot, writers } from "../write/document.js";
import type { Write } from "../write/setup.js";
import type { JsonWriter } from "../write/writer.js";

/** Writes with `w` and reads the result with `r`, then gives both back. `under` starts each path. */
export function transfer<T, U>(
  w: JsonWriter,
  write: Write<T>,
  value: T,
  r: JsonReader,
  read: Read<U>,
  under: Step[] = [],
): U {
  const placeOf: PlaceOf = (fault) => {
    // What the reader says of a stand-in is not what is wrong.
    const real = w.natives?.faults.get(fault.at);
    if (real) Object.assign(fault, { code: real.code, problem: real.problem, cause: real.cause });
    w.natives?.faults.delete(fault.at);
    return r.end > 0 ? placeAfter([...under, ...stepsWithin(r, 0, fault.at)], fault) : placeInOutput(w, fault);
  };
  try {
    const end = writeRoot(w, 0, value, 1, write, true);
    r.store(w.bytes.subarray(0, end));
    r.placeOf = placeOf;
    return readDocument(r, read);
  } catch (error) {
    throw toWireError(error, r, placeOf);
  } finally {
    writers.giveBack(w);
    readers.giveBack(r);
  }
}

export function limitsOf({ maxDepth, maxBytes, nonFinite }: JsonSettings): JsonSettings {
  return (maxDepth ?? maxBytes ?? nonFinite) === undefined
    ? NO_SETTINGS
    : { maxDepth, maxBytes, nonFinite: nonFinite === "string" ? nonFinite : "error" };
}

export const BARE: Setup<JsonSettings> = {};

/** Reads text that Wireform has put together, in which a line and a column would mean nothing to the caller. */
export function fromOwnText<T>(
  setup: ReadSetup,
  read: Read<T>,
  text: string,
  settings: JsonSettings,
  under?: Step[],
): T {
  const r = readers.take(setup, { ...settings, relaxed: false });
  return transfer(writers.take(BARE, limitsOf(settings)), writeText, text, r, read, under);
}
