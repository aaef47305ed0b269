// Runs the trials that `decide` asks for, then reads or writes the value as it has decided.
//
// A trial uses a variant's own function, because only that knows all its checks, and a constructor may refuse a value.
// Inside a trial, each union remembers its outcome, so no text is tried twice by the same variants. A result that holds
// such a remembered value has been seen by a loser, so the outermost union makes it afresh, with every choice known.

import { advice } from "../errors/advice.js";
import { Fault, isFault, shorten, wrongValue } from "../errors/fault.js";
import { Trials } from "../io/trials.js";
import { decide } from "./decide.js";
import { recoverable } from "./failure.js";
import type { Entrant, Site, Verdict } from "./site.js";
import { detailsOf, type Group, type Variant } from "./variant.js";
import { asCall, type Work } from "./work.js";

interface Outcome<V> {
  verdict?: Verdict<V>;
  fault?: Fault;
  value?: unknown;
  end: number;
  loss: number;
}

/** The call that reads or writes a value that the build could not give to one variant. */
export function contestFor<V extends Variant>(site: Site<V>, group: Group<V>): () => unknown {
  return asCall(new Contest(site, group).run());
}

class Contest<V extends Variant> {
  private readonly trials: Trials<Outcome<V>>;
  private readonly outcome: Outcome<V>;
  private readonly isKnown: boolean;
  private readonly tried: Entrant<V>[] = [];
  private readonly lossBefore: number;

  constructor(
    private readonly site: Site<V>,
    private readonly group: Group<V>,
  ) {
    const { io, place } = site;
    const trials = (this.trials = (io.trials ??= new Trials()) as Trials<Outcome<V>>);
    const known = trials.knows(place) ? trials.find(place, group.key) : undefined;
    this.isKnown = known !== undefined;
    this.outcome = known ?? { end: 0, loss: 0 };
    this.lossBefore = io.loss;
  }

  *run(): Work<unknown> {
    const { site, trials, outcome } = this;
    if (this.isKnown && trials.depth > 0) return this.repeat();
    const { waste } = trials;
    trials.enter();
    try {
      if (trials.depth > 0) this.remember();
      const verdict = (outcome.verdict ??= yield* this.decide());
      const value = this.canKeep(verdict, waste) ? this.keep(verdict.chosen) : yield* this.act(verdict);
      // A variant that was run only for its fault, and passed after all, has not been kept from the others' secrets.
      if (verdict.fits.length === 0 && this.group.variants.some(({ hides }) => hides) && site.direction === "write")
        throw verdict.chosen.fault ?? wrongValue(this.group.label, site.place, site.at);
      Object.assign(outcome, { value, end: site.end, loss: this.lossOf(value) });
      return value;
    } catch (error) {
      throw isFault(error) ? (outcome.fault = this.explain(error)) : error;
    } finally {
      trials.leave();
    }
  }

  /** Done before the outcome is known, so that a value that contains itself is not tried inside its own trial. */
  private remember(): void {
    this.trials.remember(this.site.place, this.group.key, this.outcome);
  }

  private repeat(): unknown {
    const { site, outcome } = this;
    if (outcome.fault) throw outcome.fault;
    this.trials.waste++;
    site.end = outcome.end;
    site.io.loss += outcome.loss;
    return site.resume(outcome.value);
  }

  private *decide(): Work<Verdict<V>> {
    const deciding = decide(this.site, this.group);
    let step = deciding.next();
    for (; !step.done; step = deciding.next()) yield* this.attempt(step.value);
    return step.value;
  }

  private *attempt(entrant: Entrant<V>): Work<void> {
    const { site, trials } = this;
    const { io } = site;
    const { watchesUnknown } = io;
    if (this.tried.push(entrant) === 1) this.remember();
    // What one plain variant does not know, another may.
    const { mayMerge } = trials;
    trials.mayMerge ||= detailsOf(entrant.variant).plain !== undefined;
    if (watchesUnknown && detailsOf(entrant.variant).plain) io.watchesUnknown = false;
    trials.depth++;
    try {
      entrant.value = yield* site.run(entrant.variant);
      entrant.loss = this.lossOf(entrant.value);
    } catch (error) {
      const fault = (entrant.fault = recoverable(error));
      // Where a cycle led back to this value, the variant was taken to fit.
      if (site.hasGraph && site.direction === "write") trials.forgetOthers(site.place, this.group.key);
      if (site.direction === "read" && entrant.refused < 0)
        entrant.refused = site.members.findLastIndex(({ at }) => at <= fault.at);
    } finally {
      trials.depth--;
      trials.mayMerge = mayMerge;
      io.loss = this.lossBefore;
      if (watchesUnknown) io.watchesUnknown = true;
    }
  }

  /** A reader counts the members that it skips. For a writer, the longer output has lost less. */
  private lossOf(result: unknown): number {
    const { io, direction, at } = this.site;
    return io.loss - this.lossBefore - (direction === "write" ? (result as number) - at : 0);
  }

  /** Whether the result of the winner's trial will do. */
  private canKeep({ chosen, merged, fits }: Verdict<V>, wasteBefore: number): boolean {
    const { site, trials, tried } = this;
    if (site.hasGraph && tried.length > 1) trials.waste++;
    if (merged || !fits.includes(chosen) || !tried.includes(chosen)) return false;
    const isWhole =
      site.direction === "write"
        ? chosen === tried.at(-1) && fits.length === 1
        : !(site.io.watchesUnknown && chosen.loss > 0);
    return isWhole && (trials.depth > 0 || trials.waste === wasteBefore);
  }

  private keep({ value, loss }: Entrant<V>): unknown {
    const { site } = this;
    site.io.loss += loss - this.lossOf(value);
    return site.direction === "read" ? site.resume(value) : value;
  }

  private act(verdict: Verdict<V>): Work<unknown> {
    const { site, trials, tried } = this;
    if (tried.length > 0 && trials.depth === 0) site.undo();
    else if (tried.length > 0 && site.hasGraph) trials.waste++;
    return verdict.merged ? site.merge(verdict) : site.run(verdict.chosen.variant, verdict);
  }

  private explain(fault: Fault): Fault {
    const { verdict } = this.outcome;
    // The fault of a tie is about the value as a whole, and not about where the last trial stopped.
    if (!verdict && fault.at === this.site.at) this.site.restart();
    if (!verdict?.overruled || fault.isNoted || recoverable(fault).code === "variant") return fault;
    const problem = (): string =>
      fault.problem + advice(`; ${shorten(verdict.overruled!.variant.name)} would fit only by dropping it`);
    return Object.assign(new Fault("variant", problem, fault.at, fault.member), { cause: fault.cause });
  }
}
