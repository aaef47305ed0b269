// Text that is known at build time, written with a few stores.

import { SLACK } from "../../runtime/bytes/memory.js";
import { type Code, comment, js, type Lines } from "./code.js";

/** Text up to this size fits in the room that any of a writer's methods leaves. */
export const MAX_UNCHECKED = SLACK / 2 - 16;

export function sizeOfText(text: string): number {
  return Buffer.byteLength(text);
}

/** Stores `text` at `at`, with up to seven spaces after it. Doubles carry the bytes, as in a `Token`. */
export function stores(text: string, at: Code = js`p`): Lines {
  const size = sizeOfText(text);
  const bytes = Buffer.concat([Buffer.from(text), Buffer.alloc(8, " ")]);
  return Array.from({ length: Math.ceil(size / 8) }, (_, i) => {
    const place = i === 0 ? at : js`${at} + ${i * 8}`;
    return size - i * 8 <= 4
      ? js`w.view.setInt32(${place}, ${bytes.readInt32LE(i * 8)}, true);`
      : js`w.view.setFloat64(${place}, ${bytes.readDoubleLE(i * 8)}, true);`;
  });
}

/** Writes `text` at `p`, and moves past it. What is written next must be written by a method of the writer. */
export function writeConstant(text: string): Lines {
  const size = sizeOfText(text);
  return [
    comment(text),
    size > MAX_UNCHECKED && js`if (p + ${size} > w.capacity) w.grow(p, ${size});`,
    stores(text),
    js`p += ${size};`,
  ];
}
