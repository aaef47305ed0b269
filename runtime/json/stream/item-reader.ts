import type { JsonSettings } from "../../api/settings.js";
import { detectEncoding } from "../../bytes/encoding.js";
import type { Position } from "../../bytes/position.js";
import { advice } from "../../errors/advice.js";
import { Fault, isFault, tooDeep } from "../../errors/fault.js";
import type { Place, Step } from "../../errors/report.js";
import { invalidItem } from "../../io/recovery.js";
import { EnvelopeObject } from "../../keyed/envelope.js";
import { placeAfter } from "../../keyed/path.js";
import { hasListeners } from "../../settings/setup.js";
import { type ItemReader, MORE, type Task } from "../../streams/feed.js";
import { TextFeed } from "../../streams/text-feed.js";
import { readDocument, readRoot } from "../read/document.js";
import { skipValue } from "../read/forms.js";
import { positionWithin, stepsWithin } from "../read/places.js";
import { JsonReader } from "../read/reader.js";
import { isBareKeyByte } from "../read/relax.js";
import type { Read, ReadSetup } from "../read/setup.js";
import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  commentEnd,
  isDigit,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SLASH,
} from "../syntax/characters.js";
import { ValueEnd } from "../syntax/value-end.js";

const LEFT_OUT: unique symbol = /* @__PURE__ */ Symbol("left out");

/** Finds a stream's items, and reads each with the same generated code as `parse`. */
export class JsonItemReader<T> implements ItemReader<T> {
  readonly r = new JsonReader();
  readonly feed: TextFeed;
  /** The path to the value at `feed.start`. */
  private readonly steps: Step[] = [];
  /** The depth of the list's items, while one has just been given out. */
  private itemDepth = 0;
  /** Under `relaxed`, each piece is made strict in a reader of its own. */
  private readonly strict: JsonReader | undefined;
  private readonly mayReread: boolean;

  constructor(
    setup: ReadSetup,
    private readonly settings: JsonSettings,
    private readonly read: Read<T>,
  ) {
    this.r.configure(setup, settings);
    this.r.setEnd(0);
    this.feed = new TextFeed(
      this.r,
      (head, ended) => (head.length >= 4 || ended || isPlainStart(head)) && detectEncoding(head, settings.encoding),
    );
    this.strict = settings.relaxed ? new JsonReader() : undefined;
    this.strict?.configure(setup, settings);
    this.r.placeOf = (fault) => this.placeOf(fault);
    this.mayReread = !this.strict && !hasListeners(settings);
  }

  placeOf(fault: Fault): Place {
    const { r, feed, strict } = this;
    const inPiece = strict && strict.end > 0;
    const position: Position = inPiece
      ? positionWithin(strict, fault.at, feed.positionOf(feed.start))
      : feed.positionOf(fault.at);
    const inner = inPiece ? stepsWithin(strict, 0, fault.at) : stepsWithin(r, feed.start, fault.at);
    return placeAfter([...this.steps, ...inner], fault, position);
  }

  *items(): Task<void, T> {
    if (this.settings.framing !== "lines") {
      yield* this.enter(1);
      if ((yield* this.peek()) >= 0) {
        throw new Fault(
          "syntax",
          "more follows the list" + advice('; framing: "lines" reads a run of documents'),
          this.feed.start,
        );
      }
      return;
    }
    for (let index = 0; ; index++) {
      this.steps[0] = index;
      if (this.next() < 0 && (yield* this.peek()) < 0) return;
      const whole = this.readIfWhole(1, true);
      const item = whole === MORE ? yield* this.readItem(1, true) : whole;
      if (item !== LEFT_OUT) yield item;
    }
  }

