// Checked plain data as bytes, spelled by the engine's own JSON.stringify.

import { TEXT_PIECE } from "../../bytes/results.js";
import { writeText } from "../../io/output.js";
import { COMMA } from "../syntax/characters.js";
import { IS_BUN } from "./built-in.js";
import type { JsonWriter } from "./writer.js";

/** From this length on, a list is spelled in pieces of about `TEXT_PIECE` characters. */
const LONG_LIST = 64;

export function writePlainData(w: JsonWriter, p: number, data: unknown): number {
  const isLong = !IS_BUN && Array.isArray(data) && data.length >= LONG_LIST;
  return isLong ? writeInPieces(w, p, data) : writeText(w, p, JSON.stringify(data));
}

function writeInPieces(w: JsonWriter, start: number, list: unknown[]): number {
  let p = start;
  for (let i = 0, count = 8; i < list.length;) {
    const piece: unknown[] = [];
    while (piece.length < count && i < list.length) piece.push(list[i++]);
    const text = JSON.stringify(piece);
    count = Math.min(Math.ceil((count * TEXT_PIECE) / text.length), count * 16);
    // A piece's opening bracket falls on the closing one of the piece before, and both give way to a comma.
    const end = writeText(w, p, text);
    if (p > start) w.bytes[p] = COMMA;
    p = end - 1;
  }
  return p + 1;
}
