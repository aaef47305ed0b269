// The rules for what the build could not decide. They yield each variant that they want tried.

import { advice } from "../errors/advice.js";
import { HIDDEN, READ_ONLY, UNKNOWN } from "../members/names.js";
import { holdsAll } from "./compare.js";
import { noneFits, type Reason, tie } from "./failure.js";
import { compareFit, entrantsFor, scoreOf } from "./judge.js";
import { COVERS, Overlaps } from "./overlap.js";
import { type Entrant, type Site, takes, type Verdict } from "./site.js";
import { COMPANION, detailsOf, type Group, isPlainAs, isSameType, unnamedOf, type Variant } from "./variant.js";

type Deciding<V, Result> = Generator<Entrant<V>, Result, void>;

/** How many equally near variants a message lists. */
const MAX_LISTED = 4;

/** Throws if no variant's own fault would say what is wrong. */
export function* decide<V extends Variant>(site: Site<V>, group: Group<V>): Deciding<V, Verdict<V>> {
  const entrants = entrantsFor(site, group);
  let waiting = entrants.filter(({ lacks, refused }) => lacks === 0 && refused < 0);
  let overruling: Verdict<V> | undefined;
  while (waiting.length > 0 && waiting[0]!.priority !== COMPANION) {
    const fits = waiting.length === 1 ? waiting : yield* tryInTurn(site, waiting);
    if (fits.length === 0) break;
    const verdict = choose(site, fits);
    const used = verdict.merged ?? [verdict.chosen];
    const objector = entrants.find((entrant) => objects(site, entrant, used, fits));
    // After an objection, only a variant that takes the member in question can stand in.
    const mayStandIn = !overruling || used.some((entrant) => takes(entrant, overruling!.chosen.refused));
    if (!objector && mayStandIn) return verdict;
    overruling ??= { chosen: objector!, fits: [], overruled: verdict.chosen };
    waiting = waiting.filter((entrant) => !entrant.fault && !used.includes(entrant));
  }
  return overruling ?? (yield* nearestOf(site, group.label, entrants));
}

function isPlain<V extends Variant>(site: Site<V>, { variant }: Entrant<V>): boolean {
  return isPlainAs(variant, site.kind);
}

/** Whether the first has all that the others could add. If it fits, they need no trial. */
function coversAll<V extends Variant>(site: Site<V>, entrants: Entrant<V>[]): boolean {
  const best = entrants[0]!;
  const overlaps = new Overlaps<V>(site.direction, site.io.dialect, (shape) => site.namesOf(shape));
  // Reading may give members that are not there to be seen, such as an XML element's text or an empty list.
  const mayImply = (other: Entrant<V>): boolean =>
    site.direction === "read" && (compareFit(other, best) === 0 || unnamedOf(other.variant).length > 0);
  const isCovered = (other: Entrant<V>, i: number): boolean =>
    takes(other, i)
      ? takes(best, i) && overlaps.of(best.types[i], other.types[i]) === COVERS
      : other.slots[i] === UNKNOWN || other.slots[i] === best.slots[i];
  return (
    site.kind === "object" &&
    detailsOf(best.variant).extra === undefined &&
    !site.hasGraph &&
    entrants.every(
      (other) =>
        isPlain(site, other) &&
        (other === best || (!mayImply(other) && other.slots.every((_, i) => isCovered(other, i)))),
    )
  );
}

/** Tries the best, and then only those that could still change the result. */
function* tryInTurn<V extends Variant>(site: Site<V>, entrants: Entrant<V>[]): Deciding<V, Entrant<V>[]> {
  const fits: Entrant<V>[] = [];
  const matters = (entrant: Entrant<V>, best: Entrant<V>): boolean => {
    const isTied = compareFit(entrant, best) === 0 && !isAncestor(best.variant, entrant.variant);
    const bars = entrant.slots.some((slot) => slot === READ_ONLY || slot === HIDDEN);
    if (site.direction === "read") return isTied || (isPlain(site, best) && (bars || isPlain(site, entrant)));
    return (
      site.kind !== "scalar" &&
      (isTied || bars || entrant.variant.hides === true || (isPlain(site, best) && isPlain(site, entrant)))
    );
  };
  for (const entrant of entrants) {
    if (fits[0] ? !matters(entrant, fits[0]) : entrant.priority === COMPANION) continue;
    yield entrant;
    if (entrant.fault) continue;
    fits.push(entrant);
    if (entrant === entrants[0] && coversAll(site, entrants)) break;
  }
  return fits;
}

function isAncestor(base: Variant, other: Variant): boolean {
  return base.lineage !== undefined && (other.lineage?.indexOf(base.lineage[0]!) ?? 0) > 0;
}

