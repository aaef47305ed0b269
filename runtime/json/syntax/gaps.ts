import { isAt, type Token, tokenOf } from "../../bytes/token.js";
import { END, SKIPPED, UNKNOWN } from "../../members/names.js";
import { isNeverSpecial } from "../read/json-net.js";
import type { JsonReader } from "../read/reader.js";
import { skipString } from "../scan/strings.js";
import { QUOTE } from "./characters.js";
import type { Keys } from "./keys.js";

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
    /** Its member, or END, or UNKNOWN for one that is simply skipped. */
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
  /** Where the guess at the next gap starts: after an extra member, at the start, then after each member. */
  anchors: Gap[] = [];
  private buckets: (Gap | undefined)[] = [];
  private room = 0;

  constructor(private readonly memberCount: number) {
    this.clear();
  }

  private clear(): void {
    this.anchors = Array.from({ length: this.memberCount + 2 }, () => new Gap(NEVER, UNKNOWN));
    this.buckets = Array<undefined>(BUCKETS).fill(undefined);
    this.room = 128 + this.memberCount * 8;
  }

  /** The gap at `p`, whose name or closing brace is at `mark`. */
  recall(view: DataView, p: number, mark: number): Gap | undefined {
    let gap = this.buckets[bucketOf(view, p, mark)];
    while (gap && !isAt(gap.token, view, p)) gap = gap.sibling;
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

/** `JsonReader.member`, for where the first guess fails. It guesses again, recalls, or reads the name and learns. */
export function memberByGaps(r: JsonReader, keys: Keys, p: number, previous: number, depth: number): number {
  const { view } = r;
  const { gaps } = keys;
  let last = gaps.anchors[previous + 2]!;
  for (let first = previous === END; ; first = false) {
    let gap: Gap | undefined = last.next;
    let mark = p;
    if (!isAt(gap.token, view, p)) {
      mark = r.nextName(p, first);
      gap = gaps.recall(view, p, mark < 0 ? (mark = r.pos - 1) : mark);
    }
    let index: number;
    if (gap && (gap.index !== UNKNOWN || !r.rejectUnknown || keys.shape.others === "pass")) {
      last = last.next = gap;
      index = gap.index === UNKNOWN ? SKIPPED : gap.index;
      r.pos = index === END ? p + gap.token.length : r.space(p + gap.token.length);
    } else {
      index = r.memberByName(keys, p, first, depth);
      const isSimple = index >= END || (index === SKIPPED && isNeverSpecial(keys, r.name));
      const isLearned = !gap && isSimple && !r.surrogates && gaps.hasRoomFor(r.pos - p);
      // Otherwise the guessing goes on from an anchor whose gaps all start with a comma.
      last = isLearned
        ? (last.next = gaps.add(new Gap(tokenOf(r.utf8(p, r.pos)), Math.max(index, UNKNOWN)), view, p, mark))
        : gaps.anchors[0]!;
    }
    if (index >= UNKNOWN) return index;
    p = view.getUint8(r.pos) === QUOTE ? skipString(r, r.pos) : r.skip(r.pos, depth + 1);
  }
}
