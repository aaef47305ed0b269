import type { Settings } from "../api/settings.js";
import type { Conceal } from "../errors/report.js";
import type { Seen } from "../members/duplicates.js";
import type { Dialect } from "../members/names.js";
import { outdated, VERSION } from "./version.js";

/**
 * What the build fixed for one call. The functions are optional parts of the runtime: generated code names only
 * those that the call's settings can reach, so a bundler drops the rest.
 */
export interface Setup<S extends Settings> {
  /** The version of the runtime's interface that the generated code needs. */
  version?: number;
  /** The plugin's `defaults`, and the root type's envelope. */
  defaults?: S;
  references?: string;
  /** Checks the given settings and lays them over the defaults. */
  resolve?(setup: Setup<S>, settings: S | undefined): S;
  /** Set if a type that is read has `writeOnly` members. */
  conceal?: Conceal;
  Seen?: typeof Seen;
  dialect?(settings: S): Dialect;
  dateFormats?: {
    read(at: number, text: string, format?: string, coerce?: boolean): Date;
    write(at: number, value: unknown, format: string, isXsd: boolean): string;
  };
}

export const NO_SETTINGS: Settings = {};
export const DEFAULT_MAX_DEPTH = 1000;
export const DEFAULT_MAX_BYTES = 268435456;

/** The first step of every call. */
export function settingsOf<S extends Settings>(setup: Setup<S>, settings: S | undefined): S {
  if (setup.version !== VERSION) outdated();
  return setup.resolve ? setup.resolve(setup, settings) : (NO_SETTINGS as S);
}

/** Whether the user is told of what reading meets, so that nothing may be read twice. */
export function hasListeners({ onInvalidItem, unknownMembers }: Settings): boolean {
  return onInvalidItem !== undefined || typeof unknownMembers === "function";
}
