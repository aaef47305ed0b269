// Scalars as XML Schema spells them.

import { Fault, wrongValue } from "../../errors/fault.js";
import { dateFromText, timeOf, writeIsoDate } from "../../scalars/date.js";
import { numberFromText } from "../../scalars/text.js";
import { writeNumber } from "../../scalars/write-number.js";
import type { Choices, Literal } from "../../values/choices.js";
import { trim } from "../syntax/characters.js";
import type { XmlWriter } from "../write/writer.js";
import type { XmlReader } from "./reader.js";

export function readNumber(at: number, given: string): number {
  const text = trim(given);
  if (text === "INF" || text === "+INF") return Infinity;
  return text === "-INF" ? -Infinity : text === "NaN" ? NaN : numberFromText(at, text);
}

export function numberText(at: number, value: unknown): string {
  if (typeof value !== "number") throw wrongValue("a number", value, at);
  return String(value).replace("Infinity", "INF");
}

/** For `xsd=decimal`, which has no exponent. */
export function decimalText(at: number, value: unknown): string {
  const text = numberText(at, value);
  if (!Number.isFinite(value)) throw new Fault("range", `xsd=decimal cannot hold ${text}`, at);
  return text.replace(/(\d)\.?(\d*)e(.*)/, (_, first: string, rest: string, power: string) =>
    Number(power) < 0 ? `0.${"0".repeat(-Number(power) - 1)}${first}${rest}` : first + rest.padEnd(Number(power), "0"),
  );
}

export function writeDouble(w: XmlWriter, p: number, value: unknown): number {
  return typeof value === "number" && value - value === 0 ? writeNumber(w, p, value) : w.ascii(p, numberText(p, value));
}

export function readBoolean(at: number, given: string): boolean {
  const text = trim(given);
  if (text === "true" || text === "1") return true;
  if (text !== "false" && text !== "0") throw wrongValue("true, false, 1 or 0", given, at);
  return false;
}

export function booleanText(at: number, value: unknown): string {
  if (typeof value !== "boolean") throw wrongValue("a boolean", value, at);
  return value ? "true" : "false";
}

export function readDate(at: number, text: string): Date {
  return dateFromText(at, trim(text));
}

export function dateText(at: number, value: unknown): string {
  return new Date(timeOf(at, value)).toISOString();
}

export function writeDate(w: XmlWriter, p: number, value: unknown): number {
  return writeIsoDate(w, p, timeOf(p, value));
}

export function readChoice(at: number, text: string, choices: Choices): Literal {
  let index = choices.findText(text);
  if (index < 0) {
    const bare = trim(text);
    index = choices.findText(bare);
    if (index < 0 && /^[+-]?\d*\.?\d+$/.test(bare)) index = choices.find(Number(bare));
    if (index < 0 && /^[01]$/.test(bare)) index = choices.find(bare === "1");
  }
  return choices.valueAt(index, text, at);
}

/** Base64 is often broken into lines. */
export function withoutSpace(text: string): string {
  return text.replace(/[ \t\r\n]+/g, "");
}

/** For the types `null`, `undefined` and `never`. */
export function readNothing(x: XmlReader, value: null | undefined): null | undefined {
  if (!x.takeNull(true)) throw new Fault("type", "expected an empty or nil element", x.at);
  return value;
}

export function writeNothing(w: XmlWriter, p: number, value: unknown): number {
  if (value !== null && value !== undefined) throw wrongValue("no value", value, p);
  return w.nil(p);
}

/** For a null that, left out, would be missed or read back as the member's default. */
export function lostNull(at: number, member: string): Fault {
  return new Fault("type", `${member} is null, and left out it would not be read back so; make it an element`, at);
}

/** The same for an empty `name=*` list, which has no element to mark. */
export function lostEmpty(at: number, member: string): Fault {
  return new Fault("type", `${member} is empty, and left out it would not be read back so; wrap it with item=*`, at);
}
