// Types that take XML as it stands: `XmlElement` and its kin, alone or beside text and classes.

import { unwrap } from "../../model/queries.js";
import type { ListType, TupleType, WireType } from "../../model/types.js";

/** The `type` of the node that each native type stands for. */
const NODES: Partial<Record<string, string>> = {
  XmlElement: "element",
  XmlCdata: "cdata",
  XmlComment: "comment",
  XmlInstruction: "instruction",
};

/** The options of a type, by what they take. */
export interface Content {
  /** The types of the nodes. */
  nodes: string[];
  hasText: boolean;
  /** All the others, which are named after their types. */
  named: WireType | undefined;
}

const contents = new WeakMap<WireType, Content>();

export function isNative(type: WireType, name: string): boolean {
  return unwrap(type).kind === "native" && unwrap(type).label === name;
}

export function contentOf(type: WireType): Content {
  const inner = unwrap(type);
  let content = contents.get(inner);
  if (content) return content;
  const options = inner.kind === "union" && !inner.hierarchy ? inner.options : [inner];
  const nodeOf = ({ kind, label }: WireType): string | undefined => (kind === "native" ? NODES[label] : undefined);
  const others = options.filter((option) => option.kind !== "string" && !nodeOf(option));
  const label = others.map((option) => option.label).join(" | ");
  content = {
    nodes: options.flatMap((option) => nodeOf(option) ?? []),
    hasText: options.some(({ kind }) => kind === "string"),
    named: others.length > 1 ? { kind: "union", label, options: others } : others[0],
  };
  contents.set(inner, content);
  return content;
}

/** Whether a list is all that stands in an element, as `XmlNode[]` is, with no need of the tag `mixed`. */
export function isContentList(list: ListType | TupleType): boolean {
  return list.kind === "list" && contentOf(list.item).hasText && contentOf(list.item).nodes.length > 0;
}
