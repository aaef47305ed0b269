// Values that a patch cannot change in place.

import { WireError } from "../../api/error.js";
import { advice, unmarked } from "../../errors/advice.js";
import { Fault } from "../../errors/fault.js";
import type { Step } from "../../errors/report.js";
import { noteWhole, placeIn } from "../../io/recovery.js";
import { skipAhead } from "../../keyed/ends.js";
import { hasListeners } from "../../settings/setup.js";
import { isMap } from "../../values/built-ins.js";
import { toJsonOf } from "../../values/hidden.js";
import { copyEntries, isObject, isRecord, pairsOf } from "../../values/objects.js";
import { stringify } from "../calls/stringify.js";
import { readers } from "../read/document.js";
import { readRaw } from "../read/forms.js";
import { stepsWithin } from "../read/places.js";
import type { JsonReader } from "../read/reader.js";
import type { Read, ReadSetup } from "../read/setup.js";
import { readUnknown } from "../read/unknown.js";
import { COMMA, LOWER_N, OPEN_BRACE, SPACE } from "../syntax/characters.js";
import { fromOwnText } from "../values/through-text.js";
import type { Write } from "../write/setup.js";
import { Candidates, type LazyNulls, type Removal, removalOf } from "./nulls.js";

/** Where there is no object to merge into, the patch's object is the value, less the members that it removes. */
export function readFresh(r: JsonReader, p: number, depth: number, read: Read, nulls: LazyNulls): unknown {
  if (r.bytes[p] !== OPEN_BRACE) return read(r, p, depth);
  const removals = blankNulls(r, p, depth, [nulls]);
  return withRemovals(read(r, p, depth), removals);
}

function withRemovals(value: unknown, removals: Removal[]): unknown {
  for (const remove of removals) remove(value);
  return value;
}

function noteRemovals(removals: Removal[], types: Candidates, name: string, inner: Removal[] | undefined): void {
  const property = inner ? types.propertyOf(name) : types.defaulted(name);
  if (property === undefined || inner?.length === 0) return;
  removals.push(removalOf(property, inner && ((value) => withRemovals(value, inner))));
}

/** Overwrites the members that null removes with spaces, which keeps every other position for errors. */
function blankNulls(r: JsonReader, start: number, depth: number, declared: LazyNulls[]): Removal[] {
  const types = new Candidates(r, start, depth, declared);
  const removals: Removal[] = [];
  let from = start + 1;
  let keptAny = false;
  r.entries(start, depth, (name, p) => {
    const bytes = r.bytes;
    if (bytes[p] === OPEN_BRACE) noteRemovals(removals, types, name, blankNulls(r, p, depth + 1, types.inside(name)));
    else r.pos = r.skip(p, depth + 1);
    const comma = r.space(from);
    if (bytes[p] === LOWER_N && !types.keepsNull(name, false)) {
      for (let i = from; i < r.pos; i++) bytes[i] = Math.min(bytes[i]!, SPACE);
      noteRemovals(removals, types, name, undefined);
    } else {
      if (!keptAny && bytes[comma] === COMMA) bytes[comma] = SPACE;
      keptAny = true;
    }
    from = r.pos;
  });
  return removals;
}

