import type { Chunks } from "../../api/codec.js";
import type { JsonSettings } from "../../api/settings.js";
import { settingsOf } from "../../settings/setup.js";
import { pullItems } from "../../streams/pull-items.js";
import type { Read, ReadSetup } from "../read/setup.js";
import { JsonItemReader } from "./item-reader.js";

export function parseStream<T>(
  setup: ReadSetup,
  read: Read<T>,
  chunks: Chunks,
  settings?: JsonSettings,
): AsyncIterable<T> {
  return pullItems(chunks, new JsonItemReader(setup, settingsOf(setup, settings), read));
}
