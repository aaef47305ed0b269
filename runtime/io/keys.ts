// Values from the input that become the items of a Set or the keys of a Map.

import { advice } from "../errors/advice.js";
import { Fault, show } from "../errors/fault.js";
import type { Container, Pair } from "../values/collections.js";
import { type Entries, put } from "../values/objects.js";
import { countAlike, LONGEST_HASHED, MAX_LONG_KEYS } from "./alike.js";
import type { Input } from "./input.js";

const MAX_ALIKE_BIGINTS = 4096;

export function asKey<T>(input: Input, at: number, key: T, index = 0): T {
  if (typeof key === "string" && key.length > LONGEST_HASHED)
    countAlike(input, at, key.length, `${at} ${index}`, MAX_LONG_KEYS);
  // V8 hashes a bigint by its lowest 64 bits.
  if (typeof key === "bigint" && BigInt.asIntN(65, key) !== key)
    countAlike(input, at, BigInt.asUintN(64, key < 0 ? -key : key).toString(16), key.toString(16), MAX_ALIKE_BIGINTS);
  return key;
}

export function setOf(input: Input, at: number, items: unknown[]): Set<unknown> {
  return new Set(items.map((item, i) => asKey(input, at, item, i)));
}

export function fromPairs(at: number, pairs: Pair[], container: Container, input: Input): unknown {
  const map = new Map<unknown, unknown>();
  pairs.forEach((pair, i) => {
    const [key, value] = Array.isArray(pair) ? pair : [pair.key, pair.value];
    if (input.seen && map.has(key))
      throw new Fault("duplicate", `${show(key)} is repeated` + advice(', and duplicates is "reject"'), at);
    map.set(asKey(input, at, key, i), value);
  });
  if (container === "Map") return map;
  const record: Entries = {};
  for (const [key, value] of map) put(record, key as string, value);
  return record;
}
