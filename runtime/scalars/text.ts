// Scalars to and from text: for dictionary keys, `as=string`, `coerce` and XML.

import type { Settings } from "../api/settings.js";
import { advice } from "../errors/advice.js";
import { Fault, shorten, wrongValue } from "../errors/fault.js";
import { isUrl } from "../values/built-ins.js";
import type { Choices, Literal } from "../values/choices.js";
import { keepsInteger } from "./decimal.js";

/** Conversion takes more than linear time. */
const MAX_BIGINT_DIGITS = 4096;

export function checkDigitCount(at: number, count: number): void {
  if (count > MAX_BIGINT_DIGITS)
    throw new Fault("limit", `an integer may have ${MAX_BIGINT_DIGITS} digits at most`, at);
}

/** Converts a well-formed number, unless that would change it into another integer or into infinity. */
export function exactNumber(at: number, text: string, { largeIntegers }: Settings): number {
  const value = Number(text);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  const isInteger = Number.isFinite(value) && !/[.e]/i.test(text);
  if (isInteger && largeIntegers !== "round" ? keepsInteger(text, value) : Number.isFinite(value)) return value;
  throw new Fault(
    "range",
    `a number cannot hold ${shorten(text)}${isInteger ? " exactly" + advice('; declare it bigint, or set largeIntegers: "round"') : advice("; declare it bigint or NumberText")}`,
    at,
  );
}

export function numberFromText(at: number, text: string, settings: Settings): number {
  if (!/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) throw wrongValue("a number", text, at);
  return exactNumber(at, text, settings);
}

export function finiteNumber(at: number, value: unknown): number {
  if (typeof value !== "number") throw wrongValue("a number", value, at);
  if (!Number.isFinite(value))
    throw new Fault("range", `${value} has no JSON form` + advice("; see the nonFinite setting"), at);
  return value;
}

export function numberToText(at: number, value: unknown): string {
  if (typeof value === "number" && !Number.isFinite(value))
    throw new Fault("range", `${value} has no form as text`, at);
  return String(finiteNumber(at, value));
}

/** Two spellings of one number would be one key, so only the spelling that `String` gives is taken. */
export function numberFromKey(at: number, text: string): number {
  const value = numberFromText(at, text, { largeIntegers: "round" });
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER && String(value) !== text)
    throw new Fault(
      "range",
      `a number cannot hold the key ${shorten(text)} exactly` + advice("; declare it bigint or string"),
      at,
    );
  if (String(value) !== text) throw wrongValue(`the key "${value}"`, text, at);
  return value;
}

export function bigintFromText(at: number, text: string): bigint {
  if (!/^[+-]?\d+$/.test(text)) throw wrongValue("an integer", text, at);
  checkDigitCount(at, text.length - (text < "0" ? 1 : 0));
  return BigInt(text);
}

export function bigintToText(at: number, value: unknown): string {
  if (typeof value !== "bigint") throw wrongValue("a bigint", value, at);
  const text = value.toString();
  checkDigitCount(at, text.length - (value < 0 ? 1 : 0));
  return text;
}

export function stringToText(at: number, value: unknown): string {
  if (typeof value !== "string") throw wrongValue("a string", value, at);
  return value;
}

export function choiceFromText(at: number, text: string, choices: Choices): Literal {
  return choices.valueAt(choices.findText(text), text, at);
}

export function choiceToText(at: number, value: unknown, choices: Choices): string {
  return String(choices.wires[choices.indexOf(value, at)]);
}

/** A host name is converted to Punycode, or from it, in quadratic time. DNS takes 253 characters. */
const MAX_HOST = 1024;

function hostLengthOf(url: string): number {
  const [, authority = ""] =
    /^[\0- ]*(?:https?|wss?|ftp|file):[/\\]*([^/\\?#]*)/i.exec(url.replace(/[\t\n\r]/g, "")) ?? [];
  return authority.length - authority.lastIndexOf("@") - 1;
}

export function urlFromText(at: number, text: string): URL {
  if (text.length > MAX_HOST && hostLengthOf(text) > MAX_HOST)
    throw new Fault("limit", `a URL's host may have ${MAX_HOST} characters at most`, at);
  try {
    return new URL(text);
  } catch {
    throw wrongValue("an absolute URL", text, at);
  }
}

export function urlToText(at: number, value: unknown): string {
  if (!isUrl(value)) throw wrongValue("a URL", value, at);
  return value.href;
}

/** What `coerce` makes of text where a number or a boolean is wanted; nothing if it does not take it. */
export function coercedFromText(at: number, text: string, wanted: string, settings: Settings): unknown {
  if (wanted === "boolean") return /^(true|false)$/i.test(text) ? text.length === 4 : undefined;
  return /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text) ? exactNumber(at, text, settings) : undefined;
}
