// Takes an element's source apart, into what the model holds and what it does not.

import { declaredBy } from "../markup/printer.js";
import { isCdata, isNote, TOKENS } from "../markup/tokens.js";
import type { XmlReader } from "../read/reader.js";
import { APOSTROPHE, isSpace, LESS, QUOTE } from "../syntax/characters.js";
import { escapeAttribute, escapeText } from "../syntax/escapes.js";
import { type Kept, type KeptAttribute, type Part, TEXT } from "./kept.js";

/** For what must never be written. */
export const DROPPED = null;

/** Nothing if the model does not hold it. */
export type Owner = { key: string; repeats: boolean; hides: boolean } | typeof DROPPED | undefined;

/** What the reading of one object has shown. */
export interface Findings {
  /** By their offsets. */
  forms: Map<number, "list" | "dictionary">;
  /** The end of each object's element inside it, or nothing for one that has failed. */
  objects: Map<number, number | undefined>;
  ownerOfAttribute(name: string, namespace: string): Owner;
  /** Of the current element. */
  ownerOfChild(): Owner;
  ownerOfText(): Owner;
}

/** A reference to an entity that the output may not declare. */
const REFERENCE = /&(?!#|(?:amp|lt|gt|quot|apos);)([^;&]+);/g;

function sourceOf(x: XmlReader, start: number, end: number, isAttribute = false): string {
  const source = x.utf8(start, end);
  if ((x.entities.declared.size === 0 && !x.entities.lenient) || !source.includes("&")) return source;
  const expanded = (token: string, inTag: boolean): string =>
    token.replace(REFERENCE, (_, name: string) => {
      const text = x.entities.expand(start, name, inTag);
      return inTag ? escapeAttribute(text, "'") : escapeText(text).replaceAll("]", "&#93;");
    });
  if (isAttribute) return expanded(source, true);
  return source.replace(TOKENS, (token) =>
    isNote(token) || isCdata(token) ? token : expanded(token, token[0] === "<"),
  );
}

/** Where the white space starts that ends at `end`. */
function spaceBefore({ bytes }: XmlReader, end: number): number {
  while (isSpace(bytes[end - 1]!)) end--;
  return end;
}

function keepAttributes(x: XmlReader, findings: Findings | undefined): KeptAttribute[] {
  const { bytes } = x;
  return x.attributes.flatMap(({ prefix, name, namespace, value, at, isDefault }) => {
    const owner = findings?.ownerOfAttribute(name, namespace);
    if (owner === DROPPED) return [];
    let quote = at;
    while (!isDefault && bytes[quote] !== QUOTE && bytes[quote] !== APOSTROPHE) quote++;
    const source = isDefault
      ? undefined
      : sourceOf(x, spaceBefore(x, at), bytes.indexOf(bytes[quote]!, quote + 1) + 1, true);
    return [{ prefix, name, namespace, value, source, key: owner?.key }];
  });
}

/** Reads the current element, just opened, through to its end. */
export function keepElement(x: XmlReader, findings: Findings, form: Kept["form"]): Kept {
  const { at, namespace, outerScope } = x.current;
  const isEmpty = x.closedItself();
  const tagEnd = x.pos - (isEmpty ? 2 : 1);
  const kept: Kept = {
    id: at,
    prefix: x.prefix(),
    name: x.name(),
    namespace,
    scope: outerScope,
    attributes: keepAttributes(x, form === "object" ? findings : undefined),
    type: x.type,
    startSpace: x.slice(spaceBefore(x, tagEnd), tagEnd),
    endSpace: undefined,
    form,
    parts: [],
    trail: "",
  };
  if (isEmpty) return (x.next(false), kept);
  const textOwner = form === "object" ? findings.ownerOfText() : form ? undefined : { key: TEXT };
  const latest = new Map<string, [index: number, other: () => Part | undefined]>();
  const parts: (Part | undefined)[] = [];
  const level = x.current;
  for (let start = x.pos; ; start = x.pos) {
    const isOpening = x.next(true);
    const end = isOpening ? x.current.at : x.bytes.lastIndexOf(LESS, x.pos - 1);
    const textEnd = textOwner ? end : spaceBefore(x, end);
    if (textEnd > start && textOwner !== DROPPED)
      parts.push({
        kind: "text",
        lead: "",
        key: textOwner?.key,
        source: sourceOf(x, start, textEnd),
        text: level.text ?? "",
      });
    level.text = undefined;
    const lead = x.slice(textEnd, end);
    if (!isOpening) {
      // The slice has its exact size, where a list that has grown has room for 17.
      const endSpace = x.slice(spaceBefore(x, x.pos - 1), x.pos - 1);
      return Object.assign(kept, { trail: lead, endSpace, parts: parts.filter((part) => part !== undefined).slice() });
    }
    const owner = findings.ownerOfChild();
    const [part, asOther] = keepChild(x, findings, owner, lead);
    if (owner && !owner.repeats) {
      const [index, earlier] = latest.get(owner.key) ?? [];
      if (earlier) parts[index!] = owner.hides ? undefined : earlier();
      latest.set(owner.key, [parts.length, asOther]);
    }
    parts.push(part);
  }
}

/** Gives the part, and the form that it takes if a later element overrides it. */
function keepChild(x: XmlReader, findings: Findings, owner: Owner, lead: string): [Part | undefined, () => Part] {
  const { at, outerScope: scope } = x.current;
  const declares = x.attributes.flatMap((each) => declaredBy(each) ?? []);
  const objectEnd = findings.objects.get(at);
  let part: Part | undefined;
  if (objectEnd !== undefined && owner) {
    x.jumpToEnd(objectEnd);
    part = { kind: "object", lead, key: owner.key, id: at };
  } else if (owner && !findings.objects.has(at)) {
    part = { kind: "element", lead, key: owner.key, element: keepElement(x, findings, findings.forms.get(at)) };
  } else {
    x.skip();
  }
  const end = x.pos;
  const asOther = (): Part => ({
    kind: "other",
    lead,
    key: undefined,
    source: sourceOf(x, at, end),
    scope,
    declares,
    ...(owner && { overridden: owner.key }),
  });
  return [owner === undefined ? asOther() : part, asOther];
}
