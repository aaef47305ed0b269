// The `as=` forms that exist only in JSON: JSON inside a string, and raw text.

import type { JsonSettings } from "../../api/settings.js";
import { Fault, isFault } from "../../errors/fault.js";
import { placeIn } from "../../io/recovery.js";
import { placeAfter } from "../../keyed/path.js";
import { sourceText } from "../scan/strings.js";
import { stepsTo } from "../syntax/path.js";
import { readDocument, readers } from "./document.js";
import type { JsonReader } from "./reader.js";
import type { Read, ReadSetup } from "./setup.js";

/** Reads a document that is held in a string. Its faults point at that string. */
export function readInner(
  setup: ReadSetup,
  settings: JsonSettings,
  text: string,
  at: number,
  depth: number,
  read: Read,
  outer?: JsonReader,
): unknown {
  const inner = readers.take(setup, settings.errors ? { ...settings, errors: "first" } : settings);
  try {
    inner.store(text);
    if (outer) inner.placeOf = ({ code }) => placeIn(outer, new Fault(code, "", at));
    const trials = (inner.trials = outer?.trials);
    const readAll = (): unknown => readDocument(inner, read, depth, false);
    const value = trials ? trials.within(at, readAll) : readAll();
    if (outer) outer.loss += inner.loss;
    return value;
  } catch (error) {
    if (!isFault(error)) throw error;
    const { path } = placeAfter(stepsTo(inner.bytes, 0, error.at), error);
    const fault = new Fault(error.code, `in this JSON text, at ${path}: ${error.problem}`, at);
    throw Object.assign(fault, { cause: error.cause });
  } finally {
    readers.giveBack(inner);
  }
}

export function readJsonText(r: JsonReader, p: number, depth: number, read: Read): unknown {
  return readInner(r.setup, r.settings, r.string(p), p, depth, read, r);
}

export function skipValue(r: JsonReader, p: number, depth: number): void {
  r.pos = r.skip(p, depth);
}

export function readRaw(r: JsonReader, p: number, depth: number): string {
  skipValue(r, p, depth);
  return sourceText(r, p, r.pos);
}
