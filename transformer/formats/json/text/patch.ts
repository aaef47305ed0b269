// JSON Merge Patch: each expression gives a member's new value, and stages on `changes` what it alters in place.

import { type Code, dot, js, type Lines, type Part } from "../../../generate/code.js";
import { bySignature, keyFrom } from "../../../generate/containers.js";
import type { Emitter } from "../../../generate/emitter.js";
import { type Entry, shapeOf, tagsOf, wireMembersOf } from "../../../generate/keyed/entries.js";
import { DEEPER, read, readerOf } from "../../../generate/keyed/read.js";
import { unionTable, variantsFor } from "../../../generate/keyed/union.js";
import { writerOf } from "../../../generate/keyed/write.js";
import { throwFailure } from "../../../generate/recovery.js";
import { extraOf, isUsedTo, type Slot } from "../../../model/layout.js";
import { acceptsNull, isNullable, unwrap, wireTypeOf } from "../../../model/queries.js";
import type { DictionaryType, Member, ObjectType, WireType } from "../../../model/types.js";
import { JSON_KINDS } from "./kinds.js";
import { eachEntry, IS_NULL, memberLoop } from "./member-loop.js";

const PARAMETERS = js`r, p, depth, target, changes`;

/** The function that merges an object into a value of this type in place, if there can be one. */
export function mergerOf(emitter: Emitter, type: WireType): Code | undefined {
  if (type.kind === "dictionary") return dictionaryMerger(emitter, type);
  if (type.kind === "object" && type.form === "object") return objectMerger(emitter, type);
  if (type.kind !== "union") return undefined;
  const table = (): Code => unionTable(emitter, type, ["read", "write", "patch"]);
  return emitter.function(
    type,
    "merge",
    PARAMETERS,
    () => js`return ${emitter.wf}.patchUnion(r, p, depth, target, changes, ${table()}, ${nullsOf(emitter, type)});`,
  );
}

function isRemovable({ optional, required, type }: Member): boolean {
  return optional && !required && !isNullable(type);
}

/** The function that gives the runtime's `Nulls`. `isConverted` says that the wire form's objects are not the value's. */
function nullsOf(emitter: Emitter, declared: WireType, isConverted = false): Code | undefined {
  const type = wireTypeOf(declared);
  const hasOwnObjects = !isConverted && type === unwrap(declared);
  const inner = (each: WireType): Code | undefined => nullsOf(emitter, each, !hasOwnObjects);
  const describe = (): Part => {
    if (type.kind === "union")
      return { union: unionTable(emitter, type, ["read"]), variants: variantsFor(emitter, type).map(inner) };
    const extra = type.kind === "object" ? extraOf(type)?.type : (type as DictionaryType);
    const others = extra && !extra.signatures ? inner(extra.value) : undefined;
    if (type.kind !== "object") return { others };
    const members = wireMembersOf(emitter, type).flatMap(({ index, role, slot }) =>
      role === "member" && isUsedTo("read", slot!) ? [{ index, ...slot! }] : [],
    );
    const where = (test: (member: Member) => boolean): typeof members => members.filter(({ member }) => test(member));
    const defaulted = where((member) => hasOwnObjects && isRemovable(member) && member.hasDefault !== false);
    return {
      shape: shapeOf(emitter, type),
      nullable: where((member) => !isRemovable(member) && acceptsNull(member.type)).map(({ index }) => index),
      needed: where((member) => !isRemovable(member) && !acceptsNull(member.type)).map(({ index }) => index),
      defaulted: Object.fromEntries(
        defaulted.flatMap(({ index, member, via }) => (via.length > 0 ? [] : [[index, member.property]])),
      ),
      inside: Object.fromEntries(members.map(({ index, member }) => [index, inner(member.type)])),
      others,
    };
  };
  const hasMembers =
    type.kind === "union" || type.kind === "dictionary" || (type.kind === "object" && type.form === "object");
  return hasMembers
    ? emitter.function(type, "nullsOf", js``, () => js`return ${describe()};`, `${hasOwnObjects}`)
    : undefined;
}

