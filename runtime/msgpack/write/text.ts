// Strings that are long, or hold characters outside ASCII. Their size in bytes is known only once they are written.

import { writeCodePoint } from "../../bytes/utf8.js";
import { Fault } from "../../errors/fault.js";
import { writeText } from "../../io/output.js";
import { TEXT } from "../syntax/heads.js";
import type { MsgpackWriter } from "./writer.js";

function loneSurrogate(at: number): Fault {
  return new Fault("range", "MessagePack cannot hold a lone surrogate, which has no UTF-8", at);
}

export function writeLongText(w: MsgpackWriter, p: number, value: string): number {
  const { length } = value;
  const start = w.head(p, TEXT, length);
  const end = writeText(w, start, value);
  if (end - start === length) return end;
  // An encoder replaces a lone surrogate in silence.
  if (!((value as { isWellFormed?(): boolean }).isWellFormed?.() ?? !/[\ud800-\udfff]/u.test(value)))
    throw loneSurrogate(p);
  return w.settle(p, end, TEXT, end - start);
}

export function writeWideText(w: MsgpackWriter, p: number, value: string): number {
  const { length } = value;
  const start = w.head(p, TEXT, length);
  if (start + length * 3 > w.capacity) w.grow(start, length * 3);
  const { view } = w;
  let end = start;
  for (let i = 0; i < length; i++) {
    const code = String.prototype.codePointAt.call(value, i)!;
    if (code < 0x80) view.setUint8(end++, code);
    else if (code >> 11 === 0x1b) throw loneSurrogate(p);
    else end = writeCodePoint(view, end, code);
    if (code > 0xffff) i++;
  }
  return w.settle(p, end, TEXT, end - start);
}
