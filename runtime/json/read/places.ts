// The places of any number of faults in one document, in time that does not grow with their offsets.

import type { Position } from "../../bytes/position.js";
import type { Step } from "../../errors/report.js";
import { positionsIn } from "../../io/recovery.js";
import { COMMA, QUOTE, stringEnd } from "../syntax/characters.js";
import { type Open, openAt, stepsTo } from "../syntax/path.js";
import type { JsonReader } from "./reader.js";

const INTERVAL = 512;

/** The containers that are open at offsets some way apart. Each such offset follows a comma. */
interface Paths {
  offsets: number[];
  states: Open[];
}

/** The steps from the value at `start` to the offset `end`. */
export function stepsWithin(r: JsonReader, start: number, end: number): Step[] {
  const { bytes } = r;
  const landmarks = (r.landmarks ??= {}) as { paths?: Paths };
  if (landmarks.paths?.offsets[0] !== start) landmarks.paths = { offsets: [start], states: [[]] };
  const { offsets, states } = landmarks.paths;
  for (let from = offsets.at(-1)!, p = from; p < end;) {
    const byte = bytes[p];
    p = byte === QUOTE ? stringEnd(bytes, p, end) : p + 1;
    if (byte !== COMMA || p - from < INTERVAL) continue;
    states.push(openAt(bytes, from, p, [...states.at(-1)!]));
    offsets.push((from = p));
  }
  const nearest = Math.max(countBelow(offsets, end + 1) - 1, 0);
  return stepsTo(bytes, offsets[nearest]!, end, [...states[nearest]!]);
}

/** Where an offset of the reader's stands in the input as it was given. */
export function positionWithin(r: JsonReader, at: number, origin?: Position): Position {
  const { original } = r;
  return positionsIn(r, original?.bytes ?? r.bytes, origin).at(original ? at - countBelow(original.added, at) : at);
}

function countBelow(ascending: number[], limit: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
