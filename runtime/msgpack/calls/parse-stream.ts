import type { Chunks, WireInput } from "../../api/codec.js";
import type { MsgpackSettings } from "../../api/settings.js";
import { type Fault, wrongValue } from "../../errors/fault.js";
import type { Place } from "../../errors/report.js";
import { invalidItem, quietly } from "../../io/recovery.js";
import { settingsOf } from "../../settings/setup.js";
import { Feed, type ItemReader, MORE, type Task } from "../../streams/feed.js";
import { pullItems } from "../../streams/pull-items.js";
import { MsgpackReader, type Read } from "../read/reader.js";
import { placeInInput } from "../read/recovery.js";
import { HEAD_SIZES, lengthAt, NEVER_USED, VALUES_PER_UNIT } from "../syntax/heads.js";
import { type MsgpackSetup, readRoot } from "./documents.js";

export function parseStream<T>(
  setup: MsgpackSetup,
  read: Read<T>,
  chunks: Chunks,
  settings?: MsgpackSettings,
): AsyncIterable<T> {
  return pullItems(chunks, new MsgpackItemReader(setup, settingsOf(setup, settings), read));
}

class BinaryFeed extends Feed {
  /** The offset of the buffer's first byte in the whole stream. */
  origin = 0;

  push(chunk: WireInput | undefined): void {
    if (typeof chunk === "string") throw wrongValue("chunks of bytes", chunk, this.start);
    this.origin += this.start;
    this.dropRead();
    this.ended = !chunk;
    if (chunk) this.append(chunk);
  }
}

/** Follows the heads until a value is whole, and then reads it with the same generated code as `parse`. */
class MsgpackItemReader<T> implements ItemReader<T> {
  private readonly r = new MsgpackReader();
  readonly feed = new BinaryFeed(this.r);
  private index = 0;
  /** How many bytes of the item at hand have been passed, and how many values it still needs. */
  private passed = 0;
  private due = 1;

  constructor(
    setup: MsgpackSetup,
    settings: MsgpackSettings,
    private readonly read: Read<T>,
  ) {
    this.r.configure(setup, settings);
    this.r.setEnd(0);
    this.r.placeOf = (fault) => this.placeOf(fault);
  }

  placeOf(fault: Fault): Place {
    return placeInInput(this.r, fault, this.feed.start, [this.index], this.feed.origin);
  }

  *items(): Task<void, T> {
    const { r, feed } = this;
    for (;;) {
      const item = this.nextIfWhole();
      if (item !== MORE) yield item;
      else if (!feed.ended) yield* feed.more();
      else if (feed.start === r.end) return;
      // Passing over what has come finds the value in which it ends.
      else throw r.unreadable(r.skip(feed.start, 1));
    }
  }

  nextIfWhole(): T | typeof MORE {
    const { r, feed } = this;
    while (this.isWhole()) {
      const end = feed.start + this.passed;
      try {
        const item = readRoot(r, feed.start, this.read) as T;
        this.pass(end);
        return item;
      } catch (error) {
        const invalid = invalidItem(r, error, feed.start);
        if (!invalid) throw error;
        quietly(r, () => r.skip(feed.start, 1));
        this.pass(end);
        r.settings.onInvalidItem!(invalid);
      }
    }
    return MORE;
  }

  private pass(end: number): void {
    this.feed.passItem(end);
    this.index++;
    this.passed = 0;
    this.due = 1;
  }

  /** A length beyond `maxBytes` is refused as soon as it is stated. */
  private isWhole(): boolean {
    const { view, end } = this.r;
    const { start } = this.feed;
    let p = start + this.passed;
    let { due } = this;
    while (due > 0 && p < end) {
      const byte = view.getUint8(p);
      const content = p + HEAD_SIZES[byte]!;
      if (byte === NEVER_USED || content > end) break;
      const length = lengthAt(view, p);
      due += VALUES_PER_UNIT[byte]! * length - 1;
      p = VALUES_PER_UNIT[byte] === 0 ? content + length : content;
    }
    this.feed.checkSize(p + due);
    if (due > 0 && p < end && view.getUint8(p) === NEVER_USED) throw this.r.unreadable(p);
    this.passed = p - start;
    this.due = due;
    return due === 0 && p <= end;
  }
}
