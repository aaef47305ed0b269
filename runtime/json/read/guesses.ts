// Guesses at the next name of an object that has no type. Like a shape's gaps, a guess is all the text between two
// values, so one comparison passes it. There is a place for two for each name that `readName` keeps: one that starts
// with the opening brace, and one that follows a value.

import { lastSlot, SLOTS } from "../scan/names.js";
import { OPEN_BRACE } from "../syntax/characters.js";
import { LENGTH, TEXT } from "../syntax/gaps.js";

// The links of a guess, whose other fields are those of a gap.
/** To the guess that followed its value last time. */
export const NEXT = 0;
/** To the guess that began the last object in its value. */
export const INSIDE = 4;

const SIZE_BITS = 6;
/** What the fields leave of that size. */
const MAX_LENGTH = 48;

/** Matches nothing. Links lead here until they are set. */
export const NO_GUESS = 0;

let table: DataView | undefined;
let names: string[];

/** Falls with each wrong guess, so irregular data pays for few. It starts low, so a small document makes no table. */
let credit = -64;
const STAKE = 4;
const MAX_CREDIT = 4096;

/** The table, if guessing is worth it for the next object. */
export function guesses(): DataView | undefined {
  if (credit >= 0) return table ?? allocate();
  credit++;
  return undefined;
}

/** `score` is an object's right guesses, less the wrong ones. */
export function settle(score: number): void {
  credit = Math.max(Math.min(credit + score * STAKE, MAX_CREDIT), -MAX_CREDIT);
}

function allocate(): DataView {
  const count = SLOTS * 2 + 1;
  names = new Array<string>(count).fill("");
  table = new DataView(new ArrayBuffer(count << SIZE_BITS));
  table.setInt32(NO_GUESS + LENGTH, 8, true);
  table.setFloat64(NO_GUESS + TEXT, NaN, true);
  return table;
}

export function nameOf(guess: number): string {
  return names[guess >> SIZE_BITS]!;
}

/** Makes `link` lead to the name that was read last, with the text from `p` to `end`. Gives its guess. */
export function learn(link: number, name: string, view: DataView, p: number, end: number): number {
  const first = String.prototype.charCodeAt.call(name, 0);
  // An index and `__proto__` need the care of `put`.
  if (lastSlot < 0 || end - p > MAX_LENGTH || !(first > 57) || name === "__proto__") return NO_GUESS;
  const index = lastSlot * 2 + (view.getUint8(p) === OPEN_BRACE ? 1 : 2);
  const guess = index << SIZE_BITS;
  const known = table!;
  if (known.getInt32(link, true) === guess || names[index] !== name) {
    names[index] = name;
    known.setInt32(guess + LENGTH, end - p, true);
    for (let i = 0; i < end - p; i += 4) known.setInt32(guess + TEXT + i, view.getInt32(p + i, true), true);
  }
  known.setInt32(link, guess, true);
  return guess;
}
