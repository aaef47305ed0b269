import { WireError } from "../api/error.js";

/**
 * The version of the interface between generated code and this runtime. Raise it whenever code that an earlier release
 * generated could misbehave, and list the exports that have gone in `calls/retired.ts`.
 */
export const VERSION = 3;

export const MISMATCH = "This code was built with another version of Wireform than it runs with. Rebuild it";

export function outdated(): never {
  throw new WireError("setup", MISMATCH);
}
