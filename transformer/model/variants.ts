// The options of a union, and what tells them apart.

import { layoutOf, type Slot } from "./layout.js";
import { identityOf, objectOf, unwrap } from "./queries.js";
import type { Literal, ObjectType, UnionType, WireType } from "./types.js";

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
    : union.options.map(unwrap).flatMap((option) => (option.kind === "union" ? hierarchiesIn(option) : []));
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

/** Whether the type reads any scalar of its kind, or so many that another's may be among them. */
export function isCatchAll(type: WireType): boolean {
  const inner = unwrap(type);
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
      ({ member }) => `${member.readName ?? member.name} ${signature(unwrap(member.type))}`,
    );
    const shape = JSON.stringify([object.form, members.sort()]);
    const twin = byShape.get(shape);
    if (twin && (twin.class || object.class)) return [twin, object];
    byShape.set(shape, object);
  }
  return undefined;
}
