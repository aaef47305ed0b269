// What generated code says of a union's options.

import type { Shape } from "../members/names.js";
import type { Choices, Literal } from "../values/choices.js";
import type { Entries } from "../values/objects.js";
import type { Template } from "../values/template.js";

/** A type: an option of a union, or that of a member of one. Each format adds its own fields. */
export interface Variant {
  name: string;
  /** The kinds of value on the wire that it can read, with spaces between them. Nothing if the format has no kinds. */
  reads?: string;
  /** The kinds of value that it can write, as `kindOf` names them. Nothing for any. */
  writes?: string;
  /** The kinds of scalar that it reads as they stand, with no check but that of its `choices`. */
  verbatim?: string;
  /** The class of the values that it writes. */
  class?: () => { prototype: object } | undefined;
  /** Set if it takes only these values, and perhaps null. */
  choices?: Choices;
  /** The format's functions. Types with the same function are the same type. */
  read?: unknown;
  write?: unknown;
  /** Set for a list whose items each stand as a member of their own. It has this type in place of functions. */
  each?: this;
  /** The values of the discriminator that select it. */
  tags?: Literal[];
  /** Takes the discriminators that select no other. */
  fallback?: boolean;
  /** In a data contract, a value with no discriminator is of the declared class, whatever its members. */
  implied?: boolean;
  /** Its class and that class's ancestors and interfaces, nearest first. */
  lineage?: string[];
  /** Set if it has a member, at any depth, that is never written. */
  hides?: boolean;
  /** Given only where the build could not tell it from another type. */
  describe?: Lazy<Details<this>>;
}

/** A generated function that gives a description. It is called once, and keeps its result. */
export interface Lazy<T> {
  (): T;
  result?: T;
}

export function resultOf<T>(lazy: Lazy<T>): T {
  return (lazy.result ??= lazy());
}

export function resultsOf<T>(...all: (Lazy<T> | undefined)[]): (T | undefined)[] {
  return all.map((lazy) => lazy && resultOf(lazy));
}

/** The description of a plain list, which would otherwise be a function for each type of item. */
export function describeList<V>(item: Lazy<V> & { list?: Lazy<Details<V>> }): Lazy<Details<V>> {
  return (item.list ??= () => ({ plain: "array", rest: resultOf(item) }));
}

/** What is inside a type. Members go by their index in the shape. */
export interface Details<V> {
  /** Set if its values are plain objects or arrays, so that they can hold another type's members too. */
  plain?: "object" | "array";
  shape?: Shape;
  /** Nothing for a member that only the type's own functions can read or write. */
  types?: (V | undefined)[];
  /** The members that reading needs. */
  required?: number[];
  /** Those that become null when they are absent. */
  nulls?: number[];
  /** Those that writing needs. */
  needed?: number[];
  /** The `writeOnly` properties that the type requires. */
  secrets?: string[];
  /** The property that holds each flattened member. */
  holders?: Record<number, string>;
  /** The property that holds undeclared members. */
  extra?: string;
  /** Properties that are left out on purpose, and so have no place in the shape. */
  ignored?: string[];
  /** The types of undeclared members. The first whose pattern matches the name, or that has none, is taken. */
  entries?: [V, Template?][];
  /** A list's or a tuple's types. */
  items?: V[];
  rest?: V;
  /** Set for a union, whose own options then compete. */
  union?: unknown;
  /** Writes only the members that are there. Not given where the format can do that from `types`. */
  writePart?: unknown;
  /** Makes the object from its members' values, where most are always there. */
  Maker?: new (values: unknown[]) => Entries;
  isRecursive?: boolean;
  /** Set if it has very many members, most of them optional. */
  isWide?: boolean;
  /** Set if it has no required member that would catch a Map or a Date. */
  needsRecord?: boolean;
  /** The members that `omitNull` leaves alone, though their `writes` allow null, as those of `{}` do. */
  notNull?: number[];
  /** Made on first use, for writing. */
  byProperty?: Map<string, number>;
}

const OPAQUE: Details<never> = {};

export function detailsOf<V extends Variant>(variant: V): Details<V> {
  return variant.describe ? resultOf(variant.describe) : OPAQUE;
}

