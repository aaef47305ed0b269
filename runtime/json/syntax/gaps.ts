import { type Token, tokenIsAt } from "../../bytes/token.js";
import { UNKNOWN } from "../../members/names.js";

/**
 * The text between two values of an object, as it was met in the input: the comma, the name, the colon and all the
 * white space, or else the white space and the closing brace. One comparison then passes all of it.
 */
export class Gap {
  /** The one that followed it last time. Objects of one source tend to repeat their order and their layout. */
  next: Gap;
  /** The next one in the same bucket. */
  sibling: Gap | undefined = undefined;

  constructor(
    readonly token: Token,
    /** Its member, or END, or READ_ONLY, or UNKNOWN for one that is simply skipped. */
    readonly index: number,
  ) {
    this.next = token === NEVER ? this : NO_GAP;
  }
}

/** Matches nothing, as no bytes equal NaN. */
const NEVER: Token = { length: 8, words: [], head: NaN, tail: NaN, low: 0, high: 0 };
const NO_GAP: Gap = /* @__PURE__ */ new Gap(NEVER, UNKNOWN);

const BUCKETS = 64;
const MAX_LENGTH = 128;
/** Once the table is full, it starts afresh after this many misses, so odd input cannot spoil it for good. */
const PATIENCE = 10000;

/** The gaps that one shape has met. */
export class Gaps {
  /** Holds in `next` the gap that last followed: an extra member, the opening brace, then each member in turn. */
  after: Gap[] = [];
  private buckets: (Gap | undefined)[] = [];
  private room = 0;

  constructor(private readonly memberCount: number) {
    this.clear();
  }

  private clear(): void {
    this.after = Array.from({ length: this.memberCount + 2 }, () => new Gap(NEVER, UNKNOWN));
    this.buckets = Array<undefined>(BUCKETS).fill(undefined);
    this.room = 128 + this.memberCount * 8;
  }

  /** The gap at `p`, whose name or closing brace is at `mark`. */
  recall(view: DataView, p: number, mark: number): Gap | undefined {
    let gap = this.buckets[bucketOf(view, p, mark)];
    while (gap && !tokenIsAt(gap.token, view, p)) gap = gap.sibling;
    return gap;
  }

  hasRoomFor(length: number): boolean {
    if (--this.room < -PATIENCE) this.clear();
    return this.room >= 0 && length <= MAX_LENGTH;
  }

  add(gap: Gap, view: DataView, p: number, mark: number): Gap {
    const bucket = bucketOf(view, p, mark);
    gap.sibling = this.buckets[bucket];
    return (this.buckets[bucket] = gap);
  }
}

function bucketOf(view: DataView, p: number, mark: number): number {
  const start = view.getUint8(mark) === 34 ? view.getUint16(mark + 1) : 0;
  return Math.imul(start + ((mark - p) << 16), 0x9e3779b1) >>> 26;
}
