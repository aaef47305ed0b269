// The one layout engine: it lays out the writer's compact output, and any valid text for `json.format`.

import { Breaks } from "../../bytes/breaks.js";
import { writeToken } from "../../io/output.js";
import {
  APOSTROPHE,
  BACKSLASH,
  CLOSE_BRACE,
  COLON,
  COMMA,
  commentEnd,
  firstMarked,
  INLINE_MARK,
  isSpace,
  OPEN_BRACE,
  QUOTE,
  RAW_MARK,
  SLASH,
  SPACE,
  specialBytes,
  stringEnd,
} from "../syntax/characters.js";
import type { JsonWriter } from "../write/writer.js";
import { columnsIn, measure, type Measures } from "./measure.js";

// What is owed before the next token. It is written late, so that a comment or a closing bracket can change it.
const NOTHING = 0;
const GAP = 1;
const BREAK = 2;
/** After a line comment. */
const FORCED_BREAK = 3;

/** A depth that nothing reaches. */
const NEVER = 1e9;

/** Replaces the valid text from `start` to `end`, which is inside `depth` containers, and gives the new end. */
export function layout(w: JsonWriter, start: number, end: number, depth: number): number {
  const { indent, newline, indentDepth = NEVER, inlineArrays, width, braces, inlineSpaces } = w.settings;
  const breaks = Breaks.of(indent, newline);
  const gapSize = breaks.unit === "" ? 0 : 1;
  const fitter =
    inlineArrays || width
      ? new Fitter(w, measure(w.bytes, start, end, inlineSpaces !== false), breaks.unit.length, depth)
      : undefined;
  /** Containers from this depth on are on one line. */
  const alwaysFlatFrom = gapSize === 0 ? 0 : Math.floor(Math.min(indentDepth, NEVER)) + 1;
  const inlineGap = inlineSpaces === false ? NOTHING : GAP;
  let flatFrom = alwaysFlatFrom;
  // The result is built after the source, in the same buffer.
  const origin = (w.origin = w.byte(end, 0));
  let out = origin;
  let owed = NOTHING;
  let last = 0;

  for (let p = start; p < end;) {
    let view = w.view;
    const byte = view.getUint8(p);
    // A bracket differs from its brace in one bit.
    const bracket = byte | 32;
    if (byte === QUOTE) {
      // The commonest token changes nothing that is owed.
    } else if (byte === COMMA || byte === COLON) {
      if (owed !== FORCED_BREAK) owed = NOTHING;
    } else if (bracket === CLOSE_BRACE) {
      if (owed !== FORCED_BREAK) owed = last === byte - 2 || depth >= flatFrom ? NOTHING : BREAK;
      if (depth-- === flatFrom) flatFrom = alwaysFlatFrom;
    } else if (bracket === OPEN_BRACE) {
      const isMarked = p > start && view.getUint8(p - 1) === INLINE_MARK;
      const fits = fitter !== undefined && fitter.next(depth + 1 < flatFrom, origin, out, owed, depth);
      if (fits || isMarked) flatFrom = Math.min(flatFrom, depth + 1);
      else if (braces === "nextLine" && last === COLON && depth + 1 < flatFrom && !isEmptyAt(w.bytes, p)) owed = BREAK;
    } else if (byte === INLINE_MARK || isSpace(byte)) {
      p++;
      continue;
    } else if (byte === SLASH && last !== 0 && owed !== FORCED_BREAK) {
      owed = depth >= flatFrom ? GAP : owedBeforeComment(w.bytes, p, end, owed);
    }

    if (owed >= BREAK) out = writeToken(w, out, breaks.at(depth));
    // No token is longer than the rest of the source, so this is the only test for room.
    if (out + end - p > w.capacity) w.grow(out, end - p);
    view = w.view;
    if (owed === GAP) {
      view.setUint8(out, SPACE);
      out += gapSize;
    }
    owed = NOTHING;
    last = byte;

    if (byte === SLASH || byte === APOSTROPHE || byte === RAW_MARK) {
      const { bytes } = w;
      const from = byte === RAW_MARK ? p + 1 : p;
      const to =
        byte === SLASH
          ? commentEnd(bytes, p, end)
          : byte === RAW_MARK
            ? bytes.indexOf(RAW_MARK, from)
            : stringEnd(bytes, p, end);
      bytes.copyWithin(out, from, to);
      out += to - from;
      if (byte === SLASH)
        owed = bytes[p + 1] === SLASH ? FORCED_BREAK : depth < flatFrom && endsLine(bytes, to) ? BREAK : GAP;
      p = byte === RAW_MARK ? to + 1 : to;
      continue;
    }
    const shift = out - p;
    view.setUint8(out, byte);
    p++;
    if (byte === QUOTE) {
      // Copied a word at a time up to the first special byte, which is most often the closing quote.
      for (let stop = 0; stop !== QUOTE;) {
        let special: number;
        for (; ; p += 4) {
          const word = view.getInt32(p, true);
          view.setInt32(p + shift, word, true);
          if ((special = specialBytes(word)) !== 0) break;
        }
        p += firstMarked(special);
        if ((stop = view.getUint8(p++)) === BACKSLASH) view.setUint8(p + shift, view.getUint8(p++));
      }
    } else if (bracket === OPEN_BRACE) {
      owed = ++depth < flatFrom ? BREAK : NOTHING;
    } else if (byte !== COMMA && byte !== COLON && bracket !== CLOSE_BRACE) {
      for (let next: number; isWordByte((next = view.getUint8(p))); p++) view.setUint8(p + shift, next);
    }
    // Punctuation that follows at once is taken along, which halves the turns of this loop.
    const next = byte === COMMA || byte === COLON ? 0 : view.getUint8(p);
    if (next === COMMA || next === COLON) view.setUint8(p++ + shift, (last = next));
    if (last === COMMA) owed = depth < flatFrom ? BREAK : inlineGap;
    else if (last === COLON) owed = depth < flatFrom ? GAP : inlineGap;
    out = p + shift;
  }
  w.bytes.copyWithin(start, origin, out);
  w.origin = start;
  return w.setup.arrange?.(w, start, start + out - origin) ?? start + out - origin;
}

