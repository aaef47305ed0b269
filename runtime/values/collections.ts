// Containers whose wire form is a plain list.

import { Fault, show, wrongValue } from "../errors/fault.js";
import { isMap, isTypedArray } from "./built-ins.js";
import { type Entries, isRecord, pairsOf, put } from "./objects.js";

type Container = "Map" | "Record";

/** `[key, value]`, or an object with those two members. */
type Pair = [unknown, unknown] | { key: unknown; value: unknown };

export function fromPairs(at: number, pairs: Pair[], container: Container, rejectDuplicates: boolean): unknown {
  const map = new Map<unknown, unknown>();
  for (const pair of pairs) {
    const [key, value] = Array.isArray(pair) ? pair : [pair.key, pair.value];
    if (rejectDuplicates && map.has(key))
      throw new Fault("duplicate", `${show(key)} is repeated, and duplicates is "reject"`, at);
    map.set(key, value);
  }
  if (container === "Map") return map;
  const record: Entries = {};
  for (const [key, value] of map) put(record, key as string, value);
  return record;
}

export function toPairs(
  at: number,
  source: unknown,
  container: Container,
  form: "tuple" | "object",
  numeric: boolean,
  format: string,
): Pair[] {
  if (container === "Map" ? !isMap(source) : !isRecord(source)) {
    throw wrongValue(container === "Map" ? "a Map" : "an object", source, at);
  }
  return Array.from(pairsOf(source as Entries, format), ([name, value]): Pair => {
    const key = numeric && container === "Record" ? Number(name) : name;
    return form === "tuple" ? [key, value] : { key, value };
  });
}

export function toItems(at: number, value: unknown, className: string): unknown[] {
  if (!isTypedArray(value, className)) throw wrongValue(`a ${className}`, value, at);
  return Array.from(value);
}

export function wrongLength(at: number, found: number | string, min: number, max: number): Fault {
  const expected = min === max ? min : max === Infinity ? `at least ${min}` : `${min} to ${max}`;
  return new Fault("type", `expected a list of ${expected} items, found ${found}`, at);
}

/** Checks a tuple's length. */
export function withLength(at: number, items: unknown[], min: number, max: number): unknown[] {
  if (items.length < min || items.length > max) throw wrongLength(at, items.length, min, max);
  return items;
}
