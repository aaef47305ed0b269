// The `as=` forms that exist only in JSON: rows and tables, JSON inside a string, and raw text.

import type { JsonSettings } from "../../api/settings.js";
import { Fault, isFault, show, unknownMember } from "../../errors/fault.js";
import { refuse } from "../../io/input.js";
import { Failure, placeIn } from "../../io/recovery.js";
import { READ_ONLY, type Shape } from "../../members/names.js";
import { rememberEnds } from "../scan/ends.js";
import { sourceText } from "../scan/strings.js";
import { QUOTE } from "../syntax/characters.js";
import type { Keys } from "../syntax/keys.js";
import { placeAfter, stepsTo } from "../syntax/path.js";
import { readDocument, readers } from "./document.js";
import type { JsonReader } from "./reader.js";
import type { Read, ReadSetup } from "./setup.js";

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
    let failed: Failure | undefined;
    for (let p = r.firstItem(rowsAt, depth + 1); p >= 0; p = r.nextItem()) {
      try {
        list.push(readRow(r, p, depth + 2, columns!));
      } catch (error) {
        if (!r.setup.reports) throw error;
        failed = r.setup.reports.recoverItem(r, error, failed, p, depth + 1);
      }
    }
    if (failed) throw failed.fault;
    return list;
  };
  r.entries(start, depth, (name, p) => {
    // Reading rows again for each new list of columns would take exponential time in nested tables.
    if (name === "columns" && rows) throw new Fault("duplicate", "the table has had its columns and rows", p);
    if (name === "columns" || name === "rows") rows = undefined;
    else if (r.watchesUnknown) refuse(r, new Fault("unknown", `a table has no member ${show(name)}`, p));
    if (name === "rows") rowsAt = p;
    if (name === "columns") columns = readColumns(r, p, depth + 1, keys);
    else if (name === "rows" && columns) rows = readRows();
    else skipAhead(r, p, depth + 1);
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
    if (r.bytes[p] !== QUOTE) throw r.mismatch(p, "a column's name");
    const name = r.memberName(p);
    const index = keys.find(name);
    if (index < 0 && index !== READ_ONLY && r.watchesUnknown) refuse(r, unknownMember(keys.shape.type, name, p, name));
    r.seen?.note(index < 0 ? name : index, columns.length === 0, depth, p);
    columns.push(index);
  }
  return columns;
}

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

/** Passes over a value that is to be read later. */
export function skipAhead(r: JsonReader, p: number, depth: number): void {
  rememberEnds(r);
  r.pos = r.skip(p, depth);
}

export function skipValue(r: JsonReader, p: number, depth: number): void {
  r.pos = r.skip(p, depth);
}

export function readRaw(r: JsonReader, p: number, depth: number): string {
  skipValue(r, p, depth);
  return sourceText(r, p, r.pos);
}
