// What a type takes as it stands, in one fixed form for every type. It is made from the type's description.

import { type Branch, Test } from "../../unions/tree.js";
import { canWrite, type Union } from "../../unions/union.js";
import { detailsOf, type Group, memberNamesOf, typeForKey, type Variant } from "../../unions/variant.js";
import { Choices, type Literal } from "../../values/choices.js";
import type { Template } from "../../values/template.js";

// The kinds of value that a mould takes whatever they are.
export const ANY_STRING = 1;
export const ANY_NUMBER = 2;
export const ANY_BOOLEAN = 4;
export const NULL = 8;
export const ANY_DATA = 16;

const SCALARS = { string: ANY_STRING, number: ANY_NUMBER, boolean: ANY_BOOLEAN, null: NULL };

/** The members of a plain object or a dictionary. */
export class Members {
  readonly names: string[];
  readonly moulds: Mould[];
  /** For each index, that of the first member from there on that must be present, or else the number of members. */
  readonly nextNeeded: number[];
  readonly needed: string[];
  readonly declared: Set<string>;
  private readonly entries: [Mould, Template?][];

  constructor(variant: Variant) {
    const { shape, types = [], needed = [], entries = [] } = detailsOf(variant);
    this.names = memberNamesOf({ shape, types });
    this.moulds = types.map((type) => mouldOf(type!));
    this.nextNeeded = [...this.names, ""].map((_, i) => needed.find((index) => index >= i) ?? this.names.length);
    this.needed = needed.map((index) => this.names[index]!);
    this.declared = new Set(this.names);
    this.entries = entries.map(([type, pattern]) => [mouldOf(type), pattern]);
  }

  forOtherKey(key: string): Mould | undefined {
    return typeForKey(this.entries, key);
  }
}

/** A union's way to the variant that writes an object: a literal member to test, or else those that are left. */
export class Fork {
  readonly member: string | undefined = undefined;
  readonly choices: Choices | undefined = undefined;
  readonly branches: Fork[] = [];
  readonly absent: Fork | undefined = undefined;
  readonly others: Fork | undefined = undefined;
  readonly variants: Mould[] = [];
  readonly priorities: number[] = [];

  constructor(branch: Branch<Variant>) {
    if (branch instanceof Test) {
      this.member = branch.member as string;
      this.choices = branch.choices;
      this.branches = branch.branches.map((each) => new Fork(each));
      this.absent = new Fork(branch.absent);
      this.others = new Fork(branch.others);
    } else {
      const { variants, priorities } = branch.filter((variant) => !variant.class);
      this.variants = variants.map(mouldOf);
      this.priorities = priorities;
    }
  }
}

export class Mould {
  kinds = 0;
  choices: Choices | undefined = undefined;
  /** The types of a tuple's first items, and of any others. `items` is set if it takes lists at all. */
  items: Mould[] | undefined = undefined;
  rest: Mould | undefined = undefined;
  members: Members | undefined = undefined;
  fork: Fork | undefined = undefined;

  /** The type, until its lists and objects are needed. Most of a large model never are. */
  unopened: Variant | undefined;

  constructor(variant: Variant) {
    this.unopened = variant;
    const options = (detailsOf(variant).union as Union | undefined)?.variants ?? [variant];
    const literals: Literal[] = [];
    for (const [kind, bit] of Object.entries(SCALARS)) {
      const able = options.filter((option) => canWrite(option, kind));
      if (!able.every(({ verbatim }) => verbatim?.includes(kind))) continue;
      if (able.some(({ choices }) => !choices || kind === "null")) this.kinds |= bit;
      else literals.push(...able.flatMap(({ choices }) => choices!.values.filter((value) => typeof value === kind)));
    }
    if (variant.verbatim?.includes("null")) this.kinds |= NULL;
    if (detailsOf(variant).plain === "object" && detailsOf(variant).rest) this.kinds |= ANY_DATA;
    if (literals.length > 0) this.choices = new Choices(literals);
  }

  open(): void {
    const variant = this.unopened!;
    this.unopened = undefined;
    const union = detailsOf(variant).union as Union | undefined;
    const writersOf = (kind: string): Group<Variant> => union!.all.filter((option) => canWrite(option, kind));
    const { plain, items, rest } = detailsOf((union && writersOf("array").sole) ?? variant);
    if (plain === "array") {
      this.items = items?.map(mouldOf) ?? [];
      this.rest = rest && mouldOf(rest);
    }
    if (union) this.fork = new Fork(union.writing ?? writersOf("object"));
    else if (plain === "object") this.members = new Members(variant);
  }
}

const moulds = /* @__PURE__ */ new WeakMap<Variant, Mould>();

export function mouldOf(variant: Variant): Mould {
  if (!moulds.has(variant)) moulds.set(variant, new Mould(variant));
  return moulds.get(variant)!;
}
