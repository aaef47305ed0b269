import { WireError } from "../../api/error.js";
import { Fault, threw } from "../../errors/fault.js";
import { type Position, positionAt } from "../../io/input.js";
import type { JsonReader } from "../read/reader.js";
import { pathOf, type Step, stepsTo } from "../syntax/path.js";

/** The steps of each error's path, for Standard Schema. */
export const stepsOf: WeakMap<WireError, Step[]> = /* @__PURE__ */ new WeakMap();

export function wireError(fault: Fault, steps: Step[], position?: Position): WireError {
  if (fault.code === "setup") return new WireError("setup", fault.problem);
  if (fault.member !== undefined) steps.push(fault.member);
  const error = new WireError(fault.code, fault.problem, { path: pathOf(steps), ...position, cause: fault.cause });
  stepsOf.set(error, steps);
  return error;
}

/** Where an offset of the reader's stands in the input as it was given. */
export function positionIn({ bytes, original }: JsonReader, at: number, from?: Position): Position {
  return positionAt(original?.bytes ?? bytes, at - (original?.added.filter((offset) => offset < at).length ?? 0), from);
}

/** `r` is given for text input only: other input has no lines. */
export function toWireError(error: unknown, bytes: Uint8Array, r?: JsonReader): WireError {
  if (error instanceof WireError) return error;
  const fault = error instanceof Fault ? error : threw(error, 0);
  return wireError(fault, stepsTo(bytes, 0, fault.at), r && positionIn(r, fault.at));
}
