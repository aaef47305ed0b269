// Checked plain data as bytes, spelled by the engine's own JSON.stringify.

import { IS_BUN } from "../../bytes/engine.js";
import { TEXT_PIECE } from "../../bytes/results.js";
import { writeText } from "../../io/output.js";
import { COMMA } from "../syntax/characters.js";
import { type JsonWriter, writeName } from "./writer.js";

/** From this length on, a list is spelled in pieces of about `TEXT_PIECE` characters. */
const LONG_LIST = 64;

export function writePlainData(w: JsonWriter, p: number, data: unknown): number {
  if (IS_BUN || typeof data !== "object" || data === null) return writeText(w, p, JSON.stringify(data));
  if (isLong(data)) return writeInPieces(w, p, data);
  // Only a root is searched, as the many small values inside one would not repay it.
  const holdsLong = p === 0 && !Array.isArray(data) && Object.values(data).some(isLong);
  return holdsLong ? writeMembers(w, p, data) : writeText(w, p, JSON.stringify(data));
}

function isLong(data: unknown): data is unknown[] {
  return Array.isArray(data) && data.length >= LONG_LIST;
}

function writeMembers(w: JsonWriter, start: number, data: object): number {
  let p = start;
  for (const [name, item] of Object.entries(data))
    if (item !== undefined) p = writePlainData(w, writeName(w, p, name), item);
  return w.close(start, p);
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
