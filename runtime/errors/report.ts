// From a fault inside a call to the error that the caller sees.

import type { SafeResult } from "../api/codec.js";
import { WireError } from "../api/error.js";
import type { Settings } from "../api/settings.js";
import { forProgrammer, forSender } from "./advice.js";
import { type Fault, NOWHERE, threw } from "./fault.js";

/** A name or an index. */
export type Step = string | number;

/** Where a fault stands, in its format's terms. */
export interface Place {
  path: string;
  /** The path as a list. */
  keys?: Step[];
  /** The path of only the first steps. */
  pathTo?(count: number): string;
  line?: number;
  column?: number;
  offset?: number;
}

/** Takes out of a fault, and of its place, what may be the value of a `writeOnly` member. */
export type Conceal = (fault: Fault, place: Place, settings: Settings) => void;

/** A reader, a writer or the like. */
export interface Call {
  setup: { conceal?: Conceal };
  settings: Settings;
  /** Under `errors: "all"`, what has gone wrong so far. */
  noted?: { close(last: unknown, placeOf: PlaceOf): WireError } | undefined;
}

export type PlaceOf = (fault: Fault) => Place;

/** The error for a call that has ended with `error`. */
export function toWireError(error: unknown, call: Call, placeOf: PlaceOf): WireError {
  return call.noted?.close(error, placeOf) ?? soleError(error, call, placeOf);
}

export function soleError(error: unknown, { setup, settings }: Call, placeOf: PlaceOf): WireError {
  let fault: Fault | undefined;
  try {
    if (error instanceof WireError) return error;
    fault = threw(error, NOWHERE);
    if (fault.code === "setup") return new WireError("setup", fault.problem);
    const place = placeOf(fault);
    setup.conceal?.(fault, place, settings);
    return new WireError(fault.code, forProgrammer(fault.problem), {
      ...place,
      cause: fault.cause,
      issue: forSender(fault.problem),
    });
  } catch (cause) {
    // As when a path is longer than a string can be, or what user code threw has a getter that throws.
    return new WireError(fault?.code ?? "converter", "The call failed", { cause });
  }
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
