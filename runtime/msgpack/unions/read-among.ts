// A map or a list that several variants may fit.

import { advice } from "../../errors/advice.js";
import { Fault } from "../../errors/fault.js";
import { skipAhead } from "../../keyed/ends.js";
import { KeyedReadSite } from "../../keyed/read-site.js";
import { contestFor } from "../../unions/contest.js";
import { unionFor } from "../../unions/extend.js";
import type { Sighting, Verdict } from "../../unions/site.js";
import { Group, detailsOf, isUnknown } from "../../unions/variant.js";
import type { Work } from "../../unions/work.js";
import { type Entries, put } from "../../values/objects.js";
import type { MsgpackReader } from "../read/reader.js";
import { admitsLiteral, readersAt } from "./read.js";
import type { MsgpackUnion, MsgpackVariant } from "./variant.js";

export function readerAmong(r: MsgpackReader, p: number, depth: number, group: Group<MsgpackVariant>): () => unknown {
  return contestFor(new MsgpackReadSite(r, p, depth, r.kindAt(p)), group);
}

class MsgpackReadSite extends KeyedReadSite<MsgpackReader, MsgpackVariant> {
  protected readerForAll(p: number, depth: number, types: Group<MsgpackVariant>): () => unknown {
    const r = this.io;
    if (types.sole) return types.sole.read!.bind(undefined, r, p, depth);
    const optionsOf = (type: MsgpackVariant): Group<MsgpackVariant> | undefined => {
      const union = detailsOf(type).union as MsgpackUnion | undefined;
      return union && readersAt(r, p, depth, unionFor(r, union));
    };
    return readerAmong(r, p, depth, /object|array/.test(r.kindAt(p)) ? types.flatMap(optionsOf) : types);
  }

  admits({ reads, choices }: MsgpackVariant, { at }: Sighting): boolean {
    const r = this.io;
    return r.settings.coerce === true || (reads!.includes(r.kindAt(at)) && (!choices || admitsLiteral(r, at, choices)));
  }

  *merge(verdict: Verdict<MsgpackVariant>): Work<unknown> {
    const { at, depth } = this;
    if (this.kind === "array") return yield this.readItems.bind(this, at, depth, verdict.merged!);
    if (verdict.merged!.some(({ variant }) => isUnknown(variant))) this.refuseOtherKeys();
    const result: Entries = {};
    yield* this.readMembers(verdict, (property, value) => put(result, property, value));
    return this.resume(result);
  }

  /** `unknown` takes a map with any keys, but a merged object could hold them only as text. */
  private refuseOtherKeys(): void {
    const { io: r, at, depth } = this;
    for (let left = r.mapSize(at, depth); left > 0; left--) {
      if (r.kindAt(r.pos) !== "string")
        throw new Fault(
          "variant",
          "several variants fit, and a key that is no string cannot be merged" +
            advice("; a literal member would tell them apart"),
          r.pos,
        );
      skipAhead(r, r.skip(r.pos, depth + 1), depth + 1);
    }
  }
}