/** The names of the members that have types. As keys of an object they are interned, and so cheap to use and compare. */
export function memberNamesOf({ shape, types = [] }: Details<unknown>): string[] {
  return types.map((_, i) => Object.keys({ [shape!.members[i]!.name]: 0 })[0]!);
}

/** Nothing for a class that is not there yet: its module has not run, or has not reached it. */
export function classOf(variant: {
  class?: () => { prototype: unknown } | undefined;
}): { prototype: unknown } | undefined {
  try {
    return variant.class?.();
  } catch (error) {
    if (error instanceof ReferenceError) return undefined;
    throw error;
  }
}

/** `unknown` is the one type that is its own items' type. */
export function isUnknown(variant: Variant): boolean {
  return detailsOf(variant).plain === "object" && detailsOf(variant).rest === variant;
}

/** Whether its values of this kind can hold another type's members too. */
export function isPlainAs(variant: Variant, kind: string): boolean {
  return detailsOf(variant).plain === kind || (kind === "array" && isUnknown(variant));
}

export function isSameType(a: Variant | undefined, b: Variant | undefined, direction: "read" | "write"): boolean {
  if (!a || !b) return false;
  return (
    a === b ||
    (a.each ? isSameType(a.each, b.each, direction) : a[direction] !== undefined && a[direction] === b[direction])
  );
}

export function typeForKey<V>(entries: Details<V>["entries"] = [], name: string): V | undefined {
  for (const [type, pattern] of entries) if (pattern === undefined || pattern.test(name)) return type;
  return undefined;
}

/** The properties that are read from no member of their own name, such as an XML element's text. */
export function unnamedOf(variant: Variant): string[] {
  return detailsOf(variant).shape?.members.flatMap(({ name, unnamed }) => (unnamed ? [name] : [])) ?? [];
}

export function kindOf(value: unknown): string {
  return value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
}

/** The priority of a variant that never wins, but adds its members to a plain winner's. */
export const COMPANION = 0;

const ids = /* @__PURE__ */ new WeakMap<Variant, number>();
let idCount = 0;

/** Variants that compete for one value. Whatever their members, those of higher priority come first. */
export class Group<V extends Variant> {
  /** Set if there is no choice to make. */
  readonly sole: V | undefined;
  /** The format's own table, made on first use. */
  table: unknown = undefined;
  private singles: Group<V>[] | undefined = undefined;
  private knownKey: string | undefined = undefined;

  constructor(
    readonly label: string,
    readonly variants: V[],
    readonly priorities: number[] = variants.map(() => COMPANION + 1),
  ) {
    this.sole = variants.length === 1 && priorities[0] !== COMPANION ? variants[0] : undefined;
  }

  /** Equal for equal groups. */
  get key(): string {
    const idOf = (variant: V): number => ids.get(variant) ?? (ids.set(variant, ++idCount), idCount);
    return (this.knownKey ??= this.variants.map((variant, i) => `${idOf(variant)}:${this.priorities[i]}`).join());
  }

  filter(test: (variant: V) => unknown): Group<V> {
    const { label, variants, priorities } = this;
    const kept = variants.map(test);
    const keep = (_: unknown, i: number): unknown => kept[i];
    return kept.every(Boolean) ? this : new Group(label, variants.filter(keep), priorities.filter(keep));
  }

  only(index: number): Group<V> {
    return ((this.singles ??= [])[index] ??= new Group(this.label, [this.variants[index]!]));
  }

  /** Puts in the place of each variant the group that `expand` gives for it, if it gives one. */
  flatMap(expand: (variant: V) => Group<V> | undefined): Group<V> {
    const priorities = new Map<V, number>();
    this.variants.forEach((variant, i) => {
      const inner = expand(variant) ?? new Group(this.label, [variant]);
      inner.variants.forEach((each, j) => {
        const own = inner.priorities[j]!;
        // A union has three priorities of its own, which go between this group's.
        priorities.set(each, Math.max(own && this.priorities[i]! * 3 + own, priorities.get(each) ?? COMPANION));
      });
    });
    return new Group(this.label, [...priorities.keys()], [...priorities.values()]);
  }
}
