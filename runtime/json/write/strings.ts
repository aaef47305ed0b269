// Strings that are long, or need escapes, or hold characters outside ASCII.

import { TUNED } from "../../bytes/build.js";
import { BUILT_IN_IS_FAST } from "../../bytes/engine.js";
import { writeCodePoint } from "../../bytes/utf8.js";
import { writeText } from "../../io/output.js";
import { BACKSLASH, findSpecial, QUOTE } from "../syntax/characters.js";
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

/** As `writeEscaped`, for a string of middle length. The engine spells it anew, if that is faster and much is left. */
function writeRest(w: JsonWriter, p: number, value: string, i: number): number {
  return BUILT_IN_IS_FAST && value.length - i >= MIN_REST
    ? writeText(w, p - i - 1, JSON.stringify(value))
    : writeEscaped(w, p, value, i);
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
        if (code >= 32 && code !== QUOTE && code !== BACKSLASH) {
          bytes[p++] = code;
        } else if (code >= 32 || code === 10) {
          view.setUint16(p, 0x5c00 | (code === 10 ? 110 : code));
          p += 2;
        } else {
          p = w.ascii(p, (controlEscapes[code] ??= JSON.stringify(value[i]).slice(1, -1)));
        }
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
