// The scalars that only some models write.

import { writeToken } from "../../io/output.js";
import { timeOf, writeIsoDate } from "../../scalars/date.js";
import { jsonSpelling } from "../../scalars/number-text.js";
import { bigintToText } from "../../scalars/text.js";
import type { Choices } from "../../values/choices.js";
import { QUOTE } from "../syntax/characters.js";
import { type ChoiceTokens, tokensOf } from "../syntax/choice-tokens.js";
import type { JsonWriter } from "./writer.js";

export function writeBigint(w: JsonWriter, p: number, value: unknown): number {
  return w.ascii(p, bigintToText(p, value));
}

export function writeNumberText(w: JsonWriter, p: number, value: unknown): number {
  return w.ascii(p, jsonSpelling(p, value));
}

export function writeDate(w: JsonWriter, p: number, value: unknown): number {
  const { dateFormat } = w.settings;
  if (dateFormat !== undefined) return w.string(p, w.setup.dateFormats!.write(p, value, dateFormat, false));
  const time = timeOf(p, value);
  return w.byte(writeIsoDate(w, w.byte(p, QUOTE), time), QUOTE);
}

/** .NET knows a date from text by its escaped slashes. */
export function writeMsDate(w: JsonWriter, p: number, value: unknown): number {
  return w.ascii(p, `"\\/Date(${timeOf(p, value)})\\/"`);
}

export function writeChoice(w: JsonWriter, p: number, value: unknown, choices: Choices<ChoiceTokens>): number {
  return writeToken(w, p, tokensOf(choices).tokens[choices.indexOf(value, p)]!);
}
