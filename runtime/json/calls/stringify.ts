import type { JsonSettings } from "../../api/settings.js";
import { asBytes, asText } from "../../bytes/results.js";
import { writeOut, type Writing } from "../../calls/documents.js";
import { placeInOutput, writeDocument, writers } from "../write/document.js";
import type { Write, WriteSetup } from "../write/setup.js";
import type { JsonWriter } from "../write/writer.js";

const WRITING: Writing<JsonSettings, JsonWriter, Write> = {
  pool: writers,
  write: (w, write, value) => writeDocument(w, 0, value, 1, write, true),
  placeOf: placeInOutput,
};

export function stringify<T>(setup: WriteSetup, write: Write<T>, value: T, settings?: JsonSettings): string {
  return writeOut(WRITING, setup, write as Write, value, settings, asText);
}

export function encode<T>(
  setup: WriteSetup,
  write: Write<T>,
  value: T,
  settings?: JsonSettings,
): Uint8Array<ArrayBuffer> {
  return writeOut(WRITING, setup, write as Write, value, settings, asBytes);
}
