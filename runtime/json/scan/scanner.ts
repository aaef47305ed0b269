import type { JsonSettings } from "../../api/settings.js";
import { TUNED } from "../../bytes/build.js";
import { advice } from "../../errors/advice.js";
import { Fault, shorten, show, tooDeep } from "../../errors/fault.js";
import { Input, type InputSetup } from "../../io/input.js";
import type { KeyedReader } from "../../keyed/reader.js";
import { POWERS_OF_TEN } from "../../scalars/decimal.js";
import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  firstMarked,
  isDigit,
  isSpace,
  LOWER_N,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
  ZERO,
} from "../syntax/characters.js";
import { readName } from "./names.js";
import { readFraction, readLongNumber } from "./numbers.js";
import { readEscaped, skipString } from "./strings.js";

// The literals as little-endian words.
export const NULL = 0x6c6c756e;
export const TRUE = 0x65757274;
export const ALSE = 0x65736c61;

/** The scalars that a setting may take from a value of another kind. */
export type Scalar = "string" | "number" | "boolean";

export interface ScanSetup extends InputSetup<JsonSettings> {
  lenient?: (r: JsonScanner, p: number, wanted: Scalar) => unknown;
  /** Set if names from the input may be kept as keys. */
  textKey?: (r: JsonScanner, p: number, name: string) => string;
}

/**
 * JSON's tokens. A method that reads a value takes the offset of its first byte and leaves `pos` after its last, so
 * that generated code can keep its position in a local.
 */
export class JsonScanner extends Input<JsonSettings> {
  declare setup: ScanSetup;
  /** Set once a look-ahead has begun. */
  skipRemembering: KeyedReader["skipRemembering"] = undefined;

  space(p: number): number {
    return this.view.getUint8(p) > SPACE ? p : this.skipSpace(p);
  }

  private skipSpace(p: number): number {
    const { view } = this;
    while (isSpace(view.getUint8(p))) {
      p++;
      if (!TUNED) continue;
      // Indentation goes a word at a time, and the lowest byte that differs from a space ends it.
      let other: number;
      while ((other = view.getInt32(p, true) ^ 0x20202020) === 0) p += 4;
      p += firstMarked(other);
    }
    return p;
  }

  null(p: number): null {
    if (this.view.getInt32(p, true) !== NULL) throw this.mismatch(p, "null");
    this.pos = p + 4;
    return null;
  }

  boolean(p: number): boolean {
    const view = this.view;
    if (view.getInt32(p, true) === TRUE) {
      this.pos = p + 4;
      return true;
    }
    if (view.getInt32(p + 1, true) !== ALSE || this.view.getUint8(p) !== 102)
      return this.otherwise(p, "boolean") as boolean;
    this.pos = p + 5;
    return false;
  }

  /** `findSpecial` and `ascii` are written out: V8 inlines only so much, and would leave three calls in place of one. */
  string(start: number): string {
    const view = this.view;
    if (view.getUint8(start++) !== QUOTE) return this.otherwise(start - 1, "string") as string;
    let p = start;
    let word: number;
    while (
      (word =
        ((((word = view.getInt32(p, true)) ^ 0x22222222) - 0x01010101) |
          ((word ^ 0x5c5c5c5c) - 0x01010101) |
          (word - 0x20202020) |
          word) &
        0x80808080) === 0
    )
      p += 4;
    p += (31 - Math.clz32(word & -word)) >> 3;
    if (view.getUint8(p) !== QUOTE) return readEscaped(this, start, p);
    this.pos = p + 1;
    if (!TUNED) return this.ascii(start, p);
    const from = this.windowStart;
    return p <= this.windowEnd && start >= from && p - start < this.sliceLimit
      ? String.prototype.substring.call(this.window, start - from, p - from)
      : this.moveWindow(start, p);
  }

  /** Up to nine digits stay in integer arithmetic, and then one division of two exact doubles rounds correctly. */
  number(start: number): number {
    const view = this.view;
    const first = view.getUint8(start) === MINUS ? start + 1 : start;
    let value = view.getUint8(first) - ZERO;
    let p = first + 1;
    let digit = view.getUint8(p) - ZERO;
    if (value >>> 0 > 9 || (value === 0 && digit >>> 0 < 10)) return readLongNumber(this, start);
    for (; digit >>> 0 < 10 && value < 1e8; digit = view.getUint8(++p) - ZERO)
      value = (Math.imul(value, 10) + digit) | 0;
    if (digit === 46 - ZERO) {
      const point = ++p;
      for (; (digit = view.getUint8(p) - ZERO) >>> 0 < 10 && value < 1e8 && p < point + 9; p++)
        value = (Math.imul(value, 10) + digit) | 0;
      if (digit >>> 0 < 10 || p === point || (digit | 32) === 101 - ZERO)
        return TUNED ? readFraction(this, start, point, p, value) : readLongNumber(this, start);
      this.pos = p;
      return (first > start ? -value : value) / POWERS_OF_TEN[p - point]!;
    }
    if (digit >>> 0 < 10 || (digit | 32) === 101 - ZERO) return readLongNumber(this, start);
    this.pos = p;
    return first > start ? -value : value;
  }

