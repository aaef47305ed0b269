// The scalars that only some models write.

import type { Token } from "../../bytes/token.js";
import { advice } from "../../errors/advice.js";
import { Fault, show, tooLarge, wrongValue } from "../../errors/fault.js";
import { writeToken } from "../../io/output.js";
import { timeOf } from "../../scalars/date.js";
import { checkNumberText } from "../../scalars/number-text.js";
import { isBytes } from "../../values/built-ins.js";
import type { Choices, Literal } from "../../values/choices.js";
import { BYTES, TEXT, TIMESTAMP } from "../syntax/heads.js";
import type { MsgpackWriter } from "./writer.js";

export function writeBigint(w: MsgpackWriter, p: number, value: unknown): number {
  if (typeof value !== "bigint") throw wrongValue("a bigint", value, p);
  if (Number.isSafeInteger(Number(value))) return w.number(p, Number(value));
  if ((value < 0 ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value)) !== value)
    throw new Fault(
      "range",
      `${show(value)} does not fit in 64 bits` + advice("; a member that is declared bigint may be tagged as=string"),
      p,
    );
  const start = w.byte(p, value < 0 ? 0xd3 : 0xcf);
  w.view.setBigUint64(start, value);
  return start + 8;
}

export function writeDate(w: MsgpackWriter, p: number, value: unknown): number {
  const time = timeOf(p, value);
  if (p > w.capacity) w.grow(p, 15);
  const { view } = w;
  const seconds = Math.floor(time / 1000);
  const nanoseconds = (time - seconds * 1000) * 1e6;
  const high = Math.floor(seconds / 2 ** 32);
  let end = p + 6;
  if (high === 0 && nanoseconds === 0) {
    view.setUint16(p, 0xd600 | (TIMESTAMP & 0xff));
  } else if (high >= 0 && high < 4) {
    view.setUint16(p, 0xd700 | (TIMESTAMP & 0xff));
    view.setInt32(p + 2, (nanoseconds << 2) | high);
    end = p + 10;
  } else {
    view.setInt32(p, 0xc70c0000 | ((TIMESTAMP & 0xff) << 8));
    view.setInt32(p + 3, nanoseconds);
    view.setInt32(p + 7, high);
    end = p + 15;
  }
  view.setInt32(end - 4, seconds | 0);
  return end;
}

export function writeBytes(w: MsgpackWriter, p: number, value: unknown): number {
  if (!isBytes(value)) throw wrongValue("a Uint8Array", value, p);
  const { length } = value;
  if (length > w.maxBytes) throw tooLarge(w.maxBytes, p);
  const start = w.head(p, BYTES, length);
  if (start + length > w.capacity) w.grow(start, length);
  w.bytes.set(value, start);
  return start + length;
}

export function writeNumberText(w: MsgpackWriter, p: number, value: unknown): number {
  return w.string(p, checkNumberText(p, value));
}

export function writeLiteral(w: MsgpackWriter, p: number, value: Literal): number {
  if (typeof value === "string") return w.string(p, value);
  if (typeof value === "number") return w.number(p, value);
  return typeof value === "boolean" ? w.boolean(p, value) : writeBigint(w, p, value);
}

export function writeChoice(w: MsgpackWriter, p: number, value: unknown, choices: Choices): number {
  return writeLiteral(w, p, choices.wires[choices.indexOf(value, p)]!);
}

/** Writes a name from `writtenNames`. */
export function writeName(w: MsgpackWriter, p: number, name: Token | string): number {
  return typeof name === "string" ? w.string(p, name) : writeToken(w, w.head(p, TEXT, name.length), name);
}
