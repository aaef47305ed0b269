// Strings that are long, or need escapes, or hold characters outside ASCII.

import { TUNED } from "../../bytes/build.js";
import { BUILT_IN_IS_FAST } from "../../bytes/engine.js";
import { writeCodePoint } from "../../bytes/utf8.js";
import { writeText } from "../../io/output.js";
import { BACKSLASH, findSpecial, QUOTE, specialBytes } from "../syntax/characters.js";
import type { JsonWriter } from "./writer.js";

/** Room is made for this many characters at a time, at six bytes each. */
const BLOCK = 4096;

const LONG_TEXT = 512;
const MIN_REST = 48;

const controlEscapes: string[] = [];

/** Copies the text natively, and keeps as much of that as is ASCII with no need of escapes. */
export function writeLongString(w: JsonWriter, p: number, value: string): number {
  const length = value.length;
  if (length > LONG_TEXT && BUILT_IN_IS_FAST) return writeText(w, p - 1, JSON.stringify(value));
  if (!w.native) return writeEscaped(w, p, value, 0);
  if (String.prototype.charCodeAt.call(value, 0) > 127) return writeRest(w, p, value, 0);
  if (p + length > w.capacity) w.grow(p, length);
  w.bytes[p + w.native.utf8Write(value, p, length)] = QUOTE;
  const stop = findSpecial(w.view, p);
  return stop === p + length ? stop + 1 : writeRest(w, stop, value, stop - p);
}

/** As `writeEscaped`, with the engine's help if much is left. A fast built-in spells the string anew. */
function writeRest(w: JsonWriter, p: number, value: string, i: number): number {
  if (value.length - i < MIN_REST) return writeEscaped(w, p, value, i);
  if (BUILT_IN_IS_FAST) return writeText(w, p - i - 1, JSON.stringify(value));
  return String.prototype.charCodeAt.call(value, i) < 128 ? writeAscii(w, p, value, i) : writeEscaped(w, p, value, i);
}

/** While the text is ASCII, a block is put natively beyond the room for its escapes, and moved down a word at a time. */
function writeAscii(w: JsonWriter, p: number, value: string, i: number): number {
  while (i < value.length) {
    const size = Math.min(value.length - i, BLOCK);
    if (p + size * 7 > w.capacity) w.grow(p, size * 7);
    const { view } = w;
    const start = p + size * 6;
    const end = start + w.native!.utf8Write(String.prototype.substring.call(value, i, i + size), start, size);
    view.setUint8(end, QUOTE);
    let from = start;
    for (; ; from++) {
      let word: number;
      let special: number;
      for (; (special = specialBytes((word = view.getInt32(from, true)))) === 0; from += 4, p += 4)
        view.setInt32(p, word, true);
      view.setInt32(p, word, true);
      const count = (31 - Math.clz32(special & -special)) >> 3;
      const byte = view.getUint8((from += count));
      p += count;
      if (from === end || byte >= 128) break;
      p = writeEscape(w, p, byte);
    }
    i += from - start;
    if (from - start < size) break;
  }
  return writeEscaped(w, p, value, i);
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
      } else if (code < 0xdc00 && i + 1 < length && String.prototype.charCodeAt.call(value, i + 1) >> 10 === 0x37) {
        p = writeCodePoint(view, p, ((code - 0xd7c0) << 10) | (String.prototype.charCodeAt.call(value, ++i) & 0x3ff));
      } else {
        p = w.ascii(p, `\\u${code.toString(16)}`);
      }
    }
  }
  return w.byte(p, QUOTE);
}
