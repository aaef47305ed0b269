import type { Chunks } from "../../api/codec.js";
import type { XmlSettings } from "../../api/settings.js";
import { advice } from "../../errors/advice.js";
import { Fault } from "../../errors/fault.js";
import type { Place } from "../../errors/report.js";
import { refuse } from "../../io/input.js";
import { leaveOut } from "../../io/recovery.js";
import { settingsOf } from "../../settings/setup.js";
import { type ItemReader, type Task } from "../../streams/feed.js";
import { pullItems } from "../../streams/pull-items.js";
import { TextFeed } from "../../streams/text-feed.js";
import {
  EnvelopeElement,
  envelopeOf,
  isRoot,
  namedRoot,
  readRoot,
  type Root,
  wrongElement,
  type XmlSetup,
} from "../calls/root.js";
import { readEpilog, readProlog } from "../read/prolog.js";
import { XmlReader } from "../read/reader.js";
import { skipChild } from "../read/recovery.js";
import { GREATER } from "../syntax/characters.js";
import { encodingOf } from "../syntax/declaration.js";
import { MarkupEnd } from "../syntax/markup-end.js";
import { describeElement, placeIn, type Tag } from "../syntax/names.js";

export function parseStream<T>(
  setup: XmlSetup,
  root: Root<T>,
  chunks: Chunks,
  settings?: XmlSettings,
): AsyncIterable<T> {
  return pullItems(chunks, new XmlItemReader(setup, settingsOf(setup, settings), root));
}

/** Waits until each item is all there, and reads it with the same generated code as `parse`. */
class XmlItemReader<T> implements ItemReader<T> {
  private readonly x = new XmlReader();
  readonly feed: TextFeed;
  /** The elements down to the one that holds the items. Nothing stands for any name. */
  private readonly containers: (Tag | undefined)[];

  constructor(
    setup: XmlSetup,
    settings: XmlSettings,
    private readonly root: Root<T>,
  ) {
    this.x.configure(setup, settings);
    this.x.setEnd(0);
    this.x.placeOf = (fault) => this.placeOf(fault);
    // The declaration, which may name the encoding, ends at the first `>`. In UTF-16 that may take another byte.
    const isEnough = (head: Uint8Array): boolean =>
      head.length >= 512 || (head.length >= 4 && head.subarray(0, -1).includes(GREATER));
    this.feed = new TextFeed(this.x, (head, ended) => (ended || isEnough(head)) && encodingOf(head, settings.encoding));
    const named = namedRoot(settings, root.listTag);
    const envelope = envelopeOf(settings);
    this.containers = settings.root !== undefined || envelope.length === 0 ? [...envelope, named] : envelope;
  }

  placeOf(fault: Fault): Place {
    return placeIn(this.x.path(), fault, this.feed.positionOf(fault.at));
  }

  *items(): Task<void, T> {
    const { x, feed, containers } = this;
    yield* this.buffer(0);
    x.startTag(readProlog(x));
    if (containers[0] && !x.isElement(containers[0], true))
      throw wrongElement(x, containers[0], "root, envelope and namespaces");
    yield* this.enter();
    x.pop();
    while (!feed.ended) {
      yield* feed.more();
    }
    x.pos = feed.start;
    readEpilog(x);
  }

  /** Reads the rest of the container that has just been opened. */
  private *enter(): Task<void, T> {
    const { x, feed, containers } = this;
    x.current.pinnedName = x.spelledName(x.current);
    feed.start = x.pos;
    if (x.depth === containers.length) return yield* this.list();
    const level = new EnvelopeElement(x, containers[x.depth]);
    while (yield* this.next(0)) {
      if (level.takes()) {
        yield* this.enter();
      } else {
        yield* this.bufferRest();
        x.skip();
        this.passed();
      }
    }
    level.close(feed.start);
  }

  private *list(): Task<void, T> {
    const { x, root } = this;
    const others = new Set<string>();
    let count = 0;
    while (yield* this.next(x.maxDepth)) {
      if (isRoot(x, root)) {
        x.current.index = ++count;
        const { depth } = x;
        let item: [T] | undefined;
        try {
          item = [readRoot(x, root)];
        } catch (error) {
          if (!leaveOut(x, error, 0, () => skipChild(x, depth - 1))) throw error;
        }
        this.passed();
        if (item) yield item[0];
      } else {
        if (x.watchesUnknown) refuse(x, Object.assign(wrongElement(x, root.tag, "name="), { code: "unknown" }));
        if (others.size < 2) others.add(describeElement(x.name(), x.current.namespace));
        x.skip();
        this.passed();
      }
    }
    // Children that all have one other name are the items, misnamed.
    if (count === 0 && others.size === 1) {
      throw new Fault(
        "unknown",
        `expected ${root.tag.toString()}, found only ${[...others][0]}` + advice("; see name= and envelope"),
        this.feed.start,
      );
    }
  }

  /** Done with the element that has just been closed, whose bytes may now go. */
  private passed(): void {
    const { x, feed } = this;
    x.entities.renewAllowance(x.pos - feed.start);
    x.copied = 0;
    feed.passItem(x.pos);
    x.pop();
  }

  /** Steps to the container's next child, with `levels` of that child at hand. False at the container's end. */
  private *next(levels: number): Task<boolean> {
    const { x, feed } = this;
    if (!x.closedItself()) yield* this.buffer(levels);
    x.pos = feed.start;
    if (x.next(false)) return true;
    feed.start = x.pos;
    return false;
  }

  /** For an element of which only the start tag was waited for. */
  private *bufferRest(): Task {
    const { x, feed } = this;
    feed.start = x.at;
    x.pop();
    yield* this.next(x.maxDepth);
  }

  private *buffer(levels: number): Task {
    const { x, feed } = this;
    for (;;) {
      const scan = new MarkupEnd(levels);
      while (!scan.isComplete(x.bytes, feed.start, x.end) && !feed.ended) yield* feed.more();
      // An entity may bring elements of its own, and so an earlier end.
      if (!x.markupEntities?.expandIn(x, feed.start, feed.start + scan.scanned)) return;
    }
  }
}
