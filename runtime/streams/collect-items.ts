import type { WireInput } from "../api/codec.js";
import { type ItemReader, MORE, PIECE, sliceOf } from "./feed.js";

/**
 * Reads a list that is all at hand as if it were a stream, so that no second copy of it is held beside the result.
 * Throws the reader's own faults.
 */
export function collectItems<T>(input: WireInput, reader: ItemReader<T>): T[] {
  const { feed } = reader;
  const list: T[] = [];
  let taken = 0;
  for (let item of reader.items()) {
    if (item === MORE) {
      feed.checkDecoded();
      // An item near a piece's end is slower to read, so each piece holds many.
      const size = Math.max(PIECE, feed.itemSize * 16);
      feed.push(taken < input.length ? sliceOf(input, taken, (taken += size)) : undefined);
    }
    for (; item !== MORE; item = reader.nextIfWhole ? reader.nextIfWhole() : MORE) list.push(item);
  }
  return list;
}
