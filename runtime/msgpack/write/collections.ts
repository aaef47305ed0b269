// The containers that the runtime writes by itself.

import { tooDeep } from "../../errors/fault.js";
import { enter, isBackEdge } from "../../io/cycles.js";
import { envelopeToWrite } from "../../io/envelope.js";
import { writtenColumns } from "../../keyed/table.js";
import { isDataRecord, isListLike, isPlain } from "../../keyed/unknown.js";
import type { Shape } from "../../members/names.js";
import { isBytes, isDate, isMap } from "../../values/built-ins.js";
import { toJsonOf } from "../../values/hidden.js";
import { type Entries, pairsOf } from "../../values/objects.js";
import type { Keys } from "../syntax/names.js";
import { writeBigint, writeBytes, writeDate } from "./scalars.js";
import type { MsgpackWriter, Write } from "./writer.js";

/** Writes a list of pairs as a map. */
export function writePairs(
  w: MsgpackWriter,
  start: number,
  pairs: Iterable<[unknown, unknown]>,
  depth: number,
  writeKey: Write,
  writeValue: Write,
): number {
  if (depth > w.maxDepth) throw tooDeep(w.maxDepth, start);
  let p = w.openMap(start);
  let count = 0;
  for (const [key, value] of pairs) {
    p = writeValue(w, writeKey(w, p, key, depth + 1), value, depth + 1);
    count++;
  }
  return w.closeMap(start, p, count);
}

function writeItems(w: MsgpackWriter, start: number, items: unknown[], depth: number, writeItem: Write): number {
  if (depth > w.maxDepth) throw tooDeep(w.maxDepth, start);
  const { length } = items;
  let p = w.openList(start, length);
  for (let i = 0; i < length; i++) p = writeItem(w, p, items[i], depth + 1);
  return p;
}

export function writeTable(
  w: MsgpackWriter,
  start: number,
  value: unknown,
  depth: number,
  shape: Shape<Keys>,
  writeRow: Write,
): number {
  w.expect(Array.isArray(value), "a list", value, start, depth + 1);
  const columns = writtenColumns(w.keys(shape));
  const p = writeItems(w, w.string(w.openMap(start), "columns"), columns, depth + 1, writeUnknown);
  return w.closeMap(start, writeItems(w, w.string(p, "rows"), value as unknown[], depth + 1, writeRow), 2);
}

export function writeEnvelope(w: MsgpackWriter, p: number, value: unknown, write: Write, depth = 1): number {
  const name = w.settings.envelope && envelopeToWrite(w.settings)[depth - 1];
  if (name === undefined) return write(w, p, value, depth);
  if (depth > w.maxDepth) throw tooDeep(w.maxDepth, p);
  return w.closeMap(p, writeEnvelope(w, w.string(w.openMap(p), name), value, write, depth + 1), 1);
}

export function writeUnknown(w: MsgpackWriter, p: number, value: unknown, depth: number): number {
  if (typeof value === "string") return w.string(p, value);
  if (typeof value === "number") return w.number(p, value);
  if (typeof value === "boolean") return w.boolean(p, value);
  if (value === null || value === undefined) return w.null(p);
  if (typeof value === "bigint") return writeBigint(w, p, value);
  if (Array.isArray(value)) return writeAnyItems(w, p, value, value, depth);
  if (isPlain(value)) return writeAnyEntries(w, p, value as Entries, depth);
  if (isDate(value)) return writeDate(w, p, value);
  if (isBytes(value)) return writeBytes(w, p, value);
  const data = toJsonOf(value, p, "msgpack");
  if (Object(data) !== data && data !== value) return writeUnknown(w, p, data, depth);
  if (isListLike(data)) return writeAnyItems(w, p, data, Array.from(data), depth);
  w.expect(isMap(data) || isDataRecord(data), "a MessagePack value", data, p, 0);
  return writeAnyEntries(w, p, data as Entries, depth);
}

function writeAnyItems(w: MsgpackWriter, p: number, owner: unknown, items: unknown[], depth: number): number {
  enter(w, owner, p);
  const kept = w.setup.references === "ignore" ? items.filter((item) => !isBackEdge(w, item)) : items;
  p = writeItems(w, p, kept, depth, writeUnknown);
  w.ancestors.pop();
  return p;
}

function writeAnyEntries(w: MsgpackWriter, start: number, source: Entries, depth: number): number {
  if (depth > w.maxDepth) throw tooDeep(w.maxDepth, start);
  enter(w, source, start);
  let p = w.openMap(start);
  let count = 0;
  for (const [key, value] of pairsOf(source, "msgpack")) {
    if (value === undefined || typeof value === "function" || isBackEdge(w, value)) continue;
    p = writeUnknown(w, writeUnknown(w, p, key, depth + 1), value, depth + 1);
    count++;
  }
  w.ancestors.pop();
  return w.closeMap(start, p, count);
}
