import { contestFor } from "../../unions/contest.js";
import { unionFor } from "../../unions/extend.js";
import { firstThatFits } from "../../unions/failure.js";
import type { Group } from "../../unions/variant.js";
import { unknownVariant } from "../../values/choices.js";
import type { Read, XmlReader } from "../read/reader.js";
import { findChoice } from "../read/scalars.js";
import { trim } from "../syntax/characters.js";
import { XmlReadSite } from "./read-site.js";
import { namedVariants, variantsByName, variantsByType } from "./select.js";
import { type XmlUnion, type XmlVariant } from "./variant.js";

/** Reads an element that a member has named: by its `xsi:type`, or else by what it holds. */
export function readUnion(x: XmlReader, declared: XmlUnion): unknown {
  return readerAmong(x, variantsByType(x, unionFor(x, declared)))(x);
}

/** Whether the current element is named after one of the union's types. */
export function isNamed(x: XmlReader, union: XmlUnion, isRoot = false): boolean {
  return namedVariants(x, unionFor(x, union), isRoot).variants.length > 0;
}

/** Reads an element that is named after its type. */
export function readNamed(x: XmlReader, declared: XmlUnion, isRoot = false): unknown {
  return readerAmong(x, variantsByName(x, unionFor(x, declared), isRoot))(x);
}

export function unionFromText(x: XmlReader, text: string, { label, variants }: XmlUnion | Group<XmlVariant>): unknown {
  const possible = variants.filter(({ choices }) => !choices || findChoice(text, choices) >= 0);
  return firstThatFits(label, possible.length > 0 ? possible : variants, x.at, (variant) => variant.fromText!(x, text));
}

function readerAmong(x: XmlReader, group: Group<XmlVariant>): Read {
  const { variants, sole } = group;
  if (sole) return sole.read!;
  if (variants.length === 0) throw unknownVariant(x.name(), [], x.at);
  const texts = group.filter(({ fromText }) => fromText);
  if (texts === group) return () => unionFromText(x, x.graph ? x.graph.text() : x.text(), group);
  const site = new XmlReadSite(x);
  if (texts.variants.length === 0) return contestFor(site, group);
  // An empty element is text only beside a string, where every other variant is marked.
  const isText =
    site.members.length === 0 &&
    (trim(site.text) !== "" || variants.every(({ fromText, marked }) => fromText ?? marked));
  return isText
    ? () => site.resume(unionFromText(x, site.text, texts))
    : contestFor(
        site,
        group.filter(({ fromText }) => !fromText),
      );
}
