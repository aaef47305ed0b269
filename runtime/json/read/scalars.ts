// The scalars that only some models read.

import { TUNED } from "../../bytes/build.js";
import { advice } from "../../errors/advice.js";
import { isFault, shorten } from "../../errors/fault.js";
import { dateFromText, scanDate, scanUsualDate } from "../../scalars/date.js";
import { checkNumberText } from "../../scalars/number-text.js";
import { bigintFromText, exactNumber } from "../../scalars/text.js";
import { NO_SETTINGS } from "../../settings/setup.js";
import { isBytes, isDate, isMap } from "../../values/built-ins.js";
import { type Choices, findLiteral, type Literal } from "../../values/choices.js";
import { isDigit, LOWER_N, MINUS, OPEN_BRACE, OPEN_BRACKET, QUOTE, ZERO } from "../syntax/characters.js";
import { type ChoiceTokens, tokensOf } from "../syntax/choice-tokens.js";
import type { JsonReader } from "./reader.js";

export function readBigint(r: JsonReader, start: number): bigint {
  const bytes = r.bytes;
  if (bytes[start] === QUOTE) return bigintFromText(start, r.string(start));
  if (!isDigit(bytes[start]!) && bytes[start] !== MINUS) throw r.mismatch(start, "an integer");
  const end = (r.pos = r.numberEnd(start));
  let value = 0;
  let p = start;
  for (; p < start + 15 && isDigit(bytes[p]!); p++) value = value * 10 + (bytes[p]! - ZERO);
  return p === end ? BigInt(value) : bigintFromText(start, r.ascii(start, end));
}

export function readDate(r: JsonReader, p: number): Date {
  if (r.settings.dateFormat !== undefined) return readAnyDate(r, p);
  const time = TUNED && r.view.getUint8(p) === QUOTE ? scanUsualDate(r.view, p + 1, r) : NaN;
  return time === time ? new Date(time) : readAnyDate(r, p);
}

function readAnyDate(r: JsonReader, p: number): Date {
  if (r.bytes[p] !== QUOTE) {
    const fault = r.mismatch(p, "a date");
    if (isDigit(r.bytes[p]!)) fault.problem += advice("; as=unixSeconds or as=unixMillis reads a number");
    throw fault;
  }
  const { dateFormat, coerce } = r.settings;
  // `fromValue` spells a Date that it is given as ISO 8601.
  if ((dateFormat !== undefined || coerce) && !r.natives?.values.has(p))
    return r.setup.dateFormats!.read(p, r.string(p), dateFormat, coerce);
  const time = scanDate(r.bytes, p + 1, QUOTE, r);
  return time === time ? new Date(time) : dateFromText(p, r.string(p));
}

/** Any scalar but null, as `unknown` has it. */
export function readLiteral(r: JsonReader, p: number, expected: string): Literal {
  const byte = r.bytes[p]!;
  if (byte === QUOTE) return r.string(p);
  if (byte === OPEN_BRACE || byte === OPEN_BRACKET || byte === LOWER_N) throw r.mismatch(p, expected);
  if (byte === MINUS || isDigit(byte)) return readAnyNumber(r, p);
  r.skip(p, 0);
  return r.boolean(p);
}

/** A number, or a bigint where a number would change the integer. */
export function readAnyNumber(r: JsonReader, p: number): number | bigint {
  try {
    const value = r.number(p);
    const mayBeRounded = Math.abs(value) > Number.MAX_SAFE_INTEGER && r.settings.largeIntegers === "round";
    return mayBeRounded ? exactNumber(p, r.ascii(p, r.pos), NO_SETTINGS) : value;
  } catch (error) {
    if (!isFault(error) || error.code !== "range" || r.natives?.faults.has(p)) throw error;
    const text = r.ascii(p, r.pos);
    return /[.e]/i.test(text) ? Number(text) : bigintFromText(p, text);
  }
}

export function readNumberText(r: JsonReader, p: number): string {
  const byte = r.bytes[p]!;
  if (byte === MINUS || isDigit(byte)) return r.ascii(p, (r.pos = r.numberEnd(p)));
  if (byte === QUOTE && r.settings.coerce) return checkNumberText(p, r.string(p));
  throw r.mismatch(p, "a number", true);
}

/** The index of the string at `p`, matched in place; -1 if it must be looked up. */
export function matchChoice(r: JsonReader, p: number, choices: Choices<ChoiceTokens>): number {
  const table = tokensOf(choices);
  const index = table.match(r.view, p);
  if (index >= 0) r.pos = p + table.tokens[index]!.length;
  return index;
}

export function readChoice(r: JsonReader, p: number, choices: Choices<ChoiceTokens>): Literal {
  const matched = matchChoice(r, p, choices);
  if (matched >= 0) return choices.values[matched]!;
  const wire = readLiteral(r, p, `a value such as ${shorten(String(choices.wires[0]))}`);
  let index = findLiteral(wire, choices);
  if (index < 0 && r.settings.coerce) index = choices.findText(String(wire));
  return choices.valueAt(index, wire, p);
}

// `fromValue` spells a Date, bytes or a Map without knowing the member's wire form. Members of another form ask here.

/** The value at `p`, passed over, if it was given as such a value. */
function nativeAt<T>(r: JsonReader, p: number, isWanted: (value: unknown) => value is T): T | undefined {
  const value = r.natives?.values.get(p);
  if (!isWanted(value)) return undefined;
  r.pos = r.skip(p, 0);
  return value;
}

export function givenDate(r: JsonReader, p: number): Date | undefined {
  const date = r.natives && nativeAt(r, p, isDate);
  return date && new Date(date.getTime());
}

export function givenBytes(r: JsonReader, p: number): Uint8Array | undefined {
  const bytes = r.natives && nativeAt(r, p, isBytes);
  return bytes && new Uint8Array(bytes);
}

/** An empty Map has no keys to show that it is a list of pairs. */
export function givenPairs(r: JsonReader, p: number): never[] | undefined {
  return r.natives && nativeAt(r, p, isMap) && [];
}
