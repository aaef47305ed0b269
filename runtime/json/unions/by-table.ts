// Plain objects that have no function of their own, and are read and written from their descriptions. That serves
// where most members are optional, so that a function could not guess the next, and in very large models.

import { enter } from "../../io/cycles.js";
import { writeToken } from "../../io/output.js";
import type { Failure } from "../../io/recovery.js";
import { passEntry } from "../../keyed/reader.js";
import { declares, END, type Shape, UNKNOWN } from "../../members/names.js";
import { canWrite } from "../../unions/union.js";
import { type Details, type Lazy, memberNamesOf, resultOf, typeForKey } from "../../unions/variant.js";
import { keysOf } from "../../values/hidden.js";
import { type Entries, extraKey, isObject, isRecord, putAll } from "../../values/objects.js";
import { listsAllMembers } from "../../values/proxies.js";
import { type JsonReader } from "../read/reader.js";
import type { Read } from "../read/setup.js";
import { OPEN_BRACE, QUOTE } from "../syntax/characters.js";
import { type Keys, writtenNames } from "../syntax/keys.js";
import type { Write } from "../write/setup.js";
import { type JsonWriter, writeName } from "../write/writer.js";
import type { JsonVariant } from "./variant.js";

/** A description's lists in one fixed form, which V8 reads fastest. */
class Table {
  readonly shape: Shape<Keys>;
  readonly properties: string[];
  /** Set where so many members may be absent that writing goes by the value's own names. */
  readonly indices: Map<string, number> | undefined;
  readonly readers: Read[];
  /** Whether each member takes any string as it stands. */
  readonly takesText: boolean[];
  readonly writers: Write[];
  readonly required: number[];
  readonly nulls: number[];
  readonly isNeeded: boolean[];
  readonly mayBeNull: boolean[];
  readonly Maker: Details<JsonVariant>["Maker"];
  readonly entries: Details<JsonVariant>["entries"];
  readonly isRecursive: boolean;
  readonly needsRecord: boolean;

  constructor({
    shape,
    types,
    required = [],
    nulls = [],
    needed = [],
    Maker,
    entries,
    isRecursive,
    isWide,
    needsRecord,
    notNull = [],
  }: Details<JsonVariant>) {
    this.shape = shape as Shape<Keys>;
    this.properties = memberNamesOf({ shape, types });
    this.indices = isWide ? new Map(this.properties.map((name, i) => [name, i])) : undefined;
    this.readers = types!.map((type) => type!.read!);
    this.takesText = types!.map((type) => !type!.choices && type!.verbatim?.includes("string") === true);
    this.writers = types!.map((type) => type!.write!);
    this.required = required;
    this.nulls = nulls;
    this.isNeeded = types!.map((_, i) => needed.includes(i));
    this.mayBeNull = types!.map((type, i) => canWrite(type!, "null") && !notNull.includes(i));
    this.Maker = Maker;
    this.entries = entries;
    this.isRecursive = isRecursive === true;
    this.needsRecord = needsRecord === true;
  }
}

type Describe = Lazy<Details<JsonVariant>> & { table?: Table };

export function readByTable(r: JsonReader, start: number, depth: number, describe: Describe): Entries {
  if (r.view.getUint8(start) !== OPEN_BRACE || depth > r.maxDepth) r.open(start, depth);
  const table = (describe.table ??= new Table(resultOf(describe)));
  const { readers, takesText, required, nulls } = table;
  const keys = r.keys(table.shape);
  const values = new Array<unknown>(readers.length);
  let others: unknown[] | undefined;
  let failed: Failure | undefined;
  for (let p = start + 1, member: number = END; ; p = r.pos, member = UNKNOWN) {
    try {
      for (; (member = r.member(keys, p, member, depth)) !== END; p = r.pos) {
        p = r.pos;
        if (member < 0) readOther(r, depth, table, (others ??= []));
        else if (takesText[member] === true && r.view.getUint8(p) === QUOTE) values[member] = r.string(p);
        else values[member] = readers[member]!(r, p, depth + 1);
      }
      break;
    } catch (error) {
      if (!r.setup.reports) throw error;
      failed = r.setup.reports.recoverMember(r, error, failed, start, p, depth, keys);
    }
  }
  for (let i = 0; i < required.length; i++) {
    if (values[required[i]!] !== undefined) continue;
    const missing = r.missing(keys, required[i]!, start, depth);
    if (!r.setup.reports) throw missing;
    failed = r.setup.reports.lacks(r, missing, failed, required[i]!);
  }
  if (failed !== undefined) throw failed.fault;
  for (let i = 0; i < nulls.length; i++) values[nulls[i]!] ??= null;
  return putAll(table.Maker === undefined ? fromPresent(table.properties, values) : new table.Maker(values), others);
}

function fromPresent(properties: string[], values: unknown[]): Entries {
  const object: Entries = {};
  for (let i = 0; i < values.length; i++) if (values[i] !== undefined) object[properties[i]!] = values[i];
  return object;
}

/** Adds the name and the value of an undeclared member to `others`. */
function readOther(r: JsonReader, depth: number, { entries, shape }: Table, others: unknown[]): void {
  const { name, pos } = r;
  const type = typeForKey(entries, name);
  if (type) others.push(name, type.read!(r, pos, depth + 1));
  else passEntry(r, shape.type, name, pos, depth);
}

export function writeByTable(w: JsonWriter, start: number, value: unknown, depth: number, describe: Describe): number {
  const table = (describe.table ??= new Table(resultOf(describe)));
  const { properties, writers, isNeeded, shape } = table;
  w.expect(table.needsRecord ? isRecord(value) : isObject(value), shape.type, value, start, depth);
  const names = writtenNames(w.keys(shape));
  if (table.isRecursive) enter(w, value, start);
  let p = start;
  const listed = table.indices && listedIn(value as Entries, table.indices);
  for (let i = 0; i < properties.length; i++) {
    if (listed !== undefined && listed[i] !== true && !isNeeded[i]) continue;
    const member = (value as Entries)[properties[i]!];
    if (member === undefined ? !isNeeded[i] : member === null && w.omitNull && table.mayBeNull[i]) continue;
    p = writers[i]!(w, writeToken(w, p, names[i]!), member, depth + 1);
  }
  if (table.entries !== undefined) p = writeOthers(w, start, p, value as Entries, depth, table);
  if (table.isRecursive) w.ancestors.pop();
  return w.close(start, p);
}

/** Which members the value has, if its own names show that. In objects of many shapes, an absent one is slow to ask for. */
function listedIn(value: Entries, indices: Map<string, number>): boolean[] | undefined {
  if (Object.getPrototypeOf(value) !== Object.prototype || !listsAllMembers(value)) return undefined;
  const listed = new Array<boolean>(indices.size);
  for (const name of Object.getOwnPropertyNames(value)) {
    const index = indices.get(name);
    if (index !== undefined) listed[index] = true;
  }
  return listed;
}

function writeOthers(
  w: JsonWriter,
  start: number,
  p: number,
  value: Entries,
  depth: number,
  { shape, entries }: Table,
): number {
  const keys = w.keys(shape);
  for (const name of keysOf(value, "json")) {
    const type = value[name] === undefined || declares(shape, name) ? undefined : typeForKey(entries, name);
    if (type) p = type.write!(w, writeName(w, p, extraKey(start, name, keys)), value[name], depth + 1);
  }
  return p;
}
