import { TUNED } from "../../bytes/build.js";
import { divideExactly, POWERS_OF_TEN } from "../../scalars/decimal.js";
import { exactNumber } from "../../scalars/text.js";
import { isDigit, MINUS, ZERO } from "../syntax/characters.js";
import type { JsonScanner } from "./scanner.js";

/** Up to four digits at `p`, with no branch for each: their value times eight, plus their count. */
function digitRun(view: DataView, p: number): number {
  let digits = view.getInt32(p, true) ^ 0x30303030;
  const others = (digits | (digits + 0x76767676)) & 0x80808080;
  let count = 4;
  if (others !== 0) {
    count = (31 - Math.clz32(others & -others)) >> 3;
    digits = (digits << (24 - count * 8)) << 8;
  }
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return ((Math.imul(pairs, 0x640001) >> 16) << 3) | count;
}

/**
 * Goes on from `p` in the fraction that starts at `first`; `head` holds the digits so far.
 * Up to about 20 digits are converted here, where that is exact.
 */
export function readFraction(scanner: JsonScanner, start: number, first: number, p: number, head: number): number {
  const view = scanner.view;
  // A double holds 15 digits exactly.
  for (let run = 4; run & 4 && p - start < 13; p += run & 7) {
    run = digitRun(view, p);
    head = head * POWERS_OF_TEN[run & 7]! + (run >> 3);
  }
  const headEnd = p;
  let tail = 0;
  let digit: number;
  for (; (digit = view.getUint8(p) - ZERO) >>> 0 < 10 && p < headEnd + 8; p++) tail = (Math.imul(tail, 10) + digit) | 0;
  const divisor = POWERS_OF_TEN[p - first]!;
  const value = p > headEnd ? divideExactly(head, POWERS_OF_TEN[p - headEnd]!, tail, divisor) : head / divisor;
  if (p === first || digit >>> 0 < 10 || (digit | 32) === 101 - ZERO || value !== value)
    return readAnySpelling(scanner, start);
  scanner.pos = p;
  return view.getUint8(start) === MINUS ? -value : value;
}

/** For what does not start with a whole part of up to nine digits and no exponent. */
export function readLongNumber(scanner: JsonScanner, start: number): number {
  const view = scanner.view;
  const isNegative = view.getUint8(start) === MINUS;
  const first = isNegative ? start + 1 : start;
  if (!isDigit(view.getUint8(first))) return scanner.otherwise(start, "number") as number;
  if (TUNED && view.getUint8(first) !== ZERO) {
    let whole = 0;
    let p = first;
    for (let run = 4; run & 4; p += run & 7) {
      run = digitRun(view, p);
      whole = whole * POWERS_OF_TEN[run & 7]! + (run >> 3);
    }
    const next = view.getUint8(p);
    if (p - first <= 15 && (next | 32) !== 101) {
      scanner.pos = p;
      return next === 46 ? readFraction(scanner, start, p + 1, p + 1, whole) : isNegative ? -whole : whole;
    }
  }
  return readAnySpelling(scanner, start);
}

function readAnySpelling(scanner: JsonScanner, start: number): number {
  return exactNumber(start, scanner.ascii(start, (scanner.pos = scanner.numberEnd(start))), scanner.settings);
}
