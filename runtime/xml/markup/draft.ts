// An element that is about to be printed: it has been checked, and has no prefixes yet but those that it would like.

import type { XmlAttribute, XmlElement, XmlNode } from "../../api/xml-nodes.js";
import { advice } from "../../errors/advice.js";
import { Fault, NOWHERE, show, tooDeep, tooLarge, wrongValue } from "../../errors/fault.js";
import { isObject } from "../../values/objects.js";
import { isName, XML, XMLNS } from "../syntax/characters.js";
import { asCdata, checkCharacters, escapeText } from "../syntax/escapes.js";
import { repeatIn } from "../syntax/names.js";
import { canBind } from "../syntax/namespaces.js";

export interface Name {
  name: string;
  /** For an element, nothing stands for its parent's. */
  namespace?: string | undefined;
  prefix?: string | undefined;
}

export interface DraftAttribute extends Name {
  namespace: string;
  /** A name is spelled with a prefix that is in force, as `xsi:type` needs. */
  value: string | Name;
}

export interface Draft extends Name {
  attributes: DraftAttribute[];
  /** A string is markup: escaped text, a comment or the like. */
  children: (Draft | string)[];
  /** Set if no white space may be added inside it. */
  isInline?: boolean;
}

function checked<T>(isRight: boolean, expected: string, value: T): T {
  if (!isRight) throw wrongValue(expected, value, NOWHERE);
  return value;
}

function textOf(value: unknown): string {
  return checkCharacters(checked(typeof value === "string", "a string", value as string));
}

function nameOf({ name, namespace, prefix }: Name): Name {
  const isColon = typeof name === "string" && name.includes(":");
  const expected = `a name that XML allows${isColon ? advice(" (give prefix and namespace apart)") : ""}`;
  checked(hasValidName({ name }), expected, name);
  if (prefix) checked(typeof prefix === "string" && isName(prefix), "a prefix that XML allows", prefix);
  return { name, namespace: namespace === undefined ? undefined : textOf(namespace), prefix };
}

function attributeOf(given: XmlAttribute): DraftAttribute {
  const { name, namespace, prefix = "" } = nameOf(checked(isObject(given), "an XmlAttribute", given));
  const value = textOf(given.value);
  if (namespace === XMLNS || (!namespace && (prefix || name) === "xmlns")) {
    const declared = name === "xmlns" && prefix === "" ? "" : name;
    if (!canBind(declared, value))
      throw new Fault("range", `the prefix ${show(declared)} cannot stand for ${show(value)}`, NOWHERE);
    return { name, prefix: declared && "xmlns", namespace: XMLNS, value };
  }
  if (prefix !== "" && prefix !== "xml" && !namespace)
    throw wrongValue(`a namespace for the prefix ${show(prefix)}`, namespace, NOWHERE);
  return { name, prefix: given.prefix, namespace: namespace ?? (prefix === "xml" ? XML : ""), value };
}

/** The markup of any node but an element. */
export function markupOf(node: Exclude<XmlNode, XmlElement>): string {
  if (typeof node === "string") return escapeText(checkCharacters(node));
  const type = isObject(node) ? node.type : undefined;
  const text = textOf(
    checked(type === "cdata" || type === "comment" || type === "instruction", "an XmlNode", node).text,
  );
  if (node.type === "cdata") return asCdata(text);
  if (node.type === "comment")
    return `<!--${checked(!/--|-$/.test(text), 'a comment without "--", or "-" at its end', text)}-->`;
  const { name } = nameOf({ name: node.target });
  checked(!/^xml$/i.test(name), "an instruction other than the declaration", name);
  return `<?${name}${text && " "}${checked(!text.includes("?>"), 'an instruction without "?>"', text)}?>`;
}

export function isElement(node: unknown): node is XmlElement {
  return isObject(node) && node.type === "element";
}

export function hasValidName({ name }: Name): boolean {
  return typeof name === "string" && isName(name);
}

/** Checks the user's data, which may hold one element many times over, or in itself. */
export class Drafter {
  private size = 0;

  constructor(private readonly limits: { maxDepth: number; maxBytes: number }) {}

  draftOf(element: XmlElement, depth: number): Draft {
    const { maxDepth, maxBytes } = this.limits;
    if (depth > maxDepth) throw tooDeep(maxDepth, NOWHERE);
    const { attributes: given, children: nodes } = checked(isElement(element), "an XmlElement", element);
    const name = nameOf(element);
    checked(name.namespace !== XMLNS, "a namespace that an element can be in", name.namespace);
    const attributes = Array.from(checked(Array.isArray(given), "a list of attributes", given), attributeOf);
    const repeated = repeatIn(attributes);
    if (repeated) throw new Fault("duplicate", `the attribute ${show(repeated.name)} is repeated`, NOWHERE);
    const declared = attributes.find(
      (each) => each.namespace === XMLNS && (each.prefix && each.name) === (name.prefix ?? ""),
    );
    name.namespace ??= declared?.value as string | undefined;
    if (
      name.namespace === "" &&
      attributes.some(({ namespace, prefix, value }) => namespace === XMLNS && !prefix && value)
    )
      throw new Fault(
        "range",
        "an element in no namespace cannot declare a default one" + advice("; set its namespace"),
        NOWHERE,
      );
    this.size += attributes.reduce((sum, { value }) => sum + (value as string).length + 4, name.name.length + 3);
    const children: Draft["children"] = [];
    for (const node of checked(Array.isArray(nodes), "a list of children", nodes)) {
      const child = isElement(node) ? this.childOf(node, depth + 1) : markupOf(node);
      if ((this.size += typeof child === "string" ? child.length + 1 : 0) > maxBytes) throw tooLarge(maxBytes, NOWHERE);
      children.push(child);
    }
    return { ...name, attributes, children, isInline: true };
  }

  private childOf(element: XmlElement, depth: number): Draft {
    try {
      return this.draftOf(element, depth);
    } catch (error) {
      if (error instanceof Fault && hasValidName(element))
        error.member = error.member === undefined ? element.name : `${element.name}/${error.member}`;
      throw error;
    }
  }
}
