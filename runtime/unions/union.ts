import { WireError } from "../api/error.js";
import type { Settings } from "../api/settings.js";
import type { Shape } from "../members/names.js";
import { outdated, VERSION } from "../settings/version.js";
import type { Literal } from "../values/choices.js";

/** One option of a union, or one class of a hierarchy. Each format adds its functions. */
export interface Variant {
  name: string;
  /** Which values it writes: a `typeof` result, "null", "array", "any", or a class. */
  holds?: string | (() => { prototype: object } | undefined);
  /** The values of the union's tag that select it. The first is the one written. */
  tags?: Literal[];
  /** Takes the tags that select no other. */
  fallback?: boolean;
  /** In a data contract, a value with no tag is of the declared class, whatever its members. */
  implied?: boolean;
  /** Its class and that class's ancestors and interfaces, nearest first. */
  lineage?: string[];
  shape?: () => Shape;
  /** Indices into the shape. */
  required?: number[];
  /** The properties it writes. */
  properties?: string[];
  /** Takes members of any name. */
  open?: boolean;
}

export interface UnionOptions {
  /** A shape with one member: the discriminator, or the literal member that tells the variants apart. */
  tag?: Shape;
  /** The property that holds the tag, if one does. */
  property?: string;
  /** The hierarchies that the `variants` setting may add to. */
  bases?: string[];
}

const NONE: never[] = [];
const KINDS = ["string", "number", "boolean", "bigint", "array", "null"];

export class Union<V extends Variant = Variant> {
  private readonly byTag = new Map<unknown, V[]>();
  private readonly byKind = new Map<unknown, V[]>();
  private byPrototype: Map<unknown, V[]> | undefined = undefined;
  /** The format's own table, made on first use. */
  table: unknown = undefined;
  /** This union with the variants of the latest `variants` setting. */
  extended: { codecs: unknown[]; union: Union } | undefined = undefined;

  constructor(
    readonly label: string,
    readonly variants: V[],
    readonly options: UnionOptions = {},
  ) {
    for (const variant of variants) {
      for (const tag of variant.tags ?? NONE) group(this.byTag, tag, variant);
      const kinds = variant.holds === "any" ? KINDS : typeof variant.holds === "string" ? [variant.holds] : NONE;
      for (const kind of kinds) group(this.byKind, kind, variant);
    }
  }

  get tags(): unknown[] {
    return this.variants.flatMap((variant) => variant.tags ?? NONE).filter((tag, i, all) => all.indexOf(tag) === i);
  }

  tagged(tag: unknown): V[] | undefined {
    return this.byTag.get(tag);
  }

  /** The variants that may be able to write `value`. */
  holding(value: unknown): V[] {
    const kind = value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
    if (kind !== "object") return this.byKind.get(kind) ?? NONE;
    const byPrototype = this.byPrototype ?? this.indexClasses();
    const prototype: unknown = Object.getPrototypeOf(value);
    // The nearest known ancestor, for classes made at run time.
    for (let ancestor = prototype; ancestor && byPrototype.size > 0; ancestor = Object.getPrototypeOf(ancestor)) {
      const found = byPrototype.get(ancestor);
      if (found) return found;
    }
    // An instance of some other class is never passed off as one of these.
    const isPlain = !prototype || !Object.getPrototypeOf(prototype);
    const property = this.options.property;
    const tag = property === undefined ? undefined : (value as Record<string, unknown>)[property];
    const tagged = this.byTag.get(tag);
    if (tagged?.length === 1 && (isPlain || !tagged[0]!.lineage)) return tagged;
    return (tagged ?? this.variants).filter(
      (variant) =>
        (variant.holds === "object" || variant.holds === "any" || (isPlain && variant.lineage)) &&
        (tagged || tag === undefined || !variant.tags || variant.fallback),
    );
  }

  private indexClasses(): Map<unknown, V[]> {
    const index = new Map<unknown, V[]>();
    for (const variant of this.variants) {
      if (typeof variant.holds === "function") group(index, variant.holds()?.prototype, variant);
    }
    // A class whose module has not run yet has no instances, but it will have.
    if (!index.has(undefined)) this.byPrototype = index;
    return index;
  }
}

function group<V>(groups: Map<unknown, V[]>, key: unknown, member: V): void {
  groups.set(key, [...(groups.get(key) ?? NONE), member]);
}

/** Where a codec keeps its root's union, if it has one. */
export const ROOT_UNION: unique symbol = /* @__PURE__ */ Symbol.for("wireform.union");

export interface RootUnion {
  /** The format, and the `references` setting, that its functions were generated for. */
  flavour: string;
  version: number | undefined;
  union: (() => Union) | undefined;
}

/** Adds the subclasses from the `variants` setting that belong to this union's hierarchies. */
export function extend(union: Union, codecs: NonNullable<Settings["variants"]>, flavour: string): Union {
  const known = union.extended;
  if (known?.codecs.length === codecs.length && known.codecs.every((codec, i) => codec === codecs[i]))
    return known.union;
  const variants = [...union.variants];
  for (const codec of codecs) {
    const root = (codec as { [ROOT_UNION]?: RootUnion } | undefined)?.[ROOT_UNION];
    if (!root?.union) throw new WireError("setup", "Each of variants must be the codec of a polymorphic class");
    if (root.version !== VERSION) outdated();
    if (root.flavour !== flavour)
      throw new WireError("setup", `This call needs variants made for ${flavour}, not ${root.flavour}`);
    for (const variant of root.union().variants) {
      const belongs = variant.lineage?.some((name) => union.options.bases!.includes(name));
      if (!belongs || variants.some((other) => classOf(other) === classOf(variant))) continue;
      const rival = variants.find((other) => other.tags?.some((tag) => variant.tags?.includes(tag)));
      if (rival)
        throw new WireError("setup", `${rival.name} and ${variant.name}, from variants, share a discriminator value`);
      variants.push(variant);
    }
  }
  const extended = new Union(union.label, variants, union.options);
  union.extended = { codecs: [...codecs], union: extended };
  return extended;
}

function classOf(variant: Variant): unknown {
  return typeof variant.holds === "function" ? variant.holds() : variant;
}

/** The union as this call's `variants` setting has it. */
export function withVariants<V extends Variant>(union: Union<V>, settings: Settings, flavour: string): Union<V> {
  return settings.variants && union.options.bases ? (extend(union, settings.variants, flavour) as Union<V>) : union;
}

/** A fallback is for unknown tags. Without a tag it counts only as the concrete base of the others. */
export function withoutFallback<V extends Variant>(variants: V[]): V[] {
  const implied = variants.find((variant) => variant.implied);
  if (implied) return [implied];
  return variants.filter(
    ({ fallback, lineage }) => !fallback || variants.every((other) => other.lineage?.includes(lineage![0]!)),
  );
}
