// Narrows a union's variants by what an element says of itself: its `xsi:type`, its name and its literal members.

import { Fault } from "../../errors/fault.js";
import type { Shape } from "../../members/names.js";
import { type Branch, Test, withoutFallback } from "../../unions/tree.js";
import { COMPANION, detailsOf, Group } from "../../unions/variant.js";
import { unknownVariant } from "../../values/choices.js";
import { Passed } from "../read/passed.js";
import type { XmlReader } from "../read/reader.js";
import { findChoice } from "../read/scalars.js";
import { XSD } from "../syntax/characters.js";
import { describeElement, keyOf, type Tag, type XmlNames } from "../syntax/names.js";
import type { XmlUnion, XmlVariant } from "./variant.js";

function isType({ name, namespace }: NonNullable<XmlReader["type"]>, tag: Tag): boolean {
  return (tag.namespace === undefined || tag.namespace === namespace) && tag.isSpelled(name, false);
}

/** For an element that a member has named. */
export function variantsByType(x: XmlReader, union: XmlUnion): Group<XmlVariant> {
  const { type } = x;
  const { bases, elements } = union.plan;
  // A nil or a z:Ref is no class of the hierarchy, and its own fault says more than each variant's would.
  if (bases) x.open();
  if (type) {
    const named = union.all.filter((variant) => isType(type, variant.type!));
    if (named.variants.length > 0) return withCompanions(x, union, named);
    if (bases && type.namespace !== XSD && !elements?.some((base) => isType(type, base)))
      return fallbackOf(
        union,
        union.variants.map((variant) => variant.type!),
        type.name,
        type.namespace,
        x.at,
      );
  }
  return byLiterals(x, union, bases ? new Group(union.label, withoutFallback(union.variants)) : union.all);
}

/** For an element that is named after its type. */
export function variantsByName(x: XmlReader, union: XmlUnion, isRoot: boolean): Group<XmlVariant> {
  const named = namedVariants(x, union, isRoot);
  if (named.variants.length === 0)
    return fallbackOf(
      union,
      union.variants.map(({ element }) => element!),
      x.name(),
      x.current.namespace,
      x.at,
    );
  return x.type ? variantsByType(x, union) : withCompanions(x, union, named);
}

/** Notes a child that no member takes, if it would be one of the choice's but that it has no namespace. */
export function suspectChoice(x: XmlReader, union: XmlUnion, member: number): void {
  const parent = x.parentNamespace();
  const isMeant = ({ element }: XmlVariant): boolean =>
    (element!.namespace ?? parent) === parent && element!.isSpelled(x.name(), false);
  if (x.current.namespace === "" && parent !== "" && union.variants.some(isMeant))
    Passed.of(x).suspect(x, member, () => namedVariants(x, union, false).variants.length > 0);
}

export function namedVariants(x: XmlReader, union: XmlUnion, isRoot: boolean): Group<XmlVariant> {
  const { elements, bases } = union.plan;
  const base = bases?.find((_, i) => x.isElement(elements![i]!, isRoot));
  if (base === undefined) return union.all.filter((variant) => x.isElement(variant.element!, isRoot));
  return new Group(union.label, withoutFallback(union.variants.filter(({ lineage }) => lineage?.includes(base))));
}

function fallbackOf(union: XmlUnion, known: Tag[], name: string, namespace: string, at: number): Group<XmlVariant> {
  const fallback = union.variants.findIndex((variant) => variant.fallback);
  if (fallback >= 0) return union.all.only(fallback);
  const elsewhere = known.find((tag) => tag.name === name);
  if (!elsewhere)
    throw unknownVariant(
      name,
      known.map((tag) => tag.name),
      at,
    );
  throw new Fault(
    "variant",
    `expected ${elsewhere.toString()}, found ${describeElement(name, namespace || "no namespace")}`,
    at,
  );
}

/** A value of several plain variants is written under the name of one, so the others may add their members. */
function withCompanions(x: XmlReader, union: XmlUnion, named: Group<XmlVariant>): Group<XmlVariant> {
  const isPlain = (variant: XmlVariant): boolean => detailsOf(variant).plain !== undefined;
  if (named.sole && !isPlain(named.sole)) return named;
  const chosen = byLiterals(x, union, named);
  const companions = byLiterals(x, union, union.all).variants.filter(
    (variant) => isPlain(variant) && !named.variants.includes(variant),
  );
  if (companions.length === 0 || !chosen.variants.some(isPlain)) return chosen;
  return new Group(
    union.label,
    [...chosen.variants, ...companions],
    [...chosen.priorities, ...companions.map(() => COMPANION)],
  );
}

/** Those of `group` that the element's literal members leave. */
function byLiterals(x: XmlReader, { reading, all }: XmlUnion, group: Group<XmlVariant>): Group<XmlVariant> {
  if (!reading || group.sole) return group;
  let branch: Branch<XmlVariant> = reading;
  while (branch instanceof Test) {
    const { member, choices, branches, others, absent }: Test<XmlVariant> = branch;
    const text = textOfMember(x, x.names(member as Shape<XmlNames>));
    if (text === undefined) {
      // The element may be text, or a variant that is no object.
      const left: Group<XmlVariant> = group.filter(
        (variant) => absent.variants.includes(variant) || variant.fromText !== undefined,
      );
      if (left.variants.length === 0) throw x.missing(x.names(member as Shape<XmlNames>), 0);
      return left;
    }
    branch = branches[findChoice(text, choices)] ?? others;
    if (branch === others && others.variants.length === 0) throw unknownVariant(text, choices.wires, x.at);
  }
  const left = group === all ? branch : branch.filter((variant) => group.variants.includes(variant));
  // Where a name and a literal contradict each other, the named variant's own fault says so.
  return left.priorities.some((priority) => priority !== COMPANION) ? left : group.only(0);
}

/** Looks ahead for the one member of `names`. */
function textOfMember(x: XmlReader, names: XmlNames): string | undefined {
  if (names.hasAttributes)
    return x.attributes.find(({ name, namespace }) => names.find(keyOf(name, namespace, true)) === 0)?.value;
  const { depth } = x;
  let text: string | undefined;
  x.ends ??= new Map();
  while (text === undefined && x.next(false)) {
    const { namespace } = x.current;
    if (names.findElement(x.name(), namespace, namespace === x.parentNamespace()) === 0)
      text = x.skipKeepingText() ?? "";
    else x.skip();
  }
  x.reopen(depth);
  return text;
}
