import type { JsonSettings } from "../../api/settings.js";
import { settingsOf } from "../../settings/setup.js";
import { readers } from "../read/document.js";
import { readUnknown } from "../read/unknown.js";
import { decline } from "../write/built-in.js";
import { writers } from "../write/document.js";
import { writeDate } from "../write/scalars.js";
import type { Write, WriteSetup } from "../write/setup.js";
import { writeUnknown } from "../write/unknown.js";
import type { JsonWriter } from "../write/writer.js";
import { copyData, DECLINED, directly } from "./plain.js";
import { BARE, limitsOf, transfer } from "./through-text.js";

/** Gives a value's wire form straight as data. It throws anything at all if the value is wrong. */
export type To = (w: JsonWriter, value: unknown, depth: number) => unknown;

/** A very large model has no `to`. */
export function toValue<T>(
  setup: WriteSetup,
  write: Write<T>,
  to: To | undefined,
  value: T,
  given?: JsonSettings,
): unknown {
  const settings = settingsOf(setup, given);
  if (to) {
    const w = writers.take(setup, settings);
    const data = directly(w, to, value);
    writers.giveBack(w);
    if (data !== DECLINED) return data;
  }
  return transfer(writers.take(setup, settings), write, value, readers.take(BARE, limitsOf(settings)), readUnknown);
}

/** The data for one value that is out of the ordinary. */
export function dataByText(w: JsonWriter, value: unknown, depth: number, write: Write): unknown {
  const end = write(w, 0, value, depth);
  const r = readers.take(BARE, limitsOf(w.settings));
  try {
    r.store(w.bytes.subarray(0, end));
    return readUnknown(r, r.space(0), depth);
  } finally {
    readers.giveBack(r);
  }
}

const writeNumber: Write = (w, p, value) => w.number(p, value);

export function stringData(value: unknown): unknown {
  return typeof value === "string" ? value : decline();
}

export function booleanData(value: unknown): unknown {
  return typeof value === "boolean" ? value : decline();
}

/** Adding zero turns -0 into 0, as writing does. */
export function numberData(w: JsonWriter, value: unknown): unknown {
  return typeof value === "number" && value - value === 0 ? value + 0 : dataByText(w, value, 1, writeNumber);
}

export function dateData(w: JsonWriter, value: unknown): unknown {
  return w.settings.dateFormat === undefined
    ? w.utf8(1, writeDate(w, 0, value) - 1)
    : dataByText(w, value, 1, writeDate);
}

const otherUnknown: To = (w, value, depth) => dataByText(w, value, depth, writeUnknown);

export function unknownData(w: JsonWriter, value: unknown, depth: number): unknown {
  return copyData(w, value, depth, otherUnknown);
}
