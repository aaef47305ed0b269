// Laid-out text, as lines of tokens.

const TOKENS =
  /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|\/\/[^\r\n]*|\/\*[^]*?\*\/|\r?\n|[ \t]+|[^"'\s,:/[\]{}]+|[^]/gs;

export interface Line {
  indent: string;
  /** Without the indentation and the line break. */
  tokens: string[];
  /** Its line break, if it has one. */
  end: string;
}

export function linesOf(text: string): Line[] {
  const lines: Line[] = [{ indent: "", tokens: [], end: "" }];
  for (const [token] of text.matchAll(TOKENS)) {
    const line = lines.at(-1)!;
    if (token === "\n" || token === "\r\n") {
      line.end = token;
      lines.push({ indent: "", tokens: [], end: "" });
    } else if (line.tokens.length === 0 && token.trim() === "") line.indent += token;
    else line.tokens.push(token);
  }
  return lines;
}

export function textOf({ indent, tokens, end }: Line): string {
  return indent + tokens.join("") + end;
}

/** One for each code point. */
export function columnsOf(text: string): number {
  return text.length - (text.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);
}

export function stepOf(token: string): number {
  return token === "[" || token === "{" ? 1 : token === "]" || token === "}" ? -1 : 0;
}
