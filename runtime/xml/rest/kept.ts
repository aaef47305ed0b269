// What is kept of an element, as plain data, so that it survives `structuredClone`.

import type { Shape } from "../../members/names.js";
import type { Entries } from "../../values/objects.js";
import type { XmlNames } from "../syntax/names.js";
import type { Binding } from "../syntax/namespaces.js";
import type { XmlWriter } from "../write/writer.js";

/** What generated code says of a class or an interface that has an `XmlRest`, or is inside one that has. */
export interface Plan {
  shape: Shape<XmlNames>;
  /** By their indices in the shape. An `extra` that is a dictionary comes last. */
  members: MemberPlan[];
  /** The properties that lead to its own `XmlRest`. */
  rest?: string[];
  /** Its own name, if it is the class that takes unknown types. It is written under the name that was read. */
  fallback?: string;
}

export interface MemberPlan {
  /** The properties that lead to it. */
  path: string[];
  /** Set if all of its value is in its own properties, at any depth, so that a copy shows any change. */
  isPlain?: boolean;
  isExtra?: boolean;
  /** Set if it, or a member inside it, is never written. */
  hides?: boolean;
  /** "content": its values hold all that is in their elements, or say their type. "all": their attributes too. */
  holds?: "content" | "all";
  /** Set if it has comments or the like among its items, so that runs of text cannot be matched. */
  holdsNotes?: boolean;
  /** The text that would be written for the value that `text` is read as. */
  respell?: (w: XmlWriter, text: string) => string;
}

/** The key of a list's items, and of the text of an element that is no object. A member's is its path. */
export const ITEM = "#item";
export const TEXT = "#text";

export function keyOfMember({ path }: MemberPlan): string {
  return path.join(" ");
}

export interface KeptAttribute {
  prefix: string;
  name: string;
  namespace: string;
  value: string;
  /** As it was spelled, with the space before it. Nothing if the DOCTYPE gave it. */
  source: string | undefined;
  /** Set if a member holds it. */
  key: string | undefined;
}

export interface Kept {
  /** Its offset, by which its parent knows it. */
  id: number;
  prefix: string;
  name: string;
  namespace: string;
  /** The declarations in force around it. */
  scope: Binding | undefined;
  attributes: KeptAttribute[];
  type: { name: string; namespace: string } | undefined;
  /** The white space before the `>` of its start tag, and of its end tag if it has one. */
  startSpace: string;
  endSpace: string | undefined;
  form: "object" | "list" | "dictionary" | undefined;
  parts: Part[];
  /** The white space after the last part. */
  trail: string;
  /** For an object: a copy of each member that holds no other object's element, with its name if it was there. */
  copies?: Map<string, [copy: unknown, wireName: string | undefined]>;
  /** For a document's root. */
  around?: [prolog: string, epilog: string];
}

export type Part = {
  /** The white space before it, which comes and goes with it. */
  lead: string;
  /** Set if the model holds it. */
  key: string | undefined;
} & (
  | { kind: "text"; source: string; text: string }
  | { kind: "element"; element: Kept }
  /** It has a `Kept` of its own, which goes wherever the object does. */
  | { kind: "object"; id: number }
  | OtherElement
);

/** An element that the model does not hold. */
export interface OtherElement {
  kind: "other";
  source: string;
  scope: Binding | undefined;
  /** The prefixes that its start tag declares. */
  declares: string[];
  /** Set if it is a member's, but a later one has overridden it. It must not outlive that. */
  overridden?: string;
}

/** The run-time form of `XmlRest`. */
export class Rest {
  wireform$opaque: Kept | undefined = undefined;

  /** It is no part of the object's data. */
  toJSON(): undefined {
    return undefined;
  }
}

/** For the objects that have no `XmlRest`, but were read inside one that has. */
export const keptElsewhere = /* @__PURE__ */ new WeakMap<object, Kept>();

export function valueAt(object: unknown, path: string[]): unknown {
  return path.reduce((value, property) => (value as Entries | null | undefined)?.[property], object);
}
