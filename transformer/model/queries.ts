// Questions about a finished contract, shared by the checks and by every format.

import { createHash } from "node:crypto";
import { basename } from "node:path";
import {
  type DictionaryType,
  type Member,
  type ObjectType,
  plainMember,
  type ValueKind,
  type WireType,
} from "./types.js";

/** The types directly inside `type`. */
export function childrenOf(type: WireType): WireType[] {
  switch (type.kind) {
    case "nullable":
    case "checked":
    case "inline":
    case "jsonText":
    case "textList":
      return [type.type];
    case "adapted":
      return type.former ? [type.wire, type.former] : [type.wire];
    case "converted":
      return [type.wire];
    case "list":
      return [type.item];
    case "table":
      return [type.row];
    case "tuple":
      return [...type.items, ...(type.rest ? [type.rest] : []), ...type.trailing];
    case "dictionary":
      return [type.key, ...valuesOf(type)];
    case "union":
      return type.options.map(asVariant);
    case "object":
      return [...type.members.map((member) => member.type), ...(type.rest ? [type.rest] : [])];
    default:
      return [];
  }
}

export function valuesOf({ value, signatures }: DictionaryType): WireType[] {
  return signatures?.map((signature) => signature.value) ?? [value];
}

const variantForms = new WeakMap<WireType, WireType>();

/** In a union, a member of type `never` is not just left out: its presence rules the variant out. */
export function asVariant(type: WireType): WireType {
  if (type.kind !== "object" || type.form !== "object" || type.ignored.every(({ why }) => why !== "never")) return type;
  let variant = variantForms.get(type);
  if (!variant) {
    const forbidden = type.ignored.flatMap(({ why, ...names }) =>
      why === "never" ? [plainMember(names.name, { kind: "never", label: "never" }, { ...names, optional: true })] : [],
    );
    variant = {
      ...type,
      members: [...type.members, ...forbidden],
      ignored: type.ignored.filter(({ why }) => why !== "never"),
    };
    variantForms.set(type, variant);
  }
  return variant;
}

export function reachableFrom(type: WireType): Set<WireType> {
  const found = new Set([type]);
  for (const each of found) for (const child of childrenOf(each)) found.add(child);
  return found;
}

/** Makes the test of whether a type leads back to itself. It finds the strongly connected parts (Tarjan). */
export function recursionTest(stepsFrom: (type: WireType) => WireType[]): (type: WireType) => boolean {
  const recursive = new WeakMap<WireType, boolean>();
  return (root) => {
    const stack: WireType[] = [];
    const places = new Map<WireType, number>();
    const visit = (type: WireType): number => {
      if (recursive.has(type)) return Infinity;
      if (places.has(type)) return places.get(type)!;
      const place = stack.push(type) - 1;
      places.set(type, place);
      const lowest = stepsFrom(type).reduce((low, child) => Math.min(low, visit(child)), Infinity);
      if (lowest < place) return lowest;
      for (const member of stack.splice(place)) recursive.set(member, lowest === place);
      return Infinity;
    };
    visit(root);
    return recursive.get(root)!;
  };
}

/** Whether a value of this type can hold one of the same type. */
export const isRecursive = recursionTest(childrenOf);

export function withoutNull(type: WireType): WireType {
  return type.kind === "nullable" ? type.type : type;
}

/** Without the wrappers that change neither the value nor its wire form. */
export function unwrap(type: WireType): WireType {
  return type.kind === "nullable" || type.kind === "checked" || type.kind === "inline" ? unwrap(type.type) : type;
}

/** The type that decides the kind of the wire form. */
export function wireTypeOf(type: WireType): WireType {
  const inner = unwrap(type);
  if (inner.kind === "adapted" || inner.kind === "converted") return wireTypeOf(inner.wire);
  return inner.kind === "object" && inner.form === "value" && inner.members[0]
    ? wireTypeOf(inner.members[0].type)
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
    : isNullable(type) || (type.kind === "unknown" && !type.isPresent) || type.kind === "raw";
}

export function objectOf(type: WireType): ObjectType | undefined {
  const inner = unwrap(type);
  return inner.kind === "object" ? inner : undefined;
}

/** The object that a `flatten` member or a table's row stands for. A class with no subclasses is just itself. */
export function soleObjectOf(type: WireType): ObjectType | undefined {
  const inner = unwrap(type);
  const isLoneClass =
    inner.kind === "union" && inner.options.length === 1 && objectOf(inner.options[0]!)?.name === inner.hierarchy?.base;
  const object = objectOf(isLoneClass ? inner.options[0]! : inner);
  return object?.form === "value" ? undefined : object;
}

export function valueKindOf(type: WireType): ValueKind | "null" | "undefined" {
  const inner = unwrap(type);
  switch (inner.kind) {
    case "adapted":
    case "converted":
      return inner.holds;
    case "jsonText":
    case "textList":
      return valueKindOf(inner.type);
    case "native":
      return "object";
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
    case "numberText":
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

const withoutSecrets = new WeakSet<WireType>();

/** Whether a value of this type can have a member, at any depth, that is not written. */
export function hidesMembers(root: WireType): boolean {
  const found = new Set(withoutSecrets.has(root) ? [] : [root]);
  for (const type of found) {
    if (type.kind === "object") {
      const isHidden = ({ access, views }: Member): boolean => access === "writeOnly" || views.length > 0;
      if (type.members.some(isHidden) || type.ignored.some(({ why }) => why === "hidden")) return true;
    }
    for (const child of childrenOf(type)) if (!withoutSecrets.has(child)) found.add(child);
  }
  for (const type of found) withoutSecrets.add(type);
  return false;
}

/** Names a type for `$ref`, the same way in every module and every build. */
export function identityOf(type: WireType): string {
  const inner = unwrap(type);
  const members = inner.kind === "object" ? inner.members.filter((member) => member.type.kind !== "never") : [];
  const parts =
    inner.kind === "object"
      ? [basename(inner.source?.file ?? "").replace(/\..*/, ""), ...members.map(({ name }) => name)]
      : [];
  const children = childrenOf(inner).flatMap((child) => (child.kind === "never" ? [] : [unwrap(child).label]));
  return `${inner.label}#${createHash("sha256")
    .update([inner.kind, ...parts, ...children].join())
    .digest("hex")
    .slice(0, 6)}`;
}
