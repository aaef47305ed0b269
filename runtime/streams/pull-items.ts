import type { Chunks, WireInput } from "../api/codec.js";
import { isFault, wrongValue } from "../errors/fault.js";
import { toWireError } from "../errors/report.js";
import { type ItemReader, MORE, PIECE, sliceOf } from "./feed.js";
import { type AnyIterator, iteratorOf } from "./iterator.js";

/** Hands out a source's chunks in pieces of bounded size, and lets the source go. */
class Source {
  private iterator: AnyIterator | undefined;
  private rest: WireInput = "";

  constructor(private readonly chunks: Chunks) {}

  private open(): AnyIterator {
    return (this.iterator ??= iteratorOf(this.chunks));
  }

  async next(): Promise<WireInput | undefined> {
    while (this.rest.length === 0) {
      const { done, value } = (await this.open().next()) as IteratorResult<WireInput, undefined>;
      if (done) return undefined;
      if (typeof value !== "string" && !(ArrayBuffer.isView(value) && value.BYTES_PER_ELEMENT === 1)) {
        throw wrongValue("chunks of text or bytes", value, 0);
      }
      this.rest = value;
    }
    const piece = sliceOf(this.rest, 0, PIECE);
    this.rest = sliceOf(this.rest, PIECE);
    return piece;
  }

  async close(): Promise<void> {
    const neverRead = !this.iterator;
    await this.open().return?.();
    // A Node stream's iterator destroys it only if it was started.
    if (neverRead) (this.chunks as { destroy?(): void }).destroy?.();
  }
}

/** Runs a format's generator, feeding it on demand. An async generator would cost more per item than parsing does. */
export function pullItems<T>(chunks: Chunks, reader: ItemReader<T>): AsyncIterableIterator<T> {
  const { feed } = reader;
  const items = reader.items();
  // The source's own errors reach the caller unchanged.
  const toError = (error: unknown): unknown =>
    isFault(error) ? toWireError(error, (fault) => reader.placeOf(fault)) : error;
  const source = new Source(chunks);
  let waiting: Promise<IteratorResult<T>> | undefined;
  let closed: Promise<void> | undefined;

  const close = (): Promise<void> => {
    items.return(undefined);
    return (closed ??= source.close().catch(() => undefined));
  };
  const fail = async (error: unknown): Promise<never> => {
    await close();
    throw error;
  };
  const finish = async (): Promise<IteratorResult<T>> => {
    await close();
    return { done: true, value: undefined };
  };
  const refill = async (): Promise<IteratorResult<T>> => {
    try {
      for (;;) {
        feed.checkDecoded();
        feed.push(await source.next());
        const step = items.next();
        if (step.done) return await finish();
        if (step.value !== MORE) return step as IteratorResult<T>;
      }
    } catch (error) {
      return await fail(toError(error));
    } finally {
      waiting = undefined;
    }
  };
  const next = (): Promise<IteratorResult<T>> => {
    if (waiting) return waiting.then(next, next);
    try {
      const value = reader.nextIfWhole && !closed ? reader.nextIfWhole() : MORE;
      if (value !== MORE) return Promise.resolve({ value, done: false });
      const step = items.next();
      if (step.done) return finish();
      return step.value === MORE
        ? (waiting = Promise.resolve().then(refill))
        : Promise.resolve(step as IteratorResult<T>);
    } catch (error) {
      return fail(toError(error));
    }
  };
  return {
    next,
    return: finish,
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
