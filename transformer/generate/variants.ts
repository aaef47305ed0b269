// The part of a union's run-time table that is the same for every format.

import { extraOf, isUsedTo } from "../model/layout.js";
import { objectOf, unwrap, valueKindOf, wireTypeOf } from "../model/queries.js";
import type { ObjectType, UnionType, WireType } from "../model/types.js";
import { hierarchiesIn, variantsOf } from "../model/variants.js";
import type { Part } from "./code.js";
import type { Emitter } from "./emitter.js";

/** Where several variants could read one scalar, the most particular comes first. */
export function orderedVariants(union: UnionType): WireType[] {
  const rank = (type: WireType): number => {
    const isPlainString = unwrap(type).kind === "string";
    return unwrap(type).kind === "choices" ? 0 : wireTypeOf(type).kind === "number" ? 1 : isPlainString ? 3 : 2;
  };
  return variantsOf(union).sort((a, b) => rank(a) - rank(b));
}

export function variantFields(emitter: Emitter, type: WireType, forWriting: boolean): Record<string, Part> {
  const object = objectOf(type);
  const written = object?.members.filter((member) => isUsedTo("write", { member, via: [] }) && !member.isAccessor);
  return {
    name: type.label,
    holds: forWriting || object?.class ? emitter.holds(valueKindOf(type)) : undefined,
    lineage: object?.class?.lineage,
    fallback: object?.discriminator?.isFallback || undefined,
    properties: forWriting ? written?.map(({ property }) => property) : undefined,
    open: wireTypeOf(type).kind === "dictionary" || (object && extraOf(object)) ? true : undefined,
  };
}

export function basesOf(union: UnionType): string[] | undefined {
  const bases = hierarchiesIn(union).map(({ hierarchy }) => hierarchy!.base);
  return bases.length > 0 ? bases : undefined;
}

/** Whether this variant is the very class that the union was declared as. */
export function isDeclaredClass(union: UnionType, object: ObjectType | undefined): boolean {
  return (
    union.hierarchy !== undefined &&
    object?.name === union.hierarchy.base &&
    object.class?.lineage[0] === union.hierarchy.base
  );
}
