// Scalars as XML Schema spells them.

import { Fault, shorten, wrongValue } from "../../errors/fault.js";
import { dateFromText } from "../../scalars/date.js";
import { numberFromText } from "../../scalars/text.js";
import type { Choices, Literal } from "../../values/choices.js";
import { trim } from "../syntax/characters.js";
import type { XmlReader } from "./reader.js";

export function readNumber(at: number, given: string): number {
  const text = trim(given);
  if (text === "INF" || text === "+INF") return Infinity;
  return text === "-INF" ? -Infinity : text === "NaN" ? NaN : numberFromText(at, text);
}

export function readBoolean(at: number, given: string): boolean {
  const text = trim(given);
  if (text === "true" || text === "1") return true;
  if (text !== "false" && text !== "0") throw wrongValue("true, false, 1 or 0", given, at);
  return false;
}

export function readDate(at: number, text: string): Date {
  return dateFromText(at, trim(text));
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