  /** Goes down the envelope to the list. */
  private *enter(depth: number): Task<void, T> {
    const { r, feed } = this;
    const wanted = this.settings.envelope?.[depth - 1];
    const first = yield* this.peek();
    const isWrapper =
      wanted === undefined && first === OPEN_BRACE && this.settings.jsonNet && this.steps.at(-1) !== "$values";
    if (first !== (wanted === undefined && !isWrapper ? OPEN_BRACKET : OPEN_BRACE)) {
      if (first !== OPEN_BRACE && first !== OPEN_BRACKET) yield* this.buffer();
      const fault = r.mismatch(feed.start, wanted === undefined ? "a list" : "an object");
      if (first === OPEN_BRACE) fault.problem += advice('; see envelope, or framing: "lines"');
      throw fault;
    }
    if (depth > r.maxDepth) throw tooDeep(r.maxDepth, feed.start);
    feed.start++;
    if (first === OPEN_BRACKET) return yield* this.list(depth);
    const level = new EnvelopeObject(r, wanted ?? "$values");
    const names = new Set<string>();
    for (let isFirst = true; yield* this.separator(isFirst, CLOSE_BRACE); isFirst = false) {
      const name = yield* this.name();
      if (names.has(name)) throw new Fault("duplicate", "this member is repeated", feed.start, name);
      if (r.seen) names.add(name);
      if ((yield* this.peek()) !== COLON) throw r.syntax(feed.start, '":"');
      feed.start++;
      yield* this.peek();
      this.steps.push(name);
      if (level.takes(name, feed.start)) yield* this.enter(depth + 1);
      else yield* this.readWhole(skipValue, depth + 1, false);
      this.steps.pop();
    }
    level.close(feed.start);
  }

  private *list(depth: number): Task<void, T> {
    const last = this.steps.push(-1) - 1;
    for (;;) {
      const index = ++(this.steps[last] as number);
      if (!(yield* this.separator(index === 0, CLOSE_BRACKET))) break;
      const whole = this.readIfWhole(depth + 1, false);
      const item = whole === MORE ? yield* this.readItem(depth + 1, false) : whole;
      if (item === LEFT_OUT) continue;
      this.itemDepth = depth + 1;
      yield item;
    }
    this.steps.pop();
  }

  /** The usual turn of `list`, without the cost of resuming its generators. After MORE, they must take over. */
  nextIfWhole(): T | typeof MORE {
    const { feed, steps } = this;
    const start = feed.start;
    const item = this.itemDepth > 0 && this.passComma() ? this.readIfWhole(this.itemDepth, false) : MORE;
    if (item === MORE) {
      feed.start = start;
      this.itemDepth = 0;
    } else {
      (steps[steps.length - 1] as number)++;
    }
    return item;
  }

  /** Passes a comma, or the closing bracket, for which it gives false. */
  private *separator(isFirst: boolean, close: number): Task<boolean> {
    let byte = yield* this.peek();
    if (byte !== close && !isFirst) {
      if (byte !== COMMA) throw this.r.syntax(this.feed.start, `"," or "${String.fromCharCode(close)}"`);
      this.feed.start++;
      byte = yield* this.peek();
      if (byte === close && !this.strict) throw this.r.syntax(this.feed.start, "a value");
    }
    if (byte === close) this.feed.start++;
    return byte !== close;
  }

  private passComma(): boolean {
    const { r, feed } = this;
    if (this.strict || r.bytes[feed.start] !== COMMA) return false;
    const p = r.space(feed.start + 1);
    if (p >= r.end || r.bytes[p] === CLOSE_BRACKET) return false;
    feed.start = p;
    return true;
  }

  /** The byte after any white space; -1 if `peek` must find it. */
  private next(): number {
    const p = this.r.space(this.feed.start);
    if (p >= this.r.end || this.strict) return -1;
    return this.r.bytes[(this.feed.start = p)]!;
  }

  /** Moves to the next token and gives its first byte, or -1 at the end of the stream. */
  private *peek(): Task<number> {
    const { r, feed } = this;
    for (let passed = 0; ;) {
      const p = r.space(feed.start);
      // A carriage return stays until the next byte shows whether it ends a line alone.
      feed.start = p === r.end && p > feed.start && r.bytes[p - 1] === 13 && !feed.ended ? p - 1 : p;
      // A character that a chunk's end has cut would look like a bad byte.
      const isCut = r.bytes[p]! >= 0x80 && r.end - p < 4 && !feed.ended;
      if (p < r.end && !isCut && !(this.strict && r.bytes[p] === SLASH)) return r.bytes[p]!;
      const end = commentEnd(r.bytes, p, r.end, passed);
      if (end > p && (end < r.end || (feed.ended && end === r.end))) {
        feed.start = end;
        passed = 0;
      } else if (feed.ended || (end === p && p + 1 < r.end && !isCut)) {
        return p < r.end ? SLASH : -1;
      } else {
        passed = end > p ? Math.max(r.end - p - 2, 0) : 0;
        yield* feed.more();
      }
    }
  }

