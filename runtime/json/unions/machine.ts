// The states of a one-pass read. A state is the set of variants that are still possible. Each member leads to the next
// state, by the kind of its value or by its literal. What a state does with a member is worked out on first need.

import { type Dialect, HIDDEN, PLAIN, READ_ONLY, Shape, UNKNOWN } from "../../members/names.js";
import { Overlaps } from "../../unions/overlap.js";
import { OPEN, takes } from "../../unions/site.js";
import type { Test } from "../../unions/tree.js";
import { COMPANION, detailsOf, type Group } from "../../unions/variant.js";
import { Choices } from "../../values/choices.js";
import type { Read } from "../read/setup.js";
import type { ChoiceTokens } from "../syntax/choice-tokens.js";
import { Keys } from "../syntax/keys.js";
import { type JsonVariant, kindStartedBy } from "./variant.js";

const KINDS = ["string", "number", "boolean", "null", "object", "array"];

export const KIND_OF_BYTE = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) =>
  KINDS.indexOf(kindStartedBy(byte)),
);

/** Input decides which states there are, so a machine that has this many starts afresh. */
const MAX_STATES = 4096;
const MAX_PARTS = 16;

/** A variant, with its members by their index among the merged names. The last index is for any other name. */
export interface Option {
  index: number;
  variant: JsonVariant;
  priority: number;

  slots: number[];
  types: (JsonVariant | undefined)[];
  required: number[];
  nulls: number[];
}

/** The variants from best to worst, for an object with these members. */
export interface Ranking {
  members: number[];
  options: Option[];
  /** How many of them may win. The others may only add members. */
  leaders: number;
  /** For `readOnce`, by the place of a member among `members`. Each is worked out on first need. */
  readAs: (JsonVariant | "none" | "several" | undefined)[];
}

/** What one member does in one state. */
class Step {
  readonly moves: (Move | undefined)[] = KINDS.map(() => undefined);

  constructor(
    /** The variants that take it. */
    readonly takers: Option[],
    /** Nothing if it keeps the name that it has in the input. */
    readonly property: string | undefined,
    /** Its place among the result's members. */
    readonly order: number,
  ) {}
}

/** What a member does with one kind of value. */
export class Move {
  /** Set if the variants that are left agree on the type. */
  read: Read | undefined = undefined;
  /** If they do not: the type to read it as at once. At first the commonest, and then the last that was right. */
  likely: JsonVariant | undefined = undefined;
  /** Set if the value's literal narrows them further. */
  choices: Choices<ChoiceTokens> | undefined = undefined;
  byLiteral: (State | undefined)[] = [];

  constructor(
    readonly kind: number,
    /** Nothing if no variant is left. */
    readonly next: State | undefined,
    /** Whether some variant may refuse the value. */
    readonly narrows: boolean,
  ) {}
}

export class State {
  readonly steps: (Step | undefined)[] = [];
  /** For each member, the move that it last made. */
  readonly lastMoves: (Move | undefined)[] = [];
  /** For the members that last led here. */
  ranking: Ranking | undefined = undefined;
  /** The state at the closing brace, of the variants that have all that they need. Null if there is none. */
  last: State | null | undefined = undefined;
  /** Whether the result gets the same nulls for absent members, whichever variant fits best. */
  readonly agreesOnNulls: boolean;
  /** What `Machine.narrowed` has given. */
  readonly parts: State[] = [];

  constructor(
    readonly options: Option[],
    /** The members that have come, of those that an option needs or would make null. */
    readonly seen: number[],
  ) {
    this.agreesOnNulls =
      options.length === 1 || options.every(({ nulls }) => nulls.every((member) => seen.includes(member)));
  }
}

export class Machine {
  readonly keys: Keys;
  readonly names: string[];
  /** Nothing if these variants cannot be read in one pass. */
  start: State | undefined;
  private readonly options: Option[];
  readonly overlaps: Overlaps<JsonVariant>;
  private states = new Map<string, State>();

  constructor(
    readonly dialect: Dialect,
    readonly group: Group<JsonVariant>,
    /** Set if the group has not been narrowed by this tree, which then still ranks its variants. */
    readonly partialTree: Test<JsonVariant> | undefined,
    /** Whether a member may be read as one type after another. In a recursive union, that would multiply. */
    readonly mayReread: boolean,
  ) {
    const { label, variants, priorities } = group;
    this.overlaps = new Overlaps("read", dialect, (shape) => shape.tableFor(dialect, Keys));
    const tables = variants.map((variant) => detailsOf(variant).shape?.tableFor(dialect, Keys));
    const names = (this.names = [...new Set(tables.flatMap((table) => [...(table?.claimed.keys() ?? [])]))]);
    const isOpen = variants.some((variant) => detailsOf(variant).entries);
    this.keys = new Keys(new Shape(label, names, isOpen ? "take" : undefined), PLAIN);
    this.options = variants.map((variant, i): Option => {
      const { types, required, nulls, entries } = detailsOf(variant);
      const table = tables[i];
      const slots = [...names.map((name) => table?.find(name) ?? UNKNOWN), UNKNOWN].map((slot) =>
        slot === UNKNOWN && entries ? OPEN : slot,
      );
      const merged = (own: number[] = []): number[] =>
        own.filter((slot) => table!.exists[slot]).map((slot) => slots.indexOf(slot));
      const typeOf = (slot: number): JsonVariant | undefined => (slot === OPEN ? entries![0]![0] : types?.[slot]);
      return {
        index: i,
        variant,
        priority: priorities[i]!,

        slots,
        types: slots.map(typeOf),
        required: merged(required),
        nulls: merged(nulls),
      };
    });
    this.start = this.isOrdinary(isOpen) ? this.stateOf(this.options, []) : undefined;
  }

