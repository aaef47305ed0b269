export const SPACE = 32;
export const QUOTE = 34;
export const APOSTROPHE = 39;
export const STAR = 42;
export const COMMA = 44;
export const MINUS = 45;
export const SLASH = 47;
export const ZERO = 48;
export const COLON = 58;
export const OPEN_BRACKET = 91;
export const BACKSLASH = 92;
export const CLOSE_BRACKET = 93;
export const LOWER_N = 110;
export const OPEN_BRACE = 123;
export const CLOSE_BRACE = 125;

// Control bytes, which JSON never holds, by which the writer tells the layout engine about tags.
export const INLINE_MARK = 1;
export const RAW_MARK = 2;

export function isDigit(byte: number): boolean {
  return (byte - ZERO) >>> 0 < 10;
}

export function isSpace(byte: number): boolean {
  return byte === SPACE || byte === 10 || byte === 13 || byte === 9;
}

/**
 * Tests four bytes at once for a quote, a backslash, a control character or a non-ASCII byte.
 * The lowest set bit of the result is in the first such byte.
 */
export function specialBytes(word: number): number {
  return (
    (((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101) | (word - 0x20202020) | word) & 0x80808080
  );
}

/** Which of a little-endian word's four bytes is the first with a bit set. */
export function firstMarked(marks: number): number {
  return (31 - Math.clz32(marks & -marks)) >> 3;
}

/** The first of `specialBytes` from `p` on. */
export function findSpecial(view: DataView, p: number): number {
  let special: number;
  while ((special = specialBytes(view.getInt32(p, true))) === 0) p += 4;
  return p + ((31 - Math.clz32(special & -special)) >> 3);
}

/** The end of the string that opens at `p`, with either kind of quote. Past `end` if it does not close. */
export function stringEnd(bytes: Uint8Array, p: number, end: number): number {
  const quote = bytes[p++];
  while (p < end && bytes[p] !== quote) p += bytes[p] === BACKSLASH ? 2 : 1;
  return p + 1;
}

/**
 * The end of the comment at `p`: `p` itself if none starts there, past `end` if it does not close.
 * Its first `passed` bytes are known not to end it.
 */
export function commentEnd(bytes: Uint8Array, p: number, end: number, passed = 0): number {
  if (bytes[p] !== SLASH) return p;
  if (bytes[p + 1] === SLASH) {
    for (p += passed; p < end && bytes[p] !== 10 && bytes[p] !== 13;) p++;
  } else if (bytes[p + 1] === STAR) {
    for (p += Math.max(passed, 2); p < end && (bytes[p] !== STAR || bytes[p + 1] !== SLASH);) p++;
    p += 2;
  }
  return p;
}
