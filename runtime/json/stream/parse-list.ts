// A very large root list is read a piece at a time, so that no second copy of the input is held beside the result.

import type { SafeResult, WireInput } from "../../api/codec.js";
import type { JsonSettings } from "../../api/settings.js";
import { TUNED } from "../../bytes/build.js";
import { safely } from "../../errors/report.js";
import { LARGE_DOCUMENT } from "../../io/input.js";
import { DEFAULT_MAX_BYTES, settingsOf } from "../../settings/setup.js";
import { collectItems } from "../../streams/collect-items.js";
import { isBytes } from "../../values/built-ins.js";
import { parse } from "../calls/parse.js";
import type { Read, ReadSetup } from "../read/setup.js";
import { JsonItemReader } from "./item-reader.js";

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

function readPieces<T>(setup: ReadSetup, read: Read<T>, input: WireInput, settings: JsonSettings): T[] | undefined {
  const { envelope, encoding, relaxed, jsonNet, maxBytes = DEFAULT_MAX_BYTES } = settings;
  if (envelope?.length || encoding || relaxed || jsonNet || input.length > maxBytes) return undefined;
  const reader = new JsonItemReader(setup, { ...settings, framing: "array" }, read);
  reader.r.isPiece = true;
  try {
    const list = collectItems(input, reader);
    return reader.feed.size <= maxBytes ? list : undefined;
  } catch {
    return undefined;
  }
}
