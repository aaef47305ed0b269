// Finds the containers around an offset by scanning up to it, so that nothing is tracked until there is an error.
// It serves unfinished output too, where the head of an open container states too many values, or none.

import type { Memory } from "../../bytes/memory.js";
import type { Step } from "../../errors/report.js";
import { HEAD_SIZES, KINDS, lengthAt, NEVER_USED, VALUES_PER_UNIT } from "./heads.js";
import { numberAt } from "./numbers.js";

const INTERVAL = 512;

/** A container that has not ended. A map's keys count as values. */
interface Open {
  isMap: boolean;
  count: number;
  passed: number;
  /** The offset of a map's latest key. */
  keyAt: number;
  outer: Open | undefined;
}

type Mark = [offset: number, open: Open | undefined];

/** The paths in one value. It keeps its state every so often, so that many paths take no more time than a long one. */
export class Paths {
  private readonly marks: Mark[];
  /** Faults mostly come in order, so the next path is likely to go on from here. */
  private latest: Mark;

  constructor(
    private readonly memory: Memory,
    readonly start: number,
  ) {
    this.marks = [(this.latest = [start, undefined])];
  }

  stepsTo(end: number): Step[] {
    const steps: Step[] = [];
    for (let open = this.openAt(end); open; open = open.outer) {
      if (!open.isMap) steps.push(open.passed);
      else if (open.passed % 2 === 1) steps.push(this.keyOf(open));
    }
    return steps.reverse();
  }

  /** No record is ever changed, so marks can share them. */
  private openAt(end: number): Open | undefined {
    const { marks } = this;
    const { view } = this.memory;
    const mark = marks[Math.min(Math.floor((end - this.start) / INTERVAL), marks.length - 1)] ?? marks[0]!;
    let [p, open] = this.latest[0] <= end && this.latest[0] > mark[0] ? this.latest : mark;
    while (p < end) {
      const byte = view.getUint8(p);
      const perUnit = VALUES_PER_UNIT[byte]!;
      const next = p + HEAD_SIZES[byte]! + (perUnit === 0 ? lengthAt(view, p) : 0);
      if (next > end) break;
      while (this.start + marks.length * INTERVAL < next) marks.push([p, open]);
      if (open?.isMap && open.passed % 2 === 0) open = { ...open, keyAt: p };
      const count = byte === NEVER_USED ? Infinity : perUnit * lengthAt(view, p);
      if (count > 0) {
        open = { isMap: perUnit !== 1, count, passed: 0, keyAt: next, outer: open };
      } else {
        while (open && open.passed + 1 === open.count) open = open.outer;
        open &&= { ...open, passed: open.passed + 1 };
      }
      p = next;
    }
    this.latest = [p, open];
    return open;
  }

  /** An entry whose key is neither text nor a number goes by its index. */
  private keyOf({ keyAt, passed }: Open): Step {
    const { view } = this.memory;
    const byte = view.getUint8(keyAt);
    const start = keyAt + HEAD_SIZES[byte]!;
    if (KINDS[byte] === "string") return this.memory.utf8(start, start + lengthAt(view, keyAt));
    const key = KINDS[byte] === "number" ? numberAt(view, keyAt) : passed >> 1;
    return typeof key === "bigint" || !Number.isFinite(key) ? String(key) : key;
  }
}
