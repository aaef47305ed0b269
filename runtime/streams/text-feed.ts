import type { WireInput } from "../api/codec.js";
import { Decoder, DecodingFault, decoderFor } from "../bytes/decoder.js";
import { type Position, advance } from "../bytes/position.js";
import { isHighSurrogate, utf8Encoder, utf8Length } from "../bytes/utf8.js";
import type { Input } from "../io/input.js";
import { positionsIn } from "../io/recovery.js";
import { Feed } from "./feed.js";

/** A feed of text: it decodes the chunks, and counts lines. */
export class TextFeed extends Feed {
  /** Where the buffer's first byte stands in the whole stream. */
  private origin: Position = { line: 1, column: 1 };
  private head: Uint8Array | undefined = new Uint8Array(0);
  private decoder: Decoder | undefined;
  private highSurrogate = "";
  private isFirst = true;
  /** Held back until the items before it are delivered. */
  private undecodable: DecodingFault | undefined;

  constructor(
    input: Input,
    /** The encoding that the first bytes show, or false if more are needed to tell. */
    private readonly sniff: (head: Uint8Array, ended: boolean) => string | undefined | false,
  ) {
    super(input);
  }

  positionOf(offset: number): Position {
    return positionsIn(this.input, this.input.bytes, this.origin).at(Math.min(offset, this.input.end));
  }

  override checkDecoded(): void {
    if (this.undecodable) throw Object.assign(this.undecodable, { at: this.input.end });
  }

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
    this.highSurrogate = !this.ended && isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : "";
    if (this.highSurrogate) text = text.slice(0, -1);
    const input = this.input;
    let p = this.reserve(text.length * 3);
    const written = utf8Encoder.encodeInto(text, input.bytes.subarray(p)).written;
    this.input.setEnd(p + written);
    if (written === text.length || !/[\ud800-\udfff]/u.test(text)) return;
    for (const character of text) {
      const code = character.codePointAt(0)!;
      if (code >> 11 === 0x1b) input.putSurrogate(p, code);
      p += utf8Length(code);
    }
  }

  protected override dropRead(): void {
    const { bytes, view } = this.input;
    const start = this.start;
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
    super.dropRead();
  }
}