/** Decides, for `width` and `inlineArrays`, which containers stay on one line. */
class Fitter {
  private container = 0;
  /** The column is counted only up to where it was last needed, which keeps this linear. */
  private counted = 0;
  private column: number;

  constructor(
    private readonly w: JsonWriter,
    private readonly measures: Measures,
    private readonly unitLength: number,
    depth: number,
  ) {
    this.column = depth * unitLength;
  }

  /** Called for each container in turn. `out` is where the output stands, before what is `owed`. */
  next(isUndecided: boolean, origin: number, out: number, owed: number, depth: number): boolean {
    const { bytes, settings } = this.w;
    const index = this.container++;
    if (!isUndecided) return false;
    let from = out;
    while (from > Math.max(this.counted, origin) && bytes[from - 1] !== 10) from--;
    this.column = (from > origin && bytes[from - 1] === 10 ? 0 : this.column) + columnsIn(bytes, from, out);
    this.counted = out;
    const length = this.measures.lengths[index]!;
    const column = owed >= BREAK ? depth * this.unitLength : this.column + owed;
    return (
      column + length <= (settings.width ?? 0) ||
      (settings.inlineArrays === true &&
        !(settings.wrap && settings.width) &&
        this.measures.scalarLists[index]! &&
        length < Infinity)
    );
  }
}

/** A comment stays at the end of the line it ended, or on a line of its own, and otherwise goes before what follows it. */
function owedBeforeComment(bytes: Uint8Array, p: number, end: number, owed: number): number {
  let before = p - 1;
  while (bytes[before] === SPACE || bytes[before] === 9) before--;
  if (bytes[before] === 10 || bytes[before] === 13) return BREAK;
  return endsLine(bytes, commentEnd(bytes, p, end)) ? GAP : Math.max(owed, GAP);
}

function isWordByte(byte: number): boolean {
  return byte > SPACE && byte !== COMMA && byte !== COLON && byte !== SLASH && (byte | 32) !== CLOSE_BRACE;
}

function isEmptyAt(bytes: Uint8Array, p: number): boolean {
  const close = bytes[p]! + 2;
  while (isSpace(bytes[++p]!));
  return bytes[p] === close;
}

function endsLine(bytes: Uint8Array, p: number): boolean {
  while (bytes[p] === SPACE || bytes[p] === 9) p++;
  return bytes[p] === 10 || bytes[p] === 13 || bytes[p] === 0;
}
