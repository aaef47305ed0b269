// An object or a list that several variants may fit.

import { enter } from "../../io/cycles.js";
import { KeyedWriteSite } from "../../keyed/write-site.js";
import { contestFor } from "../../unions/contest.js";
import type { Verdict } from "../../unions/site.js";
import type { Group } from "../../unions/variant.js";
import type { Work } from "../../unions/work.js";
import type { MsgpackWriter } from "../write/writer.js";
import type { MsgpackVariant } from "./variant.js";

export function writerAmong(
  w: MsgpackWriter,
  p: number,
  value: unknown,
  depth: number,
  group: Group<MsgpackVariant>,
): () => number {
  return contestFor(new MsgpackWriteSite(w, p, value, depth, group, "msgpack"), group) as () => number;
}

class MsgpackWriteSite extends KeyedWriteSite<MsgpackWriter, MsgpackVariant> {
  /** The members or items that a merge has written so far. */
  private count = 0;

  *merge(verdict: Verdict<MsgpackVariant>): Work<unknown> {
    const { io: w, at } = this;
    this.restart();
    this.count = 0;
    if (this.kind === "array") return yield this.writeItems.bind(this, at, verdict.merged!);
    enter(w, this.value, at);
    const end = yield* this.writeMembers(w.openMap(at), verdict);
    w.ancestors.pop();
    return w.closeMap(at, end, this.count);
  }

  protected inner(p: number, value: unknown, group: Group<MsgpackVariant>): MsgpackWriteSite {
    return new MsgpackWriteSite(this.io, p, value, this.depth + 1, group, "msgpack");
  }

  protected override partWriter(p: number, variant: MsgpackVariant, value: unknown): () => number {
    const write = super.partWriter(p, variant, value);
    return () => {
      const end = write();
      this.count += this.io.partSize;
      return end;
    };
  }

  protected writeName(p: number, name: string): number {
    this.count++;
    return this.io.string(p, name);
  }

  protected openList(p: number, most: number): number {
    return this.io.openList(p, most);
  }

  protected beforeItem(p: number): number {
    this.count++;
    return p;
  }

  protected closeList(start: number, p: number): number {
    return this.io.closeList(start, p, this.count);
  }
}
