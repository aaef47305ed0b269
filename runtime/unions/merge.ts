// Several plain variants fit: the result has every member that any of them takes.

import { HIDDEN, READ_ONLY } from "../members/names.js";
import { compareFit } from "./judge.js";
import { type Entrant, OPEN, type Site, takes, type Verdict } from "./site.js";
import { COMPANION, detailsOf, Group, isSameType, isUnknown, type Variant } from "./variant.js";

/** One member of the result. */
export interface Share<V extends Variant> {
  /** Its index among the value's members. */
  member: number;
  /** The best variant that takes it, and its slot there. */
  source: Entrant<V>;
  slot: number;
  /** All that take it, best first. */
  takers: Entrant<V>[];
  /** Its types. Nothing if one of them is not described. */
  types: Group<V> | undefined;
}

/** In the order of the value's members. */
export function sharesOf<V extends Variant>(site: Site<V>, { merged, fits }: Verdict<V>): Share<V>[] {
  return site.members.flatMap(({ key }, member): Share<V>[] => {
    const takers = merged!.filter((entrant) => takes(entrant, member) && !isBarred(fits, member, entrant));
    if (takers.length === 0) return [];
    const types = typesOf(site, takers, (taker) => taker.types[member], key);
    // Where the types cannot be merged, the one with hidden members must decide what gets out.
    const hiding = site.direction === "write" && !types && takers.find((taker) => taker.types[member]?.hides);
    const source = hiding || takers[0]!;
    return [{ member, source, slot: source.slots[member]!, takers, types }];
  });
}

/** Whether a variant that fits keeps this member from `taker`. */
export function isBarred<V>(fits: Entrant<V>[], member: number, taker: Entrant<V>): boolean {
  return fits.some(
    ({ slots }) => slots[member] === READ_ONLY || (slots[member] === HIDDEN && taker.slots[member] === OPEN),
  );
}

/** The distinct types that `entrants` give one member or item. A better fit gives its type a higher priority. */
function typesOf<V extends Variant>(
  { direction, hasGraph }: Site<V>,
  entrants: Entrant<V>[],
  typeOf: (entrant: Entrant<V>) => V | undefined,
  label: string,
): Group<V> | undefined {
  const types: V[] = [];
  const priorities: number[] = [];
  for (const entrant of entrants) {
    const type = typeOf(entrant);
    if (!type || !(type.each ?? type)[direction] || !type.each !== !(types[0] ?? type).each) return undefined;
    if (types.some((other) => isSameType(other, type, direction))) continue;
    types.push(type);
    priorities.push(COMPANION + 1 + entrants.filter((other) => compareFit(entrant, other) < 0).length);
  }
  const group = new Group(label, types, priorities);
  // Inside `unknown` nothing has an id, so there a declared type must have the say.
  return hasGraph && !types.every(isUnknown) ? group.filter((type) => !isUnknown(type)) : group;
}

export function itemTypesOf<V extends Variant>(site: Site<V>, merged: Entrant<V>[], index: number): Group<V> {
  const typeOf = ({ variant }: Entrant<V>): V | undefined =>
    detailsOf(variant).items?.[index] ?? detailsOf(variant).rest;
  return typesOf(site, merged, typeOf, merged.map(({ variant }) => variant.name).join(" | "))!;
}

/** In the order in which the variants declare them. */
export function inDeclaredOrder<V extends Variant>(shares: Share<V>[], merged: Entrant<V>[]): Share<V>[] {
  const placeOf = ({ slot }: Share<V>): number => (slot === OPEN ? Number.MAX_SAFE_INTEGER : slot);
  return [...shares].sort((a, b) => merged.indexOf(a.source) - merged.indexOf(b.source) || placeOf(a) - placeOf(b));
}
