// The end of a one-pass read, for members on whose type the variants differed. It finds which variants really fit.

import { recoverable } from "../../unions/failure.js";
import { scoreOf } from "../../unions/judge.js";
import { AGREES, COVERS, DIFFERS } from "../../unions/overlap.js";
import { COMPANION } from "../../unions/variant.js";
import { pending } from "../read/pending.js";
import type { JsonReader } from "../read/reader.js";
import type { Machine, Move, Option, Ranking, State } from "./machine.js";
import { selectByLiterals } from "./tags.js";
import type { JsonVariant } from "./variant.js";

/** What reading a member as one type gave. */
interface Attempt {
  type: JsonVariant;
  fits: boolean;
  value: unknown;
  loss: number;
}

/** Stands for a member's value until its type is known. */
export class Contested {
  readonly attempts: Attempt[] = [];
  /** The attempt that gives the value. */
  kept: Attempt | undefined = undefined;
  isRefused = false;

  constructor(
    readonly move: Move,
    readonly at: number,
    readonly depth: number,
  ) {}

  known(type: JsonVariant): Attempt | undefined {
    for (const attempt of this.attempts) if (attempt.type.read === type.read) return attempt;
    return undefined;
  }

  /** Throws the fault of a tie, which does not rule its variant out. */
  attempt(r: JsonReader, type: JsonVariant): Attempt {
    const { loss } = r;
    const attempt: Attempt = { type, fits: false, value: undefined, loss: 0 };
    try {
      attempt.value = type.read!(r, this.at, this.depth);
      attempt.fits = true;
      attempt.loss = r.loss - loss;
    } catch (error) {
      if (recoverable(error).isTie) throw error;
    }
    r.loss = loss;
    this.attempts.push(attempt);
    return attempt;
  }
}

/**
 * Tries the variants, best first, as far as they could add something. Gives those that fit, and nothing where
 * values would have to be merged.
 */
export function fittingOf(
  r: JsonReader,
  machine: Machine,
  { options, leaders }: Ranking,
  base: number,
): Option[] | undefined {
  const fitting: Option[] = [];
  for (let i = 0; i < (fitting.length === 0 ? leaders : options.length); i++) {
    const option = options[i]!;
    if (fitting.length > 0 && !mayAdd(machine, option, fitting, base)) continue;
    const fits = tryOption(r, machine, option, base);
    if (fits === undefined || (fits && !keepValues(machine, option, base))) return undefined;
    if (fits) fitting.push(option);
  }
  return fitting.length > 0 ? fitting : undefined;
}

/**
 * In a recursive union each contested member is read once, as the best variant that takes it has it.
 * False if another variant might read it otherwise.
 */
export function readOnce(r: JsonReader, machine: Machine, { options, readAs }: Ranking, base: number): boolean {
  for (let i = base; i < pending.size; i++) {
    const contested = pending.values[i];
    if (!(contested instanceof Contested)) continue;
    const type = (readAs[i - base] ??= typeToRead(machine, options, pending.members[i]!));
    if (type === "none") continue;
    if (type === "several") return false;
    const { loss } = r;
    const value = type.read!(r, contested.at, contested.depth);
    contested.attempts.push({ type, fits: true, value, loss: r.loss - loss });
    r.loss = loss;
  }
  return true;
}

function typeToRead(machine: Machine, options: Option[], member: number): JsonVariant | "none" | "several" {
  const [type, ...others] = options.flatMap(({ types }) => types[member] ?? []);
  if (type === undefined) return "none";
  return others.some((other) => machine.overlaps.of(type, other) === DIFFERS) ? "several" : type;
}

/** Sorts the variants of a last state as `entrantsFor` does. The object at `start` has left its members in `pending`. */
export function rankingOf(
  r: JsonReader,
  start: number,
  depth: number,
  machine: Machine,
  last: State,
  base: number,
): Ranking {
  const isSame = (member: number, i: number): boolean => member === pending.members[base + i];
  if (last.ranking?.members.length === pending.size - base && last.ranking.members.every(isSame)) return last.ranking;
  const members = pending.members.slice(base, pending.size);
  const { group, partialTree } = machine;
  const { variants, priorities } =
    partialTree && last.options.length > 1 ? selectByLiterals(r, start, depth, partialTree) : group;
  const ranks = last.options.map((option) => ({
    option,
    priority: priorities[variants.indexOf(option.variant)] ?? COMPANION,
    score: scoreOf([{ slots: members.map((member) => option.slots[member]!) }]),
    excused: option.nulls.filter((member) => !last.seen.includes(member)).length,
  }));
  ranks.sort((a, b) => b.priority - a.priority || b.score - a.score || a.excused - b.excused);
  const leaders = ranks.filter(({ priority }) => priority !== COMPANION).length;
  return (last.ranking = { members, options: ranks.map(({ option }) => option), leaders, readAs: [] });
}

function covers(machine: Machine, { type, loss }: Attempt, other: JsonVariant): boolean {
  const overlap = machine.overlaps.of(type, other);
  return overlap === COVERS || (overlap === AGREES && loss === 0);
}

function mayAdd(machine: Machine, option: Option, fitting: Option[], base: number): boolean {
  for (let i = base; i < pending.size; i++) {
    const member = pending.members[i]!;
    const type = option.types[member];
    if (type === undefined) continue;
    const value = pending.values[i];
    const isHeld =
      value instanceof Contested
        ? value.kept !== undefined && covers(machine, value.kept, type)
        : fitting.some(({ types }) => types[member] !== undefined);
    if (!isHeld) return true;
  }
  return false;
}

/** Whether the variant takes all of its contested members. Nothing if that must be left to others. */
function tryOption(r: JsonReader, machine: Machine, { types }: Option, base: number): boolean | undefined {
  for (let i = base; i < pending.size; i++) {
    const type = types[pending.members[i]!];
    const value = pending.values[i];
    if (type === undefined || !(value instanceof Contested)) continue;
    const known = value.known(type);
    if (known === undefined && !machine.mayReread) return undefined;
    if ((known ?? value.attempt(r, type)).fits) continue;
    value.isRefused = true;
    return false;
  }
  return true;
}

/** False if this variant's value of some member would have to be merged with a better variant's. */
function keepValues(machine: Machine, { types }: Option, base: number): boolean {
  for (let i = base; i < pending.size; i++) {
    const type = types[pending.members[i]!];
    const value = pending.values[i];
    if (type === undefined || !(value instanceof Contested)) continue;
    if (value.kept === undefined) value.kept = value.known(type);
    else if (!covers(machine, value.kept, type)) return false;
  }
  return true;
}
