// Long lists of numbers, anywhere in a document, on engines whose own JSON.stringify spells them faster.

import { TUNED } from "../../bytes/build.js";
import { BUILT_IN_IS_FAST, IS_BUN } from "../../bytes/engine.js";
import { hasToJson, MIN_LIST } from "./built-in.js";
import { writePlainData } from "./plain-data.js";
import type { JsonWriter } from "./writer.js";

/** Gives 0 if the list is left to the usual writer, which also says what is wrong with it. */
export function spellNumbers(w: JsonWriter, p: number, list: unknown[]): number {
  if (!BUILT_IN_IS_FAST || list.length < MIN_LIST) return 0;
  try {
    return favoursBuiltIn(list[0], list[list.length >> 1]) && holdsNumbers(list) ? spell(w, p, list) : 0;
  } catch {
    return 0;
  }
}

/** The same for rows of `least` to `most` numbers, such as coordinates. A long row is spelled as a list of its own. */
export function spellNumberRows(
  w: JsonWriter,
  p: number,
  rows: unknown[][],
  depth: number,
  least = 0,
  most: number = MIN_LIST - 1,
): number {
  if (!BUILT_IN_IS_FAST || rows.length < MIN_LIST || depth >= w.maxDepth) return 0;
  try {
    if (!favoursBuiltIn(rows[0]![0], rows[rows.length >> 1]![0]) || hasToJson(rows)) return 0;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      if (!Array.isArray(row) || row.length < least || row.length > most || !holdsNumbers(row)) return 0;
    }
    return spell(w, p, rows);
  } catch {
    return 0;
  }
}

/** On Node, the usual writer is the faster one for integers and short decimals. Two samples decide. */
function favoursBuiltIn(first: unknown, middle: unknown): boolean {
  return !TUNED || IS_BUN || isLongDecimal(first) || isLongDecimal(middle);
}

function isLongDecimal(value: unknown): boolean {
  return typeof value === "number" && Math.round(value * 1e8) / 1e8 !== value;
}

function holdsNumbers(list: unknown[]): boolean {
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    if (typeof item !== "number" || item - item !== 0) return false;
  }
  return !hasToJson(list);
}

/** A long list is spelled in pieces, which are arrays of this realm, whichever the list came from. */
function spell(w: JsonWriter, p: number, list: unknown[]): number {
  return hasToJson(Array.prototype) ? 0 : writePlainData(w, p, list);
}
