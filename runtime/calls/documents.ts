// Reading and writing one whole document, in any format. `Root` is what generated code says of the document's type.

import type { WireInput } from "../api/codec.js";
import type { Settings } from "../api/settings.js";
import { type Fault, tooLarge } from "../errors/fault.js";
import { type Place, toWireError } from "../errors/report.js";
import type { Input } from "../io/input.js";
import type { Output } from "../io/output.js";
import type { Pool } from "../io/pool.js";
import { settingsOf, type Setup } from "../settings/setup.js";

export interface Reading<S extends Settings, R extends Input<S>, Root> {
  pool: Pool<S, R>;
  /** Reads all that is loaded as one value. */
  read(reader: R, root: Root): unknown;
  placeOf(reader: R, fault: Fault): Place;
}

export interface Writing<S extends Settings, W extends Output<S>, Root> {
  pool: Pool<S, W>;
  /** Writes from offset 0, and gives the end. */
  write(writer: W, root: Root, value: unknown): number;
  placeOf(writer: W, fault: Fault): Place;
}

export function readIn<S extends Settings, R extends Input<S>, Root>(
  format: Reading<S, R, Root>,
  setup: Setup<S>,
  root: Root,
  input: WireInput,
  settings: S | undefined,
): unknown {
  const reader = format.pool.take(setup, settingsOf(setup, settings));
  try {
    reader.load(input);
    return format.read(reader, root);
  } catch (error) {
    throw toWireError(error, reader, (fault) => format.placeOf(reader, fault));
  } finally {
    format.pool.giveBack(reader);
  }
}

export function writeOut<S extends Settings, W extends Output<S>, Root, Result>(
  format: Writing<S, W, Root>,
  setup: Setup<S>,
  root: Root,
  value: unknown,
  settings: S | undefined,
  finish: (writer: W, end: number) => Result,
): Result {
  const writer = format.pool.take(setup, settingsOf(setup, settings));
  try {
    const end = format.write(writer, root, value);
    if (end > writer.maxBytes) throw tooLarge(writer.maxBytes, 0);
    return finish(writer, end);
  } catch (error) {
    throw toWireError(error, writer, (fault) => format.placeOf(writer, fault));
  } finally {
    format.pool.giveBack(writer);
  }
}
