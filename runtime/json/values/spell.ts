// Spells what `fromValue` is given as JSON, as far as its reader will look.

import { isFault, threw, tooDeep } from "../../errors/fault.js";
import { enter } from "../../io/cycles.js";
import { classNameOf, isMap, isSet } from "../../values/built-ins.js";
import { hiddenIn, toJsonOf } from "../../values/hidden.js";
import { type Entries, isObject, isRecord, pairsOf } from "../../values/objects.js";
import { CLOSE_BRACKET, OPEN_BRACKET } from "../syntax/characters.js";
import { isName, writeUnknown } from "../write/unknown.js";
import { type JsonWriter, writeComma, writeName } from "../write/writer.js";
import type { ClassOutline, Outline } from "./outline.js";

/** A member of the data. Its value is fetched only if it is wanted. */
interface Member {
  name: string;
  holder: object;
  property: string;
}

/** Without an outline, all of the value is spelled. */
export function spell(w: JsonWriter, p: number, value: unknown, depth: number, outline: Outline | undefined): number {
  if (!outline) return writeUnknown(w, p, value, depth);
  if (outline.isOpen || typeof value !== "object" || value === null) return spellWhole(w, p, value, depth);
  const hasJson = typeof (value as Entries).toJSON === "function";
  if ((Array.isArray(value) || (isSet(value) && !hasJson)) && outline.item())
    return spellItems(w, p, value, depth, outline.item()!);
  if (outline.takesObjects && isMap(value) && value.size > 0 && [...value.keys()].every(isName)) {
    const members = [...value].map(([key, item]) => ({ name: String(key), holder: [item], property: "0" }));
    return spellMembers(w, p, value, members, depth, outline);
  }
  if (!outline.takesObjects || !isRecord(value)) return spellWhole(w, p, value, depth);
  const data = toJsonOf(value, p, "");
  const own = outline.classOf(value);
  const isError = classNameOf(data) === "Error" || data instanceof Error;
  if (!isRecord(data) || (isError && !own))
    return data === value ? writeUnknown(w, p, value, depth) : spell(w, p, data, depth, undefined);
  const members = Object.keys(data).map((name) => ({ name, holder: data, property: name }));
  return spellMembers(
    w,
    p,
    value,
    own ? membersOfInstance(value, members, own, data !== value) : members,
    depth,
    outline,
  );
}

/** A token that nearly every type refuses. */
const STAND_IN = "1e999";

/** A value with no JSON, such as the NaN of an empty form field, fails in its turn, and so among the other issues. */
function spellWhole(w: JsonWriter, p: number, value: unknown, depth: number): number {
  try {
    return writeUnknown(w, p, value, depth);
  } catch (error) {
    if (!isFault(error) || error.at !== p || !["type", "range"].includes(error.code)) throw error;
    w.natives!.faults.set(p, error);
    w.natives!.values.delete(p);
    return w.ascii(p, STAND_IN);
  }
}

/** Spells the objects of an envelope, and inside them the value. */
export function spellEnveloped(
  w: JsonWriter,
  value: unknown,
  envelope: readonly string[],
  outline: Outline | undefined,
  ignoreCase = false,
): number {
  const level = (start: number, data: unknown, depth: number): number => {
    const wanted = envelope[depth - 1];
    if (wanted === undefined) return spell(w, start, data, depth, outline);
    if (!isRecord(data) || "toJSON" in data) return writeUnknown(w, start, data, depth);
    let p = start;
    for (const name of Object.keys(data)) {
      const isWanted = wanted === "*" || name === wanted || (ignoreCase && name.toLowerCase() === wanted.toLowerCase());
      if (isAbsent(isWanted ? data[name] : glance(data, name))) continue;
      p = writeName(w, p, name);
      p = isWanted ? level(p, data[name], depth + 1) : w.null(p);
    }
    return w.close(start, p);
  };
  return level(0, value, 1);
}

function spellItems(w: JsonWriter, p: number, list: Iterable<unknown>, depth: number, outline: Outline): number {
  if (depth > w.maxDepth) throw tooDeep(w.maxDepth, p);
  enter(w, list, p);
  p = w.byte(p, OPEN_BRACKET);
  for (const item of list) p = spell(w, writeComma(w, p), item, depth + 1, outline);
  w.ancestors.pop();
  return w.byte(p, CLOSE_BRACKET);
}

function isAbsent(value: unknown): boolean {
  return value === undefined || typeof value === "function";
}

/** A property's value, or null where a getter would have to run. */
function glance(holder: object, property: string): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(holder, property);
  return descriptor && "value" in descriptor ? descriptor.value : null;
}

/** An undeclared member keeps its name, for `unknownMembers` and for unions. These show the reader a form of .NET's. */
function showsForm(name: string, value: unknown, depth: number): boolean {
  if (name === "d" && depth === 1) return "__type" in Object(Array.isArray(value) ? value[0] : value);
  return name === "$values" ? Array.isArray(value) : /^\$(?:ref|id|type)$/.test(name) && typeof value === "string";
}

function spellMembers(
  w: JsonWriter,
  start: number,
  owner: object,
  members: Member[],
  depth: number,
  outline: Outline,
): number {
  if (depth > w.maxDepth) throw tooDeep(w.maxDepth, start);
  enter(w, owner, start);
  let p = start;
  for (const { name, holder, property } of members) {
    const inner = outline.member(name);
    let value: unknown;
    try {
      value = inner ? (holder as Entries)[property] : glance(holder, property);
    } catch (error) {
      throw threw(error, writeName(w, p, name));
    }
    if (isAbsent(value)) continue;
    p = writeName(w, p, name);
    if (hiddenIn(holder, "json").includes(property)) w.natives!.hidden.add(p);
    p = inner || showsForm(name, value, depth) ? spell(w, p, value, depth + 1, inner) : w.null(p);
  }
  w.ancestors.pop();
  return w.close(start, p);
}

/**
 * An instance holds its members under their declared names, and in flattened objects. `given` are its own properties,
 * or what its `toJSON` gave, which is in the wire form already and lacks only what is never written.
 */
function membersOfInstance(
  value: object,
  given: Member[],
  { names, paths = {}, extra, tag }: ClassOutline,
  isWireForm: boolean,
): Member[] {
  const declared = names.shape.members.map(({ name }, index) => paths[index] ?? [name]);
  const properties = new Set([...declared, extra ?? []].map(([first]) => first));
  const members = isWireForm ? given : given.filter(({ name }) => !properties.has(name));
  const named = new Set(members.map(({ name }) => names.find(name)));
  const follow = (path: string[]): unknown =>
    path.reduce<unknown>((holder, property) => (holder as Entries | undefined)?.[property], value);
  const add = (name: string, item: unknown): unknown => members.push({ name, holder: [item], property: "0" });
  names.shape.members.forEach(({ access }, index) => {
    const path = declared[index]!;
    const name = names.read[index]!;
    if (named.has(index) || names.find(name) !== index || (isWireForm && access !== "writeOnly")) return;
    const holder = follow(path.slice(0, -1));
    // A fallback's own member may hold a discriminator that no class has.
    if (index === tag?.[0] && typeof follow(path) !== typeof tag[1]) add(name, tag[1]);
    else if (isObject(holder)) members.push({ name, holder, property: path.at(-1)! });
  });
  const others = extra && !isWireForm ? follow(extra) : undefined;
  if (isObject(others)) for (const [name, item] of pairsOf(others, "json")) add(String(name), item);
  return members;
}
