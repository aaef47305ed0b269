// Reads elements, text and the rest as plain data.

import type { XmlComment, XmlDocument, XmlElement, XmlNode } from "../../api/xml-nodes.js";
import { advice } from "../../errors/advice.js";
import { Fault } from "../../errors/fault.js";
import { doctypeEnd } from "../read/prolog.js";
import type { XmlReader } from "../read/reader.js";
import { trim, XMLNS } from "../syntax/characters.js";
import { declarationOf } from "../syntax/declaration.js";
import { describeElement } from "../syntax/names.js";
import { noteAt, readTree } from "./read-tree.js";

/** Moves the text that the element at `depth` has had since the last call to the end of `list`. */
export function takeText(x: XmlReader, list: unknown[], depth: number): void {
  const level = x.levels[depth]!;
  if (level.text) list.push(level.text);
  level.text = undefined;
}

/** Has the current element's comments, instructions and CDATA sections added to `list`, if they are of these types. */
export function takeNotes(x: XmlReader, list: unknown[], types: string[]): void {
  x.current.takesNote = (start, end) => {
    const note = noteAt(x, start, end);
    if (!types.includes(note.type)) return false;
    takeText(x, list, x.depth);
    return list.push(note) > 0;
  };
}

export function readElement(x: XmlReader): XmlElement {
  const element = readTree(x);
  if (x.current.outerScope && !x.keeper) declarePrefixesInValues(x, element);
  return element;
}

/** A value such as `xsi:type="c:Contact"` may need a prefix that is declared further up, where the element is not kept. */
function declarePrefixesInValues(x: XmlReader, top: XmlElement): void {
  const known = new Set(top.attributes.flatMap(({ prefix, name }) => (prefix === "xmlns" ? [name] : [])));
  const consider = (word: string): void => {
    const uri = word === "" || known.has(word) ? undefined : x.namespaceOf(word);
    if (uri === undefined) return;
    known.add(word);
    top.attributes.push({ name: word, value: uri, namespace: XMLNS, prefix: "xmlns" });
  };
  const elements = [top];
  for (const { attributes, children } of elements) {
    for (const { namespace, value } of attributes)
      if (namespace !== XMLNS) for (const word of value.split(" ")) consider(word.split(":", 1)[0]!);
    for (const child of children) {
      if (typeof child === "string") consider(/^\s*([^\s:]+):/.exec(child)?.[1] ?? "");
      else if (child.type === "element") elements.push(child);
    }
  }
}

/** For a member that may be text or an element. */
export function readTextOrElement(x: XmlReader): string | XmlElement {
  const element = readElement(x);
  const { attributes, children } = element;
  const isText =
    attributes.every(({ namespace }) => namespace === XMLNS) && children.every((each) => typeof each === "string");
  return isText ? children.join("") : element;
}

/** For a child that no item of a mixed list is named after. */
export function unknownInMixed(x: XmlReader): Fault {
  const found = describeElement(x.name(), x.current.namespace);
  const fix = advice("; add a class of that name, or XmlElement, to the mixed list's type");
  return new Fault("unknown", `expected text or a known element, found ${found}${fix}`, x.at);
}

/** With the current element as its root. */
export function readDocument(x: XmlReader): XmlDocument {
  const { at } = x.current;
  const root = readElement(x);
  if (x.depth > 1) return { prolog: [], root, epilog: [] };
  const rootEnd = x.pos;
  const declaration = declarationOf(x.utf8(0, at));
  const prolog = nodesBetween(x, declaration ? x.until(0, "?>") + 2 : 0, at);
  const epilog = nodesBetween(x, rootEnd, x.end) as XmlDocument["epilog"];
  x.pos = rootEnd;
  return { ...(declaration && { declaration }), prolog, root, epilog };
}

/** Stops at what cannot stand outside the root, for the usual check to refuse. */
function nodesBetween(x: XmlReader, p: number, end: number): XmlDocument["prolog"] {
  const nodes: XmlDocument["prolog"] = [];
  while (p < end) {
    const start = p;
    if ((p = x.space(p)) > start) nodes.push(x.lines(start, p));
    else if (x.passNote(p)) nodes.push(noteAt(x, start, (p = x.pos)) as XmlComment);
    else if (!x.startsWith(p, "<!DOCTYPE")) break;
    else nodes.push({ type: "doctype", text: x.lines(x.space(start + 9), (p = doctypeEnd(x, p)) - 1) });
  }
  return nodes;
}

/** For a member, whose element holds the document's root. */
export function readInnerDocument(x: XmlReader): XmlDocument {
  x.open();
  const nodes: XmlNode[] = [];
  const { depth } = x;
  takeNotes(x, nodes, ["comment", "instruction"]);
  for (let more = true; more;) {
    more = x.next(true);
    takeText(x, nodes, depth);
    if (more) nodes.push(readElement(x));
  }
  const isContent = (node: XmlNode): boolean =>
    typeof node === "string" ? trim(node) !== "" : node.type === "element";
  const [root, second] = nodes.filter(isContent);
  if (typeof root !== "object" || second !== undefined)
    throw new Fault("type", "expected one element inside, and no text" + advice("; XmlNode[] reads any content"), x.at);
  const index = nodes.indexOf(root);
  return { prolog: nodes.slice(0, index), root, epilog: nodes.slice(index + 1) } as XmlDocument;
}
