// Which variants of a union the build can tell apart, and which are left to compete.

import { type Direction, extraOf, isRequired, isUsedTo, layoutOf, type Slot } from "../../model/layout.js";
import { objectOf, unwrap, valueKindOf, wireTypeOf, withoutNull } from "../../model/queries.js";
import type { Member, ObjectType, UnionType, WireType } from "../../model/types.js";
import { hierarchiesIn, variantsOf } from "../../model/variants.js";
import { type Code, js, type Part } from "../code.js";
import type { Emitter } from "../emitter.js";
import { discriminatorInfo, type MemberInfo, newShape } from "../shape.js";
import { type Candidate, contestsIn, type Tag, type Tree, treeOf } from "./tree.js";

/** What planning and describing a union need to know of a format. */
export interface UnionForms {
  /** Whether the wire form of this variant may have members. */
  hasMembers(type: WireType): boolean;
  /** An object's members in the order of its shape. Nothing for one that is not declared, such as `$id`. */
  slotsOf(object: ObjectType): (Slot | undefined)[];
  shapeOf(object: ObjectType): Code;
  /** Whether the input must name this member. */
  mustBeNamed(slot: Slot): boolean;
  /** How to look ahead for a literal member. Nothing if that cannot be done. */
  tagInfo(slot: Slot): MemberInfo | undefined;
  /** Whether the discriminator is a member on the wire. */
  hasDiscriminator: boolean;
  /** The format's fields of the runtime's `Variant`, its functions among them. */
  fieldsOf(type: WireType, directions: readonly Direction[]): Record<string, Part>;
  /** Where a member, or else an undeclared one, is not read and written by its type's own functions alone. */
  specialForm(type: WireType, slot: Slot | undefined): "opaque" | { each: WireType } | undefined;
  /** Whether values of this type can be put together from several types' members or items. */
  canMerge(type: WireType): boolean;
  /** Nothing if the runtime can write the object's members by their types alone. */
  partWriter(part: ObjectType): Code | undefined;
  /** Whether the runtime checks values by this type's description, whether or not it competes. */
  isWalked?(type: WireType, directions: readonly Direction[]): boolean;
  /** The format's own fields of an object's `Details`. */
  moreDetails?(object: ObjectType, directions: readonly Direction[]): Record<string, Part>;
}

export interface Plan {
  variants: WireType[];
  reading: Tree | undefined;
  writing: Tree | undefined;
  /** The sets of variants, by index, that may compete for an object. */
  contests: Record<Direction, number[][]>;
  bases: string[] | undefined;
}

export function planOf(
  emitter: Emitter,
  forms: UnionForms,
  union: UnionType,
  variants: WireType[],
  directions: readonly Direction[],
): Plan {
  const [reading, writing] = (["read", "write"] as const).map((direction) => {
    const isCandidate = (type: WireType): boolean =>
      direction === "read" ? forms.hasMembers(type) : takesPlainObject(type);
    const candidates = variants.flatMap((type, index): Candidate[] => {
      if (!directions.includes(direction) || !isCandidate(type)) return [];
      const object = namedObjectOf(type);
      const tags = object ? tagsOf(emitter, forms, union, object, direction) : [];
      const isTelling = !object || extraOf(object) !== undefined || layoutOf(object).slots.some(isRequired);
      const keys = (object ? layoutOf(object).slots : []).flatMap((slot) => {
        const info = forms.tagInfo(slot);
        return info ? [keyOf(info, slot.member.property, direction)] : [];
      });
      return [
        {
          index,
          tags: new Map(tags.map((tag) => [tag.key, tag])),
          keys: new Set(keys),
          isTelling,
          isPlain: plainKindOf(forms, type) === "object",
          bars: object !== undefined && barsMembers(object, direction),
        },
      ];
    });
    const tree = treeOf(candidates);
    return {
      tree,
      contests: tree ? contestsIn(tree) : candidates.length > 1 ? [candidates.map(({ index }) => index)] : [],
    };
  });
  const bases = hierarchiesIn(union).map(({ hierarchy }) => hierarchy!.base);
  return {
    variants,
    reading: reading!.tree,
    writing: writing!.tree,
    contests: { read: reading!.contests, write: writing!.contests },
    bases: bases.length > 0 ? bases : undefined,
  };
}

