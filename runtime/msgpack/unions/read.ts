// Choosing a variant by the kind of a value and by its literal members, wherever they stand in their map.

import { branchAt, otherTag, readScalar, withoutLiteral } from "../../keyed/choose-reader.js";
import { rememberEnds } from "../../keyed/ends.js";
import type { Shape } from "../../members/names.js";
import { unionFor } from "../../unions/extend.js";
import { type Branch, Test } from "../../unions/tree.js";
import type { Group } from "../../unions/variant.js";
import type { Choices, Literal } from "../../values/choices.js";
import type { MsgpackReader, Read } from "../read/reader.js";
import { indexAmong, matchChoice, readLiteral } from "../read/scalars.js";
import type { Keys } from "../syntax/names.js";
import type { MsgpackUnion, MsgpackVariant } from "./variant.js";

const LITERAL_KINDS = ["string", "number", "boolean"];

/** The function that reads the value at `p`. Generated code calls it, which keeps this one off the call stack. */
export function readerFor(r: MsgpackReader, p: number, depth: number, declared: MsgpackUnion): Read {
  const union = unionFor(r, declared);
  const group = readersAt(r, p, depth, union);
  const kind = r.kindAt(p);
  if (kind !== "object" && kind !== "array") return () => readScalar(r, p, depth, union, group, admitsLiteral);
  if (group.variants.length === 0) throw r.mismatch(p, union.label);
  return group.sole?.read ?? union.plan.readerAmong!(r, p, depth, group);
}

/** The variants that the kind of the value at `p`, and then its literal members, leave. */
export function readersAt(r: MsgpackReader, p: number, depth: number, union: MsgpackUnion): Group<MsgpackVariant> {
  const kind = r.kindAt(p);
  if (kind !== "object") return union.readersOf(kind);
  let branch: Branch<MsgpackVariant> = union.reading ?? union.objects;
  while (branch instanceof Test) branch = branchFor(r, p, depth, branch) ?? withoutLiteral(r, p, depth, branch);
  return branch;
}

/** Looks ahead for the member that is tested. Gives nothing if it is absent. */
function branchFor(
  r: MsgpackReader,
  start: number,
  depth: number,
  test: Test<MsgpackVariant>,
): Branch<MsgpackVariant> | undefined {
  const keys = r.keys(test.member as Shape<Keys>);
  rememberEnds(r);
  for (let left = r.mapSize(start, depth); left > 0; left--) {
    if (r.member(keys, r.pos, depth) < 0) continue;
    const p = r.pos;
    const matched = matchChoice(r, p, test.choices);
    if (matched >= 0) return test.branches[matched];
    const kind = r.kindAt(p);
    if (kind === "none") throw r.unreadable(p);
    const literal = LITERAL_KINDS.includes(kind)
      ? readLiteral(r, p, "")
      : kind === "null"
        ? null
        : kind === "array"
          ? []
          : {};
    return branchAt(test, indexAmong(r, literal, test.choices), literal, p);
  }
  return undefined;
}

export function admitsLiteral(r: MsgpackReader, p: number, choices: Choices): boolean {
  return !LITERAL_KINDS.includes(r.kindAt(p)) || indexAmong(r, readLiteral(r, p, ""), choices) >= 0;
}

/** Checks a variant's own discriminator, which a repeated member could contradict. Gives its current spelling. */
export function readTag(r: MsgpackReader, p: number, tags: Choices): Literal {
  if (matchChoice(r, p, tags) >= 0) return tags.values[0]!;
  const tag = readLiteral(r, p, "a discriminator");
  return indexAmong(r, tag, tags) >= 0 ? tags.values[0]! : otherTag(tag, tags, p);
}
