// The end of a one-pass read, for members on whose type the variants differed. It finds which variants really fit.

import { recoverable } from "../../unions/failure.js";
import { scoreOf } from "../../unions/judge.js";
import { AGREES, COVERS, DIFFERS } from "../../unions/overlap.js";
import { COMPANION } from "../../unions/variant.js";
import { pending } from "../read/pending.js";
import type { JsonReader } from "../read/reader.js";
import type { Machine, Move, Option, State } from "./machine.js";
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
 * Tries the variants of `last`, best first, as far as they could add something. Gives those that fit, and nothing where
 * values would have to be merged.
 */
export function fittingOf(r: JsonReader, machine: Machine, last: State, base: number): Option[] | undefined {
  const fitting: Option[] = [];
  for (const option of ranked(last, base)) {
    if (fitting.length === 0 ? option.priority === COMPANION : !mayAdd(machine, option, fitting, base)) continue;
    const fits = tryOption(r, machine, option, base);
    if (fits === undefined || (fits && !keepValues(machine, option, base))) return undefined;
    if (fits) fitting.push(option);
  }
  return fitting.length > 0 ? fitting : undefined;
}

/**
 * In a recursive union each contested member is read once, as the best variant that takes it has it, and with few calls
 * on the stack. False if another variant might read it otherwise.
 */
export function readOnce(r: JsonReader, machine: Machine, last: State, base: number): boolean {
  const options = ranked(last, base);
  for (let i = base; i < pending.size; i++) {
    const contested = pending.values[i];
    if (!(contested instanceof Contested)) continue;
    const [type, ...others] = options.flatMap(({ types }) => types[pending.members[i]!] ?? []);
    if (type === undefined) continue;
    if (others.some((other) => machine.overlaps.of(type, other) === DIFFERS)) return false;
    const { loss } = r;
    const value = type.read!(r, contested.at, contested.depth);
    contested.attempts.push({ type, fits: true, value, loss: r.loss - loss });
    r.loss = loss;
  }
  return true;
}

function ranked(last: State, base: number): Option[] {
  const { options, ranking } = last;
  if (options.length === 1) return options;
  const isSame = (member: number, i: number): boolean => member === pending.members[base + i];
  if (ranking?.members.length === pending.size - base && ranking.members.every(isSame)) return ranking.options;
  const members = pending.members.slice(base, pending.size);
  return (last.ranking = { members, options: byFit(last, members) }).options;
}

/** As `entrantsFor` sorts them. */
function byFit({ options, seen }: State, members: number[]): Option[] {
  const ranks = options.map((option) => ({
    option,
    score: scoreOf([{ slots: members.map((member) => option.slots[member]!) }]),
    excused: option.nulls.filter((member) => !seen.includes(member)).length,
  }));
  return ranks
    .sort((a, b) => b.option.priority - a.option.priority || b.score - a.score || a.excused - b.excused)
    .map(({ option }) => option);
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
