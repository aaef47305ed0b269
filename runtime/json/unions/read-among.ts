// An object or a list that several variants may fit, in every case that one pass does not serve.

import { advice } from "../../errors/advice.js";
import { Fault, show } from "../../errors/fault.js";
import { IDENTITY_SEPARATOR } from "../../io/graph.js";
import { KeyedReadSite } from "../../keyed/read-site.js";
import { READ_ONLY, UNKNOWN } from "../../members/names.js";
import { contestFor } from "../../unions/contest.js";
import { unionFor } from "../../unions/extend.js";
import { firstThatFits } from "../../unions/failure.js";
import { type Entrant, type Sighting, type Verdict } from "../../unions/site.js";
import { detailsOf, type Group } from "../../unions/variant.js";
import type { Work } from "../../unions/work.js";
import { type Entries, put } from "../../values/objects.js";
import { type JsonReader, wrappedList } from "../read/reader.js";
import type { Read } from "../read/setup.js";
import { OPEN_BRACE, OPEN_BRACKET } from "../syntax/characters.js";
import { admitsLiteral, readersAt } from "./read.js";
import { isLenient, type JsonUnion, type JsonVariant, kindAt, meantKindAt } from "./variant.js";

export function readerAmong(r: JsonReader, p: number, depth: number, group: Group<JsonVariant>): () => unknown {
  return contestFor(new JsonReadSite(r, p, depth), group);
}

function withOptions(r: JsonReader, p: number, depth: number, types: Group<JsonVariant>): Group<JsonVariant> {
  if ((r.view.getUint8(p) | 32) !== OPEN_BRACE) return types;
  return types.flatMap((type) => {
    const union = detailsOf(type).union as JsonUnion | undefined;
    return union && readersAt(r, p, depth, unionFor(r, union));
  });
}

class JsonReadSite extends KeyedReadSite<JsonReader, JsonVariant> {
  private idAt: number | undefined = undefined;
  private readonly mark: number | undefined;

  constructor(r: JsonReader, at: number, depth: number) {
    super(r, at, depth, meantKindAt(r, at, depth));
    this.mark = r.graph?.mark();
  }

  override get hasGraph(): boolean {
    return this.io.graph !== undefined;
  }

  protected readerForAll(p: number, depth: number, types: Group<JsonVariant>): () => unknown {
    const r = this.io;
    if (types.sole) return types.sole.read!.bind(undefined, r, p, depth);
    if (r.graph?.isReference(p))
      return () => firstThatFits(types.label, types.variants, p, ({ read }) => read!(r, p, depth));
    return readerAmong(r, p, depth, withOptions(r, p, depth, types));
  }

  protected override look(): Sighting[] {
    const members = super.look();
    const id = this.hasGraph ? members.findIndex(({ key }) => key === "$id") : -1;
    if (id >= 0) this.idAt = members.splice(id, 1)[0]!.at;
    return members;
  }

  override slotOf(variant: JsonVariant, member: Sighting): number {
    const slot = super.slotOf(variant, member);
    const { key } = member;
    return slot === UNKNOWN && this.io.settings.jsonNet && (key === "$type" || key === "$id") ? READ_ONLY : slot;
  }

  admits({ reads, choices }: JsonVariant, { at }: Sighting): boolean {
    const r = this.io;
    const kind = kindAt(r, at);
    if (isLenient(r) || r.natives?.values.has(at) || (r.graph && kind === "object")) return true;
    return reads!.includes(kind) && (!choices || admitsLiteral(r, at, choices));
  }

  override undo(): void {
    this.io.graph?.rewind(this.mark!);
  }

  *merge(verdict: Verdict<JsonVariant>): Work<unknown> {
    if (this.kind === "array") return yield* this.mergeLists(verdict.merged!);
    const r = this.io;
    const { graph } = r;
    const result: Entries = {};
    // Looking at the members finds the id.
    void this.members;
    if (this.idAt !== undefined) graph!.complete(graph!.define(this.idAt, identitiesOf(verdict.merged!)), result);
    yield* this.readMembers(
      verdict,
      (property, value) =>
        graph ? graph.settle(value, (settled) => put(result, property, settled)) : put(result, property, value),
      ({ key, at }) => {
        if (graph && (r.view.getUint8(at) | 32) === OPEN_BRACE) throw unmergeable(key, at);
      },
    );
    return this.resume(result);
  }

  private *mergeLists(merged: Entrant<JsonVariant>[]): Work<unknown> {
    const { io: r, at, depth } = this;
    const read: Read = (_, p, level) =>
      r.view.getUint8(p) === OPEN_BRACKET ? this.readItems(p, level, merged) : wrappedList(r, p, level, read);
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
