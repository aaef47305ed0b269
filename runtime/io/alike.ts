// Keys that V8 hashes alike. Each of them costs a table as much as all before it.

import { advice } from "../errors/advice.js";
import { Fault } from "../errors/fault.js";
import type { Input } from "./input.js";

/** A longer string is hashed by its length alone. */
export const LONGEST_HASHED = 16383;
export const MAX_LONG_KEYS = 256;

export function countAlike(input: Input, at: number, group: unknown, key: unknown, limit: number): void {
  const keys = (input.alike ??= new Map<unknown, Set<unknown>>()).get(group) ?? new Set();
  input.alike.set(group, keys.add(key));
  if (keys.size > limit)
    throw new Fault("limit", `over ${limit} keys hash alike` + advice("; a list can hold them"), at);
}

/** Passes text that is to be a key. */
export function textKey(input: Input, at: number, text: string): string {
  if (text.length > LONGEST_HASHED) countAlike(input, at, text.length, at, MAX_LONG_KEYS);
  return text;
}
