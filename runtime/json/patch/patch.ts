// JSON Merge Patch (RFC 7396). Generated code reads the whole patch and stages its changes; only then are they made.

import type { WireInput } from "../../api/codec.js";
import type { JsonSettings } from "../../api/settings.js";
import { advice } from "../../errors/advice.js";
import { Fault, wrongValue } from "../../errors/fault.js";
import { toWireError } from "../../errors/report.js";
import type { Shape } from "../../members/names.js";
import { settingsOf } from "../../settings/setup.js";
import { unionFor } from "../../unions/extend.js";
import { type Branch, Test } from "../../unions/tree.js";
import { detailsOf } from "../../unions/variant.js";
import { withRequired } from "../../unions/writing.js";
import { type Entries, isObject, put } from "../../values/objects.js";
import { placeInInput, readDocument, readers } from "../read/document.js";
import type { JsonReader } from "../read/reader.js";
import type { Read, ReadSetup } from "../read/setup.js";
import { readUnknown } from "../read/unknown.js";
import { OPEN_BRACE } from "../syntax/characters.js";
import type { Keys } from "../syntax/keys.js";
import { readerFor } from "../unions/read.js";
import { branchFor } from "../unions/tags.js";
import { type JsonUnion, type JsonVariant } from "../unions/variant.js";
import { writerFor } from "../../keyed/choose-writer.js";
import type { Write } from "../write/setup.js";
import { patchThroughWire, readFresh } from "./anew.js";
import { Changes } from "./changes.js";
import type { LazyNulls } from "./nulls.js";

/** Gives the member's new value: `current` itself if it is changed in place. */
export type Patch = (r: JsonReader, p: number, depth: number, current: unknown, changes: Changes) => unknown;

export function patch<T>(setup: ReadSetup, merge: Patch, target: T, input: WireInput, settings?: JsonSettings): T {
  const changes = new Changes();
  const r = readers.take(setup, settingsOf(setup, settings));
  try {
    r.load(input);
    readDocument(r, (_, p, depth) => {
      if (!isObject(target)) throw wrongValue("an object to patch", target, p);
      r.open(p, depth);
      if (merge(r, p, depth, target, changes) !== target)
        throw new Fault("variant", "a patch cannot change the root's type", p);
    });
    changes.commit();
    return target;
  } catch (error) {
    throw toWireError(error, r, (fault) => placeInInput(r, fault));
  } finally {
    readers.giveBack(r);
  }
}

export function mergeOrRead(
  r: JsonReader,
  p: number,
  depth: number,
  current: unknown,
  changes: Changes,
  merge: Patch,
  read: Read,
  nulls: LazyNulls,
): unknown {
  return r.bytes[p] === OPEN_BRACE && isObject(current)
    ? merge(r, p, depth, current, changes)
    : readFresh(r, p, depth, read, nulls);
}

export function patchUnion(
  r: JsonReader,
  p: number,
  depth: number,
  current: Entries,
  changes: Changes,
  declared: JsonUnion<JsonVariant & { patch?: Patch }>,
  nulls: LazyNulls,
): unknown {
  const union = unionFor(r, declared);
  const read: Read = (reader, at, level) => readerFor(reader, at, level, declared)(reader, at, level);
  const held = withRequired(union.writersOf(current), current).sole;
  if (held?.patch && mayStay(r, p, depth, union.reading, held)) return held.patch(r, p, depth, current, changes);
  const given = Object.keys(r.bytes[p] === OPEN_BRACE ? (readUnknown(r, p, depth) as Entries) : {});
  const write: Write = (w, at, value, level) => writerFor(w, at, value, level, declared)(w, at, value, level);
  const replacement = patchThroughWire(r, p, depth, current, read, write, nulls);
  const [variant] = withRequired(union.writersOf(replacement), replacement).variants;
  const shape = variant && detailsOf(variant).shape;
  if (shape) keepProtected(r.keys(shape as Shape<Keys>), current, replacement as Entries, given);
  return replacement;
}

/** Whether the literal members in the patch, if it has any, still lead to this variant. */
function mayStay(
  r: JsonReader,
  p: number,
  depth: number,
  branch: Branch<JsonVariant> | undefined,
  held: JsonVariant,
): boolean {
  if (!(branch instanceof Test)) return branch?.variants.includes(held) ?? true;
  const named = branchFor(r, p, depth, branch);
  return (named ? [named] : [...branch.branches, branch.others, branch.absent]).some(
    (next) => leadsTo(next, held) && mayStay(r, p, depth, next, held),
  );
}

function leadsTo(branch: Branch<JsonVariant>, variant: JsonVariant): boolean {
  return branch instanceof Test
    ? branch.branches.some((next) => leadsTo(next, variant))
    : branch.variants.includes(variant);
}

/** Changing a value's variant must not reset the members that a patch may not touch. */
function keepProtected(keys: Keys, old: Entries, replacement: Entries, given: string[]): void {
  keys.shape.members.forEach(({ name, owner, access }, index) => {
    const isProtected =
      !keys.exists[index] ||
      access === "readOnly" ||
      (access === "writeOnly" && !given.some((key) => keys.find(key) === index));
    if (isProtected && owner === undefined && Object.hasOwn(old, name)) put(replacement, name, old[name]);
  });
}

/** The object that holds a flattened member. */
export function holder(at: number, value: unknown, name: string): Entries {
  if (isObject(value)) return value;
  throw new Fault("missing", `a patch cannot create the flattened member ${name}`, at);
}

export function unpatchable(at: number, name: string): Fault {
  return new Fault("type", `${name} has no setter` + advice(", so only its constructor can take it"), at);
}
