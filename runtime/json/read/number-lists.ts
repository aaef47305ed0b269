import { lastOf } from "../../values/allocation.js";
import { wrongLength } from "../../values/collections.js";
import { COMMA, OPEN_BRACKET, SPACE, ZERO } from "../syntax/characters.js";
import { type JsonReader, wrappedList } from "./reader.js";

// Numbers are collected in these, unboxed, and cut out at their exact size.
const MAX_DOUBLES = 256;
const MAX_INTEGERS = 32768;
const doubles = /* @__PURE__ */ Array.from({ length: MAX_DOUBLES }, () => 0.5);
const integers: number[] = [];
const NONE: number[] = [];

/** Anything else, -0 too, would make `integers` an array of doubles for good. */
function isInt32(value: number): boolean {
  return (value | 0) === value && (value !== 0 || 1 / value > 0);
}

export function readNumbers(r: JsonReader, p: number, depth: number): number[] {
  if (r.view.getUint8(p) !== OPEN_BRACKET) return wrappedList(r, p, depth, readNumbers) as number[];
  let count = 0;
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (p = r.firstItem(p, depth); p >= 0; p = r.nextItem()) {
    if (count === 4) return readIntegers(r, p, a, b, c, d);
    const value = r.number(p);
    if (!isInt32(value)) return readDoubles(r, count === 0 ? NONE : lastOf(count, a, b, c, d), value);
    count++;
    a = b;
    b = c;
    c = d;
    d = value | 0;
  }
  return lastOf(count, a, b, c, d);
}

/** Goes on at `p`, after the first four. */
function readIntegers(r: JsonReader, p: number, a: number, b: number, c: number, d: number): number[] {
  const { view } = r;
  integers[0] = a;
  integers[1] = b;
  integers[2] = c;
  integers[3] = d;
  let count = 4;
  let pieces: number[][] | undefined;
  for (; p >= 0; p = r.nextItem()) {
    if (count >= MAX_INTEGERS) {
      (pieces ??= []).push(integers.slice(0, count));
      count = 0;
    }
    // The usual item is up to nine digits and a comma. Any other goes to the scanner.
    while (count < MAX_INTEGERS) {
      let end = p;
      let whole = 0;
      let digit: number;
      for (; (digit = view.getUint8(end) - ZERO) >>> 0 < 10; end++) whole = (Math.imul(whole, 10) + digit) | 0;
      if (digit !== COMMA - ZERO || (end - p - 1) >>> 0 > 8 || (view.getUint8(p) === ZERO && end > p + 1)) break;
      integers[count++] = whole;
      p = view.getUint8(end + 1) === SPACE ? end + 2 : end + 1;
    }
    const value = r.number(r.space(p));
    if (isInt32(value)) {
      integers[count++] = value | 0;
    } else {
      const before = joined(pieces, count);
      return before.length < MAX_DOUBLES ? readDoubles(r, before, value) : readRest(r, before, value);
    }
  }
  return joined(pieces, count);
}

function joined(pieces: number[][] | undefined, count: number): number[] {
  const last = integers.slice(0, count);
  return pieces ? NONE.concat(...pieces, last) : last;
}

function readDoubles(r: JsonReader, before: number[], value: number): number[] {
  let count = 0;
  for (; count < before.length; count++) doubles[count] = before[count]!;
  doubles[count++] = value;
  let p = r.nextItem();
  for (; p >= 0 && count < MAX_DOUBLES; p = r.nextItem()) doubles[count++] = r.number(p);
  const numbers = doubles.slice(0, count);
  return p < 0 ? numbers : readRest(r, numbers, r.number(p));
}

function readRest(r: JsonReader, numbers: number[], value: number): number[] {
  numbers.push(value);
  for (let p = r.nextItem(); p >= 0; p = r.nextItem()) numbers.push(r.number(p));
  return numbers;
}

export function readNumberTuple(r: JsonReader, p: number, depth: number, length: number): number[] {
  const numbers = readNumbers(r, p, depth);
  if (numbers.length !== length) throw wrongLength(p, numbers.length, length, length);
  return numbers;
}
