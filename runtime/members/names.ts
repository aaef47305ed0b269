import type { NamingFunction } from "../api/settings.js";
import { advice } from "../errors/advice.js";
import { Fault, show } from "../errors/fault.js";

/** The settings that decide which members exist and what they are called. */
export interface Dialect {
  rename?: NamingFunction | undefined;
  shows?(views: string[][]): boolean;
  /** Checks a new table, and gives its names in lower case if any case is to match. */
  finish?(names: Names, keyOf: (name: string, index: number) => string): Map<string, number> | undefined;
  ignoreCase?: boolean;
}

export const PLAIN: Dialect = {};

/** A member as generated code describes it. A bare string is a member with no options. */
export interface MemberInfo {
  /** As declared. */
  name: string;
  /** The declaring type of a flattened member. */
  owner?: string;
  /** Names that `naming` leaves alone. */
  read?: string;
  write?: string;
  aliases?: string[];
  /** The member exists if each list holds a current view. There is a list for each level of flattening. */
  views?: string[][];
  /** An ignored member is listed only to keep its name out of `extra`. */
  access?: "readOnly" | "writeOnly" | "ignored";
  /** XML only. */
  namespace?: string;
  attribute?: boolean;
  /** Found by no name of its own: the element's text, a `name=*` choice, or both. */
  unnamed?: "text" | "choice" | "mixed";
  /** A list of repeated elements. */
  repeats?: boolean;
}

/** The members of one object type, and its name tables for each dialect met so far. */
export class Shape<Table = unknown> {
  readonly members: MemberInfo[];
  private readonly tables = new WeakMap<Dialect, unknown>();
  /** Made on first use, by `declares`. */
  declare declared?: Set<string>;
  dialect: Dialect | undefined = undefined;
  table: Table | undefined = undefined;

  constructor(
    readonly type: string,
    members: (string | MemberInfo)[],
    /**
     * What becomes of undeclared names, besides what `unknownMembers` says. "take": an `extra` or a choice may want
     * them. "check": as in a data contract, a member's name in the wrong case is an error. "pass": they are no concern
     * of a look-ahead's.
     */
    readonly others?: "take" | "check" | "pass",
  ) {
    this.members = members.map((member) => (typeof member === "string" ? { name: member } : member));
  }

  /** Makes `dialect` the current one, which callers test for first. */
  switchTo(dialect: Dialect, Type: new (shape: Shape, dialect: Dialect) => Table): Table {
    this.table = this.tableFor(dialect, Type);
    this.dialect = dialect;
    return this.table;
  }

  tableFor<T>(dialect: Dialect, Type: new (shape: Shape, dialect: Dialect) => T): T {
    const table = (this.tables.get(dialect) as T | undefined) ?? new Type(this, dialect);
    this.tables.set(dialect, table);
    return table;
  }
}

/** Whether a property has this name, as against a key of an index signature. */
export function declares(shape: Shape, name: string): boolean {
  return (shape.declared ??= new Set(shape.members.map((member) => member.name))).has(name);
}

// What looking for the next member gives, besides a member's index.
export const END = -1;
export const UNKNOWN = -2;
/** Declared, but never taken from input. */
export const READ_ONLY = -3;
/** Ignored or out of view: unknown, except that `extra` does not take it. */
export const HIDDEN = -4;
/** To be passed over, for whatever reason. */
export const SKIPPED = -5;

/** A shape's wire names under one dialect. */
export class Names {
  readonly read: string[] = [];
  readonly write: string[] = [];
  /** Whether each member is in view. */
  readonly exists: boolean[] = [];
  /** Every name that is spoken for, to an index, READ_ONLY or HIDDEN. */
  readonly claimed = new Map<string, number>();
  private readonly folded: Map<string, number> | undefined;

  constructor(
    readonly shape: Shape,
    dialect: Dialect,
    /** The key of a name, for formats in which the spelling alone is not enough. */
    keyOf: (name: string, index: number) => string = (name) => name,
  ) {
    const claim = (name: string, index: number, meaning: number): void => {
      const key = keyOf(name, index);
      this.claimed.set(key, Math.max(meaning, this.claimed.get(key) ?? HIDDEN));
    };
    shape.members.forEach((member, index) => {
      const { name, access, aliases = [], views } = member;
      const renamed = dialect.rename?.(name, member.owner ?? shape.type) ?? name;
      const { read = renamed, write = renamed } = member;
      const exists = access !== "ignored" && (!views || dialect.shows?.(views) === true);
      const meaning = !exists ? HIDDEN : access === "readOnly" ? READ_ONLY : index;
      this.read.push(read);
      this.write.push(write);
      this.exists.push(exists);
      for (const spelling of [read, ...aliases]) claim(spelling, index, meaning);
      claim(write, index, meaning === READ_ONLY ? meaning : HIDDEN);
    });
    this.folded = dialect.finish?.(this, keyOf);
  }

  find(key: string): number {
    return this.claimed.get(key) ?? this.folded?.get(key.toLowerCase()) ?? UNKNOWN;
  }

  /** The fault for an absent member. It points at a near match among the names that are `present`. */
  missing(index: number, at: number, present: () => string[]): Fault {
    const name = this.read[index]!;
    const problem = (): string => {
      const squash = (text: string): string => text.replace(/[_-]/g, "").toLowerCase();
      const near = present().find((other) => other !== name && squash(other) === squash(name));
      const fix = near?.toLowerCase() === name.toLowerCase() ? "ignoreCase" : "naming";
      const hint = near === undefined ? "" : `; found ${show(near)}` + advice(`, which the ${fix} setting can match`);
      return `${this.shape.type} needs the member ${show(name)}${hint}`;
    };
    return new Fault("missing", problem, at, name);
  }
}