  /** Whether each name on the wire is one property, and each property one name. */
  private isOrdinary(isOpen: boolean): boolean {
    const { names, options } = this;
    const pairs = options.flatMap((option) =>
      names.flatMap((name, i) => (option.slots[i]! >= 0 ? [[name, propertyIn(option, i)!] as const] : [])),
    );
    const [byName, byProperty] = [new Map(pairs), new Map(pairs.map(([name, property]) => [property, name]))];
    return (
      pairs.every(
        ([name, property]) =>
          byName.get(name) === property && byProperty.get(property) === name && (!isOpen || name === property),
      ) &&
      options.every(({ variant, nulls }) => {
        const { plain, holders, extra, entries, nulls: all = [] } = detailsOf(variant);
        return (
          plain === "object" &&
          nulls.length === all.length &&
          !holders &&
          extra === undefined &&
          !entries?.some(([, pattern]) => pattern)
        );
      })
    );
  }

  private stateOf(options: Option[], seen: number[]): State | undefined {
    if (options.length === 0) return undefined;
    const matters = (member: number): boolean =>
      options.some(({ required, nulls }) => required.includes(member) || nulls.includes(member));
    const kept = [...new Set(seen)].filter(matters).sort((a, b) => a - b);
    const key = `${options.map(({ index }) => index).join()} ${kept.join()}`;
    let state = this.states.get(key);
    if (state) return state;
    if (this.states.size >= MAX_STATES) {
      this.states = new Map();
      this.start = this.stateOf(this.options, []);
    }
    this.states.set(key, (state = new State(options, kept)));
    return state;
  }

  step(state: State, member: number): Step {
    const takers = state.options.filter((option) => takes(option, member));
    const [first] = takers;
    const slot = first?.slots[member] ?? OPEN;
    const order = slot === OPEN ? 1e9 : state.options.indexOf(first!) * this.names.length + slot;
    return (state.steps[member] = new Step(takers, (first && propertyIn(first, member)) ?? this.names[member], order));
  }

  move(state: State, member: number, kind: number): Move {
    const { takers, moves } = state.steps[member] ?? this.step(state, member);
    return (state.lastMoves[member] = moves[kind] ??= this.workOut(state, member, kind, takers));
  }

  private workOut({ options, seen }: State, member: number, kind: number, takers: Option[]): Move {
    const isBarred =
      takers.length > 0 && options.some(({ slots }) => slots[member] === READ_ONLY || slots[member] === HIDDEN);
    const typeIn = (option: Option): JsonVariant => option.types[member]!;
    const able = takers.filter((option) => typeIn(option).reads!.includes(KINDS[kind]!));
    const leaving = (stays: (able: Option) => boolean): State | undefined => {
      const left = new Set(able.filter(stays));
      const isLeft = (option: Option): boolean => !takes(option, member) || left.has(option);
      return isBarred ? undefined : this.stateOf(options.filter(isLeft), [...seen, member]);
    };
    const isVerbatim = able.length > 0 && able.every((option) => typeIn(option).verbatim?.includes(KINDS[kind]!));
    const choicesIn = (option: Option): Choices | undefined =>
      isVerbatim && KINDS[kind] !== "null" ? typeIn(option).choices : undefined;
    const literals = [...new Set(able.flatMap((option) => choicesIn(option)?.wires ?? []))];
    const move = new Move(
      kind,
      leaving((option) => !choicesIn(option)),
      able.length < takers.length || literals.length > 0,
    );
    if (literals.length > 0) {
      move.choices = new Choices(literals);
      move.byLiteral = literals.map((literal) => leaving((option) => choicesIn(option)?.has(literal) ?? true));
    } else if (
      able.length > 0 &&
      (isVerbatim || able.every((option) => typeIn(option).read === typeIn(able[0]!).read))
    ) {
      move.read = typeIn(able[0]!).read;
    } else if (this.mayReread) {
      move.likely = commonest(able.map(typeIn));
    }
    return move;
  }

  last(state: State): State | null {
    const { options, seen } = state;
    const fits = options.filter(({ required }) => required.every((member) => seen.includes(member)));
    return (state.last = fits.some(({ priority }) => priority !== COMPANION) ? this.stateOf(fits, seen)! : null);
  }

  /** The state with only these of its variants, in this order. */
  narrowed(state: State, options: Option[]): State {
    const isSame = (other: State): boolean =>
      other.options.length === options.length && other.options.every((option, i) => option === options[i]);
    const known = isSame(state) ? state : state.parts.find(isSame);
    if (known) return known;
    const part = this.stateOf(options, state.seen)!;
    if (state.parts.length < MAX_PARTS) state.parts.push(part);
    return part;
  }
}

function commonest(types: JsonVariant[]): JsonVariant | undefined {
  const counts = new Map<unknown, number>();
  for (const { read } of types) counts.set(read, (counts.get(read) ?? 0) + 1);
  const most = Math.max(...counts.values());
  return types.find(({ read }) => counts.get(read) === most);
}

function propertyIn({ variant, slots }: Option, member: number): string | undefined {
  return detailsOf(variant).shape?.members[slots[member]!]?.name;
}
