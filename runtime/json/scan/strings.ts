// Strings with escapes or characters outside ASCII.

import { TUNED } from "../../bytes/build.js";
import { DECODER_IS_FAST } from "../../bytes/engine.js";
import { Memory } from "../../bytes/memory.js";
import { utf8Length } from "../../bytes/utf8.js";
import { BACKSLASH, findSpecial, firstMarked, isDigit, QUOTE, specialBytes } from "../syntax/characters.js";
import type { JsonScanner } from "./scanner.js";

/** Decoded text is collected here. No user code runs meanwhile, so one buffer serves every reader. */
let units: Memory | undefined;

/** Reads from `p`, just after the opening quote. The first byte that needs decoding is at `stop`. */
export function readEscaped(scanner: JsonScanner, p: number, stop: number): string {
  if (!TUNED) return JSON.parse(sourceText(scanner, p - 1, (scanner.pos = skipString(scanner, p - 1)))) as string;
  return (
    (scanner.bytes[stop]! < 0xc4 && decodeLatin1(scanner, p)) ||
    (DECODER_IS_FAST && decodeNatively(scanner, p, stop)) ||
    decodeWide(scanner, p)
  );
}

/** Fewer bytes than this do not repay a call to the engine's decoder. */
const MIN_NATIVE = 48;

/** Gives nothing if the string is short, has an escape, or may be invalid, for which the decoder puts in U+FFFD. */
function decodeNatively(scanner: JsonScanner, start: number, end: number): string | undefined {
  const { view, native } = scanner;
  if (!native) return undefined;
  let word: number;
  let special: number;
  while ((special = specialBytes((word = view.getInt32(end, true))) & ~word) === 0) end += 4;
  end += firstMarked(special);
  if (end - start < MIN_NATIVE || view.getUint8(end) !== QUOTE) return undefined;
  const text = native.utf8Slice(start, end);
  if (text.includes("\ufffd")) return undefined;
  scanner.pos = end + 1;
  return text;
}

/**
 * The usual text with escapes or accents, in which each character is one byte, copied a word at a time.
 * Gives nothing on meeting a wider character.
 */
function decodeLatin1(scanner: JsonScanner, p: number): string | undefined {
  const { bytes, view } = scanner;
  const { view: out, capacity, native } = (units ??= new Memory());
  if (!native) return undefined;
  let text = "";
  for (let size = 0; ;) {
    let special: number;
    do {
      const word = view.getInt32(p, true);
      out.setInt32(size, word, true);
      special = specialBytes(word);
      p += 4;
      size += 4;
    } while (special === 0 && size < capacity);
    if (special !== 0) {
      const excess = 4 - firstMarked(special);
      const byte = bytes[(p -= excess)]!;
      size -= excess;
      if (byte === QUOTE) {
        scanner.pos = p + 1;
        return text + native.latin1Slice(0, size);
      }
      const code = byte >= 0x80 ? scanner.codePoint(p) : escapeAt(scanner, p);
      if (code > 0xff) return undefined;
      out.setUint8(size++, code);
      p += bytes[p + 1] === 117 ? 6 : 2;
    }
    if (size >= capacity) {
      text += native.latin1Slice(0, size);
      size = 0;
    }
  }
}

