import type { WireInput } from "../../api/codec.js";
import type { MsgpackSettings } from "../../api/settings.js";
import { TUNED } from "../../bytes/build.js";
import { advice } from "../../errors/advice.js";
import { Fault, show, tooDeep, tooLarge, wrongValue } from "../../errors/fault.js";
import { Input, type InputSetup } from "../../io/input.js";
import { DEFAULT_MAX_BYTES } from "../../settings/setup.js";
import { isBytes } from "../../values/built-ins.js";
import {
  FALSE,
  HEAD_SIZES,
  type Kind,
  KINDS,
  lengthAt,
  NEVER_USED,
  NIL,
  TIMESTAMP,
  TRUE,
  VALUES_PER_UNIT,
} from "../syntax/heads.js";
import { numberAt } from "../syntax/numbers.js";
import { checkText, decodeText, isAscii } from "./text.js";

/** The scalars that `coerce` may take from a value of another kind. */
export type Scalar = "string" | "number" | "boolean";

export interface ScanSetup extends InputSetup<MsgpackSettings> {
  lenient?: (r: MsgpackScanner, p: number, wanted: Scalar) => unknown;
}

const DESCRIPTIONS: Partial<Record<Kind | "date", string>> = {
  object: "a map",
  array: "a list",
  bytes: "bytes",
  date: "a timestamp",
  string: "a string",
  number: "a number",
  boolean: "a boolean",
};

/**
 * MessagePack's scalars. A method that reads a value takes the offset of its first byte and leaves `pos` after its
 * last. None leaves it beyond the input, where there stands a byte that starts no value.
 */
export class MsgpackScanner extends Input<MsgpackSettings> {
  declare setup: ScanSetup;

  override load(input: WireInput): void {
    const maxBytes = this.settings.maxBytes ?? DEFAULT_MAX_BYTES;
    if (!(input instanceof Uint8Array) && !isBytes(input)) throw wrongValue("a Uint8Array as input", input, 0);
    const { length } = input;
    if (length > maxBytes) throw tooLarge(maxBytes, 0);
    if (length > this.capacity) this.resize(length + (length >> 6), 0);
    this.bytes.set(input);
    this.setEnd(length);
  }

  override setEnd(end: number): void {
    super.setEnd(end);
    this.view.setUint8(end, NEVER_USED);
  }

  kindAt(p: number): Kind | "date" {
    const byte = this.view.getUint8(p);
    const kind = KINDS[byte]!;
    return kind === "extension" && this.view.getInt8(p + HEAD_SIZES[byte]! - 1) === TIMESTAMP ? "date" : kind;
  }

  /** Gives the length in the head at `p`, if the input can hold that much, and leaves `pos` after the head. */
  head(p: number): number {
    const byte = this.view.getUint8(p);
    const length = lengthAt(this.view, p);
    const pos = p + HEAD_SIZES[byte]!;
    // A value takes a byte at least.
    if (byte === NEVER_USED || pos + length * (VALUES_PER_UNIT[byte]! || 1) > this.end) throw this.unreadable(p);
    this.pos = pos;
    return length;
  }

  /** As `head`, for a container that must be of this kind. */
  open(p: number, depth: number, kind: "object" | "array"): number {
    if (KINDS[this.view.getUint8(p)] !== kind) throw this.mismatch(p, DESCRIPTIONS[kind]!);
    if (depth > this.maxDepth) throw tooDeep(this.maxDepth, p);
    return this.head(p);
  }

  null(p: number): null {
    if (this.view.getUint8(p) !== NIL) throw this.mismatch(p, "null");
    this.pos = p + 1;
    return null;
  }

  boolean(p: number): boolean {
    const byte = this.view.getUint8(p);
    if (byte !== TRUE && byte !== FALSE) return this.otherwise(p, "boolean") as boolean;
    this.pos = p + 1;
    return byte === TRUE;
  }

