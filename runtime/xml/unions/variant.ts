import type { Union, UnionPlan } from "../../unions/union.js";
import { Group, type Variant } from "../../unions/variant.js";
import type { Read, XmlReader } from "../read/reader.js";
import type { Tag } from "../syntax/names.js";
import type { Write, XmlWriter } from "../write/writer.js";

export interface XmlVariant extends Variant {
  /** Its element's name, where no member names that. Only a union's own variants have this and `type`. */
  element?: Tag;
  /** Its `xsi:type`. */
  type?: Tag;
  /** Whether `xsi:type` is written. */
  marked?: boolean;
  read?: Read;
  write?: Write;
  /** Set if its wire form is text alone. */
  fromText?: (x: XmlReader, text: string) => unknown;
  toText?: (w: XmlWriter, at: number, value: unknown) => string;
}

export interface XmlPlan extends UnionPlan {
  /** The names of its polymorphic bases. */
  elements?: Tag[];
}

export type XmlUnion = Union<XmlVariant, XmlPlan>;

/** The types of one item, if these are lists of repeated elements. */
export function itemsOf({ label, variants, priorities }: Group<XmlVariant>): Group<XmlVariant> | undefined {
  return (
    variants[0]!.each &&
    new Group(
      label,
      variants.map(({ each }) => each!),
      priorities,
    )
  );
}
