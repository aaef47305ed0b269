// For text that is known to be well-formed.

const NOTE = String.raw`<!--[^]*?-->|<\?[^]*?\?>`;

/** Each comment, instruction, CDATA section, tag and run of text. */
export const TOKENS = /* @__PURE__ */ new RegExp(
  String.raw`${NOTE}|<!\[CDATA\[[^]*?\]\]>|<[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>|[^<]+`,
  "gy",
);

export function isNote(token: string): boolean {
  return token.startsWith("<!--") || token.startsWith("<?");
}

export function isCdata(token: string): boolean {
  return token.startsWith("<![");
}

export function tokensIn(markup: string): string[] {
  return markup.match(TOKENS) ?? [];
}
