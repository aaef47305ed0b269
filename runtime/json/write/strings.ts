// Strings that are long, or need escapes, or hold characters outside ASCII.

import { TUNED } from "../../bytes/build.js";
import { BUILT_IN_IS_FAST } from "../../bytes/engine.js";
import { isHighSurrogate, writeCodePoint } from "../../bytes/utf8.js";
import { writeText } from "../../io/output.js";
import { BACKSLASH, findSpecial, firstMarked, QUOTE, specialBytes } from "../syntax/characters.js";
import type { JsonWriter } from "./writer.js";

/** Room is made for this many characters at a time, at six bytes each. */
const BLOCK = 4096;

/** A fast built-in repays its call beyond this length. */
const LONG_TEXT = 512;
/** Fewer characters than this do not repay a native copy. */
const MIN_REST = 48;

const controlEscapes: string[] = [];

/** Whether the last long string was ASCII with no need of escapes. The next one is usually of its kind. */
let wasPlain = true;

/** Plain text is copied natively and then checked, which for any other text is work lost. */
export function writeLongString(w: JsonWriter, start: number, value: string): number {
  const length = value.length;
  if (length > LONG_TEXT && BUILT_IN_IS_FAST) return writeText(w, start - 1, JSON.stringify(value));
  if (!w.native) return writeEscaped(w, start, value, 0);
  let p = start;
  if (wasPlain) {
    if (p + length > w.capacity) w.grow(p, length);
    w.bytes[p + w.native.utf8Write(value, p, length)] = QUOTE;
    p = findSpecial(w.view, p);
    if (p === start + length) return p + 1;
  }
  const i = p - start;
  p = length - i < MIN_REST ? writeEscaped(w, p, value, i) : writeBlocks(w, p, value, i);
  wasPlain = p === start + length + 1;
  return p;
}

/** As `writeEscaped`, but each block is first put natively, as UTF-16, beyond the room for its escapes. */
function writeBlocks(w: JsonWriter, p: number, value: string, i: number): number {
  for (const length = `${value}`.length; i < length;) {
    let stop = Math.min(i + BLOCK, length);
    if (stop < length && isHighSurrogate(String.prototype.charCodeAt.call(value, stop - 1))) stop--;
    const size = stop - i;
    if (p + size * 8 > w.capacity) w.grow(p, size * 8);
    const from = (p + size * 6 + 1) & ~1;
    w.native!.ucs2Write(String.prototype.substring.call(value, i, stop), from, size * 2);
    p = moveUnits(w, p, from, from + size * 2);
    i = stop;
  }
  return w.byte(p, QUOTE);
}

function moveUnits(w: JsonWriter, p: number, from: number, end: number): number {
  const { view } = w;
  view.setUint16(end, QUOTE, true);
  while (from < end) {
    let unit = view.getUint16(from, true);
    if (unit < 128) {
      // Four units are narrowed at once, and those before the first special one are kept.
      let special: number;
      let first: number;
      let second: number;
      for (; ; from += 8, p += 4) {
        const word = narrow((first = view.getInt32(from, true)), (second = view.getInt32(from + 4, true)));
        view.setInt32(p, word, true);
        if (((special = specialBytes(word)) | ((first | second) & 0xff80ff80)) !== 0) break;
      }
      const count = firstMarked(special | narrow(wideUnits(first), wideUnits(second)));
      p += count;
      if ((from += count * 2) === end) break;
      unit = view.getUint16(from, true);
    }
    from += 2;
    if (unit < 128) {
      p = writeEscape(w, p, unit);
    } else if (unit >> 11 !== 0x1b) {
      p = writeCodePoint(view, p, unit);
    } else if (isHighSurrogate(unit) && isLowSurrogate(view.getUint16(from, true))) {
      p = writeCodePoint(view, p, ((unit - 0xd7c0) << 10) | (view.getUint16(from, true) & 0x3ff));
      from += 2;
    } else {
      p = w.ascii(p, `\\u${unit.toString(16)}`);
    }
  }
  return p;
}

/** Two words of two units as one of four bytes. A unit above 255 spoils its own byte and the next. */
function narrow(first: number, second: number): number {
  return ((first | (first >> 8)) & 0xffff) | ((second | (second >> 8)) << 16);
}

/** 0x80 in place of each of two units that is outside ASCII. */
function wideUnits(pair: number): number {
  return ((((pair >>> 7) & 0x01ff01ff) + 0x01ff01ff) >> 2) & 0x00800080;
}

function isLowSurrogate(unit: number): boolean {
  return unit >> 10 === 0x37;
}

function writeEscape(w: JsonWriter, p: number, code: number): number {
  if (code < 32 && code !== 10)
    return w.ascii(p, (controlEscapes[code] ??= JSON.stringify(String.fromCharCode(code)).slice(1, -1)));
  w.view.setUint16(p, 0x5c00 | (code === 10 ? 110 : code));
  return p + 2;
}

/** Writes the text from `i` on, and the closing quote, as `JSON.stringify` does. */
export function writeEscaped(w: JsonWriter, p: number, value: string, i: number): number {
  if (!TUNED) return writeText(w, p, JSON.stringify(value.slice(i)).slice(1));
  for (const length = value.length; i < length;) {
    const stop = Math.min(i + BLOCK, length);
    if (p + (stop - i) * 6 > w.capacity) w.grow(p, (stop - i) * 6);
    const { bytes, view } = w;
    for (; i < stop; i++) {
      const code = String.prototype.charCodeAt.call(value, i);
      if (code < 128) {
        if (code >= 32 && code !== QUOTE && code !== BACKSLASH) bytes[p++] = code;
        else p = writeEscape(w, p, code);
      } else if (code >> 11 !== 0x1b) {
        p = writeCodePoint(view, p, code);
      } else if (
        isHighSurrogate(code) &&
        i + 1 < length &&
        isLowSurrogate(String.prototype.charCodeAt.call(value, i + 1))
      ) {
        p = writeCodePoint(view, p, ((code - 0xd7c0) << 10) | (String.prototype.charCodeAt.call(value, ++i) & 0x3ff));
      } else {
        p = w.ascii(p, `\\u${code.toString(16)}`);
      }
    }
  }
  return w.byte(p, QUOTE);
}
