// Numbers that are kept as text, digit for digit.

import { Fault, shorten, wrongValue } from "../errors/fault.js";

/** More than a double's range needs. It bounds what an exponent can expand to. */
const MAX_ZEROS = 4096;

interface Spelling {
  sign: string;
  whole: string;
  fraction: string;
  /** With its letter, or empty. */
  exponent: string;
}

/** Takes XML Schema's spellings, which include JSON's. */
function spellingOf(at: number, text: unknown): Spelling {
  const match = typeof text === "string" && /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(e[+-]?\d+)?$/i.exec(text);
  if (!match) throw wrongValue("the text of a number", text, at);
  return { sign: match[1] === "-" ? "-" : "", whole: match[2]!, fraction: match[3] ?? "", exponent: match[4] ?? "" };
}

export function checkNumberText(at: number, text: unknown): string {
  spellingOf(at, text);
  return text as string;
}

function withoutLeadingZeros(digits: string): string {
  return digits.replace(/^0+/, "");
}

/** Changes only what JSON does not allow: a plus sign, zeros in front, and a point with no digit beside it. */
export function jsonSpelling(at: number, text: unknown): string {
  const { sign, whole, fraction, exponent } = spellingOf(at, text);
  return sign + (withoutLeadingZeros(whole) || "0") + (fraction && `.${fraction}`) + exponent;
}

/** For `xsd=decimal`, which has no exponent. */
export function withoutExponent(at: number, text: unknown): string {
  const { sign, whole, fraction, exponent } = spellingOf(at, text);
  if (exponent === "") return text as string;
  const digits = whole + fraction;
  const shift = Number(exponent.slice(1));
  if (Math.abs(shift) > MAX_ZEROS)
    throw new Fault("limit", `xsd=decimal has no exponent, and ${shorten(text as string)} is too long without one`, at);
  const point = whole.length + shift;
  const before = withoutLeadingZeros(digits.padEnd(point, "0").slice(0, Math.max(point, 0)));
  const after = point < 0 ? "0".repeat(-point) + digits : digits.slice(point);
  return sign + (before || "0") + (after && `.${after}`);
}

/** Equal for two spellings of one number. */
export function normalFormOf(at: number, text: string): string {
  const { sign, whole, fraction, exponent } = spellingOf(at, text);
  const digits = withoutLeadingZeros(whole + fraction);
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return end === 0
    ? "0"
    : `${sign}${digits.slice(0, end)}e${Number(exponent.slice(1)) + digits.length - end - fraction.length}`;
}
