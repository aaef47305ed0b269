// Scalars as XML Schema spells them.

import type { Settings, XmlSettings } from "../../api/settings.js";
import { advice } from "../../errors/advice.js";
import { Fault, isFault, shorten, wrongValue } from "../../errors/fault.js";
import { dateFromText } from "../../scalars/date.js";
import { normalFormOf } from "../../scalars/number-text.js";
import { numberFromText } from "../../scalars/text.js";
import type { Choices, Literal } from "../../values/choices.js";
import { trim } from "../syntax/characters.js";
import type { XmlReader } from "./reader.js";

export function readNumber(at: number, given: string, settings: Settings): number {
  const text = trim(given);
  if (text === "INF" || text === "+INF") return Infinity;
  return text === "-INF" ? -Infinity : text === "NaN" ? NaN : numberFromText(at, text, settings);
}

/** For `xsd=decimal`, which promises that no digit is lost. */
export function readDecimal(at: number, given: string, settings: Settings): number {
  const text = trim(given);
  const value = readNumber(at, text, { largeIntegers: "round" });
  const mayRound = !Number.isFinite(value) || (settings.largeIntegers === "round" && !/[.e]/i.test(text));
  if (mayRound || normalFormOf(at, text) === normalFormOf(at, String(value))) return value;
  throw new Fault(
    "range",
    `a number cannot hold the decimal ${shorten(text)} exactly` + advice("; declare it NumberText"),
    at,
  );
}

/** Under `relaxed`, `True` and `False` as XML Schema has them. */
export function relaxBoolean(text: string, { relaxed }: XmlSettings): string {
  return relaxed && /^\s*(?:true|false)\s*$/i.test(text) ? text.toLowerCase() : text;
}

export function readBoolean(at: number, given: string): boolean {
  const text = trim(given);
  if (text === "true" || text === "1") return true;
  if (text === "false" || text === "0") return false;
  const hint = /^(?:true|false)$/i.test(text) ? advice(" (the relaxed setting reads any letter case)") : "";
  throw wrongValue(`true, false, 1 or 0${hint}`, given, at);
}

export function readDate(x: XmlReader, text: string): Date {
  const { dateFormat, coerce } = x.settings;
  if (dateFormat === undefined && !coerce) return dateFromText(x.at, trim(text));
  return x.setup.dateFormats!.read(x.at, trim(text), dateFormat, coerce);
}

export function readChoice(at: number, text: string, choices: Choices): Literal {
  return choices.valueAt(findChoice(text, choices), text, at);
}

/** -1 if the text spells none of them. */
export function findChoice(text: string, choices: Choices): number {
  let index = choices.findText(text);
  if (index >= 0) return index;
  const bare = trim(text);
  index = choices.findText(bare);
  if (index < 0 && /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)$/.test(bare)) index = choices.find(Number(bare));
  return index < 0 && /^[01]$/.test(bare) ? choices.find(bare === "1") : index;
}

/** For text that its type has refused with `error`. If it is blank, it stands for null or for no value. */
export function blankAs(value: null | undefined, text: string, error: unknown): null | undefined {
  if (trim(text) !== "" || !isFault(error)) throw error;
  return value;
}

/** The items of `as=list`. */
export function wordsOf(text: string): string[] {
  return text.match(/[^ \t\r\n]+/g) ?? [];
}

/** Base64 is often broken into lines. */
export function withoutSpace(text: string): string {
  return text.replace(/[ \t\r\n]+/g, "");
}

export function readNever(x: XmlReader): never {
  throw new Fault("type", `expected no value, as the type is never, found <${shorten(x.name())}>`, x.at);
}

/** For the types `null` and `undefined`. */
export function readNothing(x: XmlReader, value: null | undefined): null | undefined {
  if (!x.takeNull(true)) throw new Fault("type", "expected an empty or nil element", x.at);
  return value;
}

/** Whether the current element, just opened, has attributes or children, and so is more than text. */
export function holdsMembers(x: XmlReader): boolean {
  if (x.attributes.some((attribute) => !x.isMarkup(attribute))) return true;
  const { depth } = x;
  const hasChild = x.next(false);
  x.reopen(depth);
  return hasChild;
}
