// Puts a merged object together from what has been read.

import { show, unknownMember } from "../errors/fault.js";
import { Input, refuse } from "../io/input.js";
import { READ_ONLY } from "../members/names.js";
import { isEmpty } from "../values/checks.js";
import { type Entries, own, put } from "../values/objects.js";
import { holdsAll } from "./compare.js";
import { tie } from "./failure.js";
import { compareFit } from "./judge.js";
import { inDeclaredOrder, type Share } from "./merge.js";
import { type Entrant, OPEN, type Site, takes, type Verdict } from "./site.js";
import { detailsOf, unnamedOf, type Variant } from "./variant.js";

/** The property that a member is read into. */
function propertyOf<V extends Variant>({ variant, slots }: Entrant<V>, member: number, key: string): string {
  const { shape, holders, extra } = detailsOf(variant);
  const slot = slots[member]!;
  return slot === OPEN ? (extra ?? key) : (holders?.[slot] ?? shape!.members[slot]!.name);
}

/** Whether the format can read a member by its types alone. Any other is taken from its variant's trial. */
export function isReadAlone<V extends Variant>({ source, slot, types }: Share<V>): boolean {
  return types !== undefined && !(slot === OPEN && detailsOf(source.variant).extra !== undefined);
}

/** Sets the members of a merged object. `values` are those that the format has read, by the member's index. */
export function assemble<V extends Variant>(
  site: Site<V>,
  verdict: Verdict<V>,
  shares: Share<V>[],
  values: Map<number, unknown>,
  set: (property: string, value: unknown) => void,
): void {
  const { members, io, at } = site;
  const { chosen, merged } = verdict;
  const taken = new Set(shares.map(({ member }) => member));
  members.forEach((member, i) => {
    if (taken.has(i) || chosen.slots[i] === READ_ONLY || merged!.some((entrant) => takes(entrant, i))) return;
    if (io.watchesUnknown) refuse(io as Input, unknownMember(chosen.variant.name, member.key, member.at));
    io.loss++;
  });
  const results = new Map<string, [value: unknown, source: Entrant<V>]>();
  const give = (property: string, value: unknown, source: Entrant<V>): void => {
    const [earlier, rival] = results.get(property) ?? [];
    if (!rival || rival === source) return void results.set(property, [value, source]);
    if (compareFit(rival, source) < 0 || holdsAll(earlier, value)) return;
    if (holdsAll(value, earlier)) return void results.set(property, [value, source]);
    throw tie(rival.variant, source.variant, `both fit, but read ${show(property)} as different values`, at);
  };
  // What the best variants make of their absent members. A null may only stand for absence, so only the first's count.
  const defaults: Entries = {};
  const { shape, types } = detailsOf(chosen.variant);
  const isForbidden = (property: string): boolean =>
    types?.[shape?.members.findIndex(({ name }) => name === property) ?? -1]?.reads === "";
  for (const entrant of merged!.filter((each) => compareFit(each, chosen) === 0)) {
    const read = new Set(members.flatMap(({ key }, i) => (takes(entrant, i) ? [propertyOf(entrant, i, key)] : [])));
    for (const [property, value] of Object.entries(entrant.value as Entries)) {
      if (read.has(property) || (value === null && entrant !== chosen) || Object.hasOwn(defaults, property)) continue;
      if (!isForbidden(property)) put(defaults, property, value);
      // Each has an empty list of its own, which in XML leaves nothing to be seen.
      else if (Object.values(defaults).some(Array.isArray))
        throw tie(chosen.variant, entrant.variant, `both fit, but only one has ${show(property)}`, at);
    }
  }
  for (const share of inDeclaredOrder(shares, merged!)) {
    const { member, source, takers } = share;
    const { key } = members[member]!;
    if (values.has(member)) {
      give(propertyOf(source, member, key), values.get(member), source);
      continue;
    }
    for (const taker of takers) {
      const property = propertyOf(taker, member, key);
      const value = own(taker.value as Entries, property);
      if (value !== undefined && (taker === source || property === propertyOf(source, member, key)))
        give(property, value, taker);
    }
  }
  for (const entrant of merged!) {
    for (const property of unnamedOf(entrant.variant)) {
      const value = own(entrant.value as Entries, property);
      if (value !== undefined && !isEmpty(value)) give(property, value, entrant);
    }
    const extra = results.get(detailsOf(entrant.variant).extra!)?.[0] ?? defaults[detailsOf(entrant.variant).extra!];
    const isOwn = (i: number): boolean => shares.some(({ member, source }) => member === i && source === entrant);
    if (extra)
      members.forEach(
        ({ key }, i) => isOwn(i) || (extra instanceof Map ? extra.delete(key) : delete (extra as Entries)[key]),
      );
  }
  for (const [property, [value]] of results) if (value !== undefined) set(property, value);
  for (const [property, value] of Object.entries(defaults)) if (!results.has(property)) set(property, value);
}
