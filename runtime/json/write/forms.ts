// The `as=` forms that exist only in JSON: tables, JSON inside a string, and raw text.

import { isFault, wrongValue } from "../../errors/fault.js";
import { writeText } from "../../io/output.js";
import { writtenColumns } from "../../keyed/table.js";
import type { Shape } from "../../members/names.js";
import { stringToText } from "../../scalars/text.js";
import { readInner, readRaw } from "../read/forms.js";
import { CLOSE_BRACKET, INLINE_MARK, OPEN_BRACKET, RAW_MARK } from "../syntax/characters.js";
import type { Keys } from "../syntax/keys.js";
import { writeRoot } from "./document.js";
import type { Write } from "./setup.js";
import { type JsonWriter, writeComma, writeName } from "./writer.js";

export function writeTable(
  w: JsonWriter,
  start: number,
  value: unknown,
  depth: number,
  shape: Shape<Keys>,
  writeRow: Write,
): number {
  w.expect(Array.isArray(value), "a list", value, start, depth + 1);
  let p = w.byte(writeName(w, start, "columns"), OPEN_BRACKET);
  for (const name of writtenColumns(w.keys(shape))) p = w.string(writeComma(w, p), name);
  p = w.byte(writeName(w, w.byte(p, CLOSE_BRACKET), "rows"), OPEN_BRACKET);
  for (const row of value as unknown[]) p = writeRow(w, writeComma(w, p), row, depth + 2);
  return w.close(start, w.byte(p, CLOSE_BRACKET));
}

export function writeJsonText(w: JsonWriter, p: number, value: unknown, depth: number, write: Write): number {
  const { marks, graph } = w;
  w.marks = false;
  try {
    return w.string(p, w.utf8(p, writeRoot(w, p, value, depth, write, false)));
  } finally {
    w.marks = marks;
    w.graph = graph;
  }
}

export function writeRaw(w: JsonWriter, p: number, value: unknown, depth: number): number {
  let text: string;
  try {
    text = readInner({}, { maxDepth: w.maxDepth }, stringToText(p, value), p, depth, readRaw) as string;
  } catch (error) {
    throw isFault(error) && error.code === "syntax" ? wrongValue(`JSON text (${error.problem})`, value, p) : error;
  }
  if (w.settings.framing === "lines") text = text.replace(/[\r\n]/g, "");
  return w.marks ? w.byte(writeText(w, w.byte(p, RAW_MARK), text), RAW_MARK) : writeText(w, p, text);
}

/** For the `inline` option. */
export function markInline(w: JsonWriter, p: number): number {
  return w.marks ? w.byte(p, INLINE_MARK) : p;
}
