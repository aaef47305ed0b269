// An object or a list that several variants may fit, in every case that one pass does not serve.

import { advice } from "../../errors/advice.js";
import { Fault, show } from "../../errors/fault.js";
import { IDENTITY_SEPARATOR } from "../../io/graph.js";
import { type Names, READ_ONLY, type Shape, UNKNOWN } from "../../members/names.js";
import { assemble, isReadAlone } from "../../unions/assemble.js";
import { contestFor } from "../../unions/contest.js";
import { firstThatFits } from "../../unions/failure.js";
import { itemTypesOf, sharesOf } from "../../unions/merge.js";
import { type Entrant, type Sighting, Site, type Verdict } from "../../unions/site.js";
import { detailsOf, type Group } from "../../unions/variant.js";
import type { Work } from "../../unions/work.js";
import { type Entries, put } from "../../values/objects.js";
import { type JsonReader, wrappedList } from "../read/reader.js";
import type { Read } from "../read/setup.js";
import { rememberEnds } from "../scan/ends.js";
import { OPEN_BRACE, OPEN_BRACKET } from "../syntax/characters.js";
import type { Keys } from "../syntax/keys.js";
import { admitsLiteral, readersAt } from "./read.js";
import { isLenient, type JsonUnion, type JsonVariant, kindAt, meantKindAt, unionFor } from "./variant.js";

export function readerAmong(r: JsonReader, p: number, depth: number, group: Group<JsonVariant>): () => unknown {
  return contestFor(new JsonReadSite(r, p, depth), group);
}

/** The call that reads a member or an item to which the merged variants give these types. */
function readerForAll(r: JsonReader, p: number, depth: number, types: Group<JsonVariant>): () => unknown {
  if (types.sole) return types.sole.read!.bind(undefined, r, p, depth);
  if (r.graph?.isReference(p))
    return () => firstThatFits(types.label, types.variants, p, ({ read }) => read!(r, p, depth));
  return readerAmong(r, p, depth, withOptions(r, p, depth, types));
}

function withOptions(r: JsonReader, p: number, depth: number, types: Group<JsonVariant>): Group<JsonVariant> {
  if ((r.view.getUint8(p) | 32) !== OPEN_BRACE) return types;
  return types.flatMap((type) => {
    const union = detailsOf(type).union as JsonUnion | undefined;
    return union && readersAt(r, p, depth, unionFor(r, union));
  });
}

class JsonReadSite extends Site<JsonVariant> {
  readonly direction = "read";
  readonly place: number;
  readonly kind: "object" | "array" | "scalar";
  private idAt: number | undefined = undefined;
  private readonly mark: number | undefined;

  constructor(
    readonly io: JsonReader,
    readonly at: number,
    private readonly depth: number,
  ) {
    super();
    const kind = meantKindAt(io, (this.place = at), depth);
    this.kind = kind === "object" || kind === "array" ? kind : "scalar";
    this.mark = io.graph?.mark();
  }

  override get hasGraph(): boolean {
    return this.io.graph !== undefined;
  }

  protected look(): Sighting[] {
    const r = this.io;
    if (this.kind !== "object") return [];
    const members = new Map<string, Sighting>();
    rememberEnds(r);
    r.entries(this.at, this.depth, (key, at) => {
      if (key === "$id" && r.graph) this.idAt = at;
      else members.set(key, { key, at });
      r.pos = r.skip(at, this.depth + 1);
    });
    this.end = r.pos;
    return [...members.values()].sort((a, b) => a.at - b.at);
  }

  namesOf(shape: Shape): Names {
    return this.io.keys(shape as Shape<Keys>);
  }

  slotOf(variant: JsonVariant, { key }: Sighting): number {
    const { shape } = detailsOf(variant);
    const slot = shape ? this.namesOf(shape).find(key) : UNKNOWN;
    return slot === UNKNOWN && this.io.settings.jsonNet && (key === "$type" || key === "$id") ? READ_ONLY : slot;
  }

  admits({ reads, choices }: JsonVariant, { at }: Sighting): boolean {
    const r = this.io;
    const kind = kindAt(r, at);
    if (isLenient(r) || r.natives?.values.has(at) || (r.graph && kind === "object")) return true;
    return reads!.includes(kind) && (!choices || admitsLiteral(r, at, choices));
  }

  restart(): void {}

  *run(variant: JsonVariant): Work<unknown> {
    const value = yield variant.read!.bind(undefined, this.io, this.at, this.depth);
    this.end = this.io.pos;
    return value;
  }

  resume(value: unknown): unknown {
    this.io.pos = this.end;
    return value;
  }

  override undo(): void {
    this.io.graph?.rewind(this.mark!);
  }

  *merge(verdict: Verdict<JsonVariant>): Work<unknown> {
    if (this.kind === "array") return yield* this.mergeLists(verdict.merged!);
    const { io: r, members, depth } = this;
    const { graph } = r;
    const result: Entries = {};
    if (this.idAt !== undefined) graph!.complete(graph!.define(this.idAt, identitiesOf(verdict.merged!)), result);
    const shares = sharesOf(this, verdict);
    const values = new Map<number, unknown>();
    for (const share of shares) {
      const { at, key } = members[share.member]!;
      if (isReadAlone(share)) values.set(share.member, yield readerForAll(r, at, depth + 1, share.types!));
      else if (graph && (r.view.getUint8(at) | 32) === OPEN_BRACE) throw unmergeable(key, at);
    }
    assemble(this, verdict, shares, values, (property, value) =>
      graph ? graph.settle(value, (settled) => put(result, property, settled)) : put(result, property, value),
    );
    return this.resume(result);
  }

  private *mergeLists(merged: Entrant<JsonVariant>[]): Work<unknown> {
    const isUniform = merged.every(({ variant }) => !detailsOf(variant).items);
    const common = isUniform ? itemTypesOf(this, merged, 0) : undefined;
    const read: Read = (r, p, depth) => {
      if (r.view.getUint8(p) !== OPEN_BRACKET) return wrappedList(r, p, depth, read);
      const list: unknown[] = [];
      for (p = r.firstItem(p, depth); p >= 0; p = r.nextItem())
        list.push(readerForAll(r, p, depth + 1, common ?? itemTypesOf(this, merged, list.length))());
      return list;
    };
    const { io: r, at, depth } = this;
    const list = yield r.graph
      ? () => r.graph!.collection(at, depth, identitiesOf(merged), read)
      : read.bind(undefined, r, at, depth);
    this.end = r.pos;
    return list;
  }
}

export function identitiesOf(merged: Entrant<JsonVariant>[]): string {
  return [...new Set(merged.map(({ variant }) => variant.identity))].sort().join(IDENTITY_SEPARATOR);
}

function unmergeable(name: string, at: number): Fault {
  const problem = `several variants fit, and references: "preserve" cannot merge ${show(name)} through flatten or extra`;
  return new Fault("variant", problem + advice("; a literal member would tell them apart"), at);
}
