// Reads an object that several plain variants may fit, in one pass over their merged members. A member is read once,
// as soon as the variants that are still possible agree on its type. Anything out of the ordinary, a fault included,
// is left to `readAmong`, which gives the same results.

import { Trials } from "../../io/trials.js";
import { END, UNKNOWN } from "../../members/names.js";
import { recoverable } from "../../unions/failure.js";
import type { Group } from "../../unions/variant.js";
import { pending } from "../read/pending.js";
import type { JsonReader } from "../read/reader.js";
import { matchChoice, readLiteral } from "../read/scalars.js";
import type { Read } from "../read/setup.js";
import { KIND_OF_BYTE, type Leader, Machine, type State } from "./machine.js";
import { readAmong } from "./read-among.js";
import { selectByLiterals } from "./tags.js";
import { isLenient, type JsonUnion, type JsonVariant } from "./variant.js";

const GIVE_UP: unique symbol = /* @__PURE__ */ Symbol("give up");
/** Stands for a value that is read only once its type is known. */
const DEFERRED: unique symbol = /* @__PURE__ */ Symbol("deferred");

export function readInOnePass(
  r: JsonReader,
  p: number,
  depth: number,
  group: Group<JsonVariant>,
  union: JsonUnion,
): unknown {
  let machine = group.table as Machine | undefined;
  if (machine?.dialect !== r.dialect)
    group.table = machine = new Machine(r.dialect, group, union.plan.isRecursive !== true);
  const trials = (r.trials ??= new Trials());
  const { loss } = r;
  const { waste } = trials;
  const base = pending.size;
  trials.enter();
  try {
    if (machine.start !== undefined && !trials.knows(p) && isOrdinaryCall(r)) {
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
    }
    return readAmong(r, p, depth, union.reading?.isPartial ? selectByLiterals(r, p, depth, union.reading) : group);
  } finally {
    trials.leave();
  }
}

function isOrdinaryCall(r: JsonReader): boolean {
  return r.seen === undefined && !r.rejectUnknown && !r.dialect.ignoreCase && !isLenient(r) && !r.natives?.size;
}

function pass(r: JsonReader, start: number, depth: number, machine: Machine): unknown {
  if (depth > r.maxDepth) r.open(start, depth);
  const { keys } = machine;
  const base = pending.size;
  let state = machine.start;
  for (let found = r.member(keys, start + 1, END, depth); found !== END; found = r.member(keys, r.pos, found, depth)) {
    const p = r.pos;
    const member = found === UNKNOWN ? machine.names.length : found;
    const name = r.name;
    const step = state!.steps[member] ?? machine.step(state!, member);
    const kind = KIND_OF_BYTE[r.view.getUint8(p)]!;
    const move = step.moves[kind] ?? machine.move(state!, member, kind);
    let value: unknown = DEFERRED;
    state = move.next;
    if (move.choices !== undefined) {
      let index = matchChoice(r, p, move.choices);
      value = index >= 0 ? move.choices.values[index] : readLiteral(r, p, "a value");
      if (index < 0) index = move.choices.find(value);
      if (index >= 0) state = move.byLiteral[index];
      else if (typeof value === "bigint") return GIVE_UP;
    } else if (state !== undefined && move.read !== undefined) {
      value = move.read(r, p, depth + 1);
    } else if (move.likely === undefined || (value = guess(r, p, depth + 1, move.likely)) === DEFERRED) {
      r.remembersEnds = true;
      r.pos = r.skip(p, depth + 1);
    }
    if (state === undefined) return GIVE_UP;
    pending.push(member, value, move.narrows ? -p : p, name);
  }
  const last = state!.last === undefined ? machine.last(state!) : state!.last;
  return last === null ? GIVE_UP : finish(r, depth, machine, last, base);
}

/** A member that has been read by a guess at its type. */
class Guess {
  constructor(
    readonly read: Read,
    readonly value: unknown,
    readonly loss: number,
  ) {}
}

function guess(r: JsonReader, p: number, depth: number, read: Read): Guess | typeof DEFERRED {
  const { loss } = r;
  try {
    return new Guess(read, read(r, p, depth), r.loss - loss);
  } catch (error) {
    recoverable(error);
    return DEFERRED;
  } finally {
    r.loss = loss;
  }
}

/** Makes the object from the members that the variants of `last` take. */
function finish(r: JsonReader, depth: number, machine: Machine, last: State, base: number): unknown {
  const end = r.pos;
  const { size } = pending;
  let leader: Leader | undefined;
  for (let i = base; i < size; i++) {
    const member = pending.members[i]!;
    const step = last.steps[member] ?? machine.step(last, member);
    const offset = pending.offsets[i]!;
    const early = pending.values[i];
    if (step.takers.length === 0) {
      // Whether a variant may win by dropping what another has refused depends on how well each fits.
      if (offset < 0) return GIVE_UP;
      r.loss++;
      pending.values[i] = DEFERRED;
    } else if (early === DEFERRED || early instanceof Guess) {
      const p = Math.abs(offset);
      const kind = KIND_OF_BYTE[r.view.getUint8(p)]!;
      const { read } = step.moves[kind] ?? machine.move(last, member, kind);
      const own = read ? undefined : step.leader === undefined ? machine.leader(last, member) : step.leader;
      if (own === null) return GIVE_UP;
      leader ??= own;
      const { loss } = r;
      const isRight = early instanceof Guess && early.read === (read ?? own!.read);
      const value = isRight ? early.value : (read ?? own!.read)(r, p, depth + 1);
      if (isRight) r.loss += early.loss;
      if (own?.mustBeWhole && r.loss > loss) return GIVE_UP;
      pending.values[i] = value;
    }
  }
  for (let i = base; i < size; i++) {
    const { takers, order, property } = last.steps[pending.members[i]!]!;
    if (leader !== undefined && takers.length > 0 && !takers.includes(leader.option)) return GIVE_UP;
    pending.members[i] = order;
    if (property !== undefined) pending.names[i] = property;
  }
  for (const member of last.options[0]!.nulls) {
    const step = last.steps[member] ?? machine.step(last, member);
    if (!last.seen.includes(member)) pending.push(step.order, null, 0, step.property!);
  }
  r.pos = end;
  return pending.takeObject(base, DEFERRED);
}
