// What may stand around the root element.

import { utf8Encoder } from "../../bytes/utf8.js";
import { decode as decodeBytes } from "../../io/decode.js";
import type { Input } from "../../io/input.js";
import { Cursor } from "../dtd/cursor.js";
import { Doctype } from "../dtd/doctype.js";
import { MarkupEntities } from "../dtd/markup-entities.js";
import {
  APOSTROPHE,
  BANG,
  CLOSE_BRACKET,
  GREATER,
  isSpace,
  LESS,
  OPEN_BRACKET,
  QUOTE,
  SLASH,
} from "../syntax/characters.js";
import { declarationOf, encodingOf } from "../syntax/declaration.js";
import type { PullReader } from "./pull-reader.js";
import type { XmlScanner } from "./scanner.js";

export function decode(input: Input, bytes: Uint8Array): void {
  decodeBytes(input, bytes, encodingOf(bytes, input.settings.encoding) ?? "utf-8");
}

/** Gives the offset of the root's start tag. */
export function readProlog(x: XmlScanner): number {
  const { relaxed } = x.settings;
  x.entities.lenient = relaxed ? x.setup.htmlEntity : undefined;
  let p = relaxed ? x.space(0) : 0;
  let isStandalone = false;
  if (x.startsWith(p, "<?xml") && isSpace(x.bytes[p + 5]!)) {
    x.until(p + 5, "?>");
    const declaration = declarationOf(x.utf8(p, x.pos));
    if (!declaration) throw x.syntax(p + 5, 'an XML declaration such as <?xml version="1.0"?>');
    isStandalone = declaration.standalone === true;
    p = x.pos;
  }
  p = passNotes(x, p);
  if (x.startsWith(p, "<!DOCTYPE")) p = passNotes(x, readDoctype(x, p, isStandalone));
  if (x.bytes[p] !== LESS || x.bytes[p + 1] === BANG || x.bytes[p + 1] === SLASH) {
    const isHtml = /^<!doctype html/i.test(x.utf8(p, Math.min(p + 14, x.end)));
    throw x.syntax(
      p,
      `the root element${isHtml ? " (is this an HTML error page?)" : /[{[]/.test(x.utf8(p, p + 1)) ? " (is this JSON?)" : ""}`,
    );
  }
  return p;
}

/** For a document that is all there. Reads up to the root's content. */
export function openRoot(x: PullReader): void {
  const at = readProlog(x);
  x.markupEntities?.expandIn(x, at, x.end);
  x.startTag(at);
}

export function readEpilog(x: XmlScanner): void {
  const p = passNotes(x, x.pos);
  if (p < x.end) throw x.syntax(p, "nothing more after the root element");
}

export function passNotes(x: XmlScanner, p: number): number {
  while (x.passNote((p = x.space(p)))) p = x.pos;
  return p;
}

function readDoctype(x: XmlScanner, start: number, isStandalone: boolean): number {
  const end = doctypeEnd(x, start);
  const text = x.utf8(start, end);
  const doctype = new Doctype(x.entities, isStandalone);
  doctype.read(new Cursor(text, (index) => start + utf8Encoder.encode(text.slice(0, index)).length));
  x.attributeLists = doctype.attributeLists;
  x.markupEntities = MarkupEntities.of(x.entities);
  return end;
}

/** Checks its characters, and not its grammar. */
export function doctypeEnd(x: XmlScanner, start: number): number {
  const { bytes } = x;
  let isInSubset = false;
  let p = start;
  while (p < x.end && (isInSubset || bytes[p] !== GREATER)) {
    const byte = bytes[p]!;
    if (byte === OPEN_BRACKET || byte === CLOSE_BRACKET) isInSubset = byte === OPEN_BRACKET;
    if (byte === QUOTE || byte === APOSTROPHE) p = x.until(p + 1, String.fromCharCode(byte)) + 1;
    else p = byte === LESS && x.passNote(p) ? x.pos : x.characterEnd(p);
  }
  return Math.min(p + 1, x.end);
}
