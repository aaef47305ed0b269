import {
  APOSTROPHE,
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SLASH,
  SPACE,
  STAR,
} from "./characters.js";

/**
 * Finds where a value ends while its bytes are still arriving, looking at each byte once. It checks nothing: where it
 * sees that the value is wrong it stops, and the reader says why.
 */
export class ValueEnd {
  private scanned = 0;
  private depth = 0;
  /** What ends the string or comment that the scan is in: a quote, a star or a line feed. */
  private closer = 0;

  constructor(
    private readonly maxDepth: number,
    private readonly relaxed: boolean,
  ) {}

  /** -1 if more bytes are needed. */
  find(bytes: Uint8Array, start: number, end: number): number {
    let { depth, closer } = this;
    let p = start + this.scanned;
    for (; p < end; p++) {
      const byte = bytes[p]!;
      if (closer === 10) {
        if (byte === 10 || byte === 13) closer = 0;
      } else if (closer === STAR) {
        if (byte !== STAR) continue;
        if (p + 1 === end) break;
        if (bytes[p + 1] === SLASH) closer = 0;
        if (closer === 0) p++;
      } else if (closer !== 0) {
        if (byte === BACKSLASH) p++;
        else if (byte < SPACE || (byte === closer && depth === 0)) return p + 1;
        else if (byte === closer) closer = 0;
      } else if (depth === 0 && p > start) {
        // A number, a literal or a bare key.
        if (byte <= SPACE || isPunctuation(byte)) return p;
      } else if (byte === QUOTE || (byte === APOSTROPHE && this.relaxed)) {
        closer = byte;
      } else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) {
        if (++depth > this.maxDepth) return p + 1;
      } else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) {
        if (--depth <= 0) return p + 1;
      } else if (byte === SLASH && this.relaxed) {
        if (p + 1 === end) break;
        closer = bytes[p + 1] === STAR ? STAR : bytes[p + 1] === SLASH ? 10 : 0;
        if (closer !== 0) p++;
      }
    }
    this.scanned = p - start;
    this.depth = depth;
    this.closer = closer;
    return -1;
  }
}

function isPunctuation(byte: number): boolean {
  return (
    byte === COMMA ||
    byte === COLON ||
    byte === QUOTE ||
    byte === SLASH ||
    (byte | 32) === OPEN_BRACE ||
    (byte | 32) === CLOSE_BRACE
  );
}
