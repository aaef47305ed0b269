// Runs the trials that `decide` asks for, then reads or writes the value as it has decided.
//
// A trial uses a variant's own function, because only that knows all its checks, and a constructor may refuse a value.
// Inside a trial, each union remembers its outcome, so no text is tried twice by the same variants. A result that holds
// such a remembered value has been seen by a loser, so the outermost union makes it afresh, with every choice known.

import { Fault, isFault, shorten } from "../errors/fault.js";
import { Trials } from "../io/trials.js";
import { decide } from "./decide.js";
import { recoverable } from "./failure.js";
import type { Entrant, Site, Verdict } from "./site.js";
import { detailsOf, type Group, type Variant } from "./variant.js";

interface Outcome<V> {
  verdict?: Verdict<V>;
  fault?: Fault;
  value?: unknown;
  end: number;
  loss: number;
}

/** Reads or writes a value that the build could not give to one variant. */
export function settle<V extends Variant>(site: Site<V>, group: Group<V>): unknown {
  const contest = new Contest(site, group);
  try {
    for (let variant; (variant = contest.nextTrial());) {
      try {
        contest.pass(site.run(variant));
      } catch (error) {
        contest.fail(error);
      }
    }
    const verdict = contest.remainingWork();
    if (!verdict) return contest.result();
    return contest.finish(verdict.merged ? site.merge(verdict) : site.run(verdict.chosen.variant, verdict));
  } catch (error) {
    throw contest.abandon(error);
  } finally {
    contest.trials.leave();
  }
}

class Contest<V extends Variant> {
  readonly trials: Trials<Outcome<V>>;
  private readonly outcome: Outcome<V>;
  /** Set if an earlier trial has met this value, and its outcome will do. */
  private readonly isRepeat: boolean;
  private readonly deciding: ReturnType<typeof decide<V>> | undefined;
  private current: Entrant<V> | undefined = undefined;
  private trialCount = 0;
  private readonly wasteBefore: number;
  private readonly lossBefore: number;
  private readonly rejectsUnknown: boolean;

  constructor(
    private readonly site: Site<V>,
    private readonly group: Group<V>,
  ) {
    const { io, place } = site;
    const trials = (this.trials = (io.trials ??= new Trials()) as Trials<Outcome<V>>);
    const known = trials.knows(place) ? trials.find(place, group.key) : undefined;
    trials.enter();
    this.outcome = known ?? { end: 0, loss: 0 };
    this.isRepeat = known !== undefined && trials.depth > 0;
    this.deciding = this.isRepeat || known?.verdict ? undefined : decide(site, group);
    this.wasteBefore = trials.waste;
    this.lossBefore = io.loss;
    this.rejectsUnknown = io.rejectUnknown === true;
  }

  nextTrial(): V | undefined {
    const { site, trials } = this;
    const step = this.deciding?.next();
    if (!step) return undefined;
    // Remembered before it is known, so that a value that contains itself is not tried inside its own trial.
    if (trials.depth > 0 || !step.done) trials.remember(site.place, this.group.key, this.outcome);
    if (step.done) return void (this.outcome.verdict = step.value);
    const { variant } = (this.current = step.value);
    trials.depth++;
    this.trialCount++;
    // What one plain variant does not know, another may.
    if (this.rejectsUnknown && detailsOf(variant).plain) site.io.rejectUnknown = false;
    return variant;
  }

  pass(value: unknown): void {
    Object.assign(this.current!, { value, loss: this.lossOf(value) });
    this.endTrial();
  }

  fail(error: unknown): void {
    this.endTrial();
    const fault = (this.current!.fault = recoverable(error));
    if (this.site.direction === "read" && this.current!.refused < 0)
      this.current!.refused = this.site.members.findLastIndex(({ at }) => at <= fault.at);
  }

  private endTrial(): void {
    this.trials.depth--;
    this.site.io.loss = this.lossBefore;
    if (this.rejectsUnknown) this.site.io.rejectUnknown = true;
  }

  /** A reader counts the members that it skips. For a writer, the longer output has lost less. */
  private lossOf(result: unknown): number {
    const { io, direction, at } = this.site;
    return io.loss - this.lossBefore - (direction === "write" ? (result as number) - at : 0);
  }

  /** Nothing if a trial's result will do. */
  remainingWork(): Verdict<V> | undefined {
    const { site, trials, trialCount } = this;
    if (this.isRepeat) return undefined;
    const verdict = this.outcome.verdict!;
    const { chosen, merged, fits } = verdict;
    if (site.hasGraph && trialCount > 1) trials.waste++;
    const isWhole =
      trialCount > 0 &&
      !merged &&
      fits.includes(chosen) &&
      "value" in chosen &&
      (site.direction === "write"
        ? chosen === this.current && fits.length === 1
        : !(this.rejectsUnknown && chosen.loss > 0));
    if (isWhole && (trials.depth > 0 || trials.waste === this.wasteBefore)) return undefined;
    if (trialCount > 0 && trials.depth === 0) site.undo();
    else if (trialCount > 0 && site.hasGraph) trials.waste++;
    return verdict;
  }

  result(): unknown {
    const { site, outcome } = this;
    if (this.isRepeat) {
      if (outcome.fault) throw outcome.fault;
      this.trials.waste++;
      site.end = outcome.end;
      site.io.loss += outcome.loss;
      return site.resume(outcome.value);
    }
    const { value, loss } = outcome.verdict!.chosen;
    site.io.loss += loss - this.lossOf(value);
    return this.finish(site.direction === "read" ? site.resume(value) : value);
  }

  finish(value: unknown): unknown {
    Object.assign(this.outcome, { value, end: this.site.end, loss: this.lossOf(value) });
    return value;
  }

  abandon(error: unknown): unknown {
    if (!isFault(error) || this.isRepeat) return error;
    const overruled = this.outcome.verdict?.overruled;
    let fault = error;
    if (overruled && recoverable(error).code !== "variant") {
      const problem = (): string =>
        `${error.problem}; ${shorten(overruled.variant.name)} would fit only by dropping it`;
      fault = Object.assign(new Fault("variant", problem, error.at, error.member), { cause: error.cause });
    }
    // The fault of a tie is about the value as a whole, and not about where the last trial stopped.
    if (!this.outcome.verdict && fault.at === this.site.at) this.site.restart();
    if (this.trials.depth > 0) this.trials.remember(this.site.place, this.group.key, this.outcome);
    return (this.outcome.fault = fault);
  }
}
