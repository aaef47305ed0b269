// JSON Merge Patch (RFC 7396). Generated code reads the whole patch and stages its changes; only then are they made.

import type { WireInput } from "../../api/codec.js";
import { WireError } from "../../api/error.js";
import type { JsonSettings } from "../../api/settings.js";
import { Fault, threw, wrongValue } from "../../errors/fault.js";
import { toWireError } from "../../errors/report.js";
import type { Shape } from "../../members/names.js";
import { settingsOf } from "../../settings/setup.js";
import { type Branch, Test } from "../../unions/tree.js";
import { detailsOf } from "../../unions/variant.js";
import { withRequired } from "../../unions/writing.js";
import { isMap } from "../../values/built-ins.js";
import { check, type Rules } from "../../values/checks.js";
import { type Entries, isObject, own, put } from "../../values/objects.js";
import { fromValue, toValue } from "../calls/values.js";
import { placeInInput, readDocument, readers } from "../read/document.js";
import type { JsonReader } from "../read/reader.js";
import type { Read, ReadSetup } from "../read/setup.js";
import { readUnknown } from "../read/unknown.js";
import { COMMA, LOWER_N, OPEN_BRACE, SPACE } from "../syntax/characters.js";
import type { Keys } from "../syntax/keys.js";
import { readerFor } from "../unions/read.js";
import { branchFor } from "../unions/tags.js";
import { type JsonUnion, type JsonVariant, unionFor } from "../unions/variant.js";
import { writerFor } from "../unions/write.js";
import type { Write } from "../write/setup.js";

/** Gives the member's new value: `current` itself if it is changed in place. */
export type Patch = (r: JsonReader, p: number, depth: number, current: unknown, changes: Changes) => unknown;

type Undo = () => void;

export class Changes {
  private readonly steps: [at: number, apply: () => Undo | void][] = [];

  /** Stages an assignment, or a removal if `value` is undefined. */
  set(at: number, target: Entries | Map<unknown, unknown>, key: unknown, value: unknown): void {
    this.steps.push([
      at,
      () => (isMap(target) ? setEntry(target, key, value) : setProperty(target, key as string, value)),
    ]);
  }

  /** Stages a check or a hook, which sees the changes staged before it. */
  run(at: number, step: () => unknown): void {
    this.steps.push([at, () => void step()]);
  }

  /** Stages `min` and `max` for a value that is changed in place. */
  check<T extends object>(at: number, value: T, rules: Rules): T {
    this.run(at, () => check(at, value, rules));
    return value;
  }

  commit(): void {
    const undos: Undo[] = [];
    for (const [at, apply] of this.steps) {
      try {
        const undo = apply();
        if (undo) undos.push(undo);
      } catch (error) {
        for (const undo of undos.reverse()) undo();
        throw threw(error, at);
      }
    }
  }
}

function setEntry(target: Map<unknown, unknown>, key: unknown, value: unknown): Undo {
  const [had, old] = [target.has(key), target.get(key)];
  if (value === undefined) target.delete(key);
  else target.set(key, value);
  return () => void (had ? target.set(key, old) : target.delete(key));
}

function setProperty(target: Entries, key: string, value: unknown): Undo | undefined {
  const old = own(target, key);
  if (Object.is(old, value)) return undefined;
  const wasOwn = Object.hasOwn(target, key);
  if (value === undefined && wasOwn) delete target[key];
  else put(target, key, value);
  // An inherited accessor leaves no own property behind, and is set back through its setter.
  return () => (!wasOwn && Object.hasOwn(target, key) ? void delete target[key] : put(target, key, old));
}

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
    throw toWireError(error, (fault) => placeInInput(r, fault));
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
): unknown {
  return r.bytes[p] === OPEN_BRACE && isObject(current)
    ? merge(r, p, depth, current, changes)
    : readFresh(r, p, depth, read);
}

/** Where there is no object to merge into, the patch's object is the value, less its null members. */
function readFresh(r: JsonReader, p: number, depth: number, read: Read): unknown {
  if (r.bytes[p] === OPEN_BRACE) blankNulls(r, p, depth);
  return read(r, p, depth);
}

/** Overwrites null members with spaces, which keeps every other position for errors. */
function blankNulls(r: JsonReader, start: number, depth: number): void {
  let from = start + 1;
  let keptAny = false;
  r.entries(start, depth, (_, p) => {
    const bytes = r.bytes;
    if (bytes[p] === OPEN_BRACE) blankNulls(r, p, depth + 1);
    else r.pos = r.skip(p, depth + 1);
    const comma = r.space(from);
    if (bytes[p] === LOWER_N) for (let i = from; i < r.pos; i++) bytes[i] = Math.min(bytes[i]!, SPACE);
    else if (!keptAny && bytes[comma] === COMMA) bytes[comma] = SPACE;
    keptAny ||= bytes[p] !== SPACE;
    from = r.pos;
  });
}

function mergeData(target: unknown, patch: unknown): unknown {
  if (!isObject(patch)) return patch;
  const merged: Entries = isObject(target) ? { ...target } : {};
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) delete merged[key];
    else put(merged, key, mergeData(own(merged, key), value));
  }
  return merged;
}

export function patchUnknown(r: JsonReader, p: number, depth: number, current: unknown): unknown {
  return mergeData(current, readUnknown(r, p, depth));
}

/** For a value that cannot be changed in place: merges into its wire form, and reads that as a new value. */
export function patchThroughWire(
  r: JsonReader,
  p: number,
  depth: number,
  current: unknown,
  read: Read,
  write: Write,
): unknown {
  if (r.bytes[p] !== OPEN_BRACE || current === undefined || current === null) return readFresh(r, p, depth, read);
  const settings = { ...r.settings, envelope: [] };
  const patch = readUnknown(r, p, depth) as Entries;
  try {
    const wire = toValue(r.setup, write, current, settings);
    if (isObject(wire) && Object.keys(patch).length === 0) return current;
    return fromValue(r.setup, read, mergeData(wire, patch), settings);
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    throw Object.assign(new Fault(error.code, `after merging, ${error.message}`, p), { cause: error.cause });
  }
}

export function patchUnion(
  r: JsonReader,
  p: number,
  depth: number,
  current: Entries,
  changes: Changes,
  declared: JsonUnion<JsonVariant & { patch?: Patch }>,
): unknown {
  const union = unionFor(r, declared);
  const read: Read = (reader, at, level) => readerFor(reader, at, level, declared)(reader, at, level);
  const held = withRequired(union.writersOf(current), current).sole;
  if (held?.patch && mayStay(r, p, depth, union.reading, held)) return held.patch(r, p, depth, current, changes);
  const given = Object.keys(r.bytes[p] === OPEN_BRACE ? (readUnknown(r, p, depth) as Entries) : {});
  const replacement = patchThroughWire(r, p, depth, current, read, (w, at, value, level) =>
    writerFor(w, at, value, level, declared)(w, at, value, level),
  );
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
  return new Fault("type", `${name} has no setter, so only its constructor can take it`, at);
}
