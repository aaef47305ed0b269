import { Fault, show } from "../../errors/fault.js";
import { isName, isSpace } from "../syntax/characters.js";

/** All that a name may hold, and more: `isName` then has the say. */
const WORD = /[\w.:\-\u{80}-\u{10FFFF}]+/uy;

/** A place in a DOCTYPE's text, or in a parameter entity's. Each method checks what it passes. */
export class Cursor {
  index = 0;

  constructor(
    readonly text: string,
    /** The offset in the document of a place in the text. It is slow, so only a fault asks. */
    private readonly offsetOf: (index: number) => number,
  ) {}

  get at(): number {
    return this.offsetOf(this.index);
  }

  fault(expected: string): Fault {
    const unquoted = `expected ${expected} in the DOCTYPE`;
    const rest = this.text.slice(this.index, this.index + 24);
    return new Fault("syntax", rest ? `${unquoted}, found ${show(rest)}` : unquoted, this.at, undefined, unquoted);
  }

  /** Runs `action`, and places its fault here. */
  placed<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      if (error instanceof Fault) error.at = this.at;
      throw error;
    }
  }

  /** Passes over the first of these that is here, and gives it. */
  take(...choices: string[]): string | undefined {
    const found = choices.find((each) => this.text.startsWith(each, this.index));
    this.index += found?.length ?? 0;
    return found;
  }

  expect(...choices: string[]): string {
    const found = this.take(...choices);
    if (found === undefined) throw this.fault(choices.map((each) => `"${each}"`).join(" or "));
    return found;
  }

  /** Whether there was any. */
  space(): boolean {
    const start = this.index;
    while (isSpace(this.text.charCodeAt(this.index))) this.index++;
    return this.index > start;
  }

  needSpace(): void {
    if (!this.space()) throw this.fault("a space");
  }

  /** An element's or an attribute's name may have colons, and a token may start with any of a name's characters. */
  name(kind: "plain" | "qualified" | "token"): string {
    WORD.lastIndex = this.index;
    const word = WORD.exec(this.text)?.[0] ?? "";
    const bare = kind === "plain" ? word : word.replaceAll(":", "_");
    if (word === "" || !isName(kind === "token" ? `_${bare}` : bare)) throw this.fault("a name");
    this.index += word.length;
    return word;
  }

  get isAtQuote(): boolean {
    return this.text[this.index] === '"' || this.text[this.index] === "'";
  }

  /** What stands between quotes, none of which may match `forbidden`. */
  literal(forbidden?: RegExp): string {
    if (!this.isAtQuote) throw this.fault("a value in quotes");
    const start = this.index + 1;
    const value = this.until(this.text[this.index++]!);
    const bad = forbidden ? value.search(forbidden) : -1;
    if (bad < 0) return value;
    this.index = start + bad;
    throw this.fault("a character that this value may hold");
  }

  until(closer: string): string {
    const end = this.text.indexOf(closer, this.index);
    if (end < 0) throw this.fault(`"${closer}"`);
    return this.text.slice(this.index, (this.index = end + closer.length) - closer.length);
  }
}
