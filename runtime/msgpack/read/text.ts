// The bytes of a string, which must be UTF-8.

import { utf8Length } from "../../bytes/utf8.js";
import { Fault } from "../../errors/fault.js";
import type { Input } from "../../io/input.js";

/** Most strings take no loop, whose end the processor would have to guess: four words that overlap cover them. */
export function isAscii(view: DataView, start: number, end: number): boolean {
  const length = end - start;
  if (length < 4) return (view.getInt32(start, true) & ((1 << (length * 8)) - 1) & 0x80808080) === 0;
  const step = ((7 - length) >> 31) & 4;
  let bits =
    view.getInt32(start, true) |
    view.getInt32(start + step, true) |
    view.getInt32(end - 4 - step, true) |
    view.getInt32(end - 4, true);
  for (let p = start + 8; p < end - 8; p += 8) bits |= view.getInt32(p, true) | view.getInt32(p + 4, true);
  return (bits & 0x80808080) === 0;
}

export function decodeText(input: Input, start: number, end: number): string {
  const text = input.utf8(start, end);
  // A decoder puts this character in the place of any fault.
  if (text.includes("\ufffd")) checkText(input, start, end);
  return text;
}

export function checkText(input: Input, start: number, end: number): void {
  const { view } = input;
  let p = start;
  try {
    for (let next = p; next <= end; next += view.getUint8(next) < 0x80 ? 1 : utf8Length(input.codePoint(next)))
      if ((p = next) === end) return;
  } catch {
    // The fault of `codePoint` advises a setting that this format does not have.
  }
  throw new Fault("encoding", `the byte 0x${view.getUint8(p).toString(16).toUpperCase()} is not valid UTF-8 here`, p);
}