function choose<V extends Variant>(site: Site<V>, fits: Entrant<V>[]): Verdict<V> {
  const best = fits[0]!;
  let tied = fits.filter((entrant) => compareFit(entrant, best) === 0 && !isAncestor(best.variant, entrant.variant));
  if (!tied.every((entrant) => isPlain(site, entrant))) tied = [breakTie(site, tied)];
  let chosen = tied[0]!;
  if (site.direction === "write" && !chosen.variant.lineage && !fits.every((entrant) => isPlain(site, entrant))) {
    // These cannot be merged, and the one with hidden members must decide what gets out.
    const hiding = fits.find((entrant) => entrant.variant.hides && !entrant.variant.lineage);
    if (hiding && !chosen.variant.hides) chosen = hiding;
  }
  if (!isPlain(site, chosen) || fits.length === 1) return { chosen, fits };
  const adds = (entrant: Entrant<V>): boolean =>
    isPlain(site, entrant) && (site.direction === "read" || entrant.excused === 0);
  const merged = [chosen, ...fits.filter((entrant) => entrant !== chosen && adds(entrant))];
  return { chosen, fits, merged };
}

/** Among variants that cannot be merged, the one that keeps more of the nested members wins. */
function breakTie<V extends Variant>(site: Site<V>, tied: Entrant<V>[]): Entrant<V> {
  const [best, ...others] = [...tied].sort((a, b) => a.loss - b.loss) as [Entrant<V>, ...Entrant<V>[]];
  const isRival = (other: Entrant<V>): boolean => {
    if (isAncestor(best.variant, other.variant)) return false;
    const hasClass = (best.variant.lineage ?? other.variant.lineage) !== undefined;
    // In writing, the class decides what is read back, and the length of its output says little about its fit.
    if (site.direction === "write") return hasClass && !site.isNested;
    return hasClass
      ? other.loss === best.loss && !holdsAll(best.value, other.value)
      : !holdsAll(best.value, other.value);
  };
  const rival = others.find(isRival);
  if (!rival) return best;
  throw tie(
    best.variant,
    rival.variant,
    "fit equally well" + advice("; a discriminator would tell them apart"),
    site.at,
  );
}

/** A worse fit may not win by dropping the very member that a better one refused. */
function objects<V extends Variant>(
  site: Site<V>,
  failed: Entrant<V>,
  used: Entrant<V>[],
  fits: Entrant<V>[],
): boolean {
  if (failed.lacks > 0 || (failed.refused < 0 && !failed.fault)) return false;
  const isDropped = (i: number): boolean =>
    used.every(({ slots }) => slots[i] === UNKNOWN) && fits.every(({ slots }) => slots[i] !== READ_ONLY);
  // A value that is of a variant's type, but cannot be written as that, must not show its secrets through another.
  const isOfType =
    failed.fault !== undefined && (failed.fault.isTie === true || !["type", "variant"].includes(failed.fault.code));
  if (site.direction === "write" && failed.variant.hides && isOfType) return true;
  // A tie further down does not make the variant wrong, so no other may win that could give a different value.
  const isOutdone = compareFit(failed, used[0]!) > 0 && !failed.slots.some((_, i) => takes(failed, i) && isDropped(i));
  if (failed.fault?.isTie && !isOutdone) return true;
  if (compareFit(failed, { ...used[0]!, score: scoreOf(used) }) >= 0) return false;
  if (failed.refused >= 0) return isDropped(failed.refused);
  if (site.direction === "read") return false;
  // A writer's fault does not say which member it is in. It is in none that a variant of the same type has written.
  const suspects = failed.slots.flatMap((_, i) =>
    takes(failed, i) && !used.some((other) => takes(other, i) && isSameType(other.types[i], failed.types[i], "write"))
      ? [i]
      : [],
  );
  return suspects.length > 0 && suspects.every(isDropped);
}

function* nearestOf<V extends Variant>(site: Site<V>, label: string, entrants: Entrant<V>[]): Deciding<V, Verdict<V>> {
  // A tie further down is no failure to fit, and the unions above must be able to see that.
  const tied = entrants.find(({ fault }) => fault?.isTie);
  if (tied) return { chosen: tied, fits: [] };
  // A variant that was worth a trial came nearer than one that a glance ruled out.
  const compare = (a: Entrant<V>, b: Entrant<V>): number =>
    b.priority - a.priority || b.score - b.lacks - (a.score - a.lacks) || Number(!a.fault) - Number(!b.fault);
  const nearest = [...entrants].sort(compare).filter((entrant, _, [first]) => compare(entrant, first!) === 0);
  const listed = nearest.slice(0, MAX_LISTED);
  for (const entrant of nearest.length > 1 ? listed : []) {
    if (!entrant.fault) yield entrant;
    if (!entrant.fault) return { chosen: entrant, fits: [entrant] };
  }
  const [first] = listed as [Entrant<V>];
  const isSame = ({ fault }: Entrant<V>): boolean => fault === first.fault || fault!.problem === first.fault!.problem;
  if (listed.every(isSame)) return { chosen: first, fits: [] };
  const reasons = listed.map(({ variant, refused, fault }): Reason => [variant, fault!, site.members[refused]?.key]);
  throw noneFits(label, reasons, site.at, nearest.length - listed.length);
}
