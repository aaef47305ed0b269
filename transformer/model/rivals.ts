// Where two variants of a union can fit one value and give a member different types, those types meet in turn.

import { isRequired, layoutOf } from "./layout.js";
import { childrenOf, objectOf, unwrap, valuesOf } from "./queries.js";
import type { Structures } from "./structure.js";
import type { Literal, WireType } from "./types.js";
import { variantsOf } from "./variants.js";

/** The types that may have to be merged with, or told from, another type below the top level of a union. */
export function rivalsIn(roots: WireType[], structures: Structures): Set<WireType> {
  const rivals = new Set<WireType>();
  const met = new Map<WireType, Set<WireType>>();
  const pairs: [WireType, WireType][] = [];
  const meet = (one: WireType, other: WireType): void => {
    const [a, b] = [structures.of(unwrap(one)), structures.of(unwrap(other))];
    if (met.get(a)?.has(b) || !isContainer(a) || !isContainer(b)) return;
    // The runtime knows that `T` and `T | null` are alike inside by their one description.
    if (a === b) return void (structures.of(one) !== structures.of(other) && rivals.add(a));
    met.set(a, (met.get(a) ?? new Set<WireType>()).add(b));
    pairs.push([a, b]);
  };
  const types = new Set(roots);
  for (const type of types) {
    for (const child of childrenOf(type)) types.add(child);
    const variants =
      type.kind === "union"
        ? variantsOf(type)
            .map(unwrap)
            .filter((each) => !objectOf(each)?.class)
        : [];
    variants.forEach((a, i) => variants.slice(i + 1).forEach((b) => eachSharedPart(a, b, meet)));
  }
  for (const [a, b] of pairs) {
    rivals.add(a).add(b);
    if (a.kind === "union") for (const variant of variantsOf(a)) meet(variant, b);
    else if (b.kind === "union") for (const variant of variantsOf(b)) meet(a, variant);
    else eachSharedPart(a, b, meet);
  }
  return rivals;
}

function isContainer({ kind }: WireType): boolean {
  return ["object", "dictionary", "list", "tuple", "union", "unknown"].includes(kind);
}

/** Calls `meet` with the two types of each member or item that `a` and `b` may both have in one value. */
function eachSharedPart(a: WireType, b: WireType, meet: (one: WireType, other: WireType) => void): void {
  const meetAll = (these: WireType[], those: WireType[]): void =>
    these.forEach((one) => those.forEach((other) => meet(one, other)));
  const [left, right] = [partsOf(a), partsOf(b)];
  for (const [name, literals] of left.literals) {
    if (right.literals.get(name)?.every((literal) => !literals.includes(literal))) return;
  }
  meetAll(left.items, right.items);
  meetAll(left.entries, [...right.entries, ...right.members.values()]);
  for (const [name, type] of left.members)
    meetAll([type], right.members.has(name) ? [right.members.get(name)!] : right.entries);
}

interface Parts {
  /** By each of their names, as any naming policy could spell it. */
  members: Map<string, WireType>;
  /** The values and wire forms of the members that must be there with one of those. */
  literals: Map<string, Literal[]>;
  entries: WireType[];
  items: WireType[];
}

const knownParts = new WeakMap<WireType, Parts>();

function partsOf(type: WireType): Parts {
  let parts = knownParts.get(type);
  if (parts) return parts;
  const dictionary = type.kind === "dictionary" ? type : type.kind === "object" ? type.rest : undefined;
  const any = type.kind === "unknown" ? [type] : [];
  const items = type.kind === "list" || type.kind === "tuple" ? childrenOf(type) : any;
  parts = { members: new Map(), literals: new Map(), entries: dictionary ? valuesOf(dictionary) : any, items };
  for (const slot of type.kind === "object" ? layoutOf(type).slots : []) {
    const { name, readName = name, aliases, type: own, views, access } = slot.member;
    for (const each of [name, readName, ...aliases]) parts.members.set(each.replace(/[_-]/g, "").toLowerCase(), own);
    if (own.kind === "choices" && own.fallback < 0 && isRequired(slot) && views.length === 0 && !access)
      parts.literals.set(`${name} ${readName}`, [...own.values, ...own.wires]);
  }
  knownParts.set(type, parts);
  return parts;
}
