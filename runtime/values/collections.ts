// Containers whose wire form is a plain list.

import { Fault, wrongValue } from "../errors/fault.js";
import { isMap, isTypedArray } from "./built-ins.js";
import { type Entries, isRecord, pairsOf } from "./objects.js";

export type Container = "Map" | "Record";

/** `[key, value]`, or an object with those two members. */
export type Pair = [unknown, unknown] | { key: unknown; value: unknown };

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
  return new Fault("type", `expected a list of ${expected} ${max === 1 ? "item" : "items"}, found ${found}`, at);
}

/** Checks a tuple's length. */
export function withLength(at: number, items: unknown[], min: number, max: number): unknown[] {
  if (items.length < min || items.length > max) throw wrongLength(at, items.length, min, max);
  return items;
}
