// What a value of type `unknown` is written as.

import { classNameOf, isSet } from "../values/built-ins.js";
import { type Entries, isRecord } from "../values/objects.js";

export function isPlain(value: unknown): boolean {
  return Object.getPrototypeOf(value) === Object.prototype && typeof (value as Entries).toJSON !== "function";
}

export function isListLike(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || isSet(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Whether an object's own properties are all its data. An Error's are not. */
export function isDataRecord(value: unknown): boolean {
  return isRecord(value) && classNameOf(value) !== "Error" && !(value instanceof Error);
}
