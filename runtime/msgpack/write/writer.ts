import type { MsgpackSettings } from "../../api/settings.js";
import { TUNED } from "../../bytes/build.js";
import { wrongValue } from "../../errors/fault.js";
import { Output } from "../../io/output.js";
import type { WriteWith } from "../../keyed/variant.js";
import type { Shape } from "../../members/names.js";
import {
  FALSE,
  type Family,
  HEAD_SIZES,
  headSizeFor,
  LIST,
  MAP,
  NEVER_USED,
  NIL,
  TRUE,
  writeHead,
} from "../syntax/heads.js";
import { Keys } from "../syntax/names.js";
import { writeLongText, writeWideText } from "./text.js";

export type Write<T = unknown> = WriteWith<MsgpackWriter, T>;

/** From this length on, the host's own encoder repays the cost of calling it. */
const LONG_STRING = 64;

/** A container is opened before its values can be counted, so its head is settled when it is closed. */
export class MsgpackWriter extends Output<MsgpackSettings> {
  /** How many members the last writer of a part of an object has written. */
  partSize = 0;

  keys(shape: Shape<Keys>): Keys {
    return shape.dialect === this.dialect ? shape.table! : shape.switchTo(this.dialect, Keys);
  }

  openList(p: number, most: number): number {
    if (most > 15) return this.head(p, LIST, most);
    return this.byte(p, 0x90 + most);
  }

  /** Until it is closed, a map's head must not state too few entries, or the path of a fault in it would be wrong. */
  openMap(p: number): number {
    return this.byte(p, NEVER_USED);
  }

  /** For a map that is likely to need the longer head. */
  openLongMap(p: number): number {
    return this.head(p, MAP, 65535);
  }

  closeList(start: number, p: number, count: number): number {
    return this.view.getUint8(start) === 0x90 + count && count < 16 ? p : this.settle(start, p, LIST, count);
  }

  closeMap(start: number, p: number, count: number): number {
    if (count > 15 || this.view.getUint8(start) !== NEVER_USED) return this.settle(start, p, MAP, count);
    this.view.setUint8(start, 0x80 + count);
    return p;
  }

  head(p: number, family: Family, length: number): number {
    if (p > this.capacity) this.grow(p, 5);
    return writeHead(this.view, p, family, length);
  }

  /** Gives the value from `start` to `end` its true head, and moves its content if that has another size. */
  settle(start: number, end: number, family: Family, length: number): number {
    const content = start + HEAD_SIZES[this.view.getUint8(start)]!;
    const shift = start + headSizeFor(family, length) - content;
    if (shift !== 0) {
      if (end > this.capacity) this.grow(end, 4);
      this.bytes.copyWithin(content + shift, content, end);
    }
    writeHead(this.view, start, family, length);
    return end + shift;
  }

  null(p: number): number {
    return this.byte(p, NIL);
  }

  boolean(p: number, value: unknown): number {
    if (typeof value !== "boolean") throw wrongValue("a boolean", value, p);
    return this.byte(p, value ? TRUE : FALSE);
  }

  number(p: number, value: unknown): number {
    if (typeof value !== "number") throw wrongValue("a number", value, p);
    if (p > this.capacity) this.grow(p, 9);
    const view = this.view;
    const whole = value | 0;
    if (whole !== value || whole < 0 || (whole === 0 && 1 / value < 0)) return writeOtherNumber(view, p, value);
    if (whole < 0x80) {
      view.setUint8(p, whole);
      return p + 1;
    }
    if (whole < 0x100) {
      view.setUint16(p, 0xcc00 | whole);
      return p + 2;
    }
    if (whole < 0x10000) {
      view.setInt32(p, 0xcd000000 | (whole << 8));
      return p + 3;
    }
    view.setUint8(p, 0xce);
    view.setInt32(p + 1, whole);
    return p + 5;
  }

  string(p: number, given: unknown): number {
    if (typeof given !== "string") throw wrongValue("a string", given, p);
    // As in JSON's writer, the template and the calls through the prototype keep V8 from looking anything up.
    const value = `${given}`;
    const length = value.length;
    if (length >= LONG_STRING) return writeLongText(this, p, value);
    if (p > this.capacity) this.grow(p, LONG_STRING);
    const view = this.view;
    const start = length < 32 ? p + 1 : p + 2;
    view.setUint16(p, length < 32 ? (0xa0 + length) << 8 : 0xd900 + length);
    let all = 0;
    if (TUNED && length >= 4) {
      // The last word overlaps the one before it, which saves a second loop and its mispredicted end.
      for (let next = 0; next < length; next += 4) {
        const i = Math.min(next, length - 4);
        const a = String.prototype.charCodeAt.call(value, i);
        const b = String.prototype.charCodeAt.call(value, i + 1);
        const c = String.prototype.charCodeAt.call(value, i + 2);
        const d = String.prototype.charCodeAt.call(value, i + 3);
        all |= a | b | c | d;
        view.setInt32(start + i, a | (b << 8) | (c << 16) | (d << 24), true);
      }
    } else {
      for (let i = 0; i < length; i++) {
        const code = String.prototype.charCodeAt.call(value, i);
        all |= code;
        view.setUint8(start + i, code);
      }
    }
    return all < 0x80 ? start + length : writeWideText(this, p, value);
  }
}

/** Any number but a whole one from 0 to 2^31. One beyond 2^53 is a float: it is no exact integer. */
function writeOtherNumber(view: DataView, p: number, value: number): number {
  if (!Number.isSafeInteger(value) || value === 0) {
    const isSingle = Math.fround(value) === value || value !== value;
    view.setUint8(p, isSingle ? 0xca : 0xcb);
    if (isSingle) view.setFloat32(p + 1, value);
    else view.setFloat64(p + 1, value);
    return isSingle ? p + 5 : p + 9;
  }
  if (value < -(2 ** 31) || value >= 2 ** 32) {
    view.setUint8(p, value < 0 ? 0xd3 : 0xcf);
    view.setInt32(p + 1, Math.floor(value / 2 ** 32));
    view.setInt32(p + 5, value | 0);
    return p + 9;
  }
  const size = value > 0 || value < -0x8000 ? 4 : value < -0x80 ? 2 : value < -32 ? 1 : 0;
  view.setUint8(p, size === 0 ? value : value > 0 ? 0xce : 0xd0 + (size >> 1));
  view.setInt32(p + 1, value << (32 - size * 8));
  return p + 1 + size;
}