  private *name(): Task<string> {
    const { r, feed } = this;
    const byte = r.bytes[feed.start]!;
    if (byte === QUOTE || (this.strict && byte === 39))
      return yield* this.readWhole((reader, p) => reader.string(p), 0, false);
    if (!this.strict || !isBareKeyByte(byte)) throw r.syntax(feed.start, "a name in double quotes", true);
    const end = yield* this.buffer();
    return r.utf8(feed.start, (feed.start = end));
  }

  /**
   * With several items' worth of bytes at hand, reads the next container without first looking for its end.
   * If that fails, the careful way decides whether the item is cut or wrong.
   */
  private readIfWhole(depth: number, enveloped: boolean): T | typeof MORE {
    const { r, feed } = this;
    const start = feed.start;
    const isContainer = (r.bytes[start]! | 32) === OPEN_BRACE;
    if (!this.mayReread || !isContainer || feed.itemSize === 0 || r.end - start < feed.itemSize * 4) return MORE;
    try {
      return this.readAt(this.read, depth, enveloped);
    } catch (error) {
      if (!isFault(error)) throw error;
      r.noted = undefined;
      return MORE;
    }
  }

  private *readItem(depth: number, enveloped: boolean): Task<T | typeof LEFT_OUT> {
    const { r, strict } = this;
    try {
      return yield* this.readWhole(this.read, depth, enveloped);
    } catch (error) {
      if (strict) r.noted = strict.noted;
      const invalid = invalidItem(r, error, 0);
      if (!invalid) throw error;
      const reader = strict ?? r;
      const { seen } = reader;
      strict?.release();
      reader.seen = undefined;
      yield* this.readWhole(skipValue, depth, false);
      reader.seen = seen;
      this.settings.onInvalidItem!(invalid);
      return LEFT_OUT;
    }
  }

  private readAt<U>(read: Read<U>, depth: number, enveloped: boolean): U {
    const { r, feed } = this;
    const value = readRoot(r, feed.start, depth, read, enveloped);
    feed.passItem(r.pos);
    return value;
  }

  private *readWhole<U>(read: Read<U>, depth: number, enveloped: boolean): Task<U> {
    const end = yield* this.buffer();
    const { r, feed, strict } = this;
    if (isDigit(r.bytes[feed.start]!) || r.bytes[feed.start] === MINUS) {
      // A number may have lost digits to a bad byte or, inside a container, to the end of the stream.
      const last = r.numberEnd(feed.start);
      if (last < end || (depth > 1 && end === r.end && feed.ended))
        throw r.syntax(last, depth > 1 ? '"," or "]"' : "the end of the number");
    }
    if (!strict || end === feed.start) return this.readAt(read, depth, enveloped);
    feed.checkSize(end);
    strict.store(r.bytes.subarray(feed.start, end));
    strict.surrogates = r.surrogates;
    strict.placeOf = r.placeOf;
    const value = readDocument(strict, read, depth, enveloped);
    strict.release();
    feed.start = end;
    return value;
  }

  /** Waits until the value at `feed.start` is all there, or the stream has ended. Gives its end. */
  private *buffer(): Task<number> {
    const { r, feed } = this;
    const scan = new ValueEnd(r.maxDepth, this.strict !== undefined);
    for (;;) {
      const end = scan.find(r.bytes, feed.start, r.end);
      if (end >= 0 || feed.ended) return end < 0 ? r.end : end;
      yield* feed.more();
    }
  }
}

/** Two bytes are enough to tell, unless they could begin a byte order mark or UTF-16. */
function isPlainStart(head: Uint8Array): boolean {
  return head.length >= 2 && head.every((byte) => byte > 0 && byte < 0x80);
}
