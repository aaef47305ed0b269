import type { Settings } from "../api/settings.js";
import type { Input } from "../io/input.js";
import type { Seen } from "../members/duplicates.js";
import type { Dialect } from "../members/names.js";

/**
 * What the build fixed for one call. The functions are optional parts of the runtime: generated code names only
 * those that the call's settings can reach, so a bundler drops the rest.
 */
export interface Setup<S extends Settings> {
  /** The plugin's `defaults`, and the root type's envelope. */
  defaults?: S;
  references?: string;
  /** Checks the given settings and lays them over the defaults. */
  resolve?(setup: Setup<S>, settings: S | undefined): S;
  Seen?: typeof Seen;
  dialect?(settings: S): Dialect;
  /** Loads bytes in whatever encoding they have. */
  decode?(input: Input, bytes: Uint8Array): void;
}

export const NO_SETTINGS: Settings = {};

export function settingsOf<S extends Settings>(setup: Setup<S>, settings: S | undefined): S {
  return setup.resolve ? setup.resolve(setup, settings) : (NO_SETTINGS as S);
}
