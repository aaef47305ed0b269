// Which objects are read and written from their descriptions, and not by a function of their own.

import { block, dot, js, type Part, when } from "../../../generate/code.js";
import { needsRecord } from "../../../generate/deconstruct.js";
import type { Emitter } from "../../../generate/emitter.js";
import { writtenKinds } from "../../../generate/unions/describe.js";
import type { Direction } from "../../../model/layout.js";
import { acceptsNull, unwrap } from "../../../model/queries.js";
import type { Member, ObjectType } from "../../../model/types.js";

/** With fewer members, a function of its own is small anyway. */
const MIN_SPARSE = 8;
/** With fewer, a writer that asks for each member is faster than one that looks up the value's own names. */
const MIN_WIDE = 40;

export function usesTable(emitter: Emitter, object: ObjectType, direction: Direction): boolean {
  return isOrdinary(emitter, object) && (emitter.isLarge || (direction === "read" ? isSparse(object) : isWide(object)));
}

/** Where most members are optional, a guess at the next one cannot pay. */
function isSparse({ members }: ObjectType): boolean {
  return members.length >= MIN_SPARSE && members.filter(({ optional }) => optional).length * 3 > members.length * 2;
}

function isWide(object: ObjectType): boolean {
  return object.members.length >= MIN_WIDE && isSparse(object);
}

/** A plain object with no tag that a table could not express. */
function isOrdinary({ references }: Emitter, { form, members, rest, ...object }: ObjectType): boolean {
  const isPlainMember = (member: Member): boolean =>
    member.role === "value" &&
    member.property === member.name &&
    !(member.name in Object.prototype) &&
    !(member.access || member.required || member.isAccessor) &&
    member.views.length + member.omit.length === 0 &&
    member.when === undefined &&
    unwrap(member.type).kind !== "converted";
  return (
    references === "error" &&
    form === "object" &&
    !object.class &&
    !object.discriminator &&
    (!rest || rest.key.kind === "string") &&
    members.every(isPlainMember)
  );
}

export function tableDetails(
  emitter: Emitter,
  object: ObjectType,
  directions: readonly Direction[],
): Record<string, Part> {
  const uses = (direction: Direction): boolean =>
    directions.includes(direction) && usesTable(emitter, object, direction);
  const assignments = object.members.map(({ property, optional }, i) =>
    when(optional && js`v[${i}] !== undefined`, js`${dot(js`this`, property)} = v[${i}];`),
  );
  return {
    ...(uses("write") && writingDetails(emitter, object)),
    Maker:
      uses("read") && !isSparse(object) ? js`${emitter.wf}.plain(${block(js`function (v)`, assignments)})` : undefined,
  };
}

function writingDetails(emitter: Emitter, object: ObjectType): Record<string, Part> {
  const notNull = object.members.flatMap(({ type }, i) =>
    !acceptsNull(type) && (writtenKinds(type, false)?.includes("null") ?? true) ? [i] : [],
  );
  return {
    isRecursive: emitter.isRecursive(object) || undefined,
    isWide: isWide(object) || undefined,
    needsRecord: needsRecord(object) || undefined,
    notNull: notNull.length > 0 ? notNull : undefined,
  };
}
