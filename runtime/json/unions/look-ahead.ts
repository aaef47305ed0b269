// Finds one member of an object, before the object is read. All that comes before that member is checked.

import { TUNED } from "../../bytes/build.js";
import { END, UNKNOWN } from "../../members/names.js";
import type { JsonReader } from "../read/reader.js";
import { ALSE, NULL, TRUE } from "../scan/scanner.js";
import { COMMA, findSpecial, isDigit, QUOTE, ZERO } from "../syntax/characters.js";
import type { Keys } from "../syntax/keys.js";

const DOLLAR = 36;
const POINT = 46;
const QUOTE_COLON = 0x223a;

/** The offset of the value of the one member in `keys`, or -1. */
export function valueOfSole(r: JsonReader, start: number, depth: number, keys: Keys): number {
  const initials = TUNED && r.seen === undefined ? (keys.initials ??= initialsOf(r, keys)) : -1;
  const p = initials < 0 ? start : afterSimpleMembers(r.view, start, initials);
  const { loss } = r;
  const member = p === start ? r.member(keys, start + 1, END, depth) : r.member(keys, p, UNKNOWN, depth);
  r.loss = loss;
  return member === END ? -1 : r.pos;
}

/** The first two bytes after the name's opening quote, or -1 if it has other spellings. */
function initialsOf({ dialect }: JsonReader, { claimed, read }: Keys): number {
  const name = `${read[0]!}":`;
  return claimed.size > 1 || dialect.ignoreCase ? -1 : (name.charCodeAt(0) << 8) | name.charCodeAt(1);
}

/**
 * Passes the leading members that have other initials, no spaces, and a scalar in its usual form. Gives the comma
 * after the last, or `start`. `JsonReader.member` guesses each name, and among several variants it guesses wrong.
 */
function afterSimpleMembers(view: DataView, start: number, initials: number): number {
  for (let before = start; ;) {
    if (view.getUint8(before + 1) !== QUOTE || view.getUint16(before + 2) === initials) return before;
    let p = findSpecial(view, before + 2);
    // A name such as `$ref` may be an error.
    if (view.getUint16(p) !== QUOTE_COLON || view.getUint8(before + 2) === DOLLAR) return before;
    const first = view.getUint8((p += 2));
    if (first === QUOTE) {
      p = findSpecial(view, p + 1);
      if (view.getUint8(p++) !== QUOTE) return before;
    } else if (isDigit(first)) {
      for (p++; first !== ZERO && isDigit(view.getUint8(p));) p++;
      if (view.getUint8(p) === POINT && isDigit(view.getUint8(p + 1))) while (isDigit(view.getUint8(++p)));
    } else {
      const word = view.getInt32(p, true);
      if (word === NULL || word === TRUE) p += 4;
      else if (first === 102 && view.getInt32(p + 1, true) === ALSE) p += 5;
      else return before;
    }
    if (view.getUint8(p) !== COMMA) return before;
    before = p;
  }
}
