import type { Reports } from "../../io/input.js";
import type { lacks } from "../../io/recovery.js";
import type { ScanSetup } from "../scan/scanner.js";
import type { Keys } from "../syntax/keys.js";
import type { ReadGraph } from "./graph.js";
import type { JsonReader } from "./reader.js";
import type { recoverMember } from "./recovery.js";

/** Reads the value at `p`, which is at level `depth` if it is a container. */
export type Read<T = unknown> = (r: JsonReader, p: number, depth: number) => T;

/** With what the runtime's own readers need to read on. Generated ones import that. */
export interface JsonReports extends Reports {
  lacks: typeof lacks;
  recoverMember: typeof recoverMember;
}

/** The optional parts of reading. */
export interface ReadSetup extends ScanSetup {
  /** Only the compact build needs it here, where names may differ from the constants in generated code. */
  byGaps?: (r: JsonReader, keys: Keys, p: number, previous: number, depth: number) => number;
  relax?: (r: JsonReader) => void;
  unwrapValues?: (r: JsonReader, p: number, depth: number, read: Read) => unknown;
  readEnvelope?: (r: JsonReader, p: number, depth: number, read: Read) => unknown;
  refuseWrongCase?: (r: JsonReader, keys: Keys, name: string, at: number) => void;
  reports?: JsonReports;
  ReadGraph?: typeof ReadGraph;
}
