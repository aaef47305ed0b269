import { TUNED } from "../../bytes/build.js";
import { nearestDouble, POWERS_OF_TEN } from "../../scalars/decimal.js";
import { exactNumber } from "../../scalars/text.js";
import { isDigit, MINUS, ZERO } from "../syntax/characters.js";
import type { JsonScanner } from "./scanner.js";

/** Four bytes as a little-endian word, in which a digit stands as its value. */
function fourAt(view: DataView, p: number): number {
  return view.getInt32(p, true) ^ 0x30303030;
}

function areDigits(four: number): boolean {
  return ((four | (four + 0x76767676)) & 0x80808080) === 0;
}

function worthOf(four: number): number {
  return Math.imul((Math.imul(four, 10) + (four >> 8)) & 0x00ff00ff, 0x640001) >> 16;
}

/**
 * Goes on from `p` in the fraction that starts at `first`; `head` holds the digits so far.
 * Up to 18 significant digits are converted here, where that is exact.
 */
export function readFraction(scanner: JsonScanner, start: number, first: number, p: number, head: number): number {
  const view = scanner.view;
  let digit: number;
  for (; head < 1e8 && (digit = view.getUint8(p) - ZERO) >>> 0 < 10; p++) head = head * 10 + digit;
  const headEnd = p;
  let tail = 0;
  for (let four: number; p < headEnd + 8 && areDigits((four = fourAt(view, p))); p += 4)
    tail = (Math.imul(tail, 10000) + worthOf(four)) | 0;
  for (; (digit = view.getUint8(p) - ZERO) >>> 0 < 10 && p < headEnd + 9; p++) tail = (Math.imul(tail, 10) + digit) | 0;
  if (p === first || p - first >= POWERS_OF_TEN.length || digit >>> 0 < 10 || (digit | 32) === 101 - ZERO)
    return readAnySpelling(scanner, start);
  const value = nearestDouble(head, tail, p - headEnd, p - first);
  if (value !== value) return readAnySpelling(scanner, start);
  scanner.pos = p;
  return view.getUint8(start) === MINUS ? -value : value;
}

/** For what does not start with a whole part of up to nine digits and no exponent. */
export function readLongNumber(scanner: JsonScanner, start: number): number {
  const view = scanner.view;
  const first = view.getUint8(start) === MINUS ? start + 1 : start;
  if (!isDigit(view.getUint8(first))) return scanner.otherwise(start, "number") as number;
  if (TUNED && view.getUint8(first) !== ZERO) {
    let whole = 0;
    let p = first;
    for (let four: number; areDigits((four = fourAt(view, p))); p += 4) whole = whole * 10000 + worthOf(four);
    let next: number;
    for (; isDigit((next = view.getUint8(p))); p++) whole = whole * 10 + (next - ZERO);
    if (p - first <= 15 && (next | 32) !== 101) {
      scanner.pos = p;
      return next === 46 ? readFraction(scanner, start, p + 1, p + 1, whole) : first > start ? -whole : whole;
    }
  }
  return readAnySpelling(scanner, start);
}

function readAnySpelling(scanner: JsonScanner, start: number): number {
  return exactNumber(start, scanner.ascii(start, (scanner.pos = scanner.numberEnd(start))), scanner.settings);
}
