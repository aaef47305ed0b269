// Choosing among variants that neither the kind of value nor a tag tells apart.

import type { WireErrorCode } from "../api/error.js";
import { Fault, isFault, show } from "../errors/fault.js";
import type { Output } from "../io/output.js";
import { HIDDEN, type Names, UNKNOWN } from "../members/names.js";
import type { Entries } from "../values/objects.js";
import type { Union, Variant } from "./union.js";

/** A member found in the input. */
export interface Present {
  name: string;
  at: number;
}

/** How a format lets variants be compared on one piece of input. */
export interface Trial<V extends Variant, P extends Present> {
  at: number;
  present: P[];
  names(variant: V): Names;
  find(names: Names, member: P): number;
  read(variant: V): unknown;
}

interface Ranked<V> {
  variant: V;
  score: number;
}

/** A member that only an open variant takes counts for a little less than a declared one. */
const OPEN_WORTH = 0.9;

export function readBestFit<V extends Variant, P extends Present>(
  union: Union<V>,
  candidates: V[],
  trial: Trial<V, P>,
): unknown {
  const { at, present } = trial;
  const failures = new Failures(union, at);
  const claims = (variant: V, member: P): number =>
    variant.shape ? trial.find(trial.names(variant), member) : UNKNOWN;
  const ranked = rank(candidates, (variant) => {
    const found = present.map((member) => claims(variant, member));
    const names = variant.shape && trial.names(variant);
    const absent = variant.required?.find((index) => names!.exists[index] && !found.includes(index));
    if (absent !== undefined) {
      failures.add(
        variant,
        names!.missing(
          absent,
          at,
          present.map(({ name }) => name),
        ),
      );
      return -1;
    }
    const unknown = found.filter((index) => index === UNKNOWN).length;
    return found.filter((index) => index !== HIDDEN).length - unknown + (variant.open ? unknown * OPEN_WORTH : 0);
  });
  // A worse fit may not win by passing over the very member that a better one refused.
  const refused: [P, number][] = [];
  let winner: (Ranked<V> & { value: unknown }) | undefined;
  for (const { variant, score } of ranked) {
    if (winner && score < winner.score) break;
    if (winner && isAncestor(winner.variant, variant)) continue;
    const dropped = refused.find(([member, by]) => by > score && !variant.open && claims(variant, member) === UNKNOWN);
    if (dropped) {
      failures.add(variant, new Fault("unknown", `has no member ${show(dropped[0].name)}`, at));
      continue;
    }
    let value: unknown;
    try {
      value = trial.read(variant);
    } catch (error) {
      const fault = recoverable(error);
      const member = present.findLast((candidate) => candidate.at <= fault.at);
      if (member) refused.push([member, score]);
      failures.add(variant, fault, member?.name);
      continue;
    }
    if (winner && covers(winner.value, value)) continue;
    if (winner && !covers(value, winner.value)) throw ambiguous(winner.variant, variant, at);
    winner = { variant, score, value };
  }
  if (!winner) throw failures.fault();
  return winner.value;
}

/** Tries the likeliest variant first. `write` starts from the same position each time. */
export function writeBestFit<V extends Variant>(
  output: Output,
  at: number,
  value: unknown,
  union: Union<V>,
  candidates: V[],
  write: (variant: V) => number,
): number {
  if (candidates.length === 0) {
    const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
    const property = union.options.property;
    const found =
      isObject && property ? `${property}: ${show((value as Record<string, unknown>)[property])}` : show(value);
    const hint =
      isObject && union.options.bases ? "; a class that the build did not see can join through variants" : "";
    throw new Fault(isObject ? "variant" : "type", `expected ${union.label}, found ${found}${hint}`, at);
  }
  const outcomes = memoFor((output.attempts ??= new Map<unknown, Map<unknown, unknown>>()), union);
  const known = outcomes.get(value) as V | Fault | undefined;
  if (isFault(known)) throw Object.assign(known, { at });
  if (known) return write(known);

  const record = Object(value) as Record<string, unknown>;
  const ranked = rank(candidates, ({ properties = [], open }) => {
    const declared = properties.filter((name) => record[name] !== undefined).length;
    return declared + (open ? Math.max(Object.keys(record).length - declared, 0) * OPEN_WORTH : 0);
  });
  const failures = new Failures(union, at);
  const depth = output.ancestors.length;
  const present = ({ properties = [] }: V): string[] => properties.filter((name) => record[name] !== undefined);
  // As in reading, a worse fit may not win by leaving out members that a better one refused.
  const refused: Ranked<V>[] = [];
  let winner: (Ranked<V> & { end: number }) | undefined;
  let written: V | undefined;
  for (const { variant, score } of ranked) {
    if (winner && (score < winner.score || record !== value || isAncestor(winner.variant, variant))) continue;
    const kept = present(variant);
    const drops = (better: Ranked<V>): boolean =>
      better.score > score && kept.every((name) => better.variant.properties!.includes(name));
    if (!variant.open && refused.some(drops)) continue;
    let end: number;
    try {
      written = undefined;
      end = write(variant);
      written = variant;
    } catch (error) {
      const fault = recoverable(error);
      const isComplete = present(variant).length === variant.properties?.length || !fault.isAbsent;
      if (variant.properties && !variant.open && !variant.tags && isComplete) refused.push({ variant, score });
      failures.add(variant, fault);
      output.ancestors.length = depth;
      continue;
    }
    // A tie between classes changes what is read back. Otherwise the variants differ further down: keep the most.
    if (winner && variant.lineage) throw ambiguous(winner.variant, variant, at);
    if (!winner || end > winner.end) winner = { variant, score, end };
  }
  const outcome = winner?.variant ?? failures.fault();
  if (record === value) outcomes.set(value, outcome);
  if (isFault(outcome)) throw outcome;
  return written === outcome ? winner!.end : write(outcome);
}

