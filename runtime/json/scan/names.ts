// Names that are known only at run time, such as a dictionary's keys. Storing under a new string is three times as slow
// as under one that has been a property name before, because V8 must look it up. So recent names are kept.

import { textKey } from "../../io/alike.js";
import { QUOTE, specialBytes } from "../syntax/characters.js";
import type { JsonScanner } from "./scanner.js";

export const SLOTS = 8192;
/** For each slot: the words of a name's bytes, through its closing quote. */
const WORDS = 16;

let hashes: Int32Array | undefined;
let words: Int32Array;
let names: (string | undefined)[];

/** Where the name that `readName` gave last is kept, or -1. */
export let lastSlot = -1;

/** Reads the string at `start`, as `JsonScanner.string` does. */
export function readName(r: JsonScanner, start: number): string {
  const view = r.view;
  lastSlot = -1;
  let p = start + 1;
  let hash = 0;
  let word: number;
  let special: number;
  for (; (special = specialBytes((word = view.getInt32(p, true)))) === 0; p += 4)
    hash = Math.imul(hash ^ word, 0x9e3779b1);
  const bits = 31 - Math.clz32(special & -special);
  const count = (p - start) >> 2;
  const end = p + (bits >> 3);
  if (view.getUint8(end) !== QUOTE || count >= WORDS) return textKey(r, start, r.string(start));
  const last = word & (-1 >>> (31 - bits));
  hash = Math.imul(hash ^ (hash >>> 15) ^ last, 0x9e3779b1);
  const known = hashes ?? allocate();
  // A name may be in either slot of a pair.
  let slot = hash >>> 19;
  if (known[slot] !== hash) slot ^= 1;
  if (known[slot] !== hash) {
    // A name is kept only once it comes again, so that keys that never do cost little.
    slot = names[slot] === undefined && known[slot] === 0 ? slot : slot ^ 1;
    known[slot] = hash;
    names[slot] = undefined;
    return r.string(start);
  }
  const name = names[slot];
  const base = slot * WORDS;
  let same = 0;
  while (same < count && words[base + same] === view.getInt32(start + 1 + same * 4, true)) same++;
  r.pos = end + 1;
  if (name !== undefined && same === count && words[base + count] === last) {
    lastSlot = slot;
    return name;
  }
  for (let i = 0; i < count; i++) words[base + i] = view.getInt32(start + 1 + i * 4, true);
  words[base + count] = last;
  // A copy, because a slice would keep the input alive.
  return (names[slot] = r.utf8(start + 1, end));
}

function allocate(): Int32Array {
  words = new Int32Array(SLOTS * WORDS);
  names = new Array<undefined>(SLOTS).fill(undefined);
  return (hashes = new Int32Array(SLOTS));
}
