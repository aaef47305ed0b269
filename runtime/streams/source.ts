import { WireError } from "../api/error.js";
import { show } from "../errors/fault.js";

/** An iterator whose results may or may not be promises. */
interface AnyIterator {
  next(): unknown;
  return?(): unknown;
}

type Iterables = Partial<AsyncIterable<unknown> & Iterable<unknown> & ReadableStream>;

interface NodeStream {
  pipe?: unknown;
  on(event: string, listener: () => void): void;
  destroy?(): void;
}

const ignore = (): void => undefined;

/** A web stream, a Node stream or any iterable, from which chunks or items are taken. */
export class Source {
  private iterator: AnyIterator | undefined;
  private isStarted = false;
  private released: Promise<void> | undefined;

  constructor(private readonly given: unknown) {}

  open(): AnyIterator {
    return (this.iterator ??= iteratorOf(this.given));
  }

  /** An iterator's result, or the promise of one. */
  next(): unknown {
    this.isStarted = true;
    return this.released ? { done: true } : this.open().next();
  }

  /** `isWaiting` says that a `next` has not settled. */
  release(isWaiting: boolean): Promise<void> {
    return (this.released ??= this.close(isWaiting).catch(ignore));
  }

  private async close(isWaiting: boolean): Promise<void> {
    const stream = Object(this.given) as NodeStream & Iterables;
    // A Node stream's iterator destroys it only if it has started, and is not waiting.
    if (typeof stream.pipe === "function" && (isWaiting || !this.isStarted)) {
      stream.on("error", ignore);
      stream.destroy?.();
    }
    const returned = Promise.resolve(this.open().return?.()).catch(ignore);
    // A generator that is waiting returns only once it wakes, which may be never.
    if (!isWaiting || stream.getReader) await returned;
  }
}

function iteratorOf(source: unknown): AnyIterator {
  if (typeof source === "string" || ArrayBuffer.isView(source)) return [source].values();
  const iterable = Object(source) as Iterables;
  if (iterable.getReader && iterable.locked)
    throw new WireError("type", "The stream is locked: something else reads it");
  const reader = iterable.getReader?.();
  if (reader) {
    return {
      next: () => reader.read(),
      return: () => reader.cancel().finally(() => reader.releaseLock()),
    };
  }
  const iterator = iterable[Symbol.asyncIterator]?.() ?? iterable[Symbol.iterator]?.();
  if (!iterator) throw new WireError("type", `Expected a stream or an iterable, found ${show(source)}`);
  return iterator;
}