/** Merges into the wire form of `current`, and reads that as a new value. As text, so that every number keeps its digits. */
export function patchThroughWire(
  r: JsonReader,
  p: number,
  depth: number,
  current: unknown,
  read: Read,
  write: Write,
  nulls: LazyNulls,
): unknown {
  if (r.bytes[p] !== OPEN_BRACE || current === undefined || current === null)
    return readFresh(r, p, depth, read, nulls);
  const settings = { ...r.settings, envelope: [], indent: 0 };
  // Listeners, and a list of issues, need whole paths.
  const place =
    settings.errors === "all" || hasListeners(settings) ? placeIn(r, new Fault("type", "", p)).keys : undefined;
  const old = readers.take({}, { maxDepth: Infinity });
  try {
    old.store(stringify(r.setup, write, current, settings));
    if (old.bytes[0] === OPEN_BRACE && r.nextName(p + 1, true) < 0) return current;
    const removals: Removal[] = [];
    const text = mergedText(r, p, depth, [nulls], old, 0, removals);
    return withRemovals(fromOwnText(forgivingOldMembers(r, p, depth), read, text, settings, place), removals);
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    if (place && settings.errors === "all") throw noteWhole(r, p, error);
    const problem = advice(`after merging, ${unmarked(error.message)}`, unmarked(error.issues[0]!.message));
    throw Object.assign(new Fault(error.code, problem, p), { cause: error.cause });
  } finally {
    readers.giveBack(old);
  }
}

/** What is left of an old variant was never sent, and so is no unknown member of the patch's object at `p`. */
function forgivingOldMembers(r: JsonReader, p: number, depth: number): ReadSetup {
  const { reports } = r.setup;
  if (!reports || !r.watchesUnknown) return r.setup;
  const sent = new Set<Step | undefined>();
  r.entries(p, depth, (name, at) => (sent.add(name), skipAhead(r, at, depth + 1)));
  const refuse = (input: JsonReader, fault: Fault): void => {
    if (sent.has(stepsWithin(input, 0, fault.at)[0] ?? fault.member)) reports.refuse(input, fault);
  };
  return { ...r.setup, reports: { ...reports, refuse } };
}

/** `oldAt` is the offset in `old` of the value that is merged into, or -1. */
function mergedText(
  r: JsonReader,
  start: number,
  depth: number,
  declared: LazyNulls[],
  old: JsonReader,
  oldAt: number,
  removals: Removal[],
): string {
  if (r.bytes[start] !== OPEN_BRACE) return readRaw(r, start, depth);
  const types = new Candidates(r, start, depth, declared);
  // Each is the offset of an old value, or the text of a new one.
  const members = new Map<string, number | string | undefined>();
  if (old.bytes[oldAt] === OPEN_BRACE)
    old.entries(oldAt, 0, (name, at) => (members.set(name, at), skipAhead(old, at, 0)));
  r.entries(start, depth, (name, p) => {
    const earlier = members.get(name);
    if (r.bytes[p] === LOWER_N && !types.keepsNull(name, earlier !== undefined)) {
      r.null(p);
      members.set(name, undefined);
      return noteRemovals(removals, types, name, undefined);
    }
    const inner: Removal[] = [];
    members.set(
      name,
      mergedText(r, p, depth + 1, types.inside(name), old, typeof earlier === "number" ? earlier : -1, inner),
    );
    noteRemovals(removals, types, name, inner);
  });
  let text = "";
  for (const [name, value] of members) {
    if (value !== undefined)
      text += `${text && ","}${JSON.stringify(name)}:${typeof value === "number" ? readRaw(old, value, 0) : value}`;
  }
  return `{${text}}`;
}

export function patchUnknown(r: JsonReader, p: number, depth: number, current: unknown): unknown {
  return mergeData(p, current, readUnknown(r, p, depth));
}

/** Merges into a copy of what `target` is on the wire. A Map stays a Map. */
function mergeData(at: number, target: unknown, patch: unknown): unknown {
  if (!isObject(patch)) return patch;
  const wire = isObject(target) && !isMap(target) ? toJsonOf(target, at, "json") : target;
  const entries = new Map(isMap(wire) || isRecord(wire) ? pairsOf(wire, "json") : []);
  const keys = new Map([...entries.keys()].map((key) => [String(key), key]));
  for (const [name, value] of Object.entries(patch)) {
    const key = keys.get(name) ?? name;
    if (value === null) entries.delete(key);
    else entries.set(key, mergeData(at, entries.get(key), value));
  }
  return isMap(wire) ? entries : copyEntries({}, entries as Map<string, unknown>);
}
