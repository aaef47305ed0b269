// A very large root list is read a piece at a time, so that no second copy of the input is held beside the result.

import type { SafeResult, WireInput } from "../../api/codec.js";
import type { JsonSettings } from "../../api/settings.js";
import { TUNED } from "../../bytes/build.js";
import { safely } from "../../errors/report.js";
import { LARGE_DOCUMENT } from "../../io/input.js";
import { DEFAULT_MAX_BYTES, hasListeners, settingsOf } from "../../settings/setup.js";
import { isBytes } from "../../values/built-ins.js";
import { JsonReader } from "../read/reader.js";
import type { Read, ReadSetup } from "../read/setup.js";
import { parse } from "./parse.js";

export function parseList<T>(
  setup: ReadSetup,
  readList: Read<T[]>,
  readItem: Read<T>,
  input: WireInput,
  settings?: JsonSettings,
): T[] {
  const isLarge = TUNED && (typeof input === "string" || isBytes(input)) && input.length >= LARGE_DOCUMENT;
  // All that is unusual, and every error, is left to the whole-document reader.
  return (
    (isLarge && readPieces(setup, readItem, input, settingsOf(setup, settings))) ||
    parse(setup, readList, input, settings)
  );
}

export function safeParseList<T>(...call: Parameters<typeof parseList<T>>): SafeResult<T[]> {
  return safely(() => parseList(...call));
}

const PIECE = 262144;
const BOM_SIZE = 3;

function readPieces<T>(setup: ReadSetup, read: Read<T>, input: WireInput, settings: JsonSettings): T[] | undefined {
  const { envelope, encoding, relaxed, jsonNet, maxBytes = DEFAULT_MAX_BYTES } = settings;
  if (envelope?.length || encoding || relaxed || jsonNet || input.length > maxBytes) return undefined;
  if (hasListeners(settings)) return undefined;
  const r = new JsonReader();
  r.configure(setup, { ...settings, errors: "first" });
  r.isPiece = true;
  const list: T[] = [];
  let byteCount = 0;
  // After the first, a piece starts at the last character of the item before it.
  for (let start = 0, size = PIECE; ;) {
    const end = Math.min(start + size, input.length);
    const countBefore = list.length;
    r.store(typeof input === "string" ? input.slice(start, end) : input.subarray(start, end));
    const p = readWholeItems(r, read, list, end === input.length);
    if (end === input.length) return p < 0 && byteCount + r.end + BOM_SIZE <= maxBytes ? list : undefined;
    if (list.length === countBefore) {
      size *= 2;
    } else {
      byteCount += p - 1;
      start = end - (typeof input === "string" ? unitsIn(r.bytes, p - 1, r.end) : r.end - p + 1);
    }
  }
}

/** Adds to `list`, and gives the end of its last item; -1 once the list and the input have ended as they should. */
function readWholeItems<T>(r: JsonReader, read: Read<T>, list: T[], isLast: boolean): number {
  let p = list.length > 0 ? 1 : r.space(0);
  try {
    // An item that the piece's end is likely to cut is left for the next piece, so that it is not made twice.
    for (let margin = 0; isLast || r.end - p > margin; p = r.pos) {
      r.pos = p;
      const at = list.length > 0 ? r.nextItem() : r.firstItem(p, 1);
      if (at < 0) return isLast && r.space(r.pos) === r.end ? -1 : p;
      const item = read(r, at, 2);
      // A number may have lost digits.
      if (r.pos >= r.end) break;
      list.push(item);
      margin = Math.max(margin, (r.pos - p) * 2);
    }
  } catch {
    // The item is cut, or else it is wrong, and no larger piece will hold it.
  }
  return p;
}

/** The length, as text, of these bytes. */
function unitsIn(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let p = start; p < end; p++) if (bytes[p]! >> 6 !== 2) count += bytes[p]! >= 0xf0 ? 2 : 1;
  return count;
}
