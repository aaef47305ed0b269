import type { SafeResult, WireInput } from "../../api/codec.js";
import type { JsonSettings } from "../../api/settings.js";
import { readIn, type Reading } from "../../calls/documents.js";
import { safely } from "../../errors/report.js";
import { placeInInput, readDocument, readers } from "../read/document.js";
import type { JsonReader } from "../read/reader.js";
import type { Read, ReadSetup } from "../read/setup.js";

const READING: Reading<JsonSettings, JsonReader, Read> = { pool: readers, read: readDocument, placeOf: placeInInput };

export function parse<T>(setup: ReadSetup, read: Read<T>, input: WireInput, settings?: JsonSettings): T {
  return readIn(READING, setup, read, input, settings) as T;
}

export function safeParse<T>(
  setup: ReadSetup,
  read: Read<T>,
  input: WireInput,
  settings?: JsonSettings,
): SafeResult<T> {
  return safely(() => parse(setup, read, input, settings));
}
