// What a patch's nulls mean where there is no object to change in place, so that a value is read anew.

import { isFault } from "../../errors/fault.js";
import { type Shape, UNKNOWN } from "../../members/names.js";
import { type Branch, Test } from "../../unions/tree.js";
import { resultOf } from "../../unions/variant.js";
import { isMap } from "../../values/built-ins.js";
import { isObject, own } from "../../values/objects.js";
import type { JsonReader } from "../read/reader.js";
import type { Keys } from "../syntax/keys.js";
import { branchFor } from "../unions/tags.js";
import type { JsonUnion, JsonVariant } from "../unions/variant.js";

/** What generated code says of an object, a dictionary or a union. */
export interface Nulls {
  shape?: Shape<Keys>;
  /** The members that null sets to null. */
  nullable?: number[];
  /** Those that it cannot remove either, so that reading refuses it. */
  needed?: number[];
  /** The properties of those that it removes, where constructing would give them a default. */
  defaulted?: Record<number, string>;
  /** Of the members that hold objects, and of all undeclared ones. */
  inside?: Record<number, LazyNulls>;
  others?: LazyNulls;
  /** For a union, beside its variants in order. */
  union?: JsonUnion;
  variants?: LazyNulls[];
}

export type LazyNulls = (() => Nulls) | undefined;

/** The types that one object of a patch may be of. */
export class Candidates {
  private readonly types: Nulls[];

  constructor(
    private readonly r: JsonReader,
    p: number,
    depth: number,
    declared: LazyNulls[],
  ) {
    const expand = (lazy: LazyNulls): Nulls[] => {
      const nulls = lazy ? resultOf(lazy) : {};
      const { union, variants } = nulls;
      if (!union) return [nulls];
      const left = new Set(variantsLeft(r, p, depth, union.reading) ?? union.variants);
      const objects = union.variants.map((variant) => left.has(variant) && variant.reads?.includes("object"));
      return variants!.filter((_, i) => objects[i]).flatMap(expand);
    };
    this.types = [...new Set(declared.flatMap(expand))];
  }

  private indexIn({ shape }: Nulls, name: string): number {
    return shape ? this.r.keys(shape).find(name) : UNKNOWN;
  }

  /** Whether a null is for the reader, and does not remove its member. `wasThere` says that it may be meant to. */
  keepsNull(name: string, wasThere: boolean): boolean {
    const declaring = this.types.filter((type) => this.indexIn(type, name) >= 0);
    const all = (list: (type: Nulls) => number[]): boolean =>
      declaring.length > 0 && declaring.every((type) => list(type).includes(this.indexIn(type, name)));
    return declaring.length < this.types.length
      ? !wasThere && all(({ nullable = [] }) => nullable)
      : all(({ nullable = [], needed = [] }) => [...nullable, ...needed]);
  }

  /** The property that must go once the object is made, because null has removed it. */
  defaulted(name: string): string | undefined {
    return this.types.map((type) => type.defaulted?.[this.indexIn(type, name)]).find((each) => each !== undefined);
  }

  /** The property, or the key, that holds a member. */
  propertyOf(name: string): string {
    return this.types.map((type) => type.shape?.members[this.indexIn(type, name)]?.name).find(Boolean) ?? name;
  }

  inside(name: string): LazyNulls[] {
    return this.types.flatMap((type) => {
      const index = this.indexIn(type, name);
      return index >= 0 ? [type.inside?.[index]] : type.others ? [type.others] : [];
    });
  }
}

/** The variants to which the literal members at `p` lead, as far as they are there. */
function variantsLeft(
  r: JsonReader,
  p: number,
  depth: number,
  branch: Branch<JsonVariant> | undefined,
): JsonVariant[] | undefined {
  if (!(branch instanceof Test)) return branch?.variants;
  let named: Branch<JsonVariant> | undefined;
  try {
    named = branchFor(r, p, depth, branch);
  } catch (error) {
    // If it is not a null that is about to be removed, reading reports it.
    if (!isFault(error) || error.code !== "variant") throw error;
  }
  const next = named ? [named] : [...new Set([...branch.branches, branch.others, branch.absent])];
  return next.flatMap((each) => variantsLeft(r, p, depth, each) ?? []);
}

/** Removes from a new object the defaults of the members that the patch removes. */
export type Removal = (value: unknown) => void;

export function removalOf(property: string, inner?: Removal): Removal {
  return (value) => {
    if (!isObject(value)) return;
    if (inner) inner(isMap(value) ? value.get(property) : own(value, property));
    else Reflect.deleteProperty(value, property);
  };
}
