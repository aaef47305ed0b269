import { utf8Encoder } from "./utf8.js";

/**
 * Fixed text that is matched or written eight bytes at a time. Doubles carry the bytes: UTF-8 never spells a NaN,
 * and other non-zero doubles are equal only if their bytes are.
 */
export interface Token {
  readonly length: number;
  /** The bytes, then zeros. */
  readonly words: number[];
  /** The first and the last eight bytes. */
  readonly head: number;
  readonly tail: number;
  /** The first and the last four bytes. */
  readonly low: number;
  readonly high: number;
}

export function tokenOf(text: string): Token {
  const size = text.length * 3 + 16;
  if (!scratch || size > scratch.byteLength) scratch = new DataView(new ArrayBuffer(size + 256));
  const length = utf8Encoder.encodeInto(text, new Uint8Array(scratch.buffer).fill(0, 0, size)).written;
  const words: number[] = [];
  for (let p = 0; p < length || p < 16; p += 8) words.push(scratch.getFloat64(p, true));
  const tail = scratch.getFloat64(Math.max(length - 8, 0), true);
  return {
    length,
    words,
    head: words[0]!,
    tail,
    low: scratch.getInt32(0, true),
    high: scratch.getInt32(Math.max(length - 4, 0), true),
  };
}

let scratch: DataView | undefined;

/** Compares in order, so it never reads more than a word past the input's closing zero. */
export function tokenIsAt(token: Token, view: DataView, p: number): boolean {
  const length = token.length;
  if (length < 8) {
    const low = view.getInt32(p, true);
    if (length < 4) return (low & ((1 << (length * 8)) - 1)) === token.low;
    return low === token.low && view.getInt32(p + length - 4, true) === token.high;
  }
  if (view.getFloat64(p, true) !== token.head) return false;
  for (let i = 8; i < length - 8; i += 8) if (view.getFloat64(p + i, true) !== token.words[i >> 3]) return false;
  return view.getFloat64(p + length - 8, true) === token.tail;
}
