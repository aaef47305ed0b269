import { Fault, wrongValue } from "../errors/fault.js";
import { isMap, isSet } from "./built-ins.js";

/** The `min`, `max`, `pattern` and `integer` options of a member. */
export interface Rules {
  min?: number | bigint;
  max?: number | bigint;
  pattern?: RegExp;
  integer?: boolean;
}

/** The length of text, in code points as JSON Schema counts it, or the number of items. */
export function sizeOf(value: string | object): number {
  if (typeof value === "string") {
    let count = 0;
    for (let i = 0; i < value.length; count++) i += value.codePointAt(i)! > 0xffff ? 2 : 1;
    return count;
  }
  if (isMap(value) || isSet(value)) return value.size;
  return Array.isArray(value) || ArrayBuffer.isView(value) ? (value as unknown[]).length : Object.keys(value).length;
}

export function check<T extends string | number | bigint | object>(at: number, value: T, rules: Rules): T {
  const { min, max, pattern, integer } = rules;
  const refuse = (expected: string, found: unknown): Fault => wrongValue(expected, found, at, "range");
  if (min !== undefined || max !== undefined) {
    const isNumeric = typeof value === "number" || typeof value === "bigint";
    const measure = isNumeric ? value : sizeOf(value);
    const of = isNumeric ? "" : "a length of ";
    // Negated, so that NaN fails.
    if (min !== undefined && !(measure >= min)) throw refuse(`${of}at least ${min}`, measure);
    if (max !== undefined && !(measure <= max)) throw refuse(`${of}at most ${max}`, measure);
  }
  if (integer && !Number.isInteger(value)) throw refuse("an integer", value);
  if (pattern && !pattern.test(value as string)) throw refuse(`text that matches ${pattern.source}`, value);
  return value;
}

/** For `xsd=`, and for the items of an integer typed array, which would otherwise wrap silently. */
export function inRange<T extends number | bigint>(at: number, value: T, min: T, max: T): T {
  if (typeof value !== typeof min) throw wrongValue(`a ${typeof min}`, value, at);
  if (value >= min && value <= max && (typeof value === "bigint" || Number.isInteger(value))) return value;
  throw wrongValue(`an integer from ${min} to ${max}`, value, at, "range");
}

export function inFloat32(at: number, value: number): number {
  if (Number.isFinite(Math.fround(value)) || !Number.isFinite(value)) return value;
  throw new Fault("range", `${value} is too large for a 32-bit float`, at);
}

/** For `omit=empty`. */
export function isEmpty(value: unknown): boolean {
  if (value === null || value === "") return true;
  return typeof value === "object" && sizeOf(value) === 0;
}
