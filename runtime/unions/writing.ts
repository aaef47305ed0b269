// A value that is being written, as its variants see it in any format.

import { show } from "../errors/fault.js";
import type { Output } from "../io/output.js";
import { HIDDEN, READ_ONLY, UNKNOWN } from "../members/names.js";
import { hiddenIn } from "../values/hidden.js";
import { type Entries, get, isObject, isRecord, own } from "../values/objects.js";
import { tie } from "./failure.js";
import { inDeclaredOrder, isBarred, type Share, sharesOf } from "./merge.js";
import { OPEN, type Sighting, Site, takes, type Verdict } from "./site.js";
import { canWrite, type Union } from "./union.js";
import { classOf, COMPANION, detailsOf, Group, kindOf, type Variant } from "./variant.js";
import type { Work } from "./work.js";

export interface Property extends Sighting {
  value: unknown;
}

/** The slot of a property that holds flattened or undeclared members. */
const HOLDER = 1e9;

export abstract class WriteSite<V extends Variant, W extends Output> extends Site<V, Property> {
  readonly direction = "write";
  readonly kind: Site<V>["kind"];
  private readonly depthBefore: number;

  constructor(
    readonly io: W,
    readonly at: number,
    protected readonly value: unknown,
    private readonly group: Group<V>,
    private readonly format: string,
  ) {
    super();
    this.kind = Array.isArray(value)
      ? "array"
      : isRecord(value)
        ? "object"
        : Object(value) === value
          ? "opaque"
          : "scalar";
    this.depthBefore = io.ancestors.length;
  }

  /** Equal scalars in two places are not one value. */
  get place(): unknown {
    return Object(this.value) === this.value ? this.value : this;
  }

  restart(): void {
    this.io.ancestors.length = this.depthBefore;
  }

  /** Inside a trial, it is enough to know that the value can be written. */
  resume(): number {
    this.restart();
    return this.at;
  }

  protected look(): Property[] {
    if (this.kind !== "object") return [];
    const source = this.value as Entries;
    const keys = new Set(Object.keys(source));
    // An instance may have declared members as accessors.
    if (Object.getPrototypeOf(source) !== Object.prototype)
      for (const variant of this.group.variants) for (const key of propertiesOf(variant).keys()) keys.add(key);
    const members: Property[] = [];
    for (const key of keys) {
      const value = key in Object.prototype ? own(source, key) : get(this.at, source, key, key);
      if (value !== undefined) members.push({ key, at: this.at, value });
    }
    return members;
  }

  slotOf(variant: V, { key }: Property): number {
    const slot = propertiesOf(variant).get(key) ?? UNKNOWN;
    const { shape } = detailsOf(variant);
    if (slot === UNKNOWN && hiddenIn(this.value as object, this.format).includes(key)) return HIDDEN;
    if (slot < 0 || slot === HOLDER) return slot;
    return this.namesOf(shape!).exists[slot] ? slot : READ_ONLY;
  }

  admits(type: V, { value }: Property): boolean {
    const kind = kindOf(value);
    if (!canWrite(type, kind)) return false;
    return kind === "object"
      ? hasNeeded(type, value as object)
      : !type.choices || value === null || type.choices.has(value);
  }

  /** The value for a variant's own function, without the members that another that fits would hide. */
  protected valueFor(verdict: Verdict<V> | undefined): unknown {
    if (!verdict || verdict.fits.length < 2) return this.value;
    const { fits, chosen } = verdict;
    const isKept = (i: number): boolean => !takes(chosen, i) || !isBarred(fits, i, chosen);
    const needed = this.members.findIndex(
      (_, i) => !isKept(i) && detailsOf(chosen.variant).needed?.includes(chosen.slots[i]!),
    );
    if (needed >= 0) {
      const hider = fits.find((other) => isBarred([other], needed, chosen))!;
      throw tie(
        chosen.variant,
        hider.variant,
        `both fit, but one needs ${show(this.members[needed]!.key)} and the other hides it`,
        this.at,
      );
    }
    return this.members.every((_, i) => isKept(i)) ? this.value : this.withOnly(isKept);
  }

  /** Inherits from the value, so that its methods are still there for `when`. */
  private withOnly(isKept: (member: number) => boolean): unknown {
    const copy = Object.create(this.value as object) as object;
    this.members.forEach(({ key, value }, i) => {
      if (isKept(i) || typeof value !== "function")
        Object.defineProperty(copy, key, { value: isKept(i) ? value : undefined, enumerable: isKept(i) });
    });
    return copy;
  }

