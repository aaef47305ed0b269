// Bytes that are known at build time, written with a few stores and recognised with a few loads. Doubles carry them, as
// in a `Token`.

import { SLACK } from "../../runtime/bytes/memory.js";
import { type Code, comment, js, type Lines } from "./code.js";

/** Text up to this size fits in the room that any of a writer's methods leaves. */
export const MAX_UNCHECKED = SLACK / 2 - 16;

export function sizeOfText(text: string): number {
  return Buffer.byteLength(text);
}

/** Stores `constant` at `at`, with up to seven spaces after it. */
export function stores(constant: string | Buffer, at: Code = js`p`): Lines {
  const size = Buffer.byteLength(constant);
  const bytes = Buffer.concat([Buffer.from(constant), Buffer.alloc(8, " ")]);
  return Array.from({ length: Math.ceil(size / 8) }, (_, i) => {
    const place = i === 0 ? at : js`${at} + ${i * 8}`;
    return size - i * 8 <= 4
      ? js`w.view.setInt32(${place}, ${bytes.readInt32LE(i * 8)}, true);`
      : js`w.view.setFloat64(${place}, ${bytes.readDoubleLE(i * 8)}, true);`;
  });
}

/**
 * Writes `text`, or the `bytes` that stand for it, at `p`, and moves past it. What is written next must be written by
 * a method of the writer.
 */
export function writeConstant(text: string, bytes: Buffer = Buffer.from(text)): Lines {
  const size = bytes.length;
  return [
    comment(text),
    size > MAX_UNCHECKED && js`if (p + ${size} > w.capacity) w.grow(p, ${size});`,
    stores(bytes),
    js`p += ${size};`,
  ];
}

/** The tests, to be made in order, that `bytes` stand at `p` in `view`. */
export function testsFor(bytes: Buffer): Code[] {
  const { length } = bytes;
  if (length < 4) return [js`(view.getInt32(p, true) & ${256 ** length - 1}) === ${bytes.readUIntLE(0, length)}`];
  const size = length < 8 ? 4 : 8;
  return Array.from({ length: Math.ceil(length / size) }, (_, i) => {
    const offset = Math.min(i * size, length - size);
    const at = offset === 0 ? js`p` : js`p + ${offset}`;
    return size === 4
      ? js`view.getInt32(${at}, true) === ${bytes.readInt32LE(offset)}`
      : js`view.getFloat64(${at}, true) === ${bytes.readDoubleLE(offset)}`;
  });
}