export function memoFor<K>(attempts: Map<unknown, Map<K, unknown>>, union: unknown): Map<K, unknown> {
  let memo = attempts.get(union);
  if (!memo) attempts.set(union, (memo = new Map<K, unknown>()));
  return memo;
}

/** Best first, and a base before its subclasses. A negative score drops the variant. */
function rank<V extends Variant>(candidates: V[], scoreOf: (variant: V) => number): Ranked<V>[] {
  return candidates
    .map((variant) => ({ variant, score: scoreOf(variant) }))
    .filter(({ score }) => score >= 0)
    .sort((a, b) => b.score - a.score || (a.variant.lineage?.length ?? 0) - (b.variant.lineage?.length ?? 0));
}

function isAncestor(base: Variant, other: Variant): boolean {
  return base.lineage !== undefined && (other.lineage?.indexOf(base.lineage[0]!) ?? 0) > 0;
}

function ambiguous(one: Variant, other: Variant, at: number): Fault {
  return new Fault(
    "variant",
    `${one.name} and ${other.name} fit equally well; a discriminator would tell them apart`,
    at,
  );
}

const RECOVERABLE: WireErrorCode[] = ["type", "missing", "unknown", "range", "variant", "converter", "reference"];

/** Rethrows what no other variant could mend. */
export function recoverable(error: unknown): Fault {
  if (isFault(error) && RECOVERABLE.includes(error.code)) return error;
  throw error;
}

/** Whether `a` holds all that `b` does: the same value, as `string[]` and `number[]` read from `[]`, or more members. */
function covers(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Object(a) !== a || Object(b) !== b || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (a instanceof Date || a instanceof URL) return a.toJSON() === (b as Date).toJSON();
  if (Array.isArray(a) || a instanceof Set || a instanceof Map) {
    const [left, right] = [[...(a as unknown[])], [...(b as unknown[])]];
    return left.length === right.length && left.every((item, i) => covers(item, right[i]));
  }
  const [left, right] = [a as Entries, b as Entries];
  // A null may only stand for an absent member, which is no sign of a better fit.
  return (
    Object.keys(right).every((key) => Object.hasOwn(left, key) && covers(left[key], right[key])) &&
    Object.keys(left).every((key) => left[key] !== null || Object.hasOwn(right, key))
  );
}

/** Why each variant failed. */
export class Failures {
  private readonly reasons: string[] = [];
  private cause: unknown;

  constructor(
    private readonly union: Union,
    private readonly at: number,
  ) {}

  add(variant: Variant, fault: Fault, member?: string): void {
    // The end of a nested union's message holds its innermost reason.
    const problem = fault.problem.length > 200 ? `…${fault.problem.slice(-200)}` : fault.problem;
    this.reasons.push(`${variant.name}${member === undefined ? "" : ` at ${show(member)}`}: ${problem}`);
    this.cause ??= fault.cause;
  }

  fault(): Fault {
    const fault = new Fault("variant", `no variant of ${this.union.label} fits. ${this.reasons.join(". ")}`, this.at);
    fault.cause = this.cause;
    return fault;
  }
}
