// Scalars as XML Schema spells them.

import { Fault, wrongValue } from "../../errors/fault.js";
import { timeOf, withXsdYear, writeIsoDate, YEAR_10000 } from "../../scalars/date.js";
import { withoutExponent } from "../../scalars/number-text.js";
import { writeNumber } from "../../scalars/write-number.js";
import type { XmlWriter } from "./writer.js";

export function numberText(at: number, value: unknown): string {
  if (typeof value !== "number") throw wrongValue("a number", value, at);
  return String(value).replace("Infinity", "INF");
}

/** For `xsd=decimal`, which has no exponent. */
export function decimalText(at: number, value: unknown): string {
  const text = numberText(at, value);
  if (!Number.isFinite(value)) throw new Fault("range", `xsd=decimal cannot hold ${text}`, at);
  return withoutExponent(at, text);
}

export function writeDouble(w: XmlWriter, p: number, value: unknown): number {
  return typeof value === "number" && value - value === 0 ? writeNumber(w, p, value) : w.ascii(p, numberText(p, value));
}

export function booleanText(at: number, value: unknown): string {
  if (typeof value !== "boolean") throw wrongValue("a boolean", value, at);
  return value ? "true" : "false";
}

export function isoText(at: number, value: unknown): string {
  return withXsdYear(new Date(timeOf(at, value)).toISOString());
}

export function dateText(w: XmlWriter, p: number, value: unknown): string {
  const { dateFormat } = w.settings;
  return dateFormat === undefined ? isoText(p, value) : w.setup.dateFormats!.write(p, value, dateFormat, true);
}

export function writeDate(w: XmlWriter, p: number, value: unknown): number {
  const time = timeOf(p, value);
  const isUsual = w.settings.dateFormat === undefined && time >= 0 && time < YEAR_10000;
  return isUsual ? writeIsoDate(w, p, time) : w.text(p, dateText(w, p, value));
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

/** An item of `as=list`. */
export function asWord(at: number, text: string): string {
  if (/^[^ \t\r\n]+$/.test(text)) return text;
  throw wrongValue("an item with some text and no white space, as as=list needs", text, at, "range");
}
