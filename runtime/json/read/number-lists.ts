import { lastOf, list } from "../../values/allocation.js";
import { wrongLength } from "../../values/collections.js";
import { OPEN_BRACKET } from "../syntax/characters.js";
import { type JsonReader, wrappedList } from "./reader.js";

/** Numbers are collected here and cut out at their exact size, unboxed. A longer list grows from that. */
const SHORT = 256;
const NONE: number[] = [];
const doubles = /* @__PURE__ */ Array.from({ length: SHORT }, () => 0.5);

export function readNumbers(r: JsonReader, p: number, depth: number): number[] {
  if (r.view.getUint8(p) !== OPEN_BRACKET) return wrappedList(r, p, depth, readNumbers) as number[];
  let count = 0;
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  // Small integers need no boxes, so any array will do for them.
  let integers: number[] | undefined;
  for (p = r.firstItem(p, depth); p >= 0; p = r.nextItem()) {
    const value = r.number(p);
    if ((value | 0) !== value && count < SHORT)
      return readDoubles(r, integers ?? (count === 0 ? NONE : lastOf(count, a, b, c, d)), value);
    if (++count <= 4) {
      a = b;
      b = c;
      c = d;
      d = value;
    } else if (integers === undefined) {
      integers = list(a, b, c, d, value);
    } else {
      integers.push(value);
    }
  }
  return integers ?? lastOf(count, a, b, c, d);
}

function readDoubles(r: JsonReader, before: number[], value: number): number[] {
  let count = 0;
  for (; count < before.length; count++) doubles[count] = before[count]!;
  doubles[count++] = value;
  let p = r.nextItem();
  for (; p >= 0 && count < SHORT; p = r.nextItem()) doubles[count++] = r.number(p);
  const numbers = doubles.slice(0, count);
  for (; p >= 0; p = r.nextItem()) numbers.push(r.number(p));
  return numbers;
}

export function readNumberTuple(r: JsonReader, p: number, depth: number, length: number): number[] {
  const numbers = readNumbers(r, p, depth);
  if (numbers.length !== length) throw wrongLength(p, numbers.length, length, length);
  return numbers;
}
