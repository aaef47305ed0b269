// A very large root list is read a piece at a time, so that no second copy of the input is held beside the result.

import type { SafeResult, WireInput } from "../../api/codec.js";
import type { JsonSettings } from "../../api/settings.js";
import { TUNED } from "../../bytes/build.js";
import { DEFAULT_MAX_BYTES } from "../../bytes/memory.js";
import { Fault, safely } from "../../errors/fault.js";
import { LARGE_DOCUMENT, SHARED_SLICE } from "../../io/input.js";
import { settingsOf } from "../../settings/setup.js";
import { Feed } from "../../streams/feed.js";
import { parse } from "../calls/parse.js";
import type { JsonSetup, Read } from "../calls/setup.js";
import { JsonReader } from "../read/reader.js";
import { CLOSE_BRACKET, COMMA, OPEN_BRACKET } from "../syntax/characters.js";

const FIRST_MARGIN = 32768;
/** How many margins are taken at once. */
const BATCH = 8;

export function parseList<T>(
  setup: JsonSetup,
  readList: Read<T[]>,
  readItem: Read<T>,
  input: WireInput,
  settings?: JsonSettings,
): T[] {
  const isLarge = TUNED && (typeof input === "string" || input instanceof Uint8Array) && input.length >= LARGE_DOCUMENT;
  // All that is unusual, and every error, is left to the whole-document reader.
  return (
    (isLarge && readPieces(setup, readItem, input, settingsOf(setup, settings))) ||
    parse(setup, readList, input, settings)
  );
}

export function safeParseList<T>(...call: Parameters<typeof parseList<T>>): SafeResult<T[]> {
  return safely(() => parseList(...call));
}

function readPieces<T>(setup: JsonSetup, read: Read<T>, input: WireInput, settings: JsonSettings): T[] | undefined {
  const { envelope, encoding, relaxed, maxBytes = DEFAULT_MAX_BYTES } = settings;
  if (envelope?.length || encoding || relaxed || input.length > maxBytes) return undefined;
  const r = new JsonReader();
  r.configure(setup, settings);
  const feed = new Feed(r, () => undefined);
  /** The bytes to have at hand before an item is tried. It grows until no item is cut. */
  let margin = FIRST_MARGIN;
  let taken = 0;
  let dropped = 0;
  const refill = (): void => {
    dropped += feed.start;
    const from = taken;
    taken += margin * BATCH;
    feed.push(
      from >= input.length
        ? undefined
        : typeof input === "string"
          ? input.slice(from, taken)
          : input.subarray(from, taken),
    );
    r.sliceLimit = SHARED_SLICE;
  };

  refill();
  feed.start = r.space(0);
  if (r.bytes[feed.start++] !== OPEN_BRACKET) return undefined;
  const list: T[] = [];
  for (let separator = COMMA; separator === COMMA;) {
    if (r.end - feed.start < margin && !feed.ended) refill();
    try {
      const item = read(r, r.space(feed.start), 2);
      const p = r.space(r.pos);
      if (r.bytes[p] !== COMMA && r.bytes[p] !== CLOSE_BRACKET) throw r.syntax(p, '"," or "]"');
      list.push(item);
      separator = r.bytes[p];
      margin = Math.max(margin, p - feed.start);
      feed.start = p + 1;
    } catch (error) {
      if (feed.ended || !(error instanceof Fault)) return undefined;
      margin = Math.max(margin, r.end - feed.start);
      refill();
    }
  }
  while (!feed.ended) refill();
  return r.space(feed.start) === r.end && dropped + r.end <= maxBytes ? list : undefined;
}
