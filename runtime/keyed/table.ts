// Objects whose members go by position: `as=tuple` and `as=table`.

import { Fault, show, unknownMember } from "../errors/fault.js";
import { textKey } from "../io/alike.js";
import { refuse } from "../io/input.js";
import type { Failure } from "../io/recovery.js";
import { type Names, READ_ONLY, type Shape } from "../members/names.js";
import { skipAhead } from "./ends.js";
import type { KeyedReader } from "./reader.js";
import { recoverItem } from "./recovery.js";

/** For `as=tuple`: the member in each position. */
export function columnsOf(keys: Names & { columns?: number[] | undefined }): number[] {
  return (keys.columns ??= keys.shape.members.flatMap(({ access }, index) =>
    keys.exists[index] ? [access === "readOnly" ? READ_ONLY : index] : [],
  ));
}

/** For `as=table`: the names of the columns that are written. */
export function writtenColumns({ write, exists, shape }: Names): string[] {
  return write.filter((_, index) => exists[index] && shape.members[index]!.access !== "writeOnly");
}

type ReadRow<R> = (r: R, p: number, depth: number, columns: number[]) => unknown;

export function readTable<R extends KeyedReader>(
  r: R,
  start: number,
  depth: number,
  shape: Shape,
  readRow: ReadRow<R>,
): unknown[] {
  const keys = r.keys(shape);
  let columns: number[] | undefined;
  let rowsAt = -1;
  let rows: unknown[] | undefined;
  const readRows = (): unknown[] => {
    const list: unknown[] = [];
    let failed: Failure | undefined;
    for (let p = r.firstItem(rowsAt, depth + 1); p >= 0; p = r.nextItem(depth + 1)) {
      try {
        list.push(readRow(r, p, depth + 2, columns!));
      } catch (error) {
        failed = recoverItem(r, error, failed, p, depth + 1);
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

function readColumns(r: KeyedReader, start: number, depth: number, keys: Names): number[] {
  const columns: number[] = [];
  for (let p = r.firstItem(start, depth); p >= 0; p = r.nextItem(depth)) {
    const name = textKey(r, p, r.string(p));
    const index = keys.find(name);
    if (index < 0 && index !== READ_ONLY && r.watchesUnknown) refuse(r, unknownMember(keys.shape.type, name, p, name));
    r.seen?.note(index < 0 ? name : index, columns.length === 0, depth, p);
    columns.push(index);
  }
  return columns;
}
