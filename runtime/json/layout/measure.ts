import {
  APOSTROPHE,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  commentEnd,
  isSpace,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  RAW_MARK,
  SLASH,
  SPACE,
  stringEnd,
} from "../syntax/characters.js";

/** Facts about each container, in the order in which they open. */
export interface Measures {
  /** The columns of its one-line form, with the comma after it. Infinite if it holds a comment. */
  lengths: number[];
  scalarLists: boolean[];
}

/** One column for each code point. */
export function columnsIn(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let p = start; p < end; p++) if (bytes[p]! >> 6 !== 2) count++;
  return count;
}

/** Measures every container in one pass, so that no layout decision has to look ahead. */
export function measure(bytes: Uint8Array, start: number, end: number, hasSpaces: boolean): Measures {
  const lengths: number[] = [];
  const scalarLists: boolean[] = [];
  const open: number[] = [];
  let column = 0;
  let justClosed = -1;
  /** The containers that opened before this one and are still open hold a comment. */
  let commentedBefore = 0;
  for (let p = start, next: number; p < end; p = next) {
    const byte = bytes[p]!;
    next = p + 1;
    if (isSpace(byte) || (byte < SPACE && byte !== RAW_MARK)) continue;
    if (byte === SLASH) {
      next = commentEnd(bytes, p, end);
      commentedBefore = lengths.length;
      continue;
    }
    if (byte === COMMA && justClosed >= 0) lengths[justClosed]!++;
    justClosed = -1;
    if (byte === OPEN_BRACE || byte === OPEN_BRACKET) {
      if (open.length > 0) scalarLists[open.at(-1)!] = false;
      open.push(lengths.push(column) - 1);
      scalarLists.push(byte === OPEN_BRACKET);
    } else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) {
      justClosed = open.pop()!;
      lengths[justClosed] = justClosed < commentedBefore ? Infinity : column + 1 - lengths[justClosed]!;
    } else if (byte === QUOTE || byte === APOSTROPHE) {
      next = stringEnd(bytes, p, end);
    } else if (byte === RAW_MARK) {
      next = bytes.indexOf(RAW_MARK, next) + 1;
      column -= 2;
    } else if (hasSpaces && (byte === COMMA || byte === COLON)) {
      column++;
    }
    column += columnsIn(bytes, p, next);
  }
  return { lengths, scalarLists };
}
