import type { WireInput } from "../api/codec.js";
import { type Fault, tooLarge } from "../errors/fault.js";
import type { Place } from "../errors/report.js";
import type { Input } from "../io/input.js";
import { DEFAULT_MAX_BYTES } from "../settings/setup.js";

/** What a format's generator yields when it has run out of bytes. */
export const MORE: unique symbol = /* @__PURE__ */ Symbol("more");

/** A step of reading a stream. It yields each item, and MORE whenever it has to wait. */
export type Task<Result = void, Item = never> = Generator<Item | typeof MORE, Result>;

/** What a format supplies to have a list read one item at a time. */
export interface ItemReader<T> {
  readonly feed: Feed;
  items(): Task<void, T>;
  /** Gives the next item ahead of the generator, if it can. */
  nextIfWhole?(): T | typeof MORE;
  placeOf(fault: Fault): Place;
}

/** A large chunk is taken in pieces, so the buffer follows the size of an item and not of a chunk. */
export const PIECE = 262144;

/** The unread part of a stream, kept in `input`. */
export abstract class Feed {
  /** Bytes before this offset are no longer needed. */
  start = 0;
  ended = false;
  /** The size of the largest recent item. */
  itemSize = 0;
  constructor(readonly input: Input) {}

  /** Drops what was read and appends `chunk`; nothing means the end. Offsets move back by the old `start`. */
  abstract push(chunk: WireInput | undefined): void;

  /** Throws if no more bytes can follow because they did not decode. */
  checkDecoded(): void {}

  /** Refuses an item that began at `start` and has reached `end`. */
  checkSize(end: number): void {
    const maxBytes = this.input.settings.maxBytes ?? DEFAULT_MAX_BYTES;
    if (end - this.start > maxBytes) throw tooLarge(maxBytes, this.start);
  }

  /** Done with the item that began at `start`, whose bytes may now go. */
  passItem(end: number): void {
    this.checkSize(end);
    this.itemSize = Math.max(end - this.start, this.itemSize - (this.itemSize >> 3));
    this.start = end;
  }

  /** Asks for more bytes, unless the item at hand is already too large. */
  *more(): Task {
    this.checkSize(this.input.end);
    yield MORE;
  }

  protected append(bytes: Uint8Array): void {
    const p = this.reserve(bytes.length);
    this.input.bytes.set(bytes, p);
    this.input.setEnd(p + bytes.length);
  }

  protected reserve(size: number): number {
    const input = this.input;
    if (input.end + size > input.capacity) input.resize(Math.max(input.end + size, input.capacity * 2), input.end);
    return input.end;
  }

  protected dropRead(): void {
    const { bytes, end } = this.input;
    const start = this.start;
    if (start === 0) return;
    bytes.copyWithin(0, start, end);
    this.start = 0;
    if (this.input.capacity > PIECE * 16 && end - start < PIECE) this.input.resize(PIECE * 4, end - start);
    this.input.setEnd(end - start);
  }
}

export function sliceOf(chunk: WireInput, start: number, end?: number): WireInput {
  return typeof chunk === "string" ? chunk.slice(start, end) : chunk.subarray(start, end);
}
