import { WireError } from "../api/error.js";
import { show } from "../errors/fault.js";

/** An iterator whose results may or may not be promises. */
export interface AnyIterator {
  next(): unknown;
  return?(): unknown;
}

export function iteratorOf(source: unknown): AnyIterator {
  if (typeof source === "string" || ArrayBuffer.isView(source)) return [source].values();
  const iterable = Object(source) as Partial<AsyncIterable<unknown> & Iterable<unknown> & ReadableStream>;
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
