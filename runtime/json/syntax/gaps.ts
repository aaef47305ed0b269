// A gap is the text between two values of an object, as it was met in the input: the comma, the name, the colon and
// all the white space, or else the white space and the closing brace. One comparison then passes all of it.
//
// A shape keeps its gaps side by side in one block of memory, and a gap is its offset there. As separate objects they
// cost several cache misses for each member, which halves the speed of a large model.

import { UNKNOWN } from "../../members/names.js";

// The fields of a gap. It starts with a link to the one that followed it last time: objects of one source tend to
// repeat their order and their layout.
/** The next gap in the same bucket. */
const SIBLING = 4;
/** Its member, or END, or READ_ONLY, or UNKNOWN for one that is simply skipped. */
export const INDEX = 8;
export const LENGTH = 12;
export const TEXT = 16;

/** Matches nothing, as no bytes equal NaN. Links lead here until they are set. */
export const NO_GAP = 0;
// Plain numbers, as a bundler keeps a constant that is worked out from others.
/** After the eight bytes of its text. */
const BUCKETS = 24;
const BUCKET_BITS = 6;
/** After the buckets, at four bytes each. */
const LINKS = 280;

const MAX_LENGTH = 128;
/** Once the table is full, it starts afresh after this many misses, so odd input cannot spoil it for good. */
const PATIENCE = 10000;

/** The link to the gap that last followed a member, the opening brace (END) or an extra member (UNKNOWN). */
export function linkAfter(previous: number): number {
  return LINKS + (previous + 2) * 4;
}

/** Compares as `tokenIsAt` does. */
export function gapIsAt(table: DataView, gap: number, length: number, view: DataView, p: number): boolean {
  const text = gap + TEXT;
  if (length < 8) {
    const low = view.getInt32(p, true) ^ table.getInt32(text, true);
    if (length < 4) return low << (32 - length * 8) === 0;
    return low === 0 && view.getInt32(p + length - 4, true) === table.getInt32(text + length - 4, true);
  }
  for (let i = 0; i < length - 8; i += 8)
    if (view.getFloat64(p + i, true) !== table.getFloat64(text + i, true)) return false;
  return view.getFloat64(p + length - 8, true) === table.getFloat64(text + length - 8, true);
}

/** The gaps that one shape has met. */
export class Gaps {
  table: DataView;
  private size = 0;
  private room = 0;

  constructor(private readonly memberCount: number) {
    this.table = new DataView(new ArrayBuffer(linkAfter(memberCount)));
    this.clear();
  }

  private clear(): void {
    const { table, memberCount } = this;
    new Uint8Array(table.buffer).fill(0);
    table.setInt32(NO_GAP + INDEX, UNKNOWN, true);
    table.setInt32(NO_GAP + LENGTH, 8, true);
    table.setFloat64(NO_GAP + TEXT, NaN, true);
    this.size = linkAfter(memberCount);
    this.room = 128 + memberCount * 8;
  }

  /** The gap at `p`, whose name or closing brace is at `mark`. */
  recall(view: DataView, p: number, mark: number): number {
    const { table } = this;
    let gap = table.getInt32(bucketOf(view, p, mark), true);
    while (gap !== NO_GAP && !gapIsAt(table, gap, table.getInt32(gap + LENGTH, true), view, p))
      gap = table.getInt32(gap + SIBLING, true);
    return gap;
  }

  /** Keeps the text from `p` to `end` as a gap, if there is room. If not, the table may have started afresh. */
  add(index: number, view: DataView, p: number, mark: number, end: number): number {
    if (--this.room < -PATIENCE) this.clear();
    else if (this.room >= 0 && end - p <= MAX_LENGTH) return this.append(index, view, p, mark, end - p);
    return NO_GAP;
  }

  private append(index: number, view: DataView, p: number, mark: number, length: number): number {
    const gap = this.size;
    this.size += TEXT + ((length + 3) & ~3);
    if (this.size > this.table.byteLength) {
      const larger = new Uint8Array(this.size * 2);
      larger.set(new Uint8Array(this.table.buffer));
      this.table = new DataView(larger.buffer);
    }
    const { table } = this;
    const bucket = bucketOf(view, p, mark);
    table.setInt32(gap + SIBLING, table.getInt32(bucket, true), true);
    table.setInt32(bucket, gap, true);
    table.setInt32(gap + INDEX, index, true);
    table.setInt32(gap + LENGTH, length, true);
    for (let i = 0; i < length; i++) table.setUint8(gap + TEXT + i, view.getUint8(p + i));
    return gap;
  }
}

function bucketOf(view: DataView, p: number, mark: number): number {
  const start = view.getUint8(mark) === 34 ? view.getInt32(mark, true) : 0;
  return BUCKETS + (Math.imul(start + mark - p, 0x9e3779b1) >>> (32 - BUCKET_BITS)) * 4;
}
