// The scalars that only some models read.

import { advice } from "../../errors/advice.js";
import { Fault, shorten } from "../../errors/fault.js";
import { bytesFromBase64 } from "../../scalars/bytes.js";
import { checkNumberText } from "../../scalars/number-text.js";
import { bigintFromText, coercedFromText } from "../../scalars/text.js";
import { Choices, findLiteral, type Literal } from "../../values/choices.js";
import { TextTable } from "../syntax/names.js";
import type { MsgpackReader } from "./reader.js";
import type { MsgpackScanner, Scalar } from "./scanner.js";

/** The farthest that a Date can be from 1970, in milliseconds. */
const MAX_TIME = 8.64e15;

/** The text at `p`, if `coerce` lets it stand for a value of another kind. */
function coercedText(r: MsgpackReader, p: number, expected: string): string {
  const isText = r.kindAt(p) === "string";
  if (isText && r.settings.coerce) return r.string(p);
  const fault = r.mismatch(p, expected);
  if (isText) fault.problem += advice("; the coerce setting reads it from text");
  throw fault;
}

export function readBigint(r: MsgpackReader, p: number): bigint {
  if (r.kindAt(p) !== "number") return bigintFromText(p, coercedText(r, p, "an integer"));
  const value = r.anyNumber(p);
  // A larger float may have lost digits already.
  if (typeof value === "number" && !Number.isSafeInteger(value))
    throw r.mismatch(p, "an integer, or a float that is a safe one");
  return BigInt(value);
}

/** Digits below a millisecond are dropped. */
export function readDate(r: MsgpackReader, p: number): Date {
  if (r.kindAt(p) !== "date") {
    const text = coercedText(r, p, "a timestamp");
    return r.setup.dateFormats!.read(p, text, undefined, true);
  }
  const { view } = r;
  const length = r.head(p);
  const start = r.pos;
  const first = view.getUint32(start);
  r.pos = start + length;
  if (length === 4) return new Date(first * 1000);
  const nanoseconds = length === 8 ? first >>> 2 : first;
  if ((length !== 8 && length !== 12) || nanoseconds > 999999999)
    throw new Fault("type", "expected a timestamp, found a malformed one", p);
  const high = length === 8 ? first & 3 : view.getInt32(start + 4);
  const time = (high * 2 ** 32 + view.getUint32(start + length - 4)) * 1000 + Math.floor(nanoseconds / 1e6);
  if (Math.abs(time) > MAX_TIME) throw new Fault("range", "a Date cannot hold this timestamp", p);
  return new Date(time);
}

export function readBytes(r: MsgpackReader, p: number): Uint8Array {
  if (r.kindAt(p) !== "bytes") return bytesFromBase64(p, coercedText(r, p, "bytes"));
  const length = r.head(p);
  return r.bytes.slice(r.pos, (r.pos += length));
}

/** No number of MessagePack's holds decimal digits exactly, so this one is written as text. */
export function readNumberText(r: MsgpackReader, p: number): string {
  const kind = r.kindAt(p);
  if (kind !== "string" && kind !== "number") throw r.mismatch(p, "a number");
  return checkNumberText(p, kind === "string" ? r.string(p) : String(r.anyNumber(p)));
}

export function readLiteral(r: MsgpackReader, p: number, expected: string): Literal {
  const kind = r.kindAt(p);
  if (kind === "string") return r.string(p);
  if (kind === "number") return r.anyNumber(p);
  if (kind !== "boolean") throw r.mismatch(p, expected);
  return r.boolean(p);
}

/** The index of the short string at `p`, matched in place; -1 if the value must be looked up. */
export function matchChoice(r: MsgpackReader, p: number, choices: Choices): number {
  const length = r.view.getUint8(p) - 0xa0;
  if (length >>> 0 > 31 || (r.pos = p + 1 + length) > r.end) return -1;
  const table = (choices.tokens ??= new TextTable(
    choices.wires.map((wire) => [wire, choices.find(wire)]),
  )) as TextTable;
  return table.find(r.view, p + 1, length) ?? -1;
}

/** The index of a literal that has been read, as the settings take it. */
export function indexAmong(r: MsgpackReader, wire: unknown, choices: Choices): number {
  // A number beyond 2^53 is written as a float, but others may write it as an integer.
  const isExact = typeof wire === "bigint" && BigInt(Number(wire)) === wire;
  const index = findLiteral(isExact ? Number(wire) : wire, choices);
  return index < 0 && r.settings.coerce ? choices.findText(String(wire)) : index;
}

export function readChoice(r: MsgpackReader, p: number, choices: Choices): Literal {
  const matched = matchChoice(r, p, choices);
  if (matched >= 0) return choices.values[matched]!;
  const wire =
    r.kindAt(p) === "number"
      ? r.anyNumber(p)
      : readLiteral(r, p, `a value such as ${shorten(String(choices.wires[0]))}`);
  return choices.valueAt(indexAmong(r, wire, choices), wire, p);
}

/** What `coerce` makes of a value of the wrong kind; nothing if it does not take it. */
export function lenient(r: MsgpackScanner, p: number, wanted: Scalar): unknown {
  const kind = r.settings.coerce ? r.kindAt(p) : undefined;
  if (kind === "string") return coercedFromText(p, r.string(p), wanted, r.settings);
  if (wanted !== "string") return undefined;
  return kind === "number" ? String(r.anyNumber(p)) : kind === "boolean" ? String(r.boolean(p)) : undefined;
}
