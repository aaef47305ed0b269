// The steps in choosing a variant to read that need nothing of a format's syntax.

import type { JsonSettings } from "../api/settings.js";
import type { Shape } from "../members/names.js";
import { firstThatFits, recoverable } from "../unions/failure.js";
import type { Branch, Test } from "../unions/tree.js";
import type { Union } from "../unions/union.js";
import type { Group, Variant } from "../unions/variant.js";
import { Choices, type Literal, unknownVariant } from "../values/choices.js";
import type { KeyedReader } from "./reader.js";
import type { ReadVariant } from "./variant.js";

/** Where a test leads for the `literal` at `p`, which has this index among its choices. */
export function branchAt<V extends Variant>(test: Test<V>, index: number, literal: unknown, p: number): Branch<V> {
  const branch = test.branches[index] ?? test.others;
  if (branch === test.others && test.others.variants.length === 0) throw unknownVariant(literal, test.choices.wires, p);
  return branch;
}

/** The variants that are left if the object at `start` lacks the member that is tested. */
export function withoutLiteral<V extends Variant>(
  r: KeyedReader,
  start: number,
  depth: number,
  { absent, member }: Test<V>,
): Group<V> {
  if (absent.variants.length === 0) throw r.missing(r.keys(member as Shape), 0, start, depth);
  return absent;
}

/** Reads a scalar as the first of the variants of its kind that takes it, or else as one that a setting lets take it. */
export function readScalar<R extends KeyedReader, V extends ReadVariant<R>>(
  r: R,
  p: number,
  depth: number,
  union: Union<V>,
  { sole, variants }: Group<V>,
  admitsLiteral: (r: R, p: number, choices: Choices) => boolean,
): unknown {
  const { coerce, nonFinite } = r.settings as JsonSettings;
  if (sole && !coerce) return sole.read!(r, p, depth);
  const isOtherScalar = (variant: V): boolean =>
    !variants.includes(variant) && variant.reads!.split(" ").some((kind) => kind !== "object" && kind !== "array");
  const others = coerce || nonFinite === "string" ? union.variants.filter(isOtherScalar) : [];
  // Literals are looked up first, so that a valid value of a later variant costs no fault.
  const possible = variants.filter(({ choices }) => !choices || coerce || admitsLiteral(r, p, choices));
  const tried = [...(possible.length > 0 ? possible : variants), ...others];
  try {
    return firstThatFits(union.label, tried, p, (variant) => variant.read!(r, p, depth));
  } catch (error) {
    throw variants.length === 0 && recoverable(error) ? r.mismatch(p, union.label) : error;
  }
}

/** What the member that holds a discriminator is set to, for a `tag` that is not its class's. Only a fallback takes one. */
export function otherTag(tag: Literal, tags: Choices, p: number): Literal {
  if (tags.fallback < 0) throw unknownVariant(tag, tags.wires, p);
  return typeof tag === typeof tags.wires[0] ? tag : tags.values[0]!;
}
