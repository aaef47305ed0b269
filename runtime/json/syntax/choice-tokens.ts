import { TUNED } from "../../bytes/build.js";
import { type Token, tokenIsAt, tokenOf } from "../../bytes/token.js";
import type { Choices, Literal } from "../../values/choices.js";
import { findSpecial, QUOTE } from "./characters.js";

/** Up to this many choices, comparing each is faster than hashing. */
const MAX_COMPARED = 6;

/** Each choice as JSON spells it, to be matched and written in place. */
export class ChoiceTokens {
  readonly tokens: Token[];
  /** For many choices: an index plus one in each slot, by the hash of the text. */
  private readonly slots: Uint32Array | undefined;

  constructor(wires: Literal[]) {
    const texts = wires.map((wire) => (typeof wire === "string" ? JSON.stringify(wire) : String(wire)));
    this.tokens = texts.map(tokenOf);
    const slots = (this.slots =
      TUNED && texts.length > MAX_COMPARED ? new Uint32Array(4 << (32 - Math.clz32(texts.length))) : undefined);
    for (const [index, token] of slots ? this.tokens.entries() : []) {
      let slot = hashOf(token.low, token.length < 4 ? 0 : token.high, token.length);
      while (slots![(slot &= slots!.length - 1)] !== 0) slot++;
      slots![slot] = index + 1;
    }
  }

  /** The index of the string at `p`; -1 if it must be decoded and looked up. */
  match(view: DataView, p: number): number {
    const { tokens, slots } = this;
    const word = view.getInt32(p, true);
    if ((word & 0xff) !== QUOTE) return -1;
    if (slots === undefined) {
      for (let index = 0; index < tokens.length && index < MAX_COMPARED; index++) {
        const token = tokens[index]!;
        if ((token.low === word || token.length < 4) && tokenIsAt(token, view, p)) return index;
      }
      return -1;
    }
    const length = findSpecial(view, p + 1) + 1 - p;
    let slot =
      length < 4
        ? hashOf(word & ((1 << (length * 8)) - 1), 0, length)
        : hashOf(word, view.getInt32(p + length - 4, true), length);
    for (let entry: number; (entry = slots[(slot &= slots.length - 1)]!) !== 0; slot++) {
      const token = tokens[entry - 1]!;
      if (token.length === length && tokenIsAt(token, view, p)) return entry - 1;
    }
    return -1;
  }
}

function hashOf(first: number, last: number, length: number): number {
  return Math.imul(first + Math.imul(last, 31) + length, 0x9e3779b1) >>> 12;
}

export function tokensOf(choices: Choices<ChoiceTokens>): ChoiceTokens {
  return (choices.tokens ??= new ChoiceTokens(choices.wires));
}
