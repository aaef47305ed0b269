// An object or a list that several variants may fit, as it is read.

import { type Names, type Shape, UNKNOWN } from "../members/names.js";
import { assemble, isReadAlone } from "../unions/assemble.js";
import { itemTypesOf, sharesOf } from "../unions/merge.js";
import { type Entrant, type Sighting, Site, type Verdict } from "../unions/site.js";
import { detailsOf, type Group } from "../unions/variant.js";
import type { Work } from "../unions/work.js";
import { skipAhead } from "./ends.js";
import type { KeyedReader } from "./reader.js";
import type { ReadVariant } from "./variant.js";

export abstract class KeyedReadSite<R extends KeyedReader, V extends ReadVariant<R>> extends Site<V> {
  readonly direction = "read";
  readonly place: number;
  readonly kind: "object" | "array" | "scalar";

  constructor(
    readonly io: R,
    readonly at: number,
    protected readonly depth: number,
    kind: string,
  ) {
    super();
    this.place = at;
    this.kind = kind === "object" || kind === "array" ? kind : "scalar";
  }

  /** The call that reads a member or an item to which the merged variants give these types. */
  protected abstract readerForAll(p: number, depth: number, types: Group<V>): () => unknown;

  protected look(): Sighting[] {
    const r = this.io;
    if (this.kind !== "object") return [];
    const members = new Map<string, Sighting>();
    r.entries(this.at, this.depth, (key, at) => {
      members.set(key, { key, at });
      skipAhead(r, at, this.depth + 1);
    });
    this.end = r.pos;
    return [...members.values()].sort((a, b) => a.at - b.at);
  }

  namesOf(shape: Shape): Names {
    return this.io.keys(shape);
  }

  slotOf(variant: V, { key }: Sighting): number {
    const { shape } = detailsOf(variant);
    return shape ? this.namesOf(shape).find(key) : UNKNOWN;
  }

  restart(): void {}

  *run(variant: V): Work<unknown> {
    const value = yield variant.read!.bind(undefined, this.io, this.at, this.depth);
    this.end = this.io.pos;
    return value;
  }

  resume(value: unknown): unknown {
    this.io.pos = this.end;
    return value;
  }

  /** Gives each member of the merged object to `set`. `reuse` is told of those that are taken from a trial. */
  protected *readMembers(
    verdict: Verdict<V>,
    set: (property: string, value: unknown) => void,
    reuse?: (member: Sighting) => void,
  ): Work<void> {
    const shares = sharesOf(this, verdict);
    const values = new Map<number, unknown>();
    for (const share of shares) {
      const member = this.members[share.member]!;
      if (isReadAlone(share))
        values.set(share.member, yield this.readerForAll(member.at, this.depth + 1, share.types!));
      else reuse?.(member);
    }
    assemble(this, verdict, shares, values, set);
  }

  protected readItems(p: number, depth: number, merged: Entrant<V>[]): unknown[] {
    const r = this.io;
    const common = merged.every(({ variant }) => !detailsOf(variant).items) ? itemTypesOf(this, merged, 0) : undefined;
    const list: unknown[] = [];
    for (p = r.firstItem(p, depth); p >= 0; p = r.nextItem(depth))
      list.push(this.readerForAll(p, depth + 1, common ?? itemTypesOf(this, merged, list.length))());
    this.end = r.pos;
    return list;
  }
}
