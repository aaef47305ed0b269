// The scalars that only some models use.

import { TUNED } from "../../bytes/build.js";
import { isAt, type Token, tokenOf } from "../../bytes/token.js";
import { Fault, shorten, wrongValue } from "../../errors/fault.js";
import { dateFromText, scanDate, scanUsualDate, timeOf, writeIsoDate } from "../../scalars/date.js";
import { bigintFromText, bigintToText } from "../../scalars/text.js";
import type { Choices, Literal } from "../../values/choices.js";
import { isDigit, LOWER_N, MINUS, OPEN_BRACE, OPEN_BRACKET, QUOTE, ZERO } from "../syntax/characters.js";
import type { JsonWriter } from "../write/writer.js";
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

export function writeBigint(w: JsonWriter, p: number, value: unknown): number {
  return w.ascii(p, bigintToText(p, value));
}

export function readDate(r: JsonReader, p: number): Date {
  const time = TUNED && r.view.getUint8(p) === QUOTE ? scanUsualDate(r.view, p + 1, r) : NaN;
  return time === time ? new Date(time) : readAnyDate(r, p);
}

function readAnyDate(r: JsonReader, p: number): Date {
  if (r.bytes[p] !== QUOTE) {
    const fault = r.mismatch(p, "a date");
    if (isDigit(r.bytes[p]!)) fault.problem += "; as=unixSeconds or as=unixMillis reads a number";
    throw fault;
  }
  const time = scanDate(r.bytes, p + 1, QUOTE, r);
  return time === time ? new Date(time) : dateFromText(p, r.string(p));
}

export function writeDate(w: JsonWriter, p: number, value: unknown): number {
  const time = timeOf(p, value);
  return w.byte(writeIsoDate(w, w.byte(p, QUOTE), time), QUOTE);
}

/** .NET knows a date from text by its escaped slashes. */
export function writeMsDate(w: JsonWriter, p: number, value: unknown): number {
  return w.ascii(p, `"\\/Date(${timeOf(p, value)})\\/"`);
}

function tokensOf(choices: Choices<Token[]>): Token[] {
  return (choices.tokens ??= choices.wires.map((wire) =>
    tokenOf(typeof wire === "string" ? JSON.stringify(wire) : String(wire)),
  ));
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
    return r.number(p);
  } catch (error) {
    if (!(error instanceof Fault) || error.code !== "range") throw error;
    const text = r.ascii(p, r.pos);
    return /[.e]/i.test(text) ? Number(text) : bigintFromText(p, text);
  }
}

/** The index of the string at `p`, matched in place; -1 if it must be looked up. */
export function matchChoice(r: JsonReader, p: number, choices: Choices<Token[]>): number {
  const tokens = tokensOf(choices);
  const view = r.view;
  const word = view.getInt32(p, true);
  if ((word & 0xff) !== QUOTE || tokens.length > 12) return -1;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if ((token.low === word || token.length < 4) && isAt(token, view, p)) {
      r.pos = p + token.length;
      return index;
    }
  }
  return -1;
}

export function readChoice(r: JsonReader, p: number, choices: Choices<Token[]>): Literal {
  const matched = matchChoice(r, p, choices);
  if (matched >= 0) return choices.values[matched]!;
  const wire = readLiteral(r, p, `a value such as ${shorten(String(choices.wires[0]))}`);
  let index = choices.find(wire);
  if (index < 0 && Number.isInteger(wire)) index = choices.find(BigInt(wire));
  if (index < 0 && r.settings.coerce) index = choices.findText(String(wire));
  return choices.valueAt(index, wire, p);
}

export function writeChoice(w: JsonWriter, p: number, value: unknown, choices: Choices<Token[]>): number {
  return w.token(p, tokensOf(choices)[choices.indexOf(value, p)]!);
}

/** For `null` and `undefined`, whose one value is written as null. */
export function writeNothing(w: JsonWriter, p: number, value: unknown, only: null | undefined): number {
  if (value !== only) throw wrongValue(String(only), value, p);
  return w.null(p);
}

export function readNever(r: JsonReader, p: number): never {
  throw r.mismatch(p, "no value");
}

export function writeNever(p: number, value: unknown): never {
  throw wrongValue("no value", value, p);
}
