// The options of a union, and what tells them apart.

import { layoutOf } from "./layout.js";
import { childrenOf, identityOf, objectOf, unwrap } from "./queries.js";
import type { ObjectType, UnionType, WireType } from "./types.js";

/** A union's options, with those of the hierarchies in it. */
export function variantsOf(union: UnionType): WireType[] {
  const flat = childrenOf(union).flatMap((option) => {
    const inner = option.kind === "inline" ? option.type : option;
    return inner.kind === "union" ? variantsOf(inner) : [option];
  });
  return [...new Set(flat)];
}

export function hierarchiesIn(union: UnionType): UnionType[] {
  return union.hierarchy
    ? [union]
    : union.options.map(unwrap).flatMap((option) => (option.kind === "union" ? hierarchiesIn(option) : []));
}

/** Whether the type reads any scalar of its kind, or so many that another's may be among them. */
export function isCatchAll(type: WireType): boolean {
  const inner = unwrap(type);
  if (inner.kind === "adapted")
    return inner.adapter.name === "base64" || inner.adapter.name === "hex" || inner.adapter.name === "unix";
  if (inner.kind === "converted") return isCatchAll(inner.wire);
  if (inner.kind === "object") return inner.form === "value" && isCatchAll(inner.members[0]?.type ?? inner);
  return ["string", "number", "boolean", "numberText", "raw", "unknown", "jsonText", "textList"].includes(inner.kind);
}

/** Two variants with no discriminator and the same members, of which at least one is a class. */
export function twinsIn(union: UnionType): [ObjectType, ObjectType] | undefined {
  const signature = (type: WireType): string => (type.kind === "choices" ? type.wires.join() : identityOf(type));
  const byShape = new Map<string, ObjectType>();
  for (const object of variantsOf(union).flatMap((variant) => objectOf(variant) ?? [])) {
    if (object.discriminator) continue;
    const members = layoutOf(object).slots.map(
      ({ member }) => `${member.readName ?? member.name} ${signature(unwrap(member.type))}`,
    );
    const shape = JSON.stringify([object.form, members.sort()]);
    const twin = byShape.get(shape);
    if (twin && (twin.class || object.class)) return [twin, object];
    byShape.set(shape, object);
  }
  return undefined;
}
