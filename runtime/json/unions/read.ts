import { readScalar } from "../../keyed/choose-reader.js";
import { unionFor } from "../../unions/extend.js";
import type { Group } from "../../unions/variant.js";
import { type Choices, findLiteral } from "../../values/choices.js";
import type { JsonReader } from "../read/reader.js";
import { matchChoice, readLiteral } from "../read/scalars.js";
import type { Read } from "../read/setup.js";
import { LOWER_N, OPEN_BRACE } from "../syntax/characters.js";
import type { ChoiceTokens } from "../syntax/choice-tokens.js";
import { selectByLiterals } from "./tags.js";
import { type JsonUnion, type JsonVariant, meantKindAt } from "./variant.js";

/** The function that reads the value at `p`. Generated code calls it, which keeps this one off the call stack. */
export function readerFor(r: JsonReader, p: number, depth: number, declared: JsonUnion): Read {
  const union = unionFor(r, declared);
  const { reading, plan } = union;
  const isObject = r.view.getUint8(p) === OPEN_BRACE && r.graph === undefined && r.settings.jsonNet !== true;
  if (!isObject) return readerForAnyKind(r, p, depth, union);
  // Looking ahead for a literal would not pay where variants without it stay in the running.
  const group =
    reading && !(reading.isPartial && plan.inOnePass) ? selectByLiterals(r, p, depth, reading) : union.objects;
  if (group.sole !== undefined) return group.sole.read!;
  if (group.variants.length === 0) throw r.mismatch(p, union.label);
  return plan.inOnePass ? plan.inOnePass(r, p, depth, group, union) : plan.readerAmong!(r, p, depth, group);
}

function readerForAnyKind(r: JsonReader, p: number, depth: number, union: JsonUnion): Read {
  if (r.graph?.isReference(p)) return () => r.graph!.resolve(p, union.label, union.variants);
  const group = readersAt(r, p, depth, union);
  if ((r.view.getUint8(p) | 32) !== OPEN_BRACE) return () => readScalar(r, p, depth, union, group, admitsLiteral);
  if (group.variants.length === 0) throw r.mismatch(p, union.label);
  return group.sole?.read ?? union.plan.readerAmong!(r, p, depth, group);
}

/** The variants that the kind of the value at `p`, and then its literal members, leave. */
export function readersAt(r: JsonReader, p: number, depth: number, union: JsonUnion): Group<JsonVariant> {
  const kind = meantKindAt(r, p, depth);
  return kind === "object" && union.reading ? selectByLiterals(r, p, depth, union.reading) : union.readersOf(kind);
}

export function admitsLiteral(r: JsonReader, p: number, choices: Choices): boolean {
  const tokens = choices as Choices<ChoiceTokens>;
  return (
    r.view.getUint8(p) === LOWER_N ||
    matchChoice(r, p, tokens) >= 0 ||
    findLiteral(readLiteral(r, p, "a value"), choices) >= 0
  );
}