  /** Writes the members of all the variants in `merged`, each once, and gives the end. */
  protected *writeMembers(p: number, verdict: Verdict<V>): Work<number> {
    const shares = inDeclaredOrder(sharesOf(this, verdict), verdict.merged!);
    this.refuseRepeats(shares);
    // Only an object can gain members from a second type.
    const isAlone = ({ source, types, member }: Share<V>): boolean =>
      !detailsOf(source.variant).writePart ||
      (types !== undefined &&
        !types.sole &&
        typeof this.members[member]!.value === "object" &&
        this.members[member]!.value !== null);
    for (const entrant of verdict.merged!) {
      const own = shares.filter(({ source }) => source === entrant);
      const part = new Set(own.filter((share) => !isAlone(share)).map(({ member }) => member));
      if (part.size > 0)
        p = (yield this.partWriter(
          p,
          entrant.variant,
          this.withOnly((i) => part.has(i)),
        )) as number;
      for (const share of own.filter(({ member }) => !part.has(member))) {
        const types = share.types ?? new Group(entrant.variant.name, [entrant.types[share.member]!]);
        p = yield* this.writeMember(p, { ...share, types }, this.members[share.member]!);
      }
    }
    return p;
  }

  /** Two variants may give one wire name to different properties. */
  private refuseRepeats(shares: Share<V>[]): void {
    const written = new Map<string, Share<V>>();
    for (const share of shares.filter(({ slot }) => slot !== HOLDER)) {
      const name = this.wireName(share);
      const rival = written.get(name) ?? share;
      written.set(name, share);
      if (rival.source === share.source) continue;
      throw tie(
        rival.source.variant,
        share.source.variant,
        `both fit, but write different members as ${show(name)}`,
        this.at,
      );
    }
  }

  protected wireName({ source, slot, member }: Share<V>): string {
    return slot === OPEN ? this.members[member]!.key : this.namesOf(detailsOf(source.variant).shape!).write[slot]!;
  }

  protected abstract partWriter(p: number, variant: V, value: unknown): () => number;
  protected abstract writeMember(p: number, share: Share<V>, member: Property): Work<number>;
}

/** The slot of each property that a variant speaks for. One that must never be written has READ_ONLY. */
function propertiesOf(variant: Variant): Map<string, number> {
  const details = detailsOf(variant);
  if (details.byProperty) return details.byProperty;
  const { shape, holders = {}, extra, ignored = [] } = details;
  const slots = new Map<string, number>();
  shape?.members.forEach(({ name, access }, slot) => {
    if (!(slot in holders) && !slots.has(name))
      slots.set(name, access === "writeOnly" ? READ_ONLY : access === "ignored" ? HIDDEN : slot);
  });
  for (const name of [...Object.values(holders), ...(extra === undefined ? [] : [extra])]) slots.set(name, HOLDER);
  for (const name of ignored) slots.set(name, READ_ONLY);
  return variant.describe ? (details.byProperty = slots) : slots;
}

function withWinner<V extends Variant>(group: Group<V>): Group<V> | undefined {
  return group.priorities.some((priority) => priority !== COMPANION) ? group : undefined;
}

function hasNeeded(variant: Variant, value: object): boolean {
  const { shape, needed } = detailsOf(variant);
  for (let i = 0; needed !== undefined && i < needed.length; i++) {
    const { name, views } = shape!.members[needed[i]!]!;
    if (!(name in value) && views === undefined) return false;
  }
  return true;
}

/**
 * The variants to choose from, less the plain ones that lack a member. Most values leave one.
 * If none is left, all stay, so that the nearest can be named.
 */
export function withRequired<V extends Variant>(group: Group<V>, value: unknown): Group<V> {
  if (group.sole || !isObject(value)) return group;
  const { variants, priorities } = group;
  let sole = -1;
  for (let i = 0; i < variants.length; i++) {
    if (!hasNeeded(variants[i]!, value)) continue;
    if (sole >= 0) return withWinner(group.filter((variant) => hasNeeded(variant, value))) ?? group;
    sole = i;
  }
  return sole < 0 || priorities[sole] === COMPANION ? group : group.only(sole);
}

/** The variants to choose from where several types are given for one value. */
export function writersAmong<V extends Variant>(
  types: Group<V>,
  value: unknown,
  extend: (union: unknown) => Union<V>,
): Group<V> {
  const all = types.flatMap((type) =>
    detailsOf(type).union ? extend(detailsOf(type).union).writersOf(value) : undefined,
  );
  const owners = all.filter((variant) =>
    Object.prototype.isPrototypeOf.call(classOf(variant)?.prototype ?? {}, value as object),
  );
  return owners.variants.length > 0 ? owners : all;
}
