import type { ScanSetup } from "../scan/scanner.js";
import type { ReadGraph } from "./graph.js";
import type { JsonReader } from "./reader.js";

/** Reads the value at `p`, which is at level `depth` if it is a container. */
export type Read<T = unknown> = (r: JsonReader, p: number, depth: number) => T;

/** The optional parts of reading. */
export interface ReadSetup extends ScanSetup {
  relax?: (r: JsonReader) => void;
  unwrapValues?: (r: JsonReader, p: number, depth: number, read: Read) => unknown;
  readEnvelope?: (r: JsonReader, p: number, depth: number, read: Read) => unknown;
  ReadGraph?: typeof ReadGraph;
}
