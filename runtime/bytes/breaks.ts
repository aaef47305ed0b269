import { type Token, tokenOf } from "./token.js";

let recent: Breaks | undefined;

/** A line break and its indentation, for each depth. */
export class Breaks {
  /** As in JSON.stringify, ten characters at most. */
  readonly unit: string;
  private readonly tokens: Token[] = [];

  private constructor(
    private readonly indent: string | number | undefined,
    private readonly newline: string,
  ) {
    this.unit = typeof indent === "number" ? " ".repeat(Math.min(indent, 10)) : (indent ?? "").slice(0, 10);
  }

  static of(indent: string | number | undefined, newline = "\n"): Breaks {
    return recent && recent.indent === indent && recent.newline === newline
      ? recent
      : (recent = new Breaks(indent, newline));
  }

  at(depth: number): Token {
    const tokens = this.tokens;
    while (tokens.length <= depth && tokens.length < 64)
      tokens.push(tokenOf(this.newline + this.unit.repeat(tokens.length)));
    return tokens[depth] ?? tokenOf(this.newline + this.unit.repeat(depth));
  }
}