  /** Checks a number's grammar. */
  numberEnd(p: number): number {
    const view = this.view;
    if (view.getUint8(p) === MINUS) p++;
    if (view.getUint8(p) !== ZERO) p = this.digitsEnd(p);
    else if (isDigit(view.getUint8(++p))) throw this.syntax(p, "no digit after a leading zero");
    if (view.getUint8(p) === 46) p = this.digitsEnd(p + 1);
    if ((view.getUint8(p) | 32) === 101)
      p = this.digitsEnd(view.getUint8(p + 1) === 43 || view.getUint8(p + 1) === MINUS ? p + 2 : p + 1);
    return p;
  }

  private digitsEnd(p: number): number {
    const view = this.view;
    if (!isDigit(view.getUint8(p))) throw this.syntax(p, "a digit");
    while (isDigit(view.getUint8(++p)));
    return p;
  }

  /** Checks that an object starts at `p`. */
  open(p: number, depth: number, expected = "an object"): void {
    if (this.view.getUint8(p) !== OPEN_BRACE) throw this.mismatch(p, expected);
    if (depth > this.maxDepth) throw tooDeep(this.maxDepth, p);
  }

  /** From after `{` or a value to the next name's quote; -1, with `pos` set, at the object's end. */
  nextName(p: number, first: boolean): number {
    const view = this.view;
    p = this.space(p);
    if (view.getUint8(p) === CLOSE_BRACE) {
      this.pos = p + 1;
      return -1;
    }
    if (!first) {
      if (view.getUint8(p) !== COMMA) throw this.syntax(p, '"," or "}"');
      p = this.space(p + 1);
    }
    if (view.getUint8(p) !== QUOTE) throw this.syntax(p, "a name in double quotes", true);
    return p;
  }

  memberName(p: number): string {
    if (TUNED) return readName(this, p);
    const name = this.string(p);
    return this.setup.textKey?.(this, p, name) ?? name;
  }

  /** From after a name to its value. */
  afterColon(p: number): number {
    const view = this.view;
    if (view.getUint8(p) !== COLON && view.getUint8((p = this.space(p))) !== COLON) throw this.syntax(p, '":"');
    return view.getUint8(p + 1) === SPACE ? this.space(p + 2) : this.space(p + 1);
  }

  /** The next name of an object with any names, leaving `pos` at its value; nothing at the object's end. */
  entry(p: number, first: boolean, depth: number): string | undefined {
    if ((p = this.nextName(p, first)) < 0) return undefined;
    const name = this.memberName(p);
    this.seen?.note(name, first, depth, p, name);
    this.pos = this.afterColon(this.pos);
    return name;
  }

  /** From `[` to the first item; -1, with `pos` set, if there is none. */
  firstItem(p: number, depth: number): number {
    const view = this.view;
    if (view.getUint8(p) !== OPEN_BRACKET) throw this.mismatch(p, "a list");
    if (depth > this.maxDepth) throw tooDeep(this.maxDepth, p);
    if (view.getUint8(++p) <= SPACE) p = this.skipSpace(p);
    if (view.getUint8(p) !== CLOSE_BRACKET) return p;
    this.pos = p + 1;
    return -1;
  }

  /** From the item that ended at `pos` to the next; -1, with `pos` set, at the list's end. */
  nextItem(): number {
    const view = this.view;
    let p = this.pos;
    let byte = view.getUint8(p);
    if (byte <= SPACE) byte = view.getUint8((p = this.skipSpace(p)));
    if (byte === COMMA) return view.getUint8(++p) > SPACE ? p : this.skipSpace(p);
    if (byte !== CLOSE_BRACKET) throw this.syntax(p, '"," or "]"');
    this.pos = p + 1;
    return -1;
  }

