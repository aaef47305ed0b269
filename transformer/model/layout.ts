// An object's members as the wire has them: flattened members in their parent, and the places for undeclared ones.

import { childrenOf, isNullable, soleObjectOf, unwrap } from "./queries.js";
import type { DictionaryType, Member, ObjectType, WireType } from "./types.js";

export type Direction = "read" | "write";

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
      else if (member.role === "extra") layout.extras.push({ member, via, type: unwrap(member.type) });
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

/** The dictionary for undeclared members. */
export function extraOf(object: ObjectType): (Layout["extras"][number] & { type: DictionaryType }) | undefined {
  return layoutOf(object).extras.find(({ type }) => type.kind === "dictionary") as ReturnType<typeof extraOf>;
}

export function accessOf({ member, via }: { member: Member | undefined; via: Member[] }): Member["access"] | "ignored" {
  const all = new Set([...via, member].flatMap((each) => each?.access ?? []));
  return all.size > 1 ? "ignored" : [...all][0];
}

/** Whether a member is read, or written, at all: `readOnly` and `writeOnly` each rule out one direction. */
export function isUsedTo(direction: Direction, slot: { member: Member | undefined; via: Member[] }): boolean {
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
    isUsedTo("read", slot) &&
    holdersAreRequired &&
    mustBePresent(slot.member) &&
    slot.member !== slot.owner.discriminator?.member
  );
}

/** Whether this member is null when the input lacks it. */
export function becomesNull(member: Member): boolean {
  return isNullable(member.type) && member.hasDefault === false && !member.optional && !member.required;
}

/** The types that reading can come to, which it does not through a `readOnly` member. */
export function typesReadFrom(roots: WireType[]): Set<WireType> {
  const found = new Set(roots);
  for (const type of found) {
    const children = childrenOf(
      type.kind === "object" ? { ...type, members: type.members.filter(({ access }) => access !== "readOnly") } : type,
    );
    for (const child of children) found.add(child);
  }
  return found;
}

/** Whether the `omitDefault` setting may leave this member out: reading would give it that value again, whatever else is there. */
export function hasOmissibleDefault({ member, via }: Slot): boolean {
  const type = unwrap(member.type);
  // A sole literal may be what tells a union's variants apart.
  const isMark = type.kind === "choices" && type.values.length === 1;
  const isKnown = member.hasDefault === true && member.constant !== undefined && !member.lateDefaults?.length;
  return isKnown && !member.required && !isMark && via.every(mustBePresent);
}
