import type { SafeResult } from "../api/codec.js";
import { WireError, type WireErrorCode } from "../api/error.js";

/**
 * What readers and writers throw inside a call. It has no stack and no path, so a union can try a variant cheaply;
 * the call turns the one that escapes into a WireError.
 */
export class Fault {
  declare cause?: unknown;

  constructor(
    public code: WireErrorCode,
    public problem: string,
    /** A byte offset into the input or the output. */
    public at: number,
    /** A last step of the path, for a member that is not there to point at. */
    public member?: string,
  ) {}
}

/** Wraps what a constructor, accessor, hook or converter threw. Faults pass through. */
export function threw(error: unknown, at: number): Fault {
  if (error instanceof Fault) return error;
  const message = error instanceof Error ? error.message : show(error);
  const fault = /call stack|much recursion/.test(message)
    ? new Fault("limit", "nested too deeply for the call stack", at)
    : new Fault("converter", `user code threw: ${message}`, at);
  fault.cause = error;
  return fault;
}

export function shorten(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

/** Names a value for a message, without running any of its code. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shorten(value));
  if (Object(value) !== value) return shorten(String(value)) + (typeof value === "bigint" ? "n" : "");
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === "Array" ? "a list" : tag === "Object" ? "an object" : `a ${tag}`;
}

export function wrongValue(expected: string, value: unknown, at: number): Fault {
  return new Fault("type", `expected ${expected}, found ${show(value)}`, at);
}

export function tooDeep(maxDepth: number, at: number): Fault {
  return new Fault("limit", `nested deeper than maxDepth (${maxDepth})`, at);
}

export function tooLarge(maxBytes: number, at: number): Fault {
  return new Fault("limit", `larger than maxBytes (${maxBytes})`, at);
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
