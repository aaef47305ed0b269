// The `as=` forms that exist only in JSON: rows and tables, JSON inside a string, and raw text.

import type { JsonSettings } from "../../api/settings.js";
import { Fault, show, wrongValue } from "../../errors/fault.js";
import { writeText } from "../../io/output.js";
import { READ_ONLY, type Shape } from "../../members/names.js";
import { stringToText } from "../../scalars/text.js";
import { readDocument, returnReader, takeReader } from "../calls/parse.js";
import type { JsonSetup, Read, Write } from "../calls/setup.js";
import { writeRoot } from "../calls/stringify.js";
import { sourceText } from "../scan/strings.js";
import { CLOSE_BRACKET, INLINE_MARK, OPEN_BRACKET, RAW_MARK } from "../syntax/characters.js";
import type { Keys } from "../syntax/keys.js";
import { pathOf, stepsTo } from "../syntax/path.js";
import type { JsonWriter } from "../write/writer.js";
import type { JsonReader } from "./reader.js";

/** For `as=tuple`: the member in each position. */
export function columnsOf(keys: Keys): number[] {
  return (keys.columns ??= keys.shape.members.flatMap(({ access }, index) =>
    keys.exists[index] ? [access === "readOnly" ? READ_ONLY : index] : [],
  ));
}

type ReadRow = (r: JsonReader, p: number, depth: number, columns: number[]) => unknown;

export function readTable(
  r: JsonReader,
  start: number,
  depth: number,
  shape: Shape<Keys>,
  readRow: ReadRow,
): unknown[] {
  const keys = r.keys(shape);
  let columns: number[] | undefined;
  let rowsAt = -1;
  let rows: unknown[] | undefined;
  const readRows = (): unknown[] => {
    const list: unknown[] = [];
    for (let p = r.firstItem(rowsAt, depth + 1); p >= 0; p = r.nextItem())
      list.push(readRow(r, p, depth + 2, columns!));
    return list;
  };
  r.entries(start, depth, (name, p) => {
    if (name === "columns" || name === "rows") rows = undefined;
    else if (r.rejectUnknown) throw new Fault("unknown", `a table has no member ${show(name)}`, p);
    if (name === "rows") rowsAt = p;
    if (name === "columns") columns = readColumns(r, p, depth + 1, keys);
    else if (name === "rows" && columns) rows = readRows();
    else r.pos = r.skip(p, depth + 1);
  });
  if (!columns || rowsAt < 0)
    throw new Fault("missing", "a table needs columns and rows", start, columns ? "rows" : "columns");
  const end = r.pos;
  rows ??= readRows();
  r.pos = end;
  return rows;
}

function readColumns(r: JsonReader, start: number, depth: number, keys: Keys): number[] {
  const columns: number[] = [];
  for (let p = r.firstItem(start, depth); p >= 0; p = r.nextItem()) {
    const name = r.string(p);
    const index = keys.find(name);
    if (index < 0 && index !== READ_ONLY && r.rejectUnknown) throw keys.unknown(name, p);
    r.seen?.note(index < 0 ? name : index, columns.length === 0, depth, p);
    columns.push(index);
  }
  return columns;
}

export function writeTable(
  w: JsonWriter,
  start: number,
  value: unknown,
  depth: number,
  shape: Shape<Keys>,
  writeRow: Write,
): number {
  w.expect(Array.isArray(value), "a list", value, start, depth + 1);
  const keys = w.keys(shape);
  let p = w.byte(w.name(start, "columns"), OPEN_BRACKET);
  keys.write.forEach((name, index) => {
    if (keys.exists[index] && shape.members[index]!.access !== "writeOnly") p = w.string(w.comma(p), name);
  });
  p = w.byte(w.name(w.byte(p, CLOSE_BRACKET), "rows"), OPEN_BRACKET);
  for (const row of value as unknown[]) p = writeRow(w, w.comma(p), row, depth + 2);
  return w.close(start, w.byte(p, CLOSE_BRACKET));
}

/** Reads a document that is held in a string. Its faults point at that string. */
function readInner(
  setup: JsonSetup,
  settings: JsonSettings,
  text: string,
  at: number,
  depth: number,
  read: Read,
): unknown {
  const inner = takeReader(setup, settings);
  try {
    inner.store(text);
    return readDocument(inner, read, depth, false);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const steps = stepsTo(inner.bytes, 0, error.at).concat(error.member ?? []);
    throw Object.assign(error, {
      problem: `in this JSON text, at ${pathOf(steps)}: ${error.problem}`,
      at,
      member: undefined,
    });
  } finally {
    returnReader(inner);
  }
}

export function readJsonText(r: JsonReader, p: number, depth: number, read: Read): unknown {
  return readInner(r.setup, r.settings, r.string(p), p, depth, read);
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

export function skipValue(r: JsonReader, p: number, depth: number): void {
  r.pos = r.skip(p, depth);
}

export function readRaw(r: JsonReader, p: number, depth: number): string {
  skipValue(r, p, depth);
  return sourceText(r, p, r.pos);
}

export function writeRaw(w: JsonWriter, p: number, value: unknown, depth: number): number {
  let text: string;
  try {
    text = readInner({}, { maxDepth: w.maxDepth }, stringToText(p, value), p, depth, readRaw) as string;
  } catch (error) {
    throw error instanceof Fault && error.code === "syntax"
      ? wrongValue(`JSON text (${error.problem})`, value, p)
      : error;
  }
  if (w.settings.framing === "lines") text = text.replace(/[\r\n]/g, "");
  return w.marks ? w.byte(writeText(w, w.byte(p, RAW_MARK), text), RAW_MARK) : writeText(w, p, text);
}

/** For the `inline` option. */
export function markInline(w: JsonWriter, p: number): number {
  return w.marks ? w.byte(p, INLINE_MARK) : p;
}
