// An object or a list that several variants may fit, as it is written.

import { enter, isBackEdge } from "../io/cycles.js";
import type { Output } from "../io/output.js";
import type { Names, Shape } from "../members/names.js";
import { contestFor } from "../unions/contest.js";
import { unionFor } from "../unions/extend.js";
import { itemTypesOf, type Share } from "../unions/merge.js";
import { type Entrant, OPEN, type Verdict } from "../unions/site.js";
import type { Union } from "../unions/union.js";
import { detailsOf, type Group } from "../unions/variant.js";
import type { Work } from "../unions/work.js";
import { type Property, writersAmong, WriteSite } from "../unions/writing.js";
import type { WriteVariant, WriteWith } from "./variant.js";

export abstract class KeyedWriteSite<
  W extends Output & { keys(shape: Shape): Names },
  V extends WriteVariant<W>,
> extends WriteSite<V, W> {
  constructor(
    w: W,
    p: number,
    value: unknown,
    protected readonly depth: number,
    group: Group<V>,
    format: string,
  ) {
    super(w, p, value, group, format);
  }

  /** The site of one of this value's members or items. */
  protected abstract inner(p: number, value: unknown, group: Group<V>): KeyedWriteSite<W, V>;
  protected abstract writeName(p: number, name: string): number;
  protected abstract openList(p: number, most: number): number;
  protected abstract beforeItem(p: number): number;
  protected abstract closeList(start: number, p: number): number;

  namesOf(shape: Shape): Names {
    return this.io.keys(shape);
  }

  *run(variant: V, verdict?: Verdict<V>): Work<unknown> {
    this.restart();
    return yield variant.write!.bind(undefined, this.io, this.at, this.valueFor(verdict), this.depth);
  }

  /** The call that writes a member or an item to which the merged variants give these types. */
  private writerForAll(p: number, value: unknown, types: Group<V>): () => number {
    const { io: w, depth } = this;
    if (types.sole || Object(value) !== value) return types.variants[0]!.write!.bind(undefined, w, p, value, depth + 1);
    const group = writersAmong(types, value, (union) => unionFor(w, union as Union<V>));
    return contestFor(Object.assign(this.inner(p, value, group), { isNested: true }), group) as () => number;
  }

  protected writeItems(start: number, merged: Entrant<V>[]): number {
    const w = this.io;
    const items = this.value as unknown[];
    const common = merged.every(({ variant }) => !detailsOf(variant).items) ? itemTypesOf(this, merged, 0) : undefined;
    enter(w, items, start);
    let p = this.openList(start, items.length);
    for (let i = 0; i < items.length; i++) {
      if (!isBackEdge(w, items[i]))
        p = this.writerForAll(this.beforeItem(p), items[i], common ?? itemTypesOf(this, merged, i))();
    }
    w.ancestors.pop();
    return this.closeList(start, p);
  }

  protected partWriter(p: number, variant: V, value: unknown): () => number {
    return (detailsOf(variant).writePart as WriteWith<W>).bind(undefined, this.io, p, value, this.depth);
  }

  protected *writeMember(p: number, share: Share<V>, { value }: Property): Work<number> {
    const w = this.io;
    const isOmitted = value === null ? w.omitNull : typeof value === "function" || isBackEdge(w, value);
    if (isOmitted && (value !== null || share.slot !== OPEN)) return p;
    return (yield this.writerForAll(this.writeName(p, this.wireName(share)), value, share.types!)) as number;
  }
}
