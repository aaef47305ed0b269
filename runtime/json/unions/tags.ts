// Literal members and discriminators, wherever they stand in their object.

import { branchAt, otherTag, withoutLiteral } from "../../keyed/choose-reader.js";
import { rememberEnds } from "../../keyed/ends.js";
import { type Shape } from "../../members/names.js";
import { type Branch, Test } from "../../unions/tree.js";
import type { Group } from "../../unions/variant.js";
import { type Choices, findLiteral, type Literal } from "../../values/choices.js";
import { matchTypeName } from "../read/json-net.js";
import type { JsonReader } from "../read/reader.js";
import { matchChoice, readLiteral } from "../read/scalars.js";
import type { ChoiceTokens } from "../syntax/choice-tokens.js";
import type { Keys } from "../syntax/keys.js";
import { valueOfSole } from "./look-ahead.js";
import { type JsonVariant, kindAt } from "./variant.js";

/** Follows the tree as far as the object's literal members lead. */
export function selectByLiterals<V extends JsonVariant>(
  r: JsonReader,
  start: number,
  depth: number,
  root: Test<V>,
): Group<V> {
  let branch: Branch<V> = root;
  while (branch instanceof Test) branch = branchFor(r, start, depth, branch) ?? withoutLiteral(r, start, depth, branch);
  return branch;
}

/** Looks ahead for the member that is tested. Gives nothing if it is absent. */
export function branchFor<V extends JsonVariant>(
  r: JsonReader,
  start: number,
  depth: number,
  test: Test<V>,
): Branch<V> | undefined {
  if (depth > r.maxDepth) r.open(start, depth);
  rememberEnds(r);
  const p = valueOfSole(r, start, depth, r.keys(test.member as Shape<Keys>));
  if (p < 0) return undefined;
  const matched = matchChoice(r, p, test.choices);
  if (matched >= 0) return test.branches[matched];
  const kind = kindAt(r, p);
  const literal =
    kind === "object" ? {} : kind === "array" ? [] : kind === "null" ? null : readLiteral(r, p, "a discriminator");
  const index = findLiteral(literal, test.choices);
  return branchAt(test, index >= 0 ? index : test.choices.find(knownSpelling(r, literal, test.choices)), literal, p);
}

/** The known tag that the settings take this one for. */
function knownSpelling(r: JsonReader, tag: unknown, known: Choices): Literal | undefined {
  const coerced = r.settings.coerce ? known.wires[known.findText(String(tag))] : undefined;
  return coerced ?? matchTypeName(tag, known.wires, r.settings.jsonNet === true);
}

/** Checks a variant's own discriminator, which a repeated member could contradict. Gives its current spelling. */
export function readTag(r: JsonReader, p: number, tags: Choices<ChoiceTokens>): Literal {
  if (matchChoice(r, p, tags) >= 0) return tags.values[0]!;
  const tag = readLiteral(r, p, "a discriminator");
  return tags.find(tag) < 0 && knownSpelling(r, tag, tags) === undefined ? otherTag(tag, tags, p) : tags.values[0]!;
}