function decodeWide(scanner: JsonScanner, p: number): string {
  const { bytes, view } = scanner;
  const memory = (units ??= new Memory());
  const { view: out, capacity } = memory;
  let text = "";
  for (let size = 0; ;) {
    if (size > capacity) {
      text += unitsToString(memory, size);
      size = 0;
    }
    let word = view.getInt32(p, true);
    // Runs of three bytes, as in Japanese, and of two, as in Russian. Overlong forms, surrogates and U+FFFD take the
    // full check below.
    for (; (word & 0xc0c0f0) === 0x8080e0 && size <= capacity; word = view.getInt32((p += 3), true)) {
      const code = ((word << 12) & 0xf000) | ((word >> 2) & 0xfc0) | ((word >> 16) & 0x3f);
      if ((code - 0x800) >>> 0 >= 0xd000) break;
      out.setUint16(size, code, true);
      size += 2;
    }
    for (; (word & 0xc0e0) === 0x80c0 && size <= capacity; word = view.getInt32((p += 2), true)) {
      const code = ((word << 6) & 0x7c0) | ((word >> 8) & 0x3f);
      if (code < 0x80) break;
      out.setUint16(size, code, true);
      size += 2;
    }
    const special = specialBytes(word);
    if ((special & 0x80) === 0) {
      // Four bytes are widened at once, and those before the first special one are kept.
      out.setInt32(size, (word & 0xff) | ((word & 0xff00) << 8), true);
      out.setInt32(size + 4, ((word >> 16) & 0xff) | ((word >> 8) & 0xff0000), true);
      if (special === 0) {
        // As a branch, this lets the processor start on the next word before this one is judged.
        size += 8;
        p += 4;
        continue;
      }
      const count = firstMarked(special);
      size += count * 2;
      p += count;
      continue;
    }
    const byte = word & 0xff;
    if (byte === QUOTE) {
      scanner.pos = p + 1;
      return text + unitsToString(memory, size);
    }
    let code: number;
    if (byte >= 0x80) {
      p += utf8Length((code = scanner.codePoint(p)));
      if (code > 0xffff) {
        out.setUint16(size, 0xd7c0 + (code >> 10), true);
        size += 2;
        code = 0xdc00 | (code & 0x3ff);
      }
    } else {
      code = escapeAt(scanner, p);
      p += bytes[p + 1] === 117 ? 6 : 2;
    }
    out.setUint16(size, code, true);
    size += 2;
  }
}

function unitsToString({ native, bytes }: Memory, size: number): string {
  return native ? native.ucs2Slice(0, size) : String.fromCharCode(...new Uint16Array(bytes.buffer, 0, size / 2));
}

/** Checks the string that opens at `p`, and gives its end. */
export function skipString(scanner: JsonScanner, p: number): number {
  const { view } = scanner;
  for (p++; ;) {
    const byte = view.getUint8((p = findSpecial(view, p)));
    if (byte === QUOTE) return p + 1;
    if (byte >= 0x80) {
      p += utf8Length(scanner.codePoint(p));
    } else {
      p = escapeEnd(scanner, p);
    }
  }
}

/** A quote, a backslash, a slash, and the letters n, u, t, r, b and f. */
const ESCAPE_LETTERS = [34, 92, 47, 110, 117, 116, 114, 98, 102];

/** Checks the escape at `p`. Anything else there is a control character, and is refused. */
function escapeEnd(scanner: JsonScanner, p: number): number {
  const bytes = scanner.bytes;
  if (bytes[p] !== BACKSLASH) throw scanner.syntax(p, "a closing quote or an escape");
  if (!ESCAPE_LETTERS.includes(bytes[p + 1]!)) throw scanner.syntax(p, "a valid escape");
  const end = p + (bytes[p + 1] === 117 ? 6 : 2);
  for (p += 2; p < end; p++)
    if (!isDigit(bytes[p]!) && ((bytes[p]! | 32) - 97) >>> 0 > 5) throw scanner.syntax(p, "a hex digit");
  return end;
}

/** The code unit that the escape at `p` stands for. */
function escapeAt(scanner: JsonScanner, p: number): number {
  const bytes = scanner.bytes;
  const letter = bytes[p] === BACKSLASH ? bytes[p + 1]! : 0;
  if (letter === QUOTE || letter === BACKSLASH || letter === 47) return letter;
  if (letter === 110) return 10;
  if (letter !== 117) {
    escapeEnd(scanner, p);
    // The letters of the controls from 8 on, but for the vertical tab.
    return [98, 116, 110, -1, 102, 114].indexOf(letter) + 8;
  }
  let code = 0;
  for (let i = p + 2; i < p + 6; i++) {
    const byte = bytes[i]!;
    const worth = isDigit(byte) ? byte - 48 : ((byte | 32) - 97) >>> 0 < 6 ? (byte | 32) - 87 : -1;
    if (worth < 0) escapeEnd(scanner, p);
    code = code * 16 + worth;
  }
  return code;
}

/** JSON text that has been checked. A lone surrogate has no UTF-8, so it is spelled as an escape. */
export function sourceText(scanner: JsonScanner, start: number, end: number): string {
  let text = "";
  for (let p = start; scanner.surrogates && p < end; p++) {
    if (scanner.bytes[p] !== 0xed || scanner.bytes[p + 1]! < 0xa0) continue;
    text += `${scanner.utf8(start, p)}\\u${scanner.codePoint(p).toString(16)}`;
    start = p + 3;
  }
  return text + scanner.utf8(start, end);
}
