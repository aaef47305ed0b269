// Reads an element with all that is in it. Most of the time goes to the collector, so nothing is made that is not kept.

import type { XmlAttribute, XmlCdata, XmlComment, XmlElement, XmlInstruction, XmlNode } from "../../api/xml-nodes.js";
import { list, plain } from "../../values/allocation.js";
import type { XmlReader } from "../read/reader.js";
import { BANG, IN_TEXT, LESS, OPEN_BRACKET, QUESTION, SLASH } from "../syntax/characters.js";

type Note = XmlCdata | XmlComment | XmlInstruction;

/** The comment, instruction or CDATA section between these offsets, which has been checked. */
export function noteAt(x: XmlReader, start: number, end: number): Note {
  if (x.bytes[start + 1] === QUESTION) {
    const targetEnd = x.partEnd(start + 2);
    return { type: "instruction", target: x.slice(start + 2, targetEnd), text: x.lines(x.space(targetEnd), end - 2) };
  }
  return x.bytes[start + 2] === OPEN_BRACKET
    ? { type: "cdata", text: x.lines(start + 9, end - 3) }
    : { type: "comment", text: x.lines(start + 4, end - 3) };
}

const Element = /* @__PURE__ */ plain(function (
  this: XmlElement,
  name: string,
  namespace: string,
  prefix: string,
  attributes: XmlAttribute[],
) {
  this.type = "element";
  this.name = name;
  this.namespace = namespace;
  this.prefix = prefix;
  this.attributes = attributes;
  this.children = attributes as never;
}) as unknown as new (name: string, namespace: string, prefix: string, attributes: XmlAttribute[]) => XmlElement;

const Attribute = /* @__PURE__ */ plain(function (this: XmlAttribute, given: XmlAttribute) {
  this.name = given.name;
  this.value = given.value;
  this.namespace = given.namespace;
  this.prefix = given.prefix;
}) as unknown as new (given: XmlAttribute) => XmlAttribute;

/** Names and indentation come again and again. Longer strings are slices, which would keep their input alive. */
const MAX_SHARED = 12;
const recent = /* @__PURE__ */ new Array<string>(256).fill("");

/** As `x.slice`, but it gives the same string as last time where it can. */
function shared(x: XmlReader, start: number, end: number): string {
  const { bytes } = x;
  const length = end - start;
  if (length > MAX_SHARED) return x.slice(start, end);
  const slot = (bytes[start]! * 7 + bytes[end - 1]! * 31 + length * 13) & 255;
  const known = recent[slot]!;
  let same = known.length === length ? 0 : -1;
  while (same >= 0 && same < length)
    same = bytes[start + same] === String.prototype.charCodeAt.call(known, same) ? same + 1 : -1;
  if (same === length) return known;
  const text = x.slice(start, end);
  return text.length === length ? (recent[slot] = text) : text;
}

function elementAt(x: XmlReader): XmlElement {
  const { at, localStart, nameEnd, namespace } = x.current;
  const attributes = x.attributes.length > 0 ? x.attributes.map((each) => new Attribute(each)) : list<XmlAttribute>();
  return new Element(
    shared(x, localStart, nameEnd),
    namespace,
    localStart === at + 1 ? "" : shared(x, at + 1, localStart - 1),
    attributes,
  );
}

/** Leaves `pos` at the `<` after it. */
function textAt(x: XmlReader, start: number): string {
  const { bytes } = x;
  const p = x.plainEnd(start, IN_TEXT);
  if (bytes[p] !== LESS) return x.characters(start, 0, true, p);
  x.pos = p;
  return bytes[start] === 10 ? shared(x, start, p) : x.ascii(start, p);
}

export function readTree(x: XmlReader): XmlElement {
  const { bytes, depth } = x;
  // Each open element, followed by its children so far, and where those start.
  const nodes: XmlNode[] = [elementAt(x)];
  const starts = [1];
  let count = 1;
  for (let isClosing = x.closedItself() && !x.next(false); ; isClosing = x.closedItself() && !x.next(false)) {
    if (!isClosing) {
      const text = bytes[x.pos] === LESS ? "" : textAt(x, x.pos);
      if (text !== "") nodes[count++] = text;
      const at = x.pos;
      const second = bytes[at + 1];
      if (second === BANG || second === QUESTION) {
        x.passNoteOrCdata(at);
        nodes[count++] = noteAt(x, at, x.pos);
        continue;
      }
      if (second !== SLASH) {
        x.startTag(at);
        nodes[count++] = elementAt(x);
        starts.push(count);
        continue;
      }
      x.endTag(at);
    }
    const start = starts.pop()!;
    const element = nodes[start - 1] as XmlElement;
    element.children = nodes.slice(start, count);
    if (x.depth === depth) return element;
    count = start;
    x.pop();
  }
}