  /** Passes over a value, checking it as strictly as one that is read. Gives its end. */
  skip(p: number, depth: number): number {
    const byte = this.view.getUint8(p);
    if (byte === QUOTE) return skipString(this, p);
    if (isDigit(byte) || byte === MINUS) return this.numberEnd(p);
    if (byte === OPEN_BRACE || byte === OPEN_BRACKET)
      return this.skipRemembering
        ? this.skipRemembering(this as unknown as KeyedReader, p, depth)
        : this.skipContainer(p, depth);
    const word = this.view.getInt32(p, true);
    if (word === NULL || word === TRUE) return p + 4;
    if (byte === 102 && this.view.getInt32(p + 1, true) === ALSE) return p + 5;
    throw this.syntax(p, "a value");
  }

  skipContainer(start: number, depth: number): number {
    if (this.view.getUint8(start) === OPEN_BRACKET) {
      for (let p = this.firstItem(start, depth); p >= 0; p = this.nextItem()) this.pos = this.skip(p, depth + 1);
    } else if (this.seen) {
      this.entries(start, depth, (_, p) => (this.pos = this.skip(p, depth + 1)));
    } else {
      this.open(start, depth);
      for (let p = this.nextName(start + 1, true); p >= 0;) {
        p = this.nextName(this.skip(this.afterColon(skipString(this, p)), depth + 1), false);
      }
    }
    return this.pos;
  }

  /** Calls `read` for each member of the object at `p`. It must leave `pos` after the value. */
  entries(p: number, depth: number, read: (name: string, p: number) => unknown): void {
    this.open(p, depth);
    for (let name = this.entry(p + 1, true, depth); name !== undefined; name = this.entry(this.pos, false, depth)) {
      read(name, this.pos);
    }
  }

  /** A value of another kind, which a setting may still accept. */
  otherwise(p: number, wanted: Scalar): unknown {
    const value = this.setup.lenient?.(this, p, wanted);
    if (value === undefined) throw this.mismatch(p, `a ${wanted}`, true);
    return value;
  }

  mismatch(p: number, expected: string, canCoerce = false): Fault {
    const byte = this.bytes[p];
    const end = Math.min(byte === OPEN_BRACE || byte === OPEN_BRACKET ? this.end : this.skip(p, 0), p + 160);
    const words = (quotes: boolean) => () => `expected ${expected}, found ${this.describe(p, end, canCoerce, quotes)}`;
    return new Fault("type", words(true), p, undefined, words(false));
  }

  private describe(p: number, end: number, canCoerce: boolean, quotes: boolean): string {
    const byte = this.bytes[p];
    const text = this.utf8(p, end);
    const scalar = quotes || byte === LOWER_N ? shorten(text) : byte === QUOTE ? "a string" : "another scalar";
    const found = byte === OPEN_BRACE ? "an object" : byte === OPEN_BRACKET ? "a list" : scalar;
    const hint =
      byte === LOWER_N
        ? "; add | null to the type to accept it"
        : /^{\s*"\$(type|id|ref)"/.test(text)
          ? "; for Json.NET's forms see the jsonNet and references settings"
          : /^"-?(NaN|Infinity)"/.test(text)
            ? '; nonFinite: "string" accepts it'
            : canCoerce && /^"?(true|false|-?\d[\d.e+-]*)"?$/.test(text)
              ? "; the coerce setting converts between text and numbers or booleans"
              : "";
    return found + advice(hint);
  }

  syntax(p: number, expected: string, wantsName = false): Fault {
    if (p < this.end && this.bytes[p]! >= 0x80) this.codePoint(p);
    const rest = this.utf8(Math.min(p, this.end), Math.min(p + 16, this.end));
    let before = p - 1;
    while (before >= 0 && isSpace(this.bytes[before]!)) before--;
    const relaxable = /^\/[/*]/.test(rest)
      ? "a comment"
      : rest[0] === "'"
        ? "a single quote"
        : /^[\]}]/.test(rest) && this.bytes[before] === COMMA
          ? "a trailing comma"
          : wantsName && RegExp("^[\\p{L}\\d_$]", "u").test(rest) && "a bare key";
    const isMarkup = before < 0 && rest[0] === "<";
    const found =
      rest === ""
        ? before < 0 ? "empty input" : "the end of the input" // prettier-ignore
        : isMarkup
          ? "HTML or XML (an error page?)"
          : relaxable && !this.settings.relaxed && relaxable + advice(", which the relaxed setting reads");
    const unquoted = `expected ${expected}${found ? `, found ${found}` : ""}`;
    const quote = isMarkup ? `: ${show(rest)}` : found ? "" : `, found ${show(rest)}`;
    return new Fault("syntax", unquoted + quote, p, undefined, unquoted);
  }
}
