// Questions about a finished contract, shared by the checks and by both formats.

import { createHash } from "node:crypto";
import { basename } from "node:path";
import type { DictionaryType, Literal, Member, ObjectType, UnionType, ValueKind, WireType } from "./types.js";

export type Direction = "read" | "write";

/** The types directly inside `type`. */
export function childrenOf(type: WireType): WireType[] {
  switch (type.kind) {
    case "nullable":
    case "checked":
    case "inline":
    case "jsonText":
      return [type.type];
    case "adapted":
    case "converted":
      return [type.wire];
    case "list":
      return [type.item];
    case "table":
      return [type.row];
    case "tuple":
      return [...type.items, ...(type.rest ? [type.rest] : []), ...type.trailing];
    case "dictionary":
      return [type.key, type.value];
    case "union":
      return type.options;
    case "object":
      return [...type.members.map((member) => member.type), ...(type.rest ? [type.rest] : [])];
    default:
      return [];
  }
}

export function reachableFrom(type: WireType): Set<WireType> {
  const found = new Set([type]);
  for (const each of found) for (const child of childrenOf(each)) found.add(child);
  return found;
}

const recursive = new WeakMap<WireType, boolean>();

/** Whether a value of this type can hold one of the same type. Finds the strongly connected parts (Tarjan). */
export function isRecursive(root: WireType): boolean {
  const stack: WireType[] = [];
  const places = new Map<WireType, number>();
  const visit = (type: WireType): number => {
    if (recursive.has(type)) return Infinity;
    if (places.has(type)) return places.get(type)!;
    const place = stack.push(type) - 1;
    places.set(type, place);
    const lowest = childrenOf(type).reduce((low, child) => Math.min(low, visit(child)), Infinity);
    if (lowest < place) return lowest;
    for (const member of stack.splice(place)) recursive.set(member, lowest === place);
    return Infinity;
  };
  visit(root);
  return recursive.get(root)!;
}

export function withoutNull(type: WireType): WireType {
  return type.kind === "nullable" ? type.type : type;
}

/** Without the wrappers that change neither the value nor its wire form. */
export function core(type: WireType): WireType {
  return type.kind === "nullable" || type.kind === "checked" || type.kind === "inline" ? core(type.type) : type;
}

/** The type that decides the kind of the wire form. */
export function wireCore(type: WireType): WireType {
  const inner = core(type);
  if (inner.kind === "adapted" || inner.kind === "converted") return wireCore(inner.wire);
  return inner.kind === "object" && inner.form === "value" && inner.members[0]
    ? wireCore(inner.members[0].type)
    : inner;
}

export function isNullable(type: WireType): boolean {
  return type.kind === "null" || (type.kind === "nullable" && type.null);
}

/** Whether null is one of the type's wire forms. */
export function acceptsNull(type: WireType): boolean {
  if (type.kind === "converted") return acceptsNull(type.wire);
  return type.kind === "checked" || type.kind === "inline"
    ? acceptsNull(type.type)
    : isNullable(type) || type.kind === "unknown" || type.kind === "raw";
}

/** A union's options, with those of the hierarchies in it. */
export function variantsOf(union: UnionType): WireType[] {
  const flat = union.options.flatMap((option) => {
    const inner = option.kind === "inline" ? option.type : option;
    return inner.kind === "union" ? variantsOf(inner) : [option];
  });
  return [...new Set(flat)];
}

export function hierarchiesIn(union: UnionType): UnionType[] {
  return union.hierarchy
    ? [union]
    : union.options.map(core).flatMap((option) => (option.kind === "union" ? hierarchiesIn(option) : []));
}

export function objectOf(type: WireType): ObjectType | undefined {
  const inner = core(type);
  return inner.kind === "object" ? inner : undefined;
}

/** The object that a `flatten` member or a table's row stands for. A class with no subclasses is just itself. */
export function soleObjectOf(type: WireType): ObjectType | undefined {
  const inner = core(type);
  const isLoneClass =
    inner.kind === "union" && inner.options.length === 1 && objectOf(inner.options[0]!)?.name === inner.hierarchy?.base;
  const object = objectOf(isLoneClass ? inner.options[0]! : inner);
  return object?.form === "value" ? undefined : object;
}

export function valueKindOf(type: WireType): ValueKind | "null" | "undefined" {
  const inner = core(type);
  switch (inner.kind) {
    case "adapted":
    case "converted":
      return inner.holds;
    case "jsonText":
      return valueKindOf(inner.type);
    case "object":
      return inner.class ? { ref: inner.class.ref } : "object";
    case "list":
      return inner.container === "Set" ? { global: "Set" } : "array";
    case "dictionary":
      return inner.container === "Map" ? { global: "Map" } : "object";
    case "tuple":
    case "table":
      return "array";
    case "date":
      return { global: "Date" };
    case "raw":
      return "string";
    case "choices":
      return inner.values.every((value) => typeof value === typeof inner.values[0])
        ? (typeof inner.values[0] as "string")
        : "any";
    case "string":
    case "number":
    case "boolean":
    case "bigint":
    case "null":
    case "undefined":
      return inner.kind;
    default:
      return "any";
  }
}

/** A member with a wire name of its own, and the flattened members that lead to it. */
export interface Slot {
  member: Member;
  via: Member[];
  owner: ObjectType;
}

export interface Layout {
  slots: Slot[];
  /** Where members that nothing claims go: `extra` members, and index signatures, which have no `member`. */
  extras: { member: Member | undefined; via: Member[]; type: WireType }[];
  /** Names that nothing may claim. */
  ignored: (ObjectType["ignored"][number] & { owner: ObjectType })[];
}

