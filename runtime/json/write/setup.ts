import type { JsonSettings } from "../../api/settings.js";
import type { Setup } from "../../settings/setup.js";
import type { WriteGraph } from "./graph.js";
import type { JsonWriter } from "./writer.js";

/** Writes at `p` and gives the end. */
export type Write<T = unknown> = (w: JsonWriter, p: number, value: T, depth: number) => number;

/** The optional parts of writing. */
export interface WriteSetup extends Setup<JsonSettings> {
  writeEnvelope?: (w: JsonWriter, p: number, value: unknown, write: Write) => number;
  layout?: (w: JsonWriter, start: number, end: number, depth: number) => number;
  arrange?: (w: JsonWriter, start: number, end: number) => number;
  escape?: (w: JsonWriter, start: number, end: number) => number;
  WriteGraph?: typeof WriteGraph;
}
