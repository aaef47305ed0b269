// One step of a path: the member, item or entry that a name stands for in a value.

import { advice } from "../../errors/advice.js";
import { Fault, show, wrongValue } from "../../errors/fault.js";
import { HIDDEN, READ_ONLY, UNKNOWN } from "../../members/names.js";
import { unionFor } from "../../unions/extend.js";
import { type Lazy, resultOf } from "../../unions/variant.js";
import { withRequired } from "../../unions/writing.js";
import { isMap } from "../../values/built-ins.js";
import { hiddenIn } from "../../values/hidden.js";
import { call, type Entries as Data, isObject, isRecord, own } from "../../values/objects.js";
import { setEntry, setProperty, type Undo } from "../patch/changes.js";
import { holder, unpatchable } from "../patch/patch.js";
import type { JsonReader } from "../read/reader.js";
import { type Entries, type Inside, type ObjectInside, type Place, UNKNOWN_PLACE } from "./place.js";

/** Each change gives the way to take it back. */
export interface Slot {
  place: Place;
  /** Nothing if it is absent. */
  value: unknown;
  /** Set if its value must not be shown, nor whether it has one. */
  isSecret?: boolean;
  set(value: unknown): Undo | undefined;
  /** Given where adding moves the other items along. */
  insert?(value: unknown): Undo;
  remove(): Undo | undefined;
}

function noSuch(what: string, name: string): Fault {
  return new Fault("unknown", `${what} has no member ${show(name)} that a patch can reach`, 0);
}

function refusing(problem: string): () => never {
  return () => {
    throw new Fault("type", problem, 0);
  };
}

function indexOf(name: string, length: number): number {
  if (name !== "-" && !/^(0|[1-9]\d*)$/.test(name)) throw wrongValue('an index or "-"', name, 0);
  const index = name === "-" ? length : Number(name);
  if (index > length) throw new Fault("range", `the list has ${length} items`, 0);
  return index;
}

function itemSlot({ items = [], rest }: Inside & { kind: "list" }, list: unknown[], name: string): Slot {
  const index = indexOf(name, list.length);
  const place = items[index] ?? rest;
  if (!place) throw new Fault("range", `the tuple has ${items.length} items`, 0);
  const splice = (count: number, ...added: unknown[]): Undo => {
    const removed = list.splice(index, count, ...added);
    return () => void list.splice(index, added.length, ...removed);
  };
  const fixed = index < items.length && refusing("an item of a tuple can only be replaced");
  return {
    place: resultOf(place),
    // On the wire, a hole is null.
    value: index < list.length ? (list[index] ?? null) : undefined,
    set: (value) => splice(1, value),
    insert: fixed || ((value) => splice(0, value)),
    remove: fixed || (() => splice(1)),
  };
}

function keyedSlot(place: Lazy<Place>, container: Data | Map<unknown, unknown>, key: unknown): Slot {
  const set = (value: unknown): Undo | undefined =>
    isMap(container) ? setEntry(container, key, value) : setProperty(container, key as string, value);
  const value = isMap(container)
    ? container.get(key)
    : Object.hasOwn(container, key as string)
      ? container[key as string]
      : undefined;
  return { place: resultOf(place), value, set, remove: () => set(undefined) };
}

function entrySlot(
  r: JsonReader,
  { key, values }: Entries,
  container: Data | Map<unknown, unknown>,
  name: string,
  what: string,
): Slot {
  const [place] = values.find(([, pattern]) => pattern?.test(name) ?? true) ?? [];
  if (!place || hiddenIn(container, "json").includes(name)) throw noSuch(what, name);
  return keyedSlot(place, container, key(r, name));
}

function holderOf(object: Data, path: string[]): Data {
  return path.slice(0, -1).reduce((outer, property) => holder(0, outer[property], property), object);
}

function extraSlot(r: JsonReader, { shape, extra }: ObjectInside, object: Data, name: string): Slot {
  if (!extra) throw noSuch(shape.type, name);
  const [parent, property] = [holderOf(object, extra.path), extra.path.at(-1)];
  const present = property === undefined ? parent : parent[property];
  const container = (present ?? (extra.isMap ? new Map() : {})) as Data;
  const slot = { ...entrySlot(r, extra, container, name, shape.type), isSecret: extra.isHidden === true };
  // A dictionary that is made for this entry goes again as a whole.
  return container === present
    ? slot
    : { ...slot, set: (value) => (slot.set(value), setProperty(parent, property!, container)) };
}

