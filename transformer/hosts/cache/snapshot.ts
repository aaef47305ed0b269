import type { Inputs } from "./inputs.js";

/** A file's new text, which is still TypeScript, with its source map. */
export interface Output {
  code: string;
  map: { version: number; sources: string[]; sourcesContent: string[]; names: string[]; mappings: string };
}

/** What becomes of one source file. With neither `output` nor `error`, it stays as it is. */
export interface Verdict {
  /** The hash of the text that this holds for. */
  text: string;
  /** The name of its `Output` in the store. */
  output?: string;
  error?: string;
}

/** One analysis of one project. */
export interface Snapshot {
  tsconfig: string;
  inputs: Inputs;
  files: Record<string, Verdict>;
  /** Files that were run, and that the tsconfig does not reach. */
  strays: string[];
  /** Whether any file may have to load a subclass on behalf of its base. */
  loadsSubclasses: boolean;
  warnings: string[];
}
