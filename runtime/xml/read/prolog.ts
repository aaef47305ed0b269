// What may stand around the root element.

import { detectEncoding } from "../../bytes/encoding.js";
import { utf8Decoder } from "../../bytes/utf8.js";
import { decode as decodeBytes } from "../../io/decode.js";
import type { Input } from "../../io/input.js";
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
import type { XmlScanner } from "./scanner.js";

const DECLARATION =
  /^<\?xml[ \t\r\n]+version[ \t\r\n]*=[ \t\r\n]*(["'])1\.\d+\1(?:[ \t\r\n]+encoding[ \t\r\n]*=[ \t\r\n]*(["'])([A-Za-z][\w.-]*)\2)?(?:[ \t\r\n]+standalone[ \t\r\n]*=[ \t\r\n]*(["'])(?:yes|no)\4)?[ \t\r\n]*\?>/;

/** The byte order mark decides, then the setting, then the declaration. */
export function encodingOf(bytes: Uint8Array, setting: string | undefined): string | undefined {
  const detected = detectEncoding(bytes, setting);
  if (detected || bytes[1] !== 63) return detected;
  const declared = DECLARATION.exec(utf8Decoder.decode(bytes.subarray(0, 256)))?.[3];
  // .NET declares UTF-16 when it writes to a string, which is then saved as UTF-8. These bytes are not UTF-16.
  return /^(utf-?16|unicode|ucs-2)/i.test(declared ?? "") ? undefined : declared;
}

export function decode(input: Input, bytes: Uint8Array): void {
  decodeBytes(input, bytes, encodingOf(bytes, input.settings.encoding) ?? "utf-8");
}

/** Gives the offset of the root's start tag. */
export function readProlog(x: XmlScanner): number {
  let p = 0;
  if (x.startsWith(0, "<?xml") && isSpace(x.bytes[5]!)) {
    x.until(5, "?>");
    if (!DECLARATION.test(x.utf8(0, (p = x.pos))))
      throw x.syntax(5, 'an XML declaration such as <?xml version="1.0"?>');
  }
  p = passNotes(x, p);
  if (x.startsWith(p, "<!DOCTYPE")) p = passNotes(x, readDoctype(x, p));
  if (x.bytes[p] !== LESS || x.bytes[p + 1] === BANG || x.bytes[p + 1] === SLASH) {
    const isHtml = /^<!doctype html/i.test(x.utf8(p, Math.min(p + 14, x.end)));
    throw x.syntax(
      p,
      `the root element${isHtml ? " (is this an HTML error page?)" : /[{[]/.test(x.utf8(p, p + 1)) ? " (is this JSON?)" : ""}`,
    );
  }
  return p;
}

export function readEpilog(x: XmlScanner): void {
  const p = passNotes(x, x.pos);
  if (p < x.end) throw x.syntax(p, "nothing more after the root element");
}

export function passNotes(x: XmlScanner, p: number): number {
  while (x.passNote((p = x.space(p)))) p = x.pos;
  return p;
}

/** Takes the internal text entities, and passes over the rest. */
function readDoctype(x: XmlScanner, start: number): number {
  const { bytes } = x;
  if (!isSpace(bytes[start + 9]!)) throw x.syntax(start + 9, "a space");
  let p = x.space(x.nameEnd(x.space(start + 9)));
  if (x.startsWith(p, "SYSTEM") || x.startsWith(p, "PUBLIC")) {
    x.entities.hasUnreadDtd = true;
    p = x.space(p + 6);
    while (isQuote(bytes[p])) p = x.space(literalEnd(x, p));
  }
  if (bytes[p] === OPEN_BRACKET) {
    for (p = passNotes(x, p + 1); bytes[p] !== CLOSE_BRACKET; p = passNotes(x, p)) p = readDeclaration(x, p);
    p = x.space(p + 1);
  }
  if (bytes[p] !== GREATER) throw x.syntax(p, "the end of the DOCTYPE");
  return p + 1;
}

function readDeclaration(x: XmlScanner, start: number): number {
  const { bytes } = x;
  if (bytes[start] === 37) {
    x.entities.hasUnreadDtd = true;
    const end = x.partEnd(start + 1);
    if (bytes[end] !== 59) throw x.syntax(end, '";"');
    return end + 1;
  }
  const keyword = /^<!(ENTITY|ELEMENT|ATTLIST|NOTATION)[ \t\r\n]/.exec(x.utf8(start, Math.min(start + 11, x.end)));
  if (!keyword) throw x.syntax(start, 'a declaration or "]"');
  let p = x.space(start + keyword[0].length);
  if (keyword[1] === "ENTITY" && bytes[p] !== 37) {
    const name = x.slice(p, (p = x.partEnd(p)));
    p = x.space(p);
    x.entities.declare(p, name, isQuote(bytes[p]) ? x.slice(p + 1, literalEnd(x, p) - 1) : null);
  }
  while (bytes[p] !== GREATER) {
    if (bytes[p] === LESS) throw x.syntax(p, '">"');
    p = isQuote(bytes[p]) ? literalEnd(x, p) : x.characterEnd(p);
  }
  return p + 1;
}

function isQuote(byte: number | undefined): boolean {
  return byte === QUOTE || byte === APOSTROPHE;
}

function literalEnd(x: XmlScanner, p: number): number {
  return x.until(p + 1, String.fromCharCode(x.bytes[p]!)) + 1;
}