function columnOf({ shape }: ObjectInside, exists: boolean[], name: string): number {
  const columns = shape.members.flatMap((_, i) => (exists[i] ? [i] : []));
  return /^(0|[1-9]\d*)$/.test(name) ? (columns[Number(name)] ?? HIDDEN) : HIDDEN;
}

function memberSlot(r: JsonReader, inside: ObjectInside, object: Data, name: string): Slot {
  const { shape, members, tag, isRow } = inside;
  const keys = r.keys(shape);
  const index = isRow ? columnOf(inside, keys.exists, name) : keys.find(name);
  if (index === UNKNOWN) return extraSlot(r, inside, object, name);
  if (index === tag?.[0]) {
    const fixed = refusing("a patch cannot change an object's class; replace the object");
    return {
      place: resultOf(UNKNOWN_PLACE),
      value: tag[1],
      set: (value) => (value === tag[1] ? undefined : fixed()),
      remove: fixed,
    };
  }
  const member = members[index];
  if (!member) throw noSuch(shape.type, name);
  const { path, place, absent, isFixed, when } = member;
  const [parent, property] = [holderOf(object, path), path.at(-1)!];
  const set = (value: unknown): Undo | undefined => {
    if (isFixed) throw unpatchable(0, shape.members[index]!.name);
    return setProperty(parent, property, value);
  };
  const remove = (): Undo | undefined => {
    if (!absent)
      throw new Fault(
        "missing",
        `${shape.type} needs the member ${show(name)}` + advice("; only an optional or nullable one can be removed"),
        0,
      );
    return set(absent === "null" ? null : undefined);
  };
  const isSecret = shape.members[index]!.access === "writeOnly" || (when !== undefined && !call(0, parent, when));
  const fixed = isRow && refusing("an item of a tuple can only be replaced");
  return {
    place: resultOf(place),
    value: own(parent, property),
    isSecret,
    set,
    remove,
    ...(fixed && { insert: fixed, remove: fixed }),
  };
}

/** The variants that `value` may be of. Where there are several, the first that has a member speaks for it. */
export function variantsOf(r: JsonReader, { union, variants }: Inside & { kind: "union" }, value: unknown): Place[] {
  const declared = union();
  const fitting = withRequired(unionFor(r, declared).writersOf(value), value).variants;
  return fitting.flatMap((variant) => variants[declared.variants.indexOf(variant)] ?? []).map(resultOf);
}

/** Whether an object of this type declares the name, and whether it keeps a patch from it. */
export function standOn(r: JsonReader, { inside }: Place, name: string): "declares" | "bars" | "hides" | undefined {
  if (inside?.kind !== "object") return undefined;
  const index = r.keys(inside.shape).find(name);
  if (index === READ_ONLY || index === HIDDEN) return "bars";
  return index === UNKNOWN ? undefined : inside.shape.members[index]!.access === "writeOnly" ? "hides" : "declares";
}

export function slotIn(r: JsonReader, inside: Inside | undefined, value: unknown, name: string): Slot {
  if (Array.isArray(value) && (inside?.kind === "list" || inside?.kind === "unknown"))
    return itemSlot(inside.kind === "list" ? inside : { kind: "list", rest: UNKNOWN_PLACE }, value, name);
  if (inside?.kind === "object" && isObject(value)) return memberSlot(r, inside, value, name);
  if (!isRecord(value) && !isMap(value)) throw new Fault("type", "the path leads into a value that has no members", 0);
  if (inside?.kind === "dictionary") return entrySlot(r, inside.entries, value, name, "the dictionary");
  // In an instance, a new key could be a setter's or a method's.
  const isPlain = isMap(value) || Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;
  const isData =
    isPlain || (Object.hasOwn(value, name) && !("toJSON" in value) && !hiddenIn(value, "json").includes(name));
  if (inside?.kind !== "unknown") throw new Fault("type", "this value can only be changed as a whole", 0);
  if (!isData) throw noSuch("the object", name);
  return keyedSlot(UNKNOWN_PLACE, value, name);
}
