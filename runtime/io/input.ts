import type { WireInput } from "../api/codec.js";
import type { Settings } from "../api/settings.js";
import { TUNED } from "../bytes/build.js";
import { Memory } from "../bytes/memory.js";
import type { Positions } from "../bytes/positions.js";
import { utf8Encoder, utf8Length } from "../bytes/utf8.js";
import { advice } from "../errors/advice.js";
import { Fault, tooLarge, type unknownMember, wrongValue } from "../errors/fault.js";
import type { Call, Place, PlaceOf } from "../errors/report.js";
import type { Seen } from "../members/duplicates.js";
import { type Dialect, PLAIN } from "../members/names.js";
import { DEFAULT_MAX_BYTES, DEFAULT_MAX_DEPTH, NO_SETTINGS, type Setup } from "../settings/setup.js";
import type { Trials } from "./trials.js";

/** A V8 slice keeps its parent alive, so strings are cut from windows of the input no longer than this. */
const MAX_PINNED = 32768;
/** Small, so that a document with few strings copies little. Where strings run on past one, the next is large. */
const WINDOW = 2048;
const NEXT_WINDOW = 16384;
/** Past this size, slices would keep a second copy of the document alive, window by window. */
export const LARGE_DOCUMENT = 8388608;
/** V8 copies slices shorter than this. */
const SHARED_SLICE = 13;

export interface InputSetup<S extends Settings> extends Setup<S> {
  /** Loads bytes in whatever encoding they have. */
  decode?(input: Input, bytes: Uint8Array): void;
  reports?: Reports;
}

/** What the settings `errors`, `onInvalidItem` and `unknownMembers` need of a format. */
export interface Reports {
  /** As the format places any fault, but quickly however often it is asked. */
  placeOf(input: Input, fault: Fault): Place;
  /** Throws the fault of an undeclared member, or tells the `unknownMembers` function of it. */
  refuse(input: Input, fault: Fault): void;
  /** Makes that fault. */
  unknownMember: typeof unknownMember;
}

/** A document as UTF-8 bytes, followed by a zero that stops every scanning loop. */
export class Input<S extends Settings = Settings> extends Memory {
  end = 0;
  /** Where the last read ended. */
  pos = 0;
  settings = NO_SETTINGS as S;
  setup: InputSetup<S> = {};
  dialect: Dialect = PLAIN;
  maxDepth = DEFAULT_MAX_DEPTH;
  /** Whether an undeclared member goes to `refuse`. */
  watchesUnknown = false;
  seen: Seen | undefined = undefined;
  trials: Trials | undefined = undefined;
  /** Counts the members that are passed over, by which a union compares its variants. */
  loss = 0;
  /** The ends of large values that a look-ahead has passed, which keeps nested look-aheads linear. */
  ends: Map<number, number> | undefined = undefined;
  /** The keys that V8 hashes alike, in their groups. */
  alike: Map<unknown, Set<unknown>> | undefined = undefined;
  /** Input text whose lone surrogates the encoder may have turned into U+FFFD. */
  private source = "";
  /** Whether the bytes spell lone surrogates, as only input text can. */
  surrogates = false;
  /** The input, if it is ASCII text, so that its offsets are those of the bytes. */
  private asciiText = "";
  protected window = "";
  protected windowStart = 0;
  protected windowEnd = 0;
  /** Strings this long are copied, not sliced. */
  sliceLimit = 0;
  /** Set where the buffer holds one piece of a large document whose values are all kept. */
  declare isPiece?: true;
  noted: Call["noted"] = undefined;
  /** Set where a fault's place is not its place in these bytes, as in a stream. */
  placeOf: PlaceOf | undefined = undefined;
  /** What is known of lines and paths, once a fault has been placed and reading has gone on. */
  landmarks: { positions?: Positions; paths?: unknown } | undefined = undefined;

  configure(setup: Setup<S>, settings: S): void {
    this.setup = setup;
    if (settings === NO_SETTINGS && this.settings === settings) return;
    this.settings = settings;
    this.dialect = setup.dialect?.(settings) ?? PLAIN;
    this.maxDepth = settings.maxDepth ?? DEFAULT_MAX_DEPTH;
    this.watchesUnknown = (settings.unknownMembers ?? "skip") !== "skip";
    this.seen = settings.duplicates === "reject" ? new setup.Seen!() : undefined;
  }

  load(input: WireInput): void {
    const maxBytes = this.settings.maxBytes ?? DEFAULT_MAX_BYTES;
    if (typeof input !== "string" && !(ArrayBuffer.isView(input) && input.BYTES_PER_ELEMENT === 1)) {
      throw wrongValue("a string or a Uint8Array as input", input, 0);
    }
    if (input.length > maxBytes) throw tooLarge(maxBytes, 0);
    if (typeof input !== "string" && this.setup.decode) return this.setup.decode(this, input);
    this.store(input);
    if (this.end > maxBytes) throw tooLarge(maxBytes, 0);
  }

