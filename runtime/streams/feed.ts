import type { WireInput } from "../api/codec.js";
import { type Decoder, decoderFor, DecodingFault } from "../bytes/decoder.js";
import { advance, type Position } from "../bytes/position.js";
import { utf8Encoder, utf8Length } from "../bytes/utf8.js";
import { type Fault, tooLarge } from "../errors/fault.js";
import type { Place } from "../errors/report.js";
import type { Input } from "../io/input.js";
import { positionsIn } from "../io/recovery.js";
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
export class Feed {
  /** Bytes before this offset are no longer needed. */
  start = 0;
  ended = false;
  /** The size of the largest recent item. */
  itemSize = 0;
  /** Where the buffer's first byte stands in the whole stream. */
  private origin: Position = { line: 1, column: 1 };
  private head: Uint8Array | undefined = new Uint8Array(0);
  private decoder: Decoder | undefined;
  private highSurrogate = "";
  private isFirst = true;
  /** Held back until the items before it are delivered. */
  private undecodable: DecodingFault | undefined;

  constructor(
    readonly input: Input,
    /** The encoding that the first bytes show, or false if more are needed to tell. */
    private readonly sniff: (head: Uint8Array, ended: boolean) => string | undefined | false,
  ) {}

  positionOf(offset: number): Position {
    return positionsIn(this.input, this.input.bytes, this.origin).at(Math.min(offset, this.input.end));
  }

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

  /** Throws if no more bytes can follow because they did not decode. */
  checkDecoded(): void {
    if (this.undecodable) throw Object.assign(this.undecodable, { at: this.input.end });
  }

  /** Drops what was read and appends `chunk`; nothing means the end. Offsets move back by the old `start`. */
  push(chunk: WireInput | undefined): void {
    this.dropRead();
    if (typeof chunk === "string") return this.appendText(chunk);
    this.ended = !chunk;
    let bytes = chunk ?? new Uint8Array(0);
    if (this.head) {
      const head = new Uint8Array(this.head.length + bytes.length);
      head.set(this.head);
      head.set(bytes, this.head.length);
      const encoding = this.sniff((this.head = bytes = head), this.ended);
      if (encoding === false) return;
      this.head = undefined;
      this.decoder = decoderFor(encoding);
      if (!this.decoder && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
    }
    if (this.decoder) this.decode(this.decoder, bytes);
    else this.append(bytes);
    if (this.ended) this.appendText("");
  }

  private decode(decoder: Decoder, bytes: Uint8Array): void {
    try {
      this.appendText(decoder.decode(bytes, !this.ended));
    } catch (error) {
      if (!(error instanceof DecodingFault)) throw error;
      this.appendText(error.before);
      this.undecodable = error;
      this.ended = false;
    }
  }

  private appendText(chunk: string): void {
    let text = this.highSurrogate + (this.isFirst && chunk.charCodeAt(0) === 0xfeff ? chunk.slice(1) : chunk);
    this.isFirst &&= chunk === "";
    this.highSurrogate = !this.ended && text.charCodeAt(text.length - 1) >> 10 === 0x36 ? text.slice(-1) : "";
    if (this.highSurrogate) text = text.slice(0, -1);
    const input = this.input;
    let p = this.reserve(text.length * 3);
    const written = utf8Encoder.encodeInto(text, input.bytes.subarray(p)).written;
    this.input.setEnd(p + written);
    if (written === text.length || !/\p{Cs}/u.test(text)) return;
    for (const character of text) {
      const code = character.codePointAt(0)!;
      if (code >> 11 === 0x1b) input.putSurrogate(p, code);
      p += utf8Length(code);
    }
  }

  private append(bytes: Uint8Array): void {
    const p = this.reserve(bytes.length);
    this.input.bytes.set(bytes, p);
    this.input.setEnd(p + bytes.length);
  }

  private reserve(size: number): number {
    const input = this.input;
    if (input.end + size > input.capacity) input.resize(Math.max(input.end + size, input.capacity * 2), input.end);
    return input.end;
  }

  private dropRead(): void {
    const { bytes, view, end } = this.input;
    const start = this.start;
    if (start === 0) return;
    // Whole words of printable ASCII only move the column, and are most of any document.
    let from = 0;
    for (let p = 0; p < start;) {
      let word: number;
      while (p + 4 <= start && (((word = view.getInt32(p, true)) | (word - 0x20202020)) & 0x80808080) === 0) p += 4;
      this.origin.column += p - from;
      const stop = Math.min(p + 4, start);
      advance(this.origin, bytes, p, stop);
      from = p = stop;
    }
    bytes.copyWithin(0, start, end);
    this.start = 0;
    if (this.input.capacity > PIECE * 16 && end - start < PIECE) this.input.resize(PIECE * 4, end - start);
    this.input.setEnd(end - start);
  }
}

export function sliceOf(chunk: WireInput, start: number, end?: number): WireInput {
  return typeof chunk === "string" ? chunk.slice(start, end) : chunk.subarray(start, end);
}
