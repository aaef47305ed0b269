// Where JSON.stringify is faster than any JavaScript, it writes the values for which it gives the same text.

import { DEFAULT_MAX_BYTES } from "../../settings/setup.js";
import type { Entries } from "../../values/objects.js";

/** Generated code calls this where a value is not plain data of its type. The usual writer then has its say. */
export function decline(): never {
  throw new Error();
}

/** The copy of an `unknown` value, which is that value. */
export function asData(value: unknown): unknown {
  return sizeAsPlainData(value, MAX_DEPTH, DEFAULT_MAX_BYTES) >= 0 ? value : decline();
}

/** Data that is deeper, or a cycle, is left to the usual writer. */
export const MAX_DEPTH = 64;

/** A shorter list does not repay the call to the engine. */
export const MIN_LIST = 16;

export function hasToJson(value: object): boolean {
  return (value as { toJSON?: unknown }).toJSON !== undefined;
}

export function isPlainObject(value: unknown): value is Entries {
  return (
    typeof value === "object" &&
    value !== null &&
    Object.getPrototypeOf(value) === Object.prototype &&
    !hasToJson(value)
  );
}

/** Whether the built-in writes this value as its own entries, none of which a class hides. */
export function isPlainRecord(value: unknown): boolean {
  return isPlainObject(value) && !Array.isArray(value);
}

/** The least size of the value's text. Below zero if it is not plain data, or passes a limit. */
export function sizeAsPlainData(value: unknown, maxDepth: number, maxBytes: number): number {
  const room = Math.min(maxBytes, Number.MAX_SAFE_INTEGER);
  const left = hasToJson(Array.prototype) ? -1 : roomAfter(value, Math.min(maxDepth, MAX_DEPTH), room);
  return left < 0 ? left : room - left;
}

/**
 * Takes a value's least size from `room`, as one object can stand in it any number of times. The result is below zero
 * if there is too little, or if the value is not plain data.
 */
export function roomAfter(value: unknown, levels: number, room: number): number {
  // The template spares a look-up of `length`, as in `JsonWriter.string`.
  if (typeof value === "string") return room - `${value}`.length;
  if (typeof value === "number") return value - value === 0 ? room : -1;
  if (typeof value === "object") return value === null ? room : roomAfterContainer(value, levels, room);
  return typeof value === "boolean" ? room : -1;
}

function roomAfterContainer(value: object, levels: number, room: number): number {
  if (levels <= 0 || hasToJson(value)) return -1;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length && room >= 0; i++) room = roomAfter(value[i], levels - 1, room);
    return room - value.length;
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) return -1;
  for (const key in value) {
    const item = (value as Record<string, unknown>)[key];
    if (item !== undefined && (room = roomAfter(item, levels - 1, room)) < 0) return -1;
    room -= key.length;
  }
  return room - 1;
}
