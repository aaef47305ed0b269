import type { Items } from "../api/codec.js";
import { Source } from "./source.js";

/** What a format needs to write a list piece by piece. Each method appends to the chunk being made. */
export interface ItemWriter<T> {
  readonly size: number;
  add(item: T): void;
  finish?(): void;
  take(): Uint8Array;
}

const CHUNK_SIZE = 65536;

/** Takes items only when the consumer asks, up to a chunk's worth at a time. */
export function pushItems<T>(items: Items<T>, writer: ItemWriter<T>): ReadableStream<Uint8Array> {
  const source = new Source(items);
  source.open();
  let pending: Promise<IteratorResult<T>> | undefined;
  let failure: { error: unknown } | undefined;

  /** Gives true at the end of the items. */
  const gatherChunk = async (): Promise<boolean> => {
    // What is ready goes out as soon as the source has to wait.
    let isIdle = false;
    let wake: ((step: undefined) => void) | undefined;
    const timer = setTimeout(() => ((isIdle = true), wake?.(undefined)));
    try {
      for (let count = 0; writer.size < CHUNK_SIZE && !(count > 0 && isIdle); count++) {
        let step = (pending ?? source.next()) as IteratorResult<T> | Promise<IteratorResult<T>> | undefined;
        if (step && "then" in step) {
          const coming = (pending = step);
          step = await (count === 0
            ? coming
            : new Promise<IteratorResult<T> | undefined>(
                (resolve, reject) => void coming.then((wake = resolve), reject),
              ));
        }
        if (!step) break;
        pending = undefined;
        if (step.done) return true;
        writer.add(step.value);
      }
      return false;
    } finally {
      clearTimeout(timer);
    }
  };

  return new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        if (failure) throw failure.error;
        let isLast = false;
        try {
          if ((isLast = await gatherChunk())) writer.finish?.();
        } catch (error) {
          await source.release(false);
          if (writer.size === 0) throw error;
          // The items before the faulty one go out first.
          failure = { error };
        }
        if (writer.size > 0) controller.enqueue(writer.take());
        if (isLast && !failure) controller.close();
      },
      cancel: () => source.release(pending !== undefined),
    },
    { highWaterMark: 0 },
  );
}
