import type { Chunks, WireInput } from "../api/codec.js";
import { wrongValue } from "../errors/fault.js";
import { toWireError } from "../errors/report.js";
import { type ItemReader, MORE, PIECE, sliceOf } from "./feed.js";
import { Source } from "./source.js";

const DONE: IteratorResult<never> = { done: true, value: undefined };

/** Runs a format's generator, feeding it on demand. An async generator would cost more per item than parsing does. */
export function pullItems<T>(chunks: Chunks, reader: ItemReader<T>): AsyncIterableIterator<T> {
  const { feed } = reader;
  const items = reader.items();
  const source = new Source(chunks);
  /** What is left of the last chunk, which is taken in pieces of bounded size. */
  let rest: WireInput = "";
  let waiting: Promise<IteratorResult<T>> | undefined;
  /** Set while the source is awaited. It ends that wait. */
  let interrupt: ((step: IteratorResult<never>) => void) | undefined;
  let isClosed = false;

  const finish = async (): Promise<IteratorResult<T>> => {
    isClosed = true;
    items.return(undefined);
    interrupt?.(DONE);
    await source.release(interrupt !== undefined);
    return { ...DONE };
  };
  const fail = async (error: unknown): Promise<never> => {
    await finish();
    throw error;
  };
  const failToRead = (error: unknown): Promise<never> =>
    fail(toWireError(error, feed.input, (fault) => reader.placeOf(fault)));
  const refill = async (): Promise<IteratorResult<T>> => {
    let isSourceAtFault = false;
    try {
      for (;;) {
        feed.checkDecoded();
        let isLast = false;
        while (rest.length === 0 && !isLast) {
          isSourceAtFault = true;
          const step = await new Promise<IteratorResult<unknown>>((resolve, reject) => {
            Promise.resolve(source.next() as IteratorResult<unknown>).then((interrupt = resolve), reject);
          }).finally(() => (interrupt = undefined));
          isSourceAtFault = false;
          if (isClosed) return { ...DONE };
          if (!(isLast = step.done === true)) rest = checkedChunk(step.value);
        }
        feed.push(isLast ? undefined : sliceOf(rest, 0, PIECE));
        rest = sliceOf(rest, PIECE);
        const step = items.next();
        if (step.done) return await finish();
        if (step.value !== MORE) return step as IteratorResult<T>;
      }
    } catch (error) {
      // The source's own errors reach the caller unchanged.
      return await (isSourceAtFault ? fail(error) : failToRead(error));
    } finally {
      waiting = undefined;
    }
  };
  const next = (): Promise<IteratorResult<T>> => {
    if (waiting) return waiting.then(next, next);
    try {
      const value = reader.nextIfWhole && !isClosed ? reader.nextIfWhole() : MORE;
      if (value !== MORE) return Promise.resolve({ value, done: false });
      const step = items.next();
      if (step.done) return finish();
      return step.value === MORE
        ? (waiting = Promise.resolve().then(refill))
        : Promise.resolve(step as IteratorResult<T>);
    } catch (error) {
      return failToRead(error);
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

function checkedChunk(chunk: unknown): WireInput {
  if (typeof chunk === "string" || (ArrayBuffer.isView(chunk) && (chunk as Uint8Array).BYTES_PER_ELEMENT === 1))
    return chunk as WireInput;
  throw wrongValue("chunks of text or bytes", chunk, 0);
}
