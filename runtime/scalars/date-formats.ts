// The `dateFormat` tag and setting, and the dates that `coerce` reads.

import { WireError } from "../api/error.js";
import { advice } from "../errors/advice.js";
import { Fault, show } from "../errors/fault.js";
import { DatePattern } from "./date-pattern.js";
import { readRfc822, readUnambiguous } from "./date-words.js";
import { dateFromText, isoTimeOf, timeOf, withXsdYear } from "./date.js";

const NAMED = ["iso", "isoShort", "rfc822"];
/** A program that makes patterns as it runs must not fill memory with them. */
const MAX_KEPT = 64;

const patterns = /* @__PURE__ */ new Map<string, DatePattern>();

/** What is wrong with a value of `dateFormat`, if anything is. */
export function dateFormatProblem(format: string): string | undefined {
  const problem = NAMED.includes(format) ? undefined : new DatePattern(format).problem;
  return problem && `takes ${NAMED.join(", ")} or a date pattern, and in ${show(format)} ${problem}`;
}

function patternOf(format: string): DatePattern {
  let pattern = patterns.get(format);
  if (pattern) return pattern;
  pattern = new DatePattern(format);
  if (pattern.problem) throw new WireError("setup", `The setting dateFormat ${dateFormatProblem(format)}`);
  if (patterns.size >= MAX_KEPT) patterns.clear();
  patterns.set(format, pattern);
  return pattern;
}

export function dateFromFormat(at: number, text: string, format: string = "iso", coerce: boolean = false): Date {
  const isPattern = !NAMED.includes(format);
  let time = isPattern ? patternOf(format).read(text) : format === "rfc822" ? readRfc822(text) : NaN;
  // Beside a pattern such as yyyy-dd-MM, a day that it refuses must not be read the other way round.
  const mayCoerce = coerce && !(isPattern && /^y[^M]*d/.test(format));
  if (Number.isNaN(time) && (!isPattern || mayCoerce)) time = isoTimeOf(text);
  if (Number.isNaN(time) && mayCoerce) time = readUnambiguous(text);
  if (!Number.isNaN(time)) return new Date(time);
  if (format.startsWith("iso") && !coerce) return dateFromText(at, text);
  const expected = isPattern
    ? `a date of the form ${show(format)}`
    : format === "rfc822"
      ? "an RFC 822 date"
      : "a date that can mean only one day";
  throw new Fault("type", `expected ${expected}, found ${show(text)}` + advice("; dateFormat gives a date's form"), at);
}

/** `isXsd` asks for years as XML Schema spells them. */
export function dateToFormat(at: number, value: unknown, format: string, isXsd: boolean): string {
  const date = new Date(timeOf(at, value));
  if (!format.startsWith("iso") || !NAMED.includes(format))
    return patternOf(format === "rfc822" ? "EEE, dd MMM yyyy HH:mm:ss 'GMT'" : format).write(at, date);
  const text = format === "iso" ? date.toISOString() : date.toISOString().replace(/(?:\.000|0{1,2})Z$/, "Z");
  return isXsd ? withXsdYear(text) : text;
}

/** What a call links if its settings may need it. */
export const dateFormats = { read: dateFromFormat, write: dateToFormat };
