// How two types compare on a value that both fit. It lets a union pass over a variant that could add nothing.

import type { Dialect, Names, Shape } from "../members/names.js";
import { canWrite, type Union } from "./union.js";
import { type Details, detailsOf, isPlainAs, isSameType, isUnknown, typeForKey, type Variant } from "./variant.js";

/** The first gives all that the second does. */
export const COVERS = 2;
/** They give the same for the members that they share, but the second declares others. */
export const AGREES = 1;
export const DIFFERS = 0;

const KINDS = ["object", "array", "string", "number", "boolean", "null", "date", "bytes"];

const known = /* @__PURE__ */ new WeakMap<Variant, Map<Variant, { dialect: Dialect; overlap: number }>>();

/** Compares types for one direction and one dialect. */
export class Overlaps<V extends Variant> {
  constructor(
    private readonly direction: "read" | "write",
    private readonly dialect: Dialect,
    private readonly namesOf: (shape: Shape) => Names,
  ) {}

  of(one: V | undefined, other: V | undefined): number {
    if (!one || !other) return DIFFERS;
    if (isSameType(one, other, this.direction)) return COVERS;
    // A type that is described for both directions would need an answer for each.
    if (one.read && one.write) return this.compare(one, other);
    let answers = known.get(one);
    if (!answers) known.set(one, (answers = new Map<Variant, { dialect: Dialect; overlap: number }>()));
    if (answers.get(other)?.dialect !== this.dialect)
      answers.set(other, { dialect: this.dialect, overlap: this.compare(one, other) });
    return answers.get(other)!.overlap;
  }

  /** The least of the overlaps of all the pairs of types that the two lead to. */
  private compare(one: V, other: V): number {
    const met = new Map<V, Set<V>>();
    const pairs: [V | undefined, V | undefined][] = [[one, other]];
    let least = COVERS;
    for (const [a, b] of pairs) {
      if (!a || !b) return DIFFERS;
      if (isSameType(a, b, this.direction) || met.get(a)?.has(b)) continue;
      met.set(a, (met.get(a) ?? new Set<V>()).add(b));
      const [left, right] = [optionsOf(a), optionsOf(b)];
      if (left || right) pairs.push(...(left ?? [a]).flatMap((x) => (right ?? [b]).map((y): [V, V] => [x, y])));
      else for (const kind of this.sharedKinds(a, b)) least = Math.min(least, this.compareAs(kind, a, b, pairs));
      if (least === DIFFERS) break;
    }
    return least;
  }

  private sharedKinds(a: V, b: V): string[] {
    const has = (type: V, kind: string): boolean =>
      this.direction === "read" ? (type.reads?.includes(kind) ?? true) : canWrite(type, kind);
    return KINDS.filter((kind) => has(a, kind) && has(b, kind));
  }

  private compareAs(kind: string, a: V, b: V, pairs: [V | undefined, V | undefined][]): number {
    const [left, right] = [detailsOf(a), detailsOf(b)];
    if (kind !== "object" && kind !== "array") {
      // In writing, the better fit has the say in a scalar's form.
      const isVerbatim = (type: V): boolean => isUnknown(type) || type.verbatim?.includes(kind) === true;
      return this.direction === "write" || (isVerbatim(a) && isVerbatim(b)) ? COVERS : DIFFERS;
    }
    if (![a, b].every((type) => isPlainAs(type, kind))) return DIFFERS;
    if (left === right) return COVERS;
    if (kind === "object") return this.compareMembers(left, right, pairs);
    const count = Math.max(left.items?.length ?? 0, right.items?.length ?? 0);
    for (let i = 0; i <= count; i++) {
      const [x, y] = [left.items?.[i] ?? left.rest, right.items?.[i] ?? right.rest];
      if (x && y) pairs.push([x, y]);
    }
    return COVERS;
  }

  private compareMembers(left: Details<V>, right: Details<V>, pairs: [V | undefined, V | undefined][]): number {
    const [own, others] = [this.membersOf(left), this.membersOf(right)];
    if (!own || !others) return DIFFERS;
    let overlap = COVERS;
    for (const [name, { property, type }] of others) {
      const same = own.get(name);
      const entry = same ? undefined : typeForKey(left.entries, name);
      if (same ? same.property !== property : entry && name !== property) return DIFFERS;
      if (same ?? entry) pairs.push([same?.type ?? entry, type]);
      else overlap = AGREES;
    }
    for (const [entry] of right.entries ?? []) {
      if (!left.entries || left.entries.some(([, pattern]) => pattern)) overlap = AGREES;
      for (const [type] of left.entries ?? []) pairs.push([type, entry]);
      for (const [name, { type }] of own) if (!others.has(name)) pairs.push([type, entry]);
    }
    return overlap;
  }

  /** By wire name. Nothing for a type with any member that is hidden or has no one place. */
  private membersOf({
    shape,
    types,
    holders,
    extra,
    ignored,
  }: Details<V>): Map<string, { property: string; type: V }> | undefined {
    const names = shape && this.namesOf(shape);
    const members = new Map<string, { property: string; type: V }>();
    if (holders ?? extra ?? ignored) return undefined;
    for (const [slot, type] of types?.entries() ?? []) {
      const { name, access, aliases, unnamed } = shape!.members[slot]!;
      if (!type || access || aliases || unnamed || !names!.exists[slot]) return undefined;
      members.set(names![this.direction][slot]!, { property: name, type });
    }
    return members;
  }
}

function optionsOf<V extends Variant>(type: V): V[] | undefined {
  return (detailsOf(type).union as Union<V> | undefined)?.variants;
}
