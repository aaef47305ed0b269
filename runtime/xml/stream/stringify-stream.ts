import type { Items } from "../../api/codec.js";
import type { XmlSettings } from "../../api/settings.js";
import { tooLarge } from "../../errors/fault.js";
import { toWireError } from "../../errors/report.js";
import { settingsOf } from "../../settings/setup.js";
import { type ItemWriter, pushItems } from "../../streams/push-items.js";
import { namedRoot, openDocument, placeInOutput, type Root, rooted, writeRoot, type XmlSetup } from "../calls/root.js";
import { XmlWriter } from "../write/writer.js";

export function stringifyStream<T>(
  setup: XmlSetup,
  root: Root<T>,
  items: Items<T>,
  settings?: XmlSettings,
): ReadableStream<Uint8Array> {
  return pushItems(items, new XmlItemWriter(setup, settingsOf(setup, settings), root));
}

/** The containers' start tags stay at the front of the buffer, as their end tags are copied from them. */
class XmlItemWriter<T> implements ItemWriter<T> {
  private readonly w = new XmlWriter();
  private count = 0;
  /** The start tags, with the root's declarations, until they are sent. */
  private head: Uint8Array | undefined;
  /** Where the start tags end, and where the chunk being made does. */
  private readonly start: number;
  private end: number;
  private isFinished = false;

  constructor(
    setup: XmlSetup,
    settings: XmlSettings,
    private readonly root: Root<T>,
  ) {
    const { w } = this;
    w.configure(setup, settings);
    try {
      w.begin(root.isContract === true);
      let p = openDocument(w);
      const named = namedRoot(settings, root.listTag);
      if (settings.root !== undefined || w.depth === 0) p = w.open(p, rooted(w, named ?? root.listTag!));
      for (const uri of root.namespaces ?? []) if (uri !== w.current.scope.defaultUri) w.prefixes.of(uri);
      const tags = w.bytes.slice(0, p);
      const declaredEnd = w.declare(1, p, false);
      this.head = w.bytes.slice(0, declaredEnd);
      w.bytes.set(tags);
      this.start = this.end = p;
    } catch (error) {
      throw toWireError(error, w, (fault) => placeInOutput(w, fault));
    }
  }

  get size(): number {
    return this.end > this.start || this.isFinished ? this.end - this.start + (this.head?.length ?? 0) : 0;
  }

  add(item: T): void {
    const { w } = this;
    const depth = w.depth;
    try {
      const end = writeRoot(w, (w.origin = this.end), item, this.root, undefined, this.count + 1);
      if (end - this.end > w.maxBytes) throw tooLarge(w.maxBytes, end);
      // A namespace that the build could not foresee is declared on the item that uses it.
      this.end = w.declare(depth + 1, end, true);
    } catch (error) {
      throw toWireError(error, w, (fault) => placeInOutput(w, fault));
    }
    this.count++;
  }

  finish(): void {
    const { w } = this;
    w.origin = this.end;
    w.current.contentStart = -1;
    if (this.count === 0) w.keepInline();
    while (w.depth > 0) this.end = w.close(this.end);
    this.isFinished = true;
  }

  take(): Uint8Array {
    const { w, head = new Uint8Array(0), start } = this;
    const chunk = new Uint8Array(head.length + this.end - start);
    chunk.set(head);
    chunk.set(w.bytes.subarray(start, this.end), head.length);
    this.head = undefined;
    this.end = start;
    w.shrink(start);
    return chunk;
  }
}
