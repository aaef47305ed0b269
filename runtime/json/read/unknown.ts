// Values of type `unknown`, and the plain data that `toValue` gives.

import { advice } from "../../errors/advice.js";
import { Fault } from "../../errors/fault.js";
import { list } from "../../values/allocation.js";
import { type Entries, isObject, put } from "../../values/objects.js";
import { isDigit, LOWER_N, MINUS, OPEN_BRACE, OPEN_BRACKET, QUOTE } from "../syntax/characters.js";
import { readName } from "../scan/names.js";
import { gapIsAt, LENGTH } from "../syntax/gaps.js";
import { guesses, INSIDE, learn, nameOf, NEXT, NO_GUESS, settle } from "./guesses.js";
import { isCountedId } from "./json-net.js";
import type { JsonReader } from "./reader.js";
import { readAnyNumber } from "./scalars.js";

/** Guessing takes more of the call stack for each level. */
const MAX_GUESSED_DEPTH = 64;

export function readUnknown(r: JsonReader, p: number, depth: number): unknown {
  return readValue(r, p, depth, NO_GUESS);
}

/** `owner` is the guess for the member that holds the value. */
function readValue(r: JsonReader, p: number, depth: number, owner: number): unknown {
  const byte = r.view.getUint8(p);
  if (byte === QUOTE) return r.string(p);
  if (isDigit(byte) || byte === MINUS) return readAnyNumber(r, p);
  if (byte === OPEN_BRACE)
    return r.settings.jsonNet || r.graph || r.seen || r.natives
      ? readCheckedObject(r, p, depth)
      : readObject(r, p, depth, owner);
  if (byte === OPEN_BRACKET) return readArray(r, p, depth, owner);
  r.pos = r.skip(p, depth);
  return byte === LOWER_N ? null : byte === 116;
}

function readArray(r: JsonReader, p: number, depth: number, owner = NO_GUESS): unknown[] {
  if ((p = r.firstItem(p, depth++)) < 0) return list();
  const a = readValue(r, p, depth, owner);
  if ((p = r.nextItem()) < 0) return list(a);
  const b = readValue(r, p, depth, owner);
  if ((p = r.nextItem()) < 0) return list(a, b);
  const items = list(a, b, readValue(r, p, depth, owner));
  while ((p = r.nextItem()) >= 0) items.push(readValue(r, p, depth, owner));
  return items;
}

function readObject(r: JsonReader, start: number, depth: number, owner: number): Entries {
  r.open(start, depth++);
  const table = depth < MAX_GUESSED_DEPTH && guesses();
  if (table) return readByGuesses(r, start, depth, owner, table);
  const object: Entries = {};
  for (let p = r.nextName(start + 1, true); p >= 0; p = r.nextName(r.pos, false)) {
    const name = readName(r, p);
    put(object, name, readValue(r, r.afterColon(r.pos), depth, NO_GUESS));
  }
  return object;
}

function readByGuesses(r: JsonReader, start: number, depth: number, owner: number, table: DataView): Entries {
  const object: Entries = {};
  const { view } = r;
  let score = 0;
  for (let p = start, link = owner + INSIDE; ; p = r.pos) {
    let guess = table.getInt32(link, true);
    const length = table.getInt32(guess + LENGTH, true);
    if (gapIsAt(table, guess, length, view, p)) {
      score++;
      object[nameOf(guess)] = readValue(r, r.space(p + length), depth, guess);
    } else {
      const at = p === start ? r.nextName(p + 1, true) : r.nextName(p, false);
      if (at < 0) break;
      score -= 3;
      const name = readName(r, at);
      const end = r.afterColon(r.pos);
      guess = learn(link, name, view, p, end);
      put(object, name, readValue(r, end, depth, guess));
    }
    link = guess + NEXT;
  }
  settle(score);
  return object;
}

function readCheckedObject(r: JsonReader, p: number, depth: number): unknown {
  const { jsonNet } = r.settings;
  const wrapped = jsonNet && r.setup.unwrapValues?.(r, p, depth, readArray);
  if (wrapped) return wrapped;
  const object: Entries = {};
  r.entries(p, depth, (name, at) => {
    if (name === "$ref" && (jsonNet || r.graph) && isCountedId(r, at)) {
      // Another variant of a union may give this member a type. If none does, it is read again.
      if (r.graph && r.trials?.mayMerge) r.trials.waste++;
      else
        throw new Fault(
          "reference",
          "a $ref is not followed inside unknown" + advice("; declare the member's type"),
          at,
        );
    }
    const value = readUnknown(r, at, depth + 1);
    if (r.natives?.hidden.has(at)) return;
    if (!jsonNet || (name !== "$type" && name !== "$id")) put(object, name, value);
  });
  return object;
}

/** For the type `{}`. */
export function readPresent(r: JsonReader, p: number, depth: number): unknown {
  if (r.view.getUint8(p) === LOWER_N) throw r.mismatch(p, "any value but null");
  const value = readUnknown(r, p, depth);
  // Format version 1 gives such an object an id.
  if (r.graph && isObject(value) && Object.keys(value).join() === "$id") delete value.$id;
  return value;
}