function patch(emitter: Emitter, type: WireType, current: Code): Code {
  const { wf } = emitter;
  if (!JSON_KINDS.of(type).includes("object") || unwrap(type).kind === "raw") return read(emitter, type, DEEPER);
  if (type.kind === "nullable") return js`(${IS_NULL} ? r.null(p) : ${patch(emitter, type.type, current)})`;
  if (type.kind === "inline") return patch(emitter, type.type, current);
  if (type.kind === "checked")
    return js`changes.check(p, ${patch(emitter, type.type, current)}, ${emitter.rules(type)})`;
  if (type.kind === "adapted" && type.adapter.name === "leftOut")
    return js`(${read(emitter, type, DEEPER)}, ${current})`;
  if (type.kind === "unknown") {
    const merged = js`${wf}.patchUnknown(r, p, depth + 1, ${current})`;
    return type.isPresent ? js`${wf}.notNull(p, ${merged})` : merged;
  }
  const merger = mergerOf(emitter, type);
  if (!merger)
    return js`${wf}.patchThroughWire(r, p, depth + 1, ${current}, ${readerOf(emitter, type)}, ${writerOf(emitter, type)}, ${nullsOf(emitter, type)})`;
  return js`${wf}.mergeOrRead(r, p, depth + 1, ${current}, changes, ${merger}, ${readerOf(emitter, type)}, ${nullsOf(emitter, type)})`;
}

/** Stages one entry of a dictionary, in which null removes the key. */
function patchEntry(emitter: Emitter, type: DictionaryType, value: WireType, container: Code): Code {
  const current = type.container === "Map" ? js`${container}.get(key)` : js`${emitter.wf}.own(${container}, key)`;
  return js`changes.set(p, ${container}, key, ${IS_NULL} ? void r.null(p) : ${patch(emitter, value, current)});`;
}

function dictionaryMerger(emitter: Emitter, type: DictionaryType): Code {
  return emitter.function(type, "merge", PARAMETERS, () => [
    eachEntry(emitter, type, (value) => patchEntry(emitter, type, value, js`target`)),
    js`return target;`,
  ]);
}

function objectMerger(emitter: Emitter, object: ObjectType): Code {
  const { wf } = emitter;
  const holderOf = (via: Member[]): Code =>
    via.reduce((holder, { property, name }) => js`${wf}.holder(p, ${dot(holder, property)}, ${name})`, js`target`);
  const patchMember = ({ member, via }: Slot): Code => {
    if (!member.isAssignable) return js`throw ${wf}.unpatchable(p, ${member.name});`;
    const holder = holderOf(via);
    const value = patch(emitter, member.type, js`${wf}.own(${holder}, ${member.property})`);
    return js`changes.set(p, ${holder}, ${member.property}, ${isRemovable(member) ? js`${IS_NULL} ? void r.null(p) : ${value}` : value});`;
  };
  const readEntry = ({ role, slot }: Entry): Lines => {
    if (role === "id") return js`r.graph.complete(r.graph.define(p, ""), target);`;
    return role === "tag"
      ? js`${wf}.readTag(r, p, ${tagsOf(emitter, object)});`
      : isUsedTo("read", slot!) && patchMember(slot!);
  };
  const readExtra = (): Lines => {
    const extra = extraOf(object);
    if (!extra || !isUsedTo("read", extra)) return undefined;
    const empty = extra.type.container === "Map" ? js`new ${emitter.module.global("Map")}()` : js`{}`;
    const holder = holderOf(extra.via);
    return [
      js`key = ${keyFrom(emitter, extra.type.key, js`r`, js`p`, js`r.name`)};`,
      extra.member
        ? js`if (extra === undefined) changes.set(p, ${holder}, ${extra.member.property}, (extra = ${dot(holder, extra.member.property)} || ${empty}));`
        : js`extra = ${holder};`,
      bySignature(
        emitter,
        extra.type,
        js`r.name`,
        (value) => patchEntry(emitter, extra.type, value, js`extra`),
        js`${emitter.wf}.passEntry(r, ${object.label}, r.name, p, depth);`,
      ),
    ];
  };
  return emitter.function(object, "merge", PARAMETERS, () => [
    js`r.open(p, depth);`,
    js`const keys = r.keys(${shapeOf(emitter, object)}), start = p;`,
    extraOf(object) && js`let extra, key;`,
    memberLoop(emitter, wireMembersOf(emitter, object), readEntry, readExtra()),
    throwFailure(emitter),
    object.class?.hooks.afterRead.map((hook) => js`changes.run(start, () => ${wf}.call(start, target, ${hook}));`),
    js`return target;`,
  ]);
}
