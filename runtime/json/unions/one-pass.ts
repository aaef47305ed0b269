// Reads an object that several plain variants may fit, in one pass over their merged members. A member is read once,
// as soon as the variants that are still possible agree on its type. Anything out of the ordinary, a fault included,
// is left to `readerAmong`, which gives the same results.

import { Trials } from "../../io/trials.js";
import { rememberEnds } from "../../keyed/ends.js";
import { END, READ_ONLY, UNKNOWN } from "../../members/names.js";
import { recoverable } from "../../unions/failure.js";
import type { Group } from "../../unions/variant.js";
import { pending } from "../read/pending.js";
import type { JsonReader } from "../read/reader.js";
import { matchChoice, readLiteral } from "../read/scalars.js";
import type { Read } from "../read/setup.js";
import { Contested, fittingOf, rankingOf, readOnce } from "./contested.js";
import { KIND_OF_BYTE, Machine, type Move, type State } from "./machine.js";
import { readerAmong } from "./read-among.js";
import { selectByLiterals } from "./tags.js";
import { isLenient, type JsonUnion, type JsonVariant } from "./variant.js";

const GIVE_UP: unique symbol = /* @__PURE__ */ Symbol("give up");

/** Marks a member that may have ruled a variant out. */
const NARROWS = 1;
/** Deeper than this, `readerAmong` takes over, as it needs less of the call stack. */
const MAX_CONTESTED_DEPTH = 128;

/** The function that reads the object at `p`: in one pass, if it can be. */
export function inOnePass(r: JsonReader, p: number, depth: number, group: Group<JsonVariant>, union: JsonUnion): Read {
  let known = group.table as { machine: Machine; read: Read } | undefined;
  if (known?.machine.dialect !== r.dialect) {
    const machine = new Machine(
      r.dialect,
      group,
      union.reading?.isPartial ? union.reading : undefined,
      !union.plan.isRecursive,
    );
    group.table = known = { machine, read: readInOnePass.bind(undefined, machine, group, union) };
  }
  const isOrdinary = known.machine.start !== undefined && r.trials?.knows(p) !== true && isOrdinaryCall(r);
  return isOrdinary ? known.read : generalReader(r, p, depth, group, union);
}

function generalReader(
  r: JsonReader,
  p: number,
  depth: number,
  group: Group<JsonVariant>,
  { reading }: JsonUnion,
): () => unknown {
  return readerAmong(r, p, depth, reading?.isPartial ? selectByLiterals(r, p, depth, reading) : group);
}

function readInOnePass(
  machine: Machine,
  group: Group<JsonVariant>,
  union: JsonUnion,
  r: JsonReader,
  p: number,
  depth: number,
): unknown {
  const trials = (r.trials ??= new Trials());
  const { loss } = r;
  const { waste } = trials;
  const base = pending.size;
  trials.enter();
  try {
    trials.depth++;
    try {
      const value = pass(r, p, depth, machine);
      if (value !== GIVE_UP && (trials.depth > 1 || trials.waste === waste)) return value;
    } catch (error) {
      recoverable(error);
    } finally {
      trials.depth--;
      pending.dropTo(base);
    }
    r.loss = loss;
    return generalReader(r, p, depth, group, union)();
  } finally {
    trials.leave();
  }
}

function isOrdinaryCall(r: JsonReader): boolean {
  return (
    r.seen === undefined &&
    !r.watchesUnknown &&
    !r.dialect.ignoreCase &&
    !isLenient(r) &&
    !(r.natives && r.natives.values.size + r.natives.hidden.size)
  );
}

function pass(r: JsonReader, start: number, depth: number, machine: Machine): unknown {
  if (depth > r.maxDepth) r.open(start, depth);
  const { keys } = machine;
  const base = pending.size;
  let state = machine.start;
  let isContested = false;
  for (let found = r.member(keys, start + 1, END, depth); found !== END; found = r.member(keys, r.pos, found, depth)) {
    const p = r.pos;
    const member = found === UNKNOWN ? machine.names.length : found;
    const name = r.name;
    const kind = KIND_OF_BYTE[r.view.getUint8(p)]!;
    let move = state!.lastMoves[member];
    if (move === undefined || move.kind !== kind) move = machine.move(state!, member, kind);
    let value: unknown;
    state = move.next;
    if (move.choices !== undefined) {
      let index = matchChoice(r, p, move.choices);
      value = index >= 0 ? move.choices.values[index] : readLiteral(r, p, "a value");
      if (index < 0) index = move.choices.find(value);
      if (index >= 0) state = move.byLiteral[index];
      else if (typeof value === "bigint") return GIVE_UP;
    } else if (state === undefined) {
      return GIVE_UP;
    } else if (move.read !== undefined) {
      value = move.read(r, p, depth + 1);
    } else {
      isContested = true;
      value = passContested(r, p, depth + 1, move);
    }
    if (state === undefined) return GIVE_UP;
    pending.push(member, value, move.narrows ? NARROWS : 0, name);
  }
  const end = r.pos;
  let last = state!.last === undefined ? machine.last(state!) : state!.last;
  if (last === null) return GIVE_UP;
  if (isContested || !last.agreesOnNulls) {
    const ranking = rankingOf(r, start, depth, machine, last, base);
    if (!machine.mayReread && (depth > MAX_CONTESTED_DEPTH || !readOnce(r, machine, ranking, base))) return GIVE_UP;
    const fitting = fittingOf(r, machine, ranking, base);
    if (fitting === undefined) return GIVE_UP;
    last = machine.narrowed(last, fitting);
    r.pos = end;
  }
  return finish(r, machine, last, base);
}

function passContested(r: JsonReader, p: number, depth: number, move: Move): Contested {
  const contested = new Contested(move, p, depth);
  if (move.likely === undefined || !contested.attempt(r, move.likely).fits) {
    rememberEnds(r);
    r.pos = r.skip(p, depth);
  }
  return contested;
}

/** Makes the object from the members that the variants of `last` take. */
function finish(r: JsonReader, machine: Machine, last: State, base: number): unknown {
  const { size, members, values, marks, names } = pending;
  for (let i = base; i < size; i++) {
    const { takers, order, property } = last.steps[members[i]!] ?? machine.step(last, members[i]!);
    const value = values[i];
    if (takers.length === 0) {
      // Whether a variant may win by dropping what another has refused depends on how well each fits.
      if (marks[i] === NARROWS || (value instanceof Contested && value.isRefused)) return GIVE_UP;
      if (last.options[0]!.slots[members[i]!] !== READ_ONLY) r.loss++;
      values[i] = undefined;
    } else if (value instanceof Contested) {
      const { type, loss } = value.kept!;
      if (machine.mayReread) value.move.likely = type;
      r.loss += loss;
      values[i] = value.kept!.value;
    }
    members[i] = order;
    if (property !== undefined) names[i] = property;
  }
  for (const member of last.options[0]!.nulls) {
    const step = last.steps[member] ?? machine.step(last, member);
    if (!last.seen.includes(member)) pending.push(step.order, null, 0, step.property!);
  }
  return pending.takeObject(base);
}
