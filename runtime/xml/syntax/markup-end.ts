import { APOSTROPHE, BANG, CLOSE_BRACKET, GREATER, LESS, OPEN_BRACKET, QUESTION, QUOTE, SLASH } from "./characters.js";

/**
 * Finds, while the bytes are still arriving, where the next tag or whole element ends, looking at each byte once.
 * It checks nothing: where it sees that the markup is wrong it stops, and the reader says why.
 */
export class MarkupEnd {
  /** How many bytes have been looked at. */
  scanned = 0;
  private depth = 0;
  /** What the scan is inside of. A declaration is part of a DOCTYPE. */
  private inside: "text" | "startTag" | "endTag" | "declaration" = "text";
  /** What ends the comment, CDATA section, instruction or quoted value that the scan is in. */
  private closer = "";

  /** With a `maxDepth` of 0, the scan ends at the next start tag, not at that element's end. */
  constructor(private readonly maxDepth: number) {}

  /** False if more bytes are needed. */
  isComplete(bytes: Uint8Array, start: number, end: number): boolean {
    let p = start + this.scanned;
    for (; p < end; p++) {
      const byte = bytes[p]!;
      if (this.closer) {
        if (byte !== this.closer.charCodeAt(0)) continue;
        if (p + this.closer.length > end) break;
        if (![...this.closer].every((character, i) => bytes[p + i] === character.charCodeAt(0))) continue;
        p += this.closer.length - 1;
        this.closer = "";
      } else if (this.inside === "text") {
        if (byte !== LESS) continue;
        const second = bytes[p + 1];
        if (p + (second === BANG ? 4 : 2) > end) break;
        this.closer =
          second === QUESTION
            ? "?>"
            : second !== BANG
              ? ""
              : bytes[p + 2] === 45
                ? "-->"
                : bytes[p + 2] === OPEN_BRACKET
                  ? "]]>"
                  : "";
        if (this.closer) p += second === BANG ? 3 : 1;
        else this.inside = second === SLASH ? "endTag" : second === BANG ? "declaration" : "startTag";
      } else if (byte === QUOTE || byte === APOSTROPHE) {
        this.closer = String.fromCharCode(byte);
      } else if (this.inside === "declaration") {
        // The declarations inside a DOCTYPE's brackets are scanned as those outside are.
        if (byte === GREATER || byte === OPEN_BRACKET || byte === CLOSE_BRACKET) this.inside = "text";
      } else if (byte === GREATER || byte === LESS) {
        this.depth += this.inside === "endTag" ? -1 : bytes[p - 1] === SLASH ? 0 : 1;
        this.inside = "text";
        this.scanned = p + 1 - start;
        if (byte === LESS || this.depth <= 0 || this.depth > this.maxDepth) return true;
      }
    }
    this.scanned = p - start;
    return false;
  }
}

/** The end of the one tag, comment, instruction or CDATA section at `start`. Nothing if that is not before `end`. */
export function markupEnd(bytes: Uint8Array, start: number, end: number): number | undefined {
  const second = bytes[start + 1];
  const [opener, closer] =
    second === QUESTION ? [2, "?>"] : second !== BANG ? [1, ">"] : bytes[start + 2] === 45 ? [4, "-->"] : [3, "]]>"];
  let quote = 0;
  for (let p = start + opener + closer.length - 1; p < end; p++) {
    const byte = bytes[p]!;
    if (opener === 1 && (quote ? byte === quote : byte === QUOTE || byte === APOSTROPHE)) quote = quote ? 0 : byte;
    if (byte === GREATER && !quote && String.fromCharCode(...bytes.subarray(p + 1 - closer.length, p + 1)) === closer)
      return p + 1;
  }
  return undefined;
}
