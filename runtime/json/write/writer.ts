import type { JsonSettings } from "../../api/settings.js";
import { TUNED } from "../../bytes/build.js";
import { wrongValue } from "../../errors/fault.js";
import { Output } from "../../io/output.js";
import type { Shape } from "../../members/names.js";
import { finiteNumber } from "../../scalars/text.js";
import { writeNumber } from "../../scalars/write-number.js";
import {
  BACKSLASH,
  CLOSE_BRACE,
  COLON,
  COMMA,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  specialBytes,
} from "../syntax/characters.js";
import { Keys } from "../syntax/keys.js";
import type { Natives } from "../syntax/natives.js";
import type { WriteGraph } from "./graph.js";
import type { WriteSetup } from "./setup.js";
import { writeEscaped, writeLongString } from "./strings.js";

/** From this length on, Node's own encoder repays the cost of calling it. */
const LONG_STRING = 60;

/** Writes compact JSON. Any layout is a second pass. */
export class JsonWriter extends Output<JsonSettings> {
  declare setup: WriteSetup;
  /** Whether the layout pass follows, to take the marks that `inline` and `raw` leave. */
  marks = false;
  /** Set where `fromValue` writes data only to read it again. */
  natives: Natives | undefined = undefined;
  /** Set under `references: "preserve"`. */
  graph: WriteGraph | undefined = undefined;

  override release(): void {
    super.release();
    this.marks = false;
    this.graph = this.natives = undefined;
  }

  keys(shape: Shape<Keys>): Keys {
    return shape.dialect === this.dialect ? shape.table! : shape.switchTo(this.dialect, Keys);
  }

  /** Every member is written after a comma, and the first comma then becomes the brace: no member tests for it. */
  close(start: number, p: number): number {
    if (p > this.capacity) this.grow(p, 2);
    const bytes = this.bytes;
    bytes[start] = OPEN_BRACE;
    if (p === start) p++;
    bytes[p] = CLOSE_BRACE;
    return p + 1;
  }

  null(p: number): number {
    if (p > this.capacity) this.grow(p, 4);
    this.view.setInt32(p, 0x6e756c6c);
    return p + 4;
  }

  boolean(p: number, value: unknown): number {
    if (p > this.capacity) this.grow(p, 5);
    if (value === true) {
      this.view.setInt32(p, 0x74727565);
      return p + 4;
    }
    if (value !== false) throw wrongValue("a boolean", value, p);
    this.view.setInt32(p, 0x66616c73);
    this.bytes[p + 4] = 101;
    return p + 5;
  }

  number(p: number, value: unknown): number {
    if (typeof value === "number" && value - value === 0) return writeNumber(this, p, value);
    const form = typeof value === "number" && this.settings.nonFinite;
    if (form === "null") return this.null(p);
    return form === "string" ? this.string(p, String(value)) : finiteNumber(p, value);
  }

  string(p: number, given: unknown): number {
    if (typeof given !== "string") throw wrongValue("a string", given, p);
    // `given.length` and `given.charCodeAt` are look-ups, which V8 stops inlining once it has met five kinds of string:
    // joined, wide, sliced… It needs none for the length of a template's result, or for a call through the prototype.
    const value = `${given}`;
    const length = value.length;
    if (p > this.capacity) this.grow(p, LONG_STRING);
    const view = this.view;
    view.setUint8(p++, QUOTE);
    if (length >= LONG_STRING) return TUNED ? writeLongString(this, p, value) : writeEscaped(this, p, value, 0);
    let i = 0;
    if (TUNED) {
      for (; i < length - 3; i += 4) {
        const a = String.prototype.charCodeAt.call(value, i);
        const b = String.prototype.charCodeAt.call(value, i + 1);
        const c = String.prototype.charCodeAt.call(value, i + 2);
        const d = String.prototype.charCodeAt.call(value, i + 3);
        const word = a | (b << 8) | (c << 16) | (d << 24);
        if ((a | b | c | d) > 127 || specialBytes(word) !== 0) break;
        view.setInt32(p + i, word, true);
      }
    }
    for (; i < length; i++) {
      const code = String.prototype.charCodeAt.call(value, i);
      if ((code - 32) >>> 0 > 95 || code === QUOTE || code === BACKSLASH) return writeEscaped(this, p + i, value, i);
      view.setUint8(p + i, code);
    }
    view.setUint8(p + length, QUOTE);
    return p + length + 1;
  }
}

/** Goes before each item of a list. */
export function writeComma(w: JsonWriter, p: number): number {
  return w.bytes[p - 1] === OPEN_BRACKET ? p : w.byte(p, COMMA);
}

/** A member name that is known only at run time. As with a constant name, the punctuation fits in the slack. */
export function writeName(w: JsonWriter, p: number, name: string): number {
  w.view.setUint8(p, COMMA);
  const end = w.string(p + 1, name);
  w.view.setUint8(end, COLON);
  return end + 1;
}
