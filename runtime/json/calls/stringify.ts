import type { JsonSettings } from "../../api/settings.js";
import type { Memory } from "../../bytes/memory.js";
import { asBytes, asText } from "../../bytes/results.js";
import { tooLarge } from "../../errors/fault.js";
import { settingsOf } from "../../settings/setup.js";
import { JsonWriter } from "../write/writer.js";
import { toWireError } from "./errors.js";
import type { JsonSetup, Write } from "./setup.js";

/** Taken while in use, so a getter or converter that calls Wireform gets a writer of its own. */
let spare: JsonWriter | undefined;

export function takeWriter(setup: JsonSetup, settings: JsonSettings): JsonWriter {
  const w = spare ?? new JsonWriter();
  w.configure(setup, settings);
  w.marks = false;
  w.natives = undefined;
  spare = undefined;
  return w;
}

export function returnWriter(w: JsonWriter): void {
  w.graph = undefined;
  w.release();
  spare = w;
}

/** Writes one value with its object graph, compactly. */
export function writeRoot<T>(
  w: JsonWriter,
  start: number,
  value: T,
  depth: number,
  write: Write<T>,
  enveloped: boolean,
): number {
  const { WriteGraph, writeEnvelope } = w.setup;
  const graph = (w.graph = WriteGraph && new WriteGraph(w));
  const end =
    enveloped && writeEnvelope ? writeEnvelope(w, start, value, write as Write) : write(w, start, value, depth);
  return graph ? graph.finish(end) : end;
}

/** Writes one value as the settings lay it out. */
export function writeDocument<T>(
  w: JsonWriter,
  start: number,
  value: T,
  depth: number,
  write: Write<T>,
  enveloped: boolean,
): number {
  const { layout, escape } = w.setup;
  w.marks = layout !== undefined && Boolean(w.settings.indent);
  let end = writeRoot(w, start, value, depth, write, enveloped);
  if (escape) end = escape(w, start, end);
  if (w.marks) end = layout!(w, start, end, depth - 1);
  if (end - start > w.maxBytes) throw tooLarge(w.maxBytes, start);
  return end;
}

function writeOut<T, Result>(
  setup: JsonSetup,
  write: Write<T>,
  value: T,
  settings: JsonSettings | undefined,
  finish: (memory: Memory, end: number) => Result,
): Result {
  const w = takeWriter(setup, settingsOf(setup, settings));
  try {
    const end = writeDocument(w, 0, value, 1, write, true);
    return finish(w, end);
  } catch (error) {
    throw toWireError(error, w.bytes);
  } finally {
    returnWriter(w);
  }
}

export function stringify<T>(setup: JsonSetup, write: Write<T>, value: T, settings?: JsonSettings): string {
  return writeOut(setup, write, value, settings, asText);
}

export function encode<T>(
  setup: JsonSetup,
  write: Write<T>,
  value: T,
  settings?: JsonSettings,
): Uint8Array<ArrayBuffer> {
  return writeOut(setup, write, value, settings, asBytes);
}
