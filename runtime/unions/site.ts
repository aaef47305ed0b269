import type { Fault } from "../errors/fault.js";
import type { Trials } from "../io/trials.js";
import type { Dialect, Names, Shape } from "../members/names.js";
import type { Variant } from "./variant.js";
import type { Work } from "./work.js";

/** A member of the object that is being read or written. */
export interface Sighting {
  /** Its name on the wire, or its property. */
  key: string;
  /** Its offset, in reading. */
  at: number;
}

/** A variant, with how it suits the value. Lists go by the index of the value's members. */
export interface Entrant<V> {
  variant: V;
  priority: number;
  /** An index in its shape, or else OPEN, UNKNOWN, READ_ONLY (no variant may take it) or HIDDEN (no open one may). */
  slots: number[];
  types: (V | undefined)[];
  /** How many of the members it takes. */
  score: number;
  /** How many members it needs and does not find, or forbids and does find. */
  lacks: number;
  /** How many members it does without, though its type requires them: nullable ones, or in writing `writeOnly` ones. */
  excused: number;
  /** How many other classes have a required member here that it does not declare. */
  beatenBy: number;
  /** A member whose value it cannot take, or -1. */
  refused: number;
  /** What trying it gave. */
  value?: unknown;
  fault?: Fault;
  /** How much the trial left out, at any depth. */
  loss: number;
}

/** A member that a variant takes through an index signature or `extra`. */
export const OPEN = -6;

export function takes({ slots }: { slots: number[] }, member: number): boolean {
  return slots[member]! >= 0 || slots[member] === OPEN;
}

/** What a union does with one value. */
export interface Verdict<V> {
  /** The variant whose own function gives the result, or else the fault. */
  chosen: Entrant<V>;
  /** All that are known to fit, best first. */
  fits: Entrant<V>[];
  /** Set if the result is put together from these. */
  merged?: Entrant<V>[] | undefined;
  /** Set if the chosen variant fails, and this one would fit only by dropping what it fails on. */
  overruled?: Entrant<V>;
}

/** One value that variants compete for. Each format has a kind of site for reading, and one for writing. */
export abstract class Site<V extends Variant, M extends Sighting = Sighting> {
  abstract readonly io: {
    dialect: Dialect;
    trials: Trials | undefined;
    loss: number;
    watchesUnknown?: boolean;
  };
  abstract readonly direction: "read" | "write";
  /** The same each time that this value is met. */
  abstract readonly place: unknown;
  /** The offset that errors point at. */
  abstract readonly at: number;
  /** "object" if it has members, and "opaque" for any other object, such as a Map. */
  abstract readonly kind: "object" | "array" | "opaque" | "scalar";
  /** Where the value ends, once that is known. */
  end = 0;
  /** Set for a member or an item of a merged value, all of whose types are known to fit. */
  isNested = false;
  private found: M[] | undefined = undefined;

  get members(): M[] {
    return (this.found ??= this.look());
  }

  /** Whether values have ids, which a trial defines too. */
  get hasGraph(): boolean {
    return false;
  }

  protected abstract look(): M[];
  abstract namesOf(shape: Shape): Names;
  /** As `Entrant.slots` has it, but never OPEN. */
  abstract slotOf(variant: V, member: M): number;
  /** False if a glance at the member's value shows that it is not of this type. */
  abstract admits(type: V, member: M): boolean;
  /** Goes back to the start of the value. */
  abstract restart(): void;
  /** Runs a variant's own function from the start of the value. */
  abstract run(variant: V, verdict?: Verdict<V>): Work<unknown>;
  abstract merge(verdict: Verdict<V>): Work<unknown>;
  /** Passes over the value, as if `value` had just been made from it. */
  abstract resume(value: unknown): unknown;
  /** Forgets the ids that trials have defined. */
  undo(): void {}
}
