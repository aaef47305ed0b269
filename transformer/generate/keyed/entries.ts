// The members of an object, in the order in which they are written.

import { applyPolicy } from "../../../runtime/members/naming.js";
import { type Direction, layoutOf, type Slot } from "../../model/layout.js";
import { unwrap } from "../../model/queries.js";
import type { Discriminator, Literal, ObjectType } from "../../model/types.js";
import { type Code, js } from "../code.js";
import type { Emitter } from "../emitter.js";
import { discriminatorInfo, fixedName, ignoredInfos, infoOf, type MemberInfo, newShape } from "../shape.js";

export interface Entry {
  /** Its place in the shape. */
  index: number;
  role: "id" | "tag" | "member";
  /** Nothing for `$id`, and for a discriminator that is not a declared member. */
  slot: Slot | undefined;
  info: MemberInfo;
}

/** A row, an `as=tuple` object or one of a table's, has no place for `$id` or a discriminator. */
export function wireMembersOf({ references }: Emitter, object: ObjectType, isRow = false): Entry[] {
  const tag = isRow ? undefined : object.discriminator;
  const { slots } = layoutOf(object);
  const tagSlot = slots.find(({ member }) => member === tag?.member);
  const entries: Omit<Entry, "index">[] = [];
  if (references === "preserve" && !isRow) entries.push({ role: "id", slot: undefined, info: fixedName("$id") });
  if (tag) entries.push({ role: "tag", slot: tagSlot, info: discriminatorInfo(tag) });
  for (const slot of slots) if (slot !== tagSlot) entries.push({ role: "member", slot, info: infoOf(slot) });
  return entries.map((entry, index) => ({ ...entry, index }));
}

export function shapeOf(emitter: Emitter, object: ObjectType, isRow = false): Code {
  const make = (): Code => {
    const members = [...wireMembersOf(emitter, object, isRow).map(({ info }) => info), ...ignoredInfos(object)];
    return newShape(
      emitter,
      object.name === "object" ? object.label : object.name,
      members,
      layoutOf(object).extras.length > 0 ? "take" : object.dataContract ? "check" : undefined,
    );
  };
  return emitter.constant(object, isRow ? "Columns" : "Shape", make);
}

/** What the member that holds the discriminator is set to. */
export function tagValueOf({ member, values }: Discriminator): Literal {
  const type = member && unwrap(member.type);
  return type?.kind === "choices" ? type.values[type.wires.indexOf(values[0]!)]! : values[0]!;
}

export function tagsOf(emitter: Emitter, object: ObjectType): Code {
  const tag = object.discriminator!;
  const values = tag.values.map(() => tagValueOf(tag));
  return emitter.constant(
    object,
    "Tags",
    () => js`new ${emitter.wf}.Choices(${values}, ${tag.values}, ${tag.isFallback ? 0 : -1})`,
  );
}

/** A member's wire name as generated code has it. */
export function constantNameOf({ naming }: Emitter, info: MemberInfo, direction: Direction): string {
  return (info[direction] as string | undefined) ?? (naming ? applyPolicy(naming, info.name) : info.name);
}

/** Declares `expects`, which says whether a reader may look for its constant names. Nothing if it always may. */
export function declareExpects(emitter: Emitter): Code | undefined {
  if (!emitter.mayRename && !emitter.maySet("duplicates")) return undefined;
  const namesHold = emitter.naming ? js`r.settings.naming === ${emitter.naming}` : js`keys.asCompiled === true`;
  return js`const expects = ${namesHold} && r.seen === undefined;`;
}
