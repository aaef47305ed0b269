// A stream, split anywhere, against the same list read whole.

import assert from "node:assert/strict";
import { WireError } from "wireform";

function split(random, bytes) {
  const chunks = [];
  const longest = random.pick([2, 16, 400]) + (bytes.length >> 6);
  for (let at = 0; at < bytes.length;) chunks.push(bytes.subarray(at, (at += 1 + random.below(longest))));
  return chunks;
}

async function itemsOf(stream) {
  const items = [];
  try {
    for await (const item of stream) items.push(item);
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    return { items, error };
  }
  return { items };
}

/** Each item is `{ v: value }`. */
export async function fuzzStream(random, type, { read, write, whole, one }, inserts, onInput) {
  const values = random.list(4, () => ({ v: type.make() }));
  const bytes = onInput(Buffer.concat((await itemsOf(write(values))).items));
  assert.deepEqual(await itemsOf(read(split(random, bytes))), { items: values });
  const damaged = onInput(random.damaged(bytes, inserts));
  const [pieces, atOnce] = [await itemsOf(read(split(random, damaged))), await itemsOf(read([damaged]))];
  assert.deepEqual([pieces.items, pieces.error?.code], [atOnce.items, atOnce.error?.code]);
  // A run of values has no whole form, unless it is one value.
  if (one) return assert.equal(one(damaged).ok, !pieces.error && pieces.items.length === 1);
  const expected = whole(damaged);
  if (expected.ok && !pieces.error) assert.deepEqual(pieces.items, expected.value);
  else if (expected.error?.code === "syntax") assert(pieces.error, "streamed what is not well-formed");
}
