// Objects that have an `XmlRest`, and those inside them. Only their code tells the runtime what it takes and writes.

import { type Code, js, type Lines, type Part, tall } from "../../generate/code.js";
import type { Emitter } from "../../generate/emitter.js";
import { extraOf, isUsedTo, type Layout, layoutOf } from "../../model/layout.js";
import { childrenOf, hidesMembers, reachableFrom, valuesOf, withoutNull } from "../../model/queries.js";
import type { Member, ObjectType, WireType } from "../../model/types.js";
import { contentOf, isContentList, isNative } from "./content.js";
import { isChoice, isTextual, sequenceOf } from "./forms.js";
import { shapeOf } from "./tags.js";
import { fromText, toText } from "./text.js";

export function restOf(type: WireType): Layout["extras"][number] | undefined {
  return type.kind === "object" ? layoutOf(type).extras.find((extra) => isNative(extra.type, "XmlRest")) : undefined;
}

const keptTypes = new WeakMap<Emitter["calls"], Set<WireType>>();

/** Whether any call in the module can meet this type in an object that has an `XmlRest`. */
export function isKept(emitter: Emitter, type: WireType): boolean {
  const { calls, backend, references } = emitter;
  if (references === "preserve") return false;
  let kept = keptTypes.get(calls);
  if (!kept) {
    const all = calls.flatMap((call) => (call.format === backend ? [...reachableFrom(call.type)] : []));
    const found = new Set(all.filter(restOf));
    for (const each of found) for (const child of childrenOf(each)) found.add(child);
    keptTypes.set(calls, (kept = new Set([...found].map((each) => emitter.ownerOf(each)))));
  }
  return kept.has(emitter.ownerOf(type));
}

/** A call to one of the runtime's `Claims`. */
export function claim(emitter: Emitter, type: WireType, call: Code): Lines {
  return isKept(emitter, type) && js`if (x.keeper) x.keeper.${call};`;
}

/** The types of the values in all of a type's lists and dictionaries. */
function leavesOf(type: WireType): WireType[] {
  const found = new Set([type]);
  const leaves: WireType[] = [];
  for (const each of found) {
    const isWrapper =
      !isTextual(each) &&
      !/^(union|native|unknown)$/.test(each.kind) &&
      !(each.kind === "object" && each.form === "object");
    if (!isWrapper) leaves.push(each);
    else for (const child of each.kind === "dictionary" ? valuesOf(each) : childrenOf(each)) found.add(child);
  }
  return leaves;
}

/** Whether a value of this type has all its state where a copy can see it. */
function isPlain(type: WireType): boolean {
  return [...reachableFrom(type)].every(
    (each) =>
      each.kind !== "converted" &&
      !(each.kind === "adapted" && each.adapter.name === "toJSON") &&
      !(
        each.kind === "object" && each.members.some(({ isAccessor, name, property }) => isAccessor || name !== property)
      ),
  );
}

/** The runtime's `MemberPlan.holds`. */
function holdsOf(type: WireType, member: Member | undefined): "content" | "all" | undefined {
  const leaves = leavesOf(type);
  const options = leaves.flatMap((leaf) => (leaf.kind === "union" && !isTextual(leaf) ? leaf.options : [leaf]));
  if (options.some(({ kind }) => kind === "unknown")) return "all";
  const list = sequenceOf(withoutNull(type))?.list;
  if (isNative(type, "XmlDocument") || (list && isContentList(list) && !member?.options.mixed)) return "content";
  if (options.some(({ kind }) => kind === "native")) return "all";
  const isMarked = !(member && isChoice(member)) && leaves.some((leaf) => leaf.kind === "union" && !isTextual(leaf));
  return isMarked && options.some((option) => isTextual(option)) ? "content" : undefined;
}

function memberPlan(emitter: Emitter, path: Member[], type: WireType, isHidden: boolean): Record<string, Part> {
  const leaves = leavesOf(type);
  const [leaf] = leaves;
  const hasSpellings = leaves.length === 1 && isTextual(leaf!) && leaf!.kind !== "string";
  const respell = (): Code =>
    js`const x = w, p = 0;\nreturn ${toText(emitter, leaf!, fromText(emitter, leaf!, js`text`))};`;
  return {
    path: path.map(({ property }) => property),
    isPlain: (isPlain(type) && path.length > 0) || undefined,
    hides: isHidden || hidesMembers(type) || undefined,
    holds: holdsOf(type, path.at(-1)),
    holdsNotes: leaves.some((each) => contentOf(each).nodes.some((node) => node !== "element")) || undefined,
    respell: hasSpellings ? emitter.function(leaf!, "respell", js`w, text`, respell) : undefined,
  };
}

/** The runtime's `Plan`. */
export function planOf(emitter: Emitter, object: ObjectType): Code {
  return emitter.constant(object, "Plan", () => {
    const members = layoutOf(object).slots.map((slot) =>
      memberPlan(emitter, [...slot.via, slot.member], slot.member.type, !isUsedTo("write", slot)),
    );
    const extra = extraOf(object);
    const pathOf = ({ via, member }: Layout["extras"][number]): Member[] => (member ? [...via, member] : via);
    if (extra)
      members.push({ ...memberPlan(emitter, pathOf(extra), extra.type, !isUsedTo("write", extra)), isExtra: true });
    const rest = restOf(object);
    return js`${{
      shape: shapeOf(emitter, object),
      members: tall(members),
      rest: rest && pathOf(rest).map(({ property }) => property),
    }}`;
  });
}
