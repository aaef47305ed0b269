import type { JsonSettings } from "../../api/settings.js";
import { TUNED } from "../../bytes/build.js";
import { BUILT_IN_IS_FAST, IS_BUN } from "../../bytes/engine.js";
import { asBytes, asText } from "../../bytes/results.js";
import { utf8Encoder } from "../../bytes/utf8.js";
import { writeOut, type Writing } from "../../calls/documents.js";
import { DEFAULT_MAX_BYTES, settingsOf } from "../../settings/setup.js";
import { isObject } from "../../values/objects.js";
import { MIN_LIST } from "../write/built-in.js";
import { placeInOutput, writeDocument, writers } from "../write/document.js";
import { writePlainData } from "../write/plain-data.js";
import type { Write, WriteSetup } from "../write/setup.js";
import type { JsonWriter } from "../write/writer.js";

const WRITING: Writing<JsonSettings, JsonWriter, Write> = {
  pool: writers,
  write: (w, write, value) => writeDocument(w, 0, value, 1, write, true),
  placeOf: placeInOutput,
};

export function stringify<T>(setup: WriteSetup, write: Write<T>, value: T, settings?: JsonSettings): string {
  return writeOut(WRITING, setup, write as Write, value, settings, asText);
}

/** `copy` checks a value, and gives its wire form as plain data. */
export function stringifyByCopy<T>(
  setup: WriteSetup,
  write: Write<T>,
  copy: (value: T) => unknown,
  value: T,
  settings?: JsonSettings,
): string {
  const given = settingsOf(setup, settings);
  // The layout is a pass of its own, which the built-in does not need.
  return (
    ((BUILT_IN_IS_FAST || given.indent) && suitsCopy(given) && spellCopy(copy, value, given)) ||
    stringify(setup, write, value, settings)
  );
}

/** False if the copy fails, or the text may be too long. The usual writer then says what is wrong, and where. */
export function spellCopy<T>(copy: (value: T) => unknown, value: T, settings: JsonSettings): string | false {
  try {
    // A null replacer would cost V8 its fast path.
    const text = JSON.stringify(copy(value), undefined, settings.indent);
    return text.length * 3 < DEFAULT_MAX_BYTES && text;
  } catch {
    return false;
  }
}

export function encode<T>(
  setup: WriteSetup,
  write: Write<T>,
  value: T,
  settings?: JsonSettings,
): Uint8Array<ArrayBuffer> {
  return writeOut(WRITING, setup, write as Write, value, settings, asBytes);
}

/**
 * For a list of objects or strings, or an object with such lists as the properties `lists`. The usual writer is
 * faster for a few items, which do not repay the call to the engine.
 */
export function encodeByCopy<T>(
  setup: WriteSetup,
  write: Write<T>,
  copy: (value: T) => unknown,
  lists: string[],
  value: T,
  settings?: JsonSettings,
): Uint8Array<ArrayBuffer> {
  const isWorthIt = BUILT_IN_IS_FAST && holdsLongList(value, lists);
  if (!isWorthIt || !suitsCopy(settingsOf(setup, settings))) return encode(setup, write, value, settings);
  // Bun's encoder makes its result faster than a buffer can be filled and sliced.
  if (IS_BUN) return utf8Encoder.encode(stringifyByCopy(setup, write, copy, value, settings));
  return encode(setup, throughBuiltIn(write, copy), value, settings);
}

function holdsLongList(value: unknown, lists: string[]): boolean {
  if (!isObject(value)) return isLong(value);
  try {
    for (let i = 0; i < lists.length; i++) if (isLong(value[lists[i]!])) return true;
  } catch {
    // A getter threw. The usual writer says where.
  }
  return false;
}

function isLong(list: unknown): boolean {
  return Array.isArray(list) && list.length >= MIN_LIST;
}

/** Writes what `copy` gives. If that fails, `write` has its say. */
export function throughBuiltIn<T>(write: Write<T>, copy: (value: T) => unknown): Write<T> {
  return (w, p, value, depth) => {
    try {
      return writePlainData(w, p, copy(value));
    } catch {
      return write(w, p, value, depth);
    }
  };
}

/** Whether a copy is all that the settings ask for, and the built-in would spell it as it is. */
export function suitsCopy(settings: JsonSettings): boolean {
  for (const name in settings) if (name !== "indent" && !(TUNED && name === "pooled")) return false;
  return !("toJSON" in Array.prototype);
}
