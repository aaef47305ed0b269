// Writes plain data as elements, text and the rest.

import type { XmlDoctype, XmlDocument, XmlElement, XmlNode } from "../../api/xml-nodes.js";
import { Fault, NOWHERE, wrongValue } from "../../errors/fault.js";
import { writeText } from "../../io/output.js";
import { isObject } from "../../values/objects.js";
import { trim } from "../syntax/characters.js";
import { escapeAttribute } from "../syntax/escapes.js";
import type { XmlWriter } from "../write/writer.js";
import { problemInProlog } from "./check-prolog.js";
import { type Draft, Drafter, hasValidName, isElement, markupOf } from "./draft.js";
import { Printer } from "./printer.js";

/** A writer that collects drafts takes an element as it is, to print it later. */
type Writer = XmlWriter & { adopt?: (draft: Draft, hasOwnName: boolean) => void };

const NODE_TYPES: unknown[] = ["element", "cdata", "comment", "instruction"];

/** Tells a node from the instances and other objects beside it in a list. */
export function isNode(value: unknown): boolean {
  if (!isObject(value) || !NODE_TYPES.includes(value.type) || !("children" in value || "text" in value)) return false;
  return Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;
}

/** The name that the current element was opened with. */
export function openedName(w: XmlWriter): { name: string; namespace: string } {
  const { at, nameEnd, scope } = w.current;
  return { name: w.utf8(at + 1, nameEnd).slice(scope.prefix.length), namespace: scope.uri };
}

/** Gives the current element these attributes and children. A member or a `root` setting has the say in its name. */
export function writeElement(w: Writer, p: number, value: unknown, hasOwnName = false): number {
  if (typeof value === "string" && w.depth !== w.root?.depth) return w.text(p, value);
  const opened = openedName(w);
  hasOwnName ||= w.depth === w.root?.depth && !w.root.isNamed;
  // For the path of a fault.
  if (hasOwnName && !w.adopt && isElement(value) && hasValidName(value))
    w.replaceCurrent(value.name, `<${value.name}`, undefined);
  const draft = new Drafter(w).draftOf(value as XmlElement, w.depth);
  if (w.adopt) return (w.adopt(draft, hasOwnName), p);
  const isFree = w.depth === w.root?.depth && w.root.tag.namespace === undefined;
  const named = hasOwnName ? draft : { ...draft, ...opened, ...(isFree && { namespace: draft.namespace }) };
  const { name, start, content } = new Printer(w).print(named, opened.namespace, { lead: "", unit: "" });
  return w.replaceCurrent(name, start, content);
}

/** Adds a node of one of these `types` to the current element's content. `index` is its place in its list. */
export function writeNode(w: XmlWriter, p: number, node: XmlNode, index: number, types: unknown[]): number {
  if (!isObject(node) || !types.includes(node.type))
    throw wrongValue(`a node of the type ${types.join(" or ")}`, node, p);
  if (!isElement(node)) return writeText(w, p, markupOf(node));
  p = w.openNamed(p, hasValidName(node) ? node.name : "element");
  w.current.index = index;
  return w.close(writeElement(w, p, node, true));
}

function checkDocument(value: unknown): XmlDocument {
  if (isObject(value) && Array.isArray(value.prolog) && Array.isArray(value.epilog))
    return value as unknown as XmlDocument;
  throw wrongValue("an XmlDocument", value, NOWHERE);
}

function markupAround(nodes: XmlDocument["prolog"], takesDoctype: boolean): string {
  const markup = Array.from(nodes, (node) => {
    if (typeof node === "string" && trim(node) === "") return node;
    const type = isObject(node) ? node.type : undefined;
    if (type === "comment" || type === "instruction") return markupOf(node as Exclude<XmlNode, XmlElement>);
    if (type !== "doctype" || !takesDoctype)
      throw wrongValue(
        `white space, a comment${takesDoctype ? ", a DOCTYPE" : ""} or an instruction`,
        type ?? node,
        NOWHERE,
      );
    const { text } = node as XmlDoctype;
    if (typeof text !== "string") throw wrongValue("a string", text, NOWHERE);
    return `<!DOCTYPE ${text}>`;
  });
  return markup.join("");
}

function declarationFor({ declaration }: XmlDocument): string {
  if (declaration === undefined) return "";
  const { version, encoding, standalone } = declaration;
  const parts = { version, encoding, standalone: standalone === undefined ? undefined : standalone ? "yes" : "no" };
  const spelled = Object.entries(parts).map(([name, value]) =>
    value === undefined ? "" : ` ${name}="${escapeAttribute(String(value))}"`,
  );
  return `<?xml${spelled.join("")}?>`;
}

/** With the current element as its root. */
export function writeDocument(w: XmlWriter, p: number, value: unknown): number {
  const document = checkDocument(value);
  if (w.depth === 1) {
    const prolog = declarationFor(document) + markupAround(document.prolog, true);
    const problem = problemInProlog(prolog);
    if (problem) throw new Fault("range", `the prolog is not well-formed: ${problem}`, NOWHERE);
    w.around = [prolog, markupAround(document.epilog, false)];
  } else if ([...document.prolog, ...document.epilog].some((node) => typeof node !== "string")) {
    throw new Fault("type", "an envelope or a stream has no place for a document's prolog; write its root", NOWHERE);
  }
  return writeElement(w, p, document.root);
}

/** For a member, whose element holds the document's root. */
export function writeInnerDocument(w: XmlWriter, p: number, value: unknown): number {
  const { prolog, root, epilog } = checkDocument(value);
  w.keepInline();
  p = writeText(w, p, markupAround(prolog, false));
  return writeText(w, writeNode(w, p, root, 0, ["element"]), markupAround(epilog, false));
}
