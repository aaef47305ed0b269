import type { MsgpackCodec, SafeResult, WireInput } from "../../api/codec.js";
import type { MsgpackSettings } from "../../api/settings.js";
import { asBytes } from "../../bytes/results.js";
import { makeBinaryCodec, withDefaults } from "../../calls/codec.js";
import { readIn, type Reading, writeOut, type Writing } from "../../calls/documents.js";
import { advice } from "../../errors/advice.js";
import { Fault } from "../../errors/fault.js";
import { type Place, safely, type Step } from "../../errors/report.js";
import { Pool } from "../../io/pool.js";
import { placeAfter } from "../../keyed/path.js";
import type { Union } from "../../unions/union.js";
import { MsgpackReader, type Read } from "../read/reader.js";
import { placeInInput } from "../read/recovery.js";
import type { ScanSetup } from "../read/scanner.js";
import { Paths } from "../syntax/path.js";
import { MsgpackWriter, type Write } from "../write/writer.js";

export interface MsgpackSetup extends ScanSetup {
  readEnvelope?: (r: MsgpackReader, p: number, depth: number, read: Read) => unknown;
  writeEnvelope?: (w: MsgpackWriter, p: number, value: unknown, write: Write) => number;
}

export function readRoot(r: MsgpackReader, p: number, read: Read): unknown {
  const { readEnvelope } = r.setup as MsgpackSetup;
  return readEnvelope ? readEnvelope(r, p, 1, read) : read(r, p, 1);
}

export function writeRoot(w: MsgpackWriter, p: number, write: Write, value: unknown): number {
  const { writeEnvelope } = w.setup as MsgpackSetup;
  return writeEnvelope ? writeEnvelope(w, p, value, write) : write(w, p, value, 1);
}

/** `before` leads to the value that is being written from `start`. */
export function placeInOutput(w: MsgpackWriter, fault: Fault, start = 0, before: Step[] = []): Place {
  return placeAfter([...before, ...new Paths(w, start).stepsTo(fault.at)], fault);
}

const READING: Reading<MsgpackSettings, MsgpackReader, Read> = {
  pool: /* @__PURE__ */ new Pool(MsgpackReader),
  read(r, read) {
    const value = readRoot(r, 0, read);
    if (r.pos === r.end) return value;
    throw new Fault("syntax", "more bytes follow the value" + advice("; parseStream reads a run of values"), r.pos);
  },
  placeOf: placeInInput,
};

const WRITING: Writing<MsgpackSettings, MsgpackWriter, Write> = {
  pool: /* @__PURE__ */ new Pool(MsgpackWriter),
  write: (w, write, value) => writeRoot(w, 0, write, value),
  placeOf: placeInOutput,
};

export function parse<T>(setup: MsgpackSetup, read: Read<T>, input: WireInput, settings?: MsgpackSettings): T {
  return readIn(READING, setup, read, input, settings) as T;
}

export function safeParse<T>(
  setup: MsgpackSetup,
  read: Read<T>,
  input: WireInput,
  settings?: MsgpackSettings,
): SafeResult<T> {
  return safely(() => parse(setup, read, input, settings));
}

export function encode<T>(
  setup: MsgpackSetup,
  write: Write<T>,
  value: T,
  settings?: MsgpackSettings,
): Uint8Array<ArrayBuffer> {
  return writeOut(WRITING, setup, write as Write, value, settings, asBytes);
}

export function codec<T>(
  setup: MsgpackSetup,
  read: Read<T>,
  write: Write<T>,
  union: (() => Union) | undefined,
  defaults?: MsgpackSettings,
): MsgpackCodec<T> {
  return makeBinaryCodec<T, MsgpackSettings, Read<T>, Write<T>>(
    { parse, encode },
    withDefaults(setup, defaults),
    read,
    write,
    union,
  );
}
