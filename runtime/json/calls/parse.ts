import type { SafeResult, WireInput } from "../../api/codec.js";
import type { JsonSettings } from "../../api/settings.js";
import { Fault, safely } from "../../errors/fault.js";
import { settingsOf } from "../../settings/setup.js";
import { JsonReader } from "../read/reader.js";
import { toWireError } from "./errors.js";
import type { JsonSetup, Read } from "./setup.js";

/** Taken while in use, so a constructor or converter that calls Wireform gets a reader of its own. */
let spare: JsonReader | undefined;

export function takeReader(setup: JsonSetup, settings: JsonSettings): JsonReader {
  const r = spare ?? new JsonReader();
  r.configure(setup, settings);
  spare = undefined;
  return r;
}

export function returnReader(r: JsonReader): void {
  r.release();
  r.name = "";
  r.remembersEnds = false;
  r.graph = r.original = r.natives = undefined;
  spare = r;
}

/** Reads one value with its object graph. */
export function readRoot<T>(r: JsonReader, p: number, depth: number, read: Read<T>, enveloped: boolean): T {
  const { ReadGraph, readEnvelope } = r.setup;
  const graph = (r.graph = ReadGraph && new ReadGraph(r));
  const value = enveloped && readEnvelope ? (readEnvelope(r, p, depth, read) as T) : read(r, p, depth);
  graph?.finish();
  return value;
}

/** Reads all that is loaded as one value. */
export function readDocument<T>(r: JsonReader, read: Read<T>, depth = 1, enveloped = true): T {
  r.setup.relax?.(r);
  const value = readRoot(r, r.space(0), depth, read, enveloped);
  const rest = r.space(r.pos);
  if (rest === r.end) return value;
  if (!/^[{["\d]/.test(r.utf8(rest, rest + 1))) throw r.syntax(rest, "the end of the input");
  throw new Fault("syntax", 'more follows: a second document; parseStream with framing: "lines" reads each', rest);
}

export function parse<T>(setup: JsonSetup, read: Read<T>, input: WireInput, settings?: JsonSettings): T {
  const r = takeReader(setup, settingsOf(setup, settings));
  try {
    r.load(input);
    return readDocument(r, read);
  } catch (error) {
    throw toWireError(error, r.bytes, r);
  } finally {
    returnReader(r);
  }
}

export function safeParse<T>(
  setup: JsonSetup,
  read: Read<T>,
  input: WireInput,
  settings?: JsonSettings,
): SafeResult<T> {
  return safely(() => parse(setup, read, input, settings));
}
