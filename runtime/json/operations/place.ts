// What generated code says of the values that a path can lead to.

import type { Shape } from "../../members/names.js";
import type { Lazy } from "../../unions/variant.js";
import type { Rules } from "../../values/checks.js";
import type { Template } from "../../values/template.js";
import type { JsonReader } from "../read/reader.js";
import type { Read } from "../read/setup.js";
import { readUnknown } from "../read/unknown.js";
import type { Keys } from "../syntax/keys.js";
import type { JsonUnion } from "../unions/variant.js";
import type { Write } from "../write/setup.js";
import { writeUnknown } from "../write/unknown.js";

export interface Place {
  /** Nothing for the root, which is never made anew. */
  read?: Read;
  /** Nothing inside a `writeOnly` member. */
  write?: Write;
  rules?: Rules;
  /** Nothing for a value that can only be changed as a whole. */
  inside?: Inside;
}

export type Inside =
  | ObjectInside
  | { kind: "list"; items?: Lazy<Place>[]; rest?: Lazy<Place> }
  | { kind: "dictionary"; entries: Entries }
  | { kind: "union"; union: () => JsonUnion; variants: Lazy<Place>[] }
  /** Its wire form has another type, which is changed in its place. */
  | {
      kind: "converted";
      wire: Lazy<Place>;
      to: (value: unknown) => unknown;
      from: (r: JsonReader, wire: unknown, old: unknown) => unknown;
    }
  | { kind: "unknown" };

export interface ObjectInside {
  kind: "object";
  shape: Shape<Keys>;
  /** By their indices in the shape. Nothing for one that no patch may change. */
  members: (MemberPlace | undefined)[];
  /** The index and the value of the discriminator. */
  tag?: [index: number, value: unknown];
  extra?: Entries & { path: string[]; isMap?: boolean; isHidden?: boolean };
  /** The `afterRead` methods. */
  hooks?: string[];
  /** Set for `as=tuple`, whose members go by their positions. */
  isRow?: boolean;
}

export interface MemberPlace {
  /** The properties that lead to it. */
  path: string[];
  place: Lazy<Place>;
  /** What reading makes of its absence, if that is no value or null. */
  absent?: "undefined" | "null";
  /** Set if only the constructor can take it. */
  isFixed?: boolean;
  when?: string;
}

export interface Entries {
  key: (r: JsonReader, name: string) => unknown;
  /** The first whose pattern matches the name, or that has none, is taken. */
  values: [place: Lazy<Place>, pattern?: Template][];
}

export const UNKNOWN_PLACE: Lazy<Place> = () => ({
  read: readUnknown,
  write: writeUnknown,
  inside: { kind: "unknown" },
});