const layouts = new WeakMap<ObjectType, Layout>();

/** An object's members as the wire has them. */
export function layoutOf(root: ObjectType): Layout {
  let layout = layouts.get(root);
  if (layout) return layout;
  layouts.set(root, (layout = { slots: [], extras: [], ignored: [] }));
  const add = (owner: ObjectType, via: Member[]): void => {
    for (const member of owner.members) {
      const nested = member.role === "flatten" ? soleObjectOf(member.type) : undefined;
      if (member.role === "value") layout.slots.push({ member, via, owner });
      else if (member.role === "extra") layout.extras.push({ member, via, type: core(member.type) });
      else if (nested && !via.includes(member)) add(nested, [...via, member]);
    }
    layout.ignored.push(...owner.ignored.map((names) => ({ ...names, owner })));
    if (!owner.rest) return;
    layout.extras.push({ member: undefined, via, type: owner.rest });
    // These keys land on the object itself, so none may be the name of a property.
    const names = [...owner.members, ...owner.ignored].map(({ name }) => name);
    layout.ignored.push(...names.map((name) => ({ name, readName: name, writeName: name, aliases: [], owner })));
  };
  add(root, []);
  return layout;
}

export function extraOf(object: ObjectType): (Layout["extras"][number] & { type: DictionaryType }) | undefined {
  return layoutOf(object).extras[0] as ReturnType<typeof extraOf>;
}

export function accessOf({ member, via }: { member: Member | undefined; via: Member[] }): Member["access"] | "ignored" {
  const all = new Set([...via, member].flatMap((each) => each?.access ?? []));
  return all.size > 1 ? "ignored" : [...all][0];
}

export function goes(direction: Direction, slot: { member: Member | undefined; via: Member[] }): boolean {
  const access = accessOf(slot);
  return access === undefined || access === (direction === "read" ? "writeOnly" : "readOnly");
}

/** Whether reading fails without this member, whatever the constructor does. */
export function mustBePresent(member: Member): boolean {
  if (member.access === "readOnly") return false;
  return member.required || (member.hasDefault === false && !member.optional && !isNullable(member.type));
}

export function isRequired(slot: Slot): boolean {
  const holdersAreRequired = slot.via.every(mustBePresent);
  return (
    goes("read", slot) &&
    holdersAreRequired &&
    mustBePresent(slot.member) &&
    slot.member !== slot.owner.discriminator?.member
  );
}

/** The member whose literal values best tell a union's objects apart. */
export function literalTagOf(objects: ObjectType[]): { slot: Slot; values: Map<ObjectType, Literal[]> } | undefined {
  const byName = new Map<string, { slot: Slot; values: Map<ObjectType, Literal[]> }>();
  for (const object of objects) {
    for (const slot of layoutOf(object).slots) {
      const { member, via } = slot;
      const type = member.type;
      if (type.kind !== "choices" || type.fallback >= 0 || via.length > 0 || member.views.length > 0 || member.access)
        continue;
      const key = JSON.stringify([member.name, member.readName, member.aliases]);
      if (!byName.has(key)) byName.set(key, { slot, values: new Map() });
      byName.get(key)!.values.set(object, type.wires);
    }
  }
  const splits = ({ values }: { values: Map<ObjectType, Literal[]> }): number => {
    const all = [...values.values()].flat();
    return values.size < 2
      ? 0
      : [...values.values()].filter((own) =>
          own.some((value) => all.filter((other) => other === value).length < values.size),
        ).length;
  };
  return [...byName.values()].filter((candidate) => splits(candidate) > 0).sort((a, b) => splits(b) - splits(a))[0];
}

/** Names a type for `$ref`, the same way in every module and every build. */
export function identityOf(type: WireType): string {
  const inner = core(type);
  const parts =
    inner.kind === "object"
      ? [basename(inner.source?.file ?? "").replace(/\..*/, ""), ...inner.members.map(({ name }) => name)]
      : [];
  const children = childrenOf(inner).map((child) => core(child).label);
  return `${inner.label}#${createHash("sha256")
    .update([inner.kind, ...parts, ...children].join())
    .digest("hex")
    .slice(0, 6)}`;
}

/** Whether the type reads any scalar of its kind, or so many that another's may be among them. */
export function isCatchAll(type: WireType): boolean {
  const inner = core(type);
  if (inner.kind === "adapted")
    return inner.adapter.name === "base64" || inner.adapter.name === "hex" || inner.adapter.name === "unix";
  if (inner.kind === "converted") return isCatchAll(inner.wire);
  if (inner.kind === "object") return inner.form === "value" && isCatchAll(inner.members[0]?.type ?? inner);
  return ["string", "number", "boolean", "raw", "unknown", "jsonText"].includes(inner.kind);
}

/** Two variants with no discriminator and the same members, of which at least one is a class. */
export function twinsIn(union: UnionType): [ObjectType, ObjectType] | undefined {
  const signature = (type: WireType): string => (type.kind === "choices" ? type.wires.join() : identityOf(type));
  const byShape = new Map<string, ObjectType>();
  for (const object of variantsOf(union).flatMap((variant) => objectOf(variant) ?? [])) {
    if (object.discriminator) continue;
    const members = layoutOf(object).slots.map(
      ({ member }) => `${member.readName ?? member.name} ${signature(core(member.type))}`,
    );
    const shape = JSON.stringify([object.form, members.sort()]);
    const twin = byShape.get(shape);
    if (twin && (twin.class || object.class)) return [twin, object];
    byShape.set(shape, object);
  }
  return undefined;
}
