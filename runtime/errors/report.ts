// From a fault inside a call to the error that the caller sees.

import type { SafeResult } from "../api/codec.js";
import { WireError } from "../api/error.js";
import { type Fault, NOWHERE, threw } from "./fault.js";

/** A name or an index. */
export type Step = string | number;

/** Where a fault stands, in its format's terms. */
export interface Place {
  path: string;
  /** The path as a list. */
  steps?: Step[];
  line?: number;
  column?: number;
}

/** The steps of each error's path, for Standard Schema. */
export const stepsOf: WeakMap<WireError, Step[] | undefined> = /* @__PURE__ */ new WeakMap();

export function toWireError(error: unknown, placeOf: (fault: Fault) => Place): WireError {
  if (error instanceof WireError) return error;
  const fault = threw(error, NOWHERE);
  if (fault.code === "setup") return new WireError("setup", fault.problem);
  const place = placeOf(fault);
  const result = new WireError(fault.code, fault.problem, { ...place, cause: fault.cause });
  stepsOf.set(result, place.steps);
  return result;
}

/** A mistake in the set-up is not bad input, so it is still thrown. */
export function safely<T>(read: () => T): SafeResult<T> {
  try {
    return { ok: true, value: read() };
  } catch (error) {
    if (error instanceof WireError && error.code !== "setup") return { ok: false, error };
    throw error;
  }
}
