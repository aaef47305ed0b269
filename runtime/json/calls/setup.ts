import type { JsonSettings } from "../../api/settings.js";
import type { Setup } from "../../settings/setup.js";
import type { ReadGraph } from "../read/graph.js";
import type { JsonReader } from "../read/reader.js";
import type { JsonScanner } from "../scan/scanner.js";
import type { WriteGraph } from "../write/graph.js";
import type { JsonWriter } from "../write/writer.js";

/** Reads the value at `p`, which is at level `depth` if it is a container. */
export type Read<T = unknown> = (r: JsonReader, p: number, depth: number) => T;
/** Writes at `p` and gives the end. */
export type Write<T = unknown> = (w: JsonWriter, p: number, value: T, depth: number) => number;

export interface JsonSetup extends Setup<JsonSettings> {
  relax?: (r: JsonReader) => void;
  lenient?: (r: JsonScanner, p: number, expected: string) => unknown;
  unwrapValues?: (r: JsonReader, p: number, depth: number, read: Read) => unknown;
  readEnvelope?: (r: JsonReader, p: number, depth: number, read: Read) => unknown;
  writeEnvelope?: (w: JsonWriter, p: number, value: unknown, write: Write) => number;
  layout?: (w: JsonWriter, start: number, end: number, depth: number) => number;
  escape?: (w: JsonWriter, start: number, end: number) => number;
  ReadGraph?: typeof ReadGraph;
  WriteGraph?: typeof WriteGraph;
}

export function flavourOf(setup: JsonSetup): string {
  return `JSON with references: "${setup.references ?? "error"}"`;
}