  /** Takes text, or bytes that are meant to be UTF-8. */
  store(input: WireInput): void {
    const length = input.length;
    if (length > this.capacity) this.resize(length + (length >> 6), 0);
    if (typeof input === "string") {
      this.loadText(String.prototype.charCodeAt.call(input, 0) === 0xfeff ? input.slice(1) : input);
    } else {
      if (input[0] === 0xef && input[1] === 0xbb && input[2] === 0xbf) input = input.subarray(3);
      this.bytes.set(input);
      this.setEnd(input.length);
    }
  }

  private loadText(text: string): void {
    const length = text.length;
    const { read, written } = utf8Encoder.encodeInto(text, this.bytes);
    let end = written;
    if (read < length || end > this.capacity) {
      this.resize(end + (length - read) * 3, end);
      end += utf8Encoder.encodeInto(text.slice(read), this.bytes.subarray(end)).written;
    }
    this.setEnd(end);
    if (end > length) {
      this.source = text;
    } else if (end <= MAX_PINNED) {
      this.window = text;
      this.windowEnd = end;
    } else {
      this.asciiText = text;
    }
  }

  /** Declares the first `end` bytes the document, and forgets all that was known by offset. */
  setEnd(end: number): void {
    this.view.setUint8((this.end = end), 0);
    this.windowStart = this.windowEnd = 0;
    this.asciiText = "";
    this.sliceLimit = end < LARGE_DOCUMENT && !(TUNED && this.isPiece) ? MAX_PINNED : SHARED_SLICE;
    this.ends = this.alike = this.landmarks = undefined;
  }

  release(): void {
    this.end = 0;
    this.source = this.window = this.asciiText = "";
    this.surrogates = false;
    this.trials = this.ends = this.alike = this.noted = this.placeOf = this.landmarks = undefined;
    this.loss = 0;
    this.shrink();
  }

  /** The string for bytes that are known to be ASCII. */
  ascii(start: number, end: number): string {
    const from = this.windowStart;
    return end <= this.windowEnd && start >= from && end - start < this.sliceLimit
      ? String.prototype.substring.call(this.window, start - from, end - from)
      : this.moveWindow(start, end);
  }

  protected moveWindow(start: number, end: number): string {
    if (end - start > WINDOW || end - start >= this.sliceLimit) return this.copyOf(start, end);
    const size = this.windowEnd > 0 && Math.abs(start - this.windowEnd) < 64 ? NEXT_WINDOW : WINDOW;
    this.windowStart = start;
    this.window = this.copyOf(start, (this.windowEnd = Math.min(start + size, this.end)));
    return this.window.slice(0, end - start);
  }

  /** A string of its own, with a character for each byte. */
  private copyOf(start: number, end: number): string {
    if (TUNED && this.native) return this.native.latin1Slice(start, end);
    // Slicing a joined string makes the engine copy it, which in a browser is far faster than any decoder.
    if (this.asciiText) return ` ${this.asciiText.slice(start, end)}`.slice(1);
    return (singleByteDecoder ??= new TextDecoder("latin1")).decode(this.bytes.subarray(start, end));
  }

  /** Decodes and checks the multi-byte character at `p`. Its length is `utf8Length` of the result. */
  codePoint(p: number): number {
    const word = this.view.getInt32(p);
    if ((word & 0xe0c00000) === (0xc0800000 | 0)) {
      const code = ((word >> 18) & 0x7c0) | ((word >> 16) & 0x3f);
      if (code >= 0x80) return code;
    } else if ((word & 0xf0c0c000) === (0xe0808000 | 0)) {
      const code = ((word >> 12) & 0xf000) | ((word >> 10) & 0xfc0) | ((word >> 8) & 0x3f);
      if (code === 0xfffd && this.source) return this.restoreSurrogates().codePoint(p);
      if (code >= 0x800 && (code >> 11 !== 0x1b || this.surrogates)) return code;
    } else if ((word & 0xf8c0c0c0) === (0xf0808080 | 0)) {
      const code = ((word >> 6) & 0x1c0000) | ((word >> 4) & 0x3f000) | ((word >> 2) & 0xfc0) | (word & 0x3f);
      if (code >= 0x10000 && code <= 0x10ffff) return code;
    }
    const byte = this.bytes[p]!.toString(16).toUpperCase();
    throw new Fault(
      "encoding",
      `the byte 0x${byte} is not valid UTF-8 here` + advice('; set encoding, such as "windows-1252"'),
      p,
    );
  }

  /** Writes the source's lone surrogates over their replacements. Done only once a U+FFFD shows up. */
  restoreSurrogates(): this {
    let p = 0;
    for (const character of (this.source as { isWellFormed?(): boolean }).isWellFormed?.() ? "" : this.source) {
      const code = character.codePointAt(0)!;
      if (code >> 11 === 0x1b) this.putSurrogate(p, code);
      p += utf8Length(code);
    }
    this.source = "";
    return this;
  }

  putSurrogate(p: number, code: number): void {
    this.bytes.set([0xed, 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f)], p);
    this.surrogates = true;
  }
}

export function refuse(input: Input, fault: Fault): void {
  input.setup.reports!.refuse(input, fault);
}

let singleByteDecoder: InstanceType<typeof TextDecoder> | undefined;