function barsMembers({ members, ignored }: ObjectType, direction: Direction): boolean {
  const isBarred = (member: Member): boolean => !isUsedTo(direction, { member, via: [] }) || member.views.length > 0;
  return members.some(isBarred) || (direction === "write" && ignored.some(({ why }) => why === "hidden"));
}

/** Each once. Where several could read one scalar, the most particular comes first. */
export function orderedVariants(emitter: Emitter, union: UnionType): WireType[] {
  const rank = (type: WireType): number => {
    const isPlainString = unwrap(type).kind === "string";
    return unwrap(type).kind === "choices" ? 0 : wireTypeOf(type).kind === "number" ? 1 : isPlainString ? 3 : 2;
  };
  const distinct = new Map(variantsOf(union).map((type) => [emitter.ownerOf(type), type]));
  return [...distinct.values()].sort((a, b) => rank(a) - rank(b));
}

/** Whether this variant is the very class that the union was declared as. */
export function isDeclaredClass(union: UnionType, object: ObjectType | undefined): boolean {
  return (
    union.hierarchy !== undefined &&
    object?.name === union.hierarchy.base &&
    object.class?.lineage[0] === union.hierarchy.base
  );
}

export function namedObjectOf(type: WireType): ObjectType | undefined {
  const object = objectOf(type);
  return object?.form === "object" ? object : undefined;
}

/** Set if the type's values are plain objects or arrays, which can hold another type's members too. */
export function plainKindOf(forms: UnionForms, type: WireType): "object" | "array" | undefined {
  const inner = unwrap(type);
  if (!forms.canMerge(inner)) return undefined;
  if (inner.kind === "list") return inner.container === "Array" ? "array" : undefined;
  if (inner.kind === "tuple") return inner.trailing.length === 0 ? "array" : undefined;
  if (inner.kind === "dictionary")
    return inner.container === "Record" && inner.key.kind === "string" ? "object" : undefined;
  return inner.kind === "unknown" || (inner.kind === "object" && inner.form === "object" && !inner.class)
    ? "object"
    : undefined;
}

/** A class takes a plain object with its members too. */
function takesPlainObject(type: WireType): boolean {
  const kind = valueKindOf(type);
  return (
    kind === "object" || (kind === "any" && wireTypeOf(type).kind !== "choices") || objectOf(type)?.class !== undefined
  );
}

function keyOf(info: MemberInfo, property: string, direction: Direction): string {
  return direction === "read" ? js`${info}`.text : property;
}

function tagsOf(
  emitter: Emitter,
  forms: UnionForms,
  union: UnionType,
  object: ObjectType,
  direction: Direction,
): Tag[] {
  const finder = (info: MemberInfo, property: string): Pick<Tag, "key" | "member"> => ({
    key: keyOf(info, property, direction),
    member: () => (direction === "read" ? newShape(emitter, union.label, [info], "pass") : property),
  });
  const { discriminator } = object;
  const tags = layoutOf(object).slots.flatMap((slot): Tag[] => {
    const { member, via } = slot;
    const type = withoutNull(member.type);
    const info = forms.tagInfo(slot);
    const isAlwaysThere = via.length === 0 && member.views.length === 0 && !member.access && !member.isAccessor;
    if (type.kind !== "choices" || type.fallback >= 0 || !isAlwaysThere || !info || member === discriminator?.member)
      return [];
    return [
      {
        ...finder(info, member.property),
        literals: direction === "read" ? type.wires : type.values,
        mayBeAbsent: direction === "read" ? !isRequired(slot) : member.optional,
        mayBeOther: type !== member.type,
      },
    ];
  });
  if (!discriminator || !forms.hasDiscriminator) return tags;
  const { member, values, isFallback } = discriminator;
  const declared = member && unwrap(member.type);
  const holdsWires =
    declared && (declared.kind !== "choices" || declared.values.every((value, i) => value === declared.wires[i]));
  if (direction === "write" && !holdsWires) return tags;
  const own = finder(discriminatorInfo(discriminator), member?.property ?? "");
  // A class may spell the key in its own way, and yet a hierarchy has one discriminator.
  const key = direction === "read" ? `discriminator ${discriminator.key}` : own.key;
  return [...tags, { ...own, key, literals: values, mayBeAbsent: true, mayBeOther: isFallback, isDiscriminator: true }];
}
