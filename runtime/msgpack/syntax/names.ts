// Text that is known beforehand, found in the input without being decoded.

import { type Token, tokenIsAt, tokenOf } from "../../bytes/token.js";
import { type Dialect, Names, type Shape } from "../../members/names.js";

/** Whether a token can stand for this text. Doubles cannot carry a run of zeros, and a lone surrogate has no UTF-8. */
export function fitsToken(text: string): boolean {
  return !/[\0\ud800-\udfff]/u.test(text);
}

export class TextTable {
  private readonly tokens: (Token | undefined)[];
  private readonly meanings: number[];

  constructor(entries: [text: unknown, meaning: number][]) {
    const size = 4 << (32 - Math.clz32(entries.length));
    this.tokens = Array.from({ length: size }, () => undefined);
    this.meanings = Array.from({ length: size }, () => 0);
    for (const [text, meaning] of entries) {
      if (typeof text !== "string" || !fitsToken(text)) continue;
      const token = tokenOf(text);
      let slot = hashOf(token.low, token.length < 4 ? 0 : token.high, token.length);
      while (this.tokens[(slot &= size - 1)]) slot++;
      this.tokens[slot] = token;
      this.meanings[slot] = meaning;
    }
  }

  /** The meaning of the `length` bytes at `p`. Nothing if they must be decoded and looked up. */
  find(view: DataView, p: number, length: number): number | undefined {
    const { tokens } = this;
    const first = view.getInt32(p, true);
    let slot =
      length < 4
        ? hashOf(first & ((1 << (length * 8)) - 1), 0, length)
        : hashOf(first, view.getInt32(p + length - 4, true), length);
    for (let token: Token | undefined; (token = tokens[(slot &= tokens.length - 1)]) !== undefined; slot++)
      if (token.length === length && tokenIsAt(token, view, p)) return this.meanings[slot];
    return undefined;
  }
}

function hashOf(first: number, last: number, length: number): number {
  return Math.imul(first + Math.imul(last, 31) + length, 0x9e3779b1) >>> 12;
}

/** A shape's names for MessagePack. */
export class Keys extends Names {
  /** Whether the names are those that generated code has as constants. */
  readonly asCompiled: boolean;
  /** Made on first use. */
  table: TextTable | undefined = undefined;
  written: (Token | string)[] | undefined = undefined;
  columns: number[] | undefined = undefined;

  constructor(shape: Shape, dialect: Dialect) {
    super(shape, dialect);
    this.asCompiled = shape.members.every(({ name, read = name }, index) => read === this.read[index]);
  }
}

/** For writers that do not have the names as constants. */
export function writtenNames(keys: Keys): (Token | string)[] {
  return (keys.written ??= keys.write.map((name) => (fitsToken(name) ? tokenOf(name) : name)));
}
