// How well each variant suits a value, from a glance at its members.

import { READ_ONLY, UNKNOWN } from "../members/names.js";
import { type Entrant, OPEN, type Site } from "./site.js";
import { detailsOf, type Group, typeForKey, type Variant } from "./variant.js";

/** A member that only an open variant takes counts for a little less than a declared one. */
export const OPEN_WORTH = 0.9;

/** Best first, and a base before its subclasses. */
export function entrantsFor<V extends Variant>(site: Site<V>, { variants, priorities }: Group<V>): Entrant<V>[] {
  const entrants = variants.map((variant, i) => judge(site, variant, priorities[i]!));
  const classes = entrants.filter(({ variant, lacks }) => variant.lineage && lacks === 0);
  for (const entrant of classes) {
    const beats = (other: Entrant<V>): boolean =>
      isSingledOut(site, other, entrant) && !isSingledOut(site, entrant, other);
    entrant.beatenBy = classes.filter(beats).length;
  }
  const depthOf = ({ variant }: Entrant<V>): number => variant.lineage?.length ?? 0;
  return entrants.sort((a, b) => compareFit(a, b) || a.excused - b.excused || depthOf(a) - depthOf(b));
}

/** Below zero if `a` fits better. */
export function compareFit<V>(a: Entrant<V>, b: Entrant<V>): number {
  return b.priority - a.priority || a.beatenBy - b.beatenBy || b.score - a.score;
}

/** The score of a result that has the members of all of these. */
export function scoreOf<V>(entrants: Pick<Entrant<V>, "slots">[]): number {
  let declared = 0;
  let open = 0;
  for (let i = 0; i < entrants[0]!.slots.length; i++) {
    if (entrants.some(({ slots }) => slots[i]! >= 0 || slots[i] === READ_ONLY)) declared++;
    else if (entrants.some(({ slots }) => slots[i] === OPEN)) open++;
  }
  return declared + open * OPEN_WORTH;
}

function judge<V extends Variant>(site: Site<V>, variant: V, priority: number): Entrant<V> {
  const { shape, types: declared, nulls, secrets, entries, extra } = detailsOf(variant);
  // An `extra` member writes only what it holds, and none of the value's other properties.
  const open = site.direction === "write" && extra !== undefined ? undefined : entries;
  const slots: number[] = [];
  const types: (V | undefined)[] = [];
  let lacks = 0;
  let refused = -1;
  for (const member of site.members) {
    let slot = site.slotOf(variant, member);
    const type = slot === UNKNOWN ? typeForKey(open, member.key) : declared?.[slot];
    if (slot === UNKNOWN && type) slot = OPEN;
    if (type && (site.direction === "read" ? type.reads : type.writes) === "") {
      // A member of type `never` is no sign of a fit.
      slot = UNKNOWN;
      lacks++;
    } else if (type && refused < 0 && !site.admits(type, member)) {
      refused = slots.length;
    }
    slots.push(slot);
    types.push(type);
  }
  const exists = shape && site.namesOf(shape).exists;
  const countAbsent = (indices: number[] = []): number =>
    indices.filter((index) => exists![index] && !slots.includes(index)).length;
  lacks += countAbsent(mustHave(site, variant));
  const isAbsent = (property: string): boolean => site.members.every(({ key }) => key !== property);
  const excused = site.direction === "read" ? countAbsent(nulls) : (secrets?.filter(isAbsent).length ?? 0);
  const score = scoreOf([{ slots }]);
  return {
    variant,
    priority,
    slots,
    types,
    score,
    lacks,
    excused,
    beatenBy: 0,
    refused,
    loss: 0,
  };
}

function mustHave<V extends Variant>(site: Site<V>, variant: V): number[] | undefined {
  return site.direction === "read" ? detailsOf(variant).required : detailsOf(variant).needed;
}

/** Whether `one` has a required member here that `other` does not declare. */
function isSingledOut<V extends Variant>(site: Site<V>, one: Entrant<V>, other: Entrant<V>): boolean {
  const required = mustHave(site, one.variant);
  return one.slots.some((slot, i) => required?.includes(slot) && other.slots[i]! < 0 && other.slots[i] !== READ_ONLY);
}
