import { utf8Decoder } from "../../bytes/utf8.js";
import type { Step } from "../../errors/report.js";
import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
  stringEnd,
} from "./characters.js";

/** For each open container: an index, a name's offset, or nothing between members. */
export type Open = (number | [number] | undefined)[];

/**
 * Finds the containers around an offset by scanning up to it, so that nothing is tracked until there is an error.
 * It serves unfinished output too, where an open object still has a comma in place of its brace.
 * `open` is the state at `start`, and is moved on to `end`.
 */
export function openAt(bytes: Uint8Array, start: number, end: number, open: Open): Open {
  let valueIsDue = true;
  for (let p = start; p < end; p++) {
    const byte = bytes[p]!;
    const top = open.length - 1;
    if (byte <= SPACE) continue;
    if (byte === OPEN_BRACKET) open.push(0);
    else if (byte === OPEN_BRACE || (byte === COMMA && valueIsDue)) open.push(undefined);
    else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) open.pop();
    else if (byte === COMMA && top >= 0) open[top] = typeof open[top] === "number" ? open[top] + 1 : undefined;
    else if (byte === QUOTE) {
      const next = stringEnd(bytes, p, end);
      if (top >= 0 && next <= end) open[top] ??= [p];
      p = next - 1;
    }
    valueIsDue = byte === COLON || byte === OPEN_BRACKET || (byte === COMMA && typeof open.at(-1) === "number");
  }
  return open;
}

export function stepsTo(bytes: Uint8Array, start: number, end: number, open: Open = []): Step[] {
  return openAt(bytes, start, end, open).flatMap((step) =>
    Array.isArray(step) ? nameAt(bytes, step[0], end) : (step ?? []),
  );
}

function nameAt(bytes: Uint8Array, p: number, end: number): Step | [] {
  try {
    return JSON.parse(utf8Decoder.decode(bytes.subarray(p, stringEnd(bytes, p, end)))) as string;
  } catch {
    return [];
  }
}