  /** The commonest forms are written out, and the rest left to a call, so that V8 can inline this one. */
  number(p: number): number {
    const view = this.view;
    const byte = view.getUint8(p);
    if (byte < 0x80) {
      this.pos = p + 1;
      return byte;
    }
    if (byte === 0xcd && (this.pos = p + 3) <= this.end) return view.getUint16(p + 1);
    if (byte === 0xcb && (this.pos = p + 9) <= this.end) return view.getFloat64(p + 1);
    return this.otherNumber(p);
  }

  private otherNumber(p: number): number {
    if (KINDS[this.view.getUint8(p)] !== "number") return this.otherwise(p, "number") as number;
    const value = this.anyNumber(p);
    if (typeof value === "number" || this.settings.largeIntegers === "round") return Number(value);
    const fix = advice('; declare it bigint, or set largeIntegers: "round"');
    throw new Fault("range", `${value} is beyond the integers that a number holds exactly${fix}`, p);
  }

  /** For a value that is known to be a number. */
  anyNumber(p: number): number | bigint {
    const length = this.head(p);
    this.pos += length;
    return numberAt(this.view, p);
  }

  string(p: number): string {
    const view = this.view;
    let start = p + 1;
    let end = start + view.getUint8(p) - 0xa0;
    if ((end - start) >>> 0 > 31 || end > this.end) {
      if (KINDS[view.getUint8(p)] !== "string") return this.otherwise(p, "string") as string;
      end = this.head(p) + (start = this.pos);
    }
    this.pos = end;
    if (!isAscii(view, start, end)) return decodeText(this, start, end);
    const from = this.windowStart;
    if (TUNED && end <= this.windowEnd && start >= from && end - start < this.sliceLimit)
      return String.prototype.substring.call(this.window, start - from, end - from);
    // A window must start with text, or a decoder could take its first bytes for a byte order mark.
    return start === end ? "" : this.ascii(start, end);
  }

  /** Checks a value that is no container, and gives its end. An extension's content is not looked at. */
  skipScalar(p: number): number {
    const end = this.head(p) + this.pos;
    if (KINDS[this.view.getUint8(p)] === "string" && !isAscii(this.view, this.pos, end)) checkText(this, this.pos, end);
    return end;
  }

  /** A value of another kind, which a setting may still accept. */
  otherwise(p: number, wanted: Scalar): unknown {
    const value = this.setup.lenient?.(this, p, wanted);
    if (value === undefined) throw this.mismatch(p, `a ${wanted}`);
    return value;
  }

  mismatch(p: number, expected: string): Fault {
    if (VALUES_PER_UNIT[this.view.getUint8(p)] === 0) this.skipScalar(p);
    const words = (quotes: boolean) => () => `expected ${expected}, found ${this.describe(p, quotes)}`;
    return new Fault("type", words(true), p, undefined, words(false));
  }

  private describe(p: number, quotes: boolean): string {
    const { view } = this;
    const kind = this.kindAt(p);
    const start = p + HEAD_SIZES[view.getUint8(p)]!;
    if (kind === "null") return "null" + advice("; add | null to the type to accept it");
    if (kind === "extension") return `an extension of type ${view.getInt8(start - 1)}` + advice(EXTENSION_ADVICE);
    if (quotes && kind === "string") return show(this.utf8(start, start + Math.min(lengthAt(view, p), 160)));
    if (quotes && kind === "number") return String(numberAt(view, p));
    return quotes && kind === "boolean" ? String(view.getUint8(p) === TRUE) : DESCRIPTIONS[kind]!;
  }

  /** For a value that is not there, or not all there. */
  unreadable(p: number): Fault {
    const kind = KINDS[this.view.getUint8(p)]!;
    const problem =
      p >= this.end
        ? `expected a value, found ${this.end === 0 ? "empty input" : "the end of the input"}`
        : kind === "none"
          ? "expected a value, found the byte 0xC1, which MessagePack never uses"
          : `the input ends inside ${DESCRIPTIONS[kind] ?? "an extension"}`;
    return new Fault("syntax", problem, p, undefined, problem);
  }
}

const EXTENSION_ADVICE =
  "; only timestamps are read, so the sender must write a standard value: for msgpackr, see docs/msgpack.md";
