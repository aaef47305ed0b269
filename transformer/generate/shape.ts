// The table of an object's members, and the locals that hold them.

import { accessOf, layoutOf, type Slot } from "../model/layout.js";
import type { Member, ObjectType } from "../model/types.js";
import { type Code, identifier, join, js, type Part, tall } from "./code.js";
import type { Emitter } from "./emitter.js";

/** The runtime's `MemberInfo`. */
export type MemberInfo = Record<string, Part> & { name: string };

export function infoOf(slot: Slot): MemberInfo {
  const { member, via, owner } = slot;
  const views = [...via, member].map((each) => each.views).filter((list) => list.length > 0);
  return {
    name: member.name,
    owner: via.length > 0 ? owner.name : undefined,
    read: member.readName,
    write: member.writeName,
    aliases: member.aliases.length > 0 ? member.aliases : undefined,
    views: views.length > 0 ? views : undefined,
    access: accessOf(slot),
  };
}

export function fixedName(name: string): MemberInfo {
  return { name, read: name, write: name };
}

export function discriminatorInfo({ key, followsNaming }: NonNullable<ObjectType["discriminator"]>): MemberInfo {
  return followsNaming ? { name: key, aliases: [key] } : fixedName(key);
}

export function hasViews({ member, via }: Pick<Slot, "member" | "via">): boolean {
  return [...via, member].some(({ views }) => views.length > 0);
}

export function newShape(
  { wf }: Emitter,
  name: string,
  members: MemberInfo[],
  others: "take" | "check" | "pass" | undefined,
): Code {
  const compact = members.map((info) =>
    Object.values(info).filter((value) => value !== undefined).length === 1 ? info.name : info,
  );
  const list = compact.every((each) => typeof each === "string") ? js`${compact}` : tall(compact);
  return js`new ${wf}.Shape(${join([js`${name}`, list, others && js`${others}`])})`;
}

/** The names that only `extra` has to be kept from. */
export function ignoredInfos(object: ObjectType): MemberInfo[] {
  const { extras, ignored } = layoutOf(object);
  return (extras.length > 0 ? ignored : []).map(({ name, readName, writeName, aliases, owner }) => ({
    name,
    owner: owner === object ? undefined : owner.name,
    read: readName,
    write: writeName,
    aliases: aliases.length > 0 ? aliases : undefined,
    access: "ignored",
  }));
}

/** Names a local for each member of one function. The `$` keeps them apart from every other name. */
export class Locals {
  private readonly known = new Map<string, Code>();
  private readonly taken = new Set<string>();

  of({ member, via }: Pick<Slot, "member" | "via">): Code {
    const key = JSON.stringify([...via, member].map(({ property }) => property));
    let local = this.known.get(key);
    if (!local) {
      const base = `$${member.name.replace(/[^\w]/g, "_")}`;
      let name = base;
      for (let n = 2; this.taken.has(name); n++) name = `${base}${n}`;
      this.taken.add(name);
      this.known.set(key, (local = identifier(name)));
    }
    return local;
  }
}

export function isUnder(path: Member[], via: Member[]): boolean {
  return path.every((member, i) => via[i] === member);
}

export function isSameSlot(a: Slot, b: Slot): boolean {
  return a.member === b.member && isUnder(a.via, b.via);
}
