// An object or a list that several variants may fit.

import { enter } from "../../io/cycles.js";
import type { Names, Shape } from "../../members/names.js";
import { contestFor } from "../../unions/contest.js";
import { itemTypesOf, type Share } from "../../unions/merge.js";
import { type Entrant, OPEN, type Verdict } from "../../unions/site.js";
import { detailsOf, type Group } from "../../unions/variant.js";
import type { Work } from "../../unions/work.js";
import { type Property, writersAmong, WriteSite } from "../../unions/writing.js";
import { CLOSE_BRACKET, OPEN_BRACKET } from "../syntax/characters.js";
import type { Keys } from "../syntax/keys.js";
import type { Write } from "../write/setup.js";
import { type JsonWriter, writeComma, writeName } from "../write/writer.js";
import { identitiesOf } from "./read-among.js";
import { type JsonUnion, type JsonVariant, unionFor } from "./variant.js";

export function writerAmong(
  w: JsonWriter,
  p: number,
  value: unknown,
  depth: number,
  group: Group<JsonVariant>,
): () => number {
  return contestFor(new JsonWriteSite(w, p, value, depth, group), group) as () => number;
}

/** The call that writes a member or an item to which the merged variants give these types. */
function writerForAll(
  w: JsonWriter,
  p: number,
  value: unknown,
  depth: number,
  types: Group<JsonVariant>,
): () => number {
  if (types.sole || Object(value) !== value) return types.variants[0]!.write!.bind(undefined, w, p, value, depth);
  const group = writersAmong(types, value, (union) => unionFor(w, union as JsonUnion));
  return contestFor(
    Object.assign(new JsonWriteSite(w, p, value, depth, group), { isNested: true }),
    group,
  ) as () => number;
}

function isBackEdge(w: JsonWriter, value: unknown): boolean {
  return w.setup.references === "ignore" && w.ancestors.includes(value);
}

class JsonWriteSite extends WriteSite<JsonVariant, JsonWriter> {
  constructor(
    w: JsonWriter,
    p: number,
    value: unknown,
    private readonly depth: number,
    group: Group<JsonVariant>,
  ) {
    super(w, p, value, group, "json");
  }

  override get hasGraph(): boolean {
    return this.io.graph !== undefined;
  }

  namesOf(shape: Shape): Names {
    return this.io.keys(shape as Shape<Keys>);
  }

  override restart(): void {
    super.restart();
    this.io.graph?.rewind(this.at);
  }

  *run(variant: JsonVariant, verdict?: Verdict<JsonVariant>): Work<unknown> {
    this.restart();
    return yield variant.write!.bind(undefined, this.io, this.at, this.valueFor(verdict), this.depth);
  }

  *merge(verdict: Verdict<JsonVariant>): Work<unknown> {
    const { io: w, at, value, depth } = this;
    const identity = w.graph && identitiesOf(verdict.merged!);
    this.restart();
    if (this.kind === "array") {
      const write: Write = (_, p) => this.writeItems(p, verdict.merged!);
      return yield w.graph
        ? () => w.graph!.list(at, value, depth, identity!, write)
        : this.writeItems.bind(this, at, verdict.merged!);
    }
    const reference = w.graph?.refer(at, value, identity!);
    if (reference) return reference;
    if (w.graph) return w.close(at, yield* this.writeMembers(w.graph.identify(at, value, identity!), verdict));
    enter(w, value, at);
    const end = w.close(at, yield* this.writeMembers(at, verdict));
    w.ancestors.pop();
    return end;
  }

  private writeItems(p: number, merged: Entrant<JsonVariant>[]): number {
    const { io: w, depth } = this;
    const items = this.value as unknown[];
    const common = merged.every(({ variant }) => !detailsOf(variant).items) ? itemTypesOf(this, merged, 0) : undefined;
    enter(w, items, p);
    p = w.byte(p, OPEN_BRACKET);
    for (let i = 0; i < items.length; i++) {
      if (!isBackEdge(w, items[i]))
        p = writerForAll(w, writeComma(w, p), items[i], depth + 1, common ?? itemTypesOf(this, merged, i))();
    }
    w.ancestors.pop();
    return w.byte(p, CLOSE_BRACKET);
  }

  protected partWriter(p: number, variant: JsonVariant, value: unknown): () => number {
    return (detailsOf(variant).writePart as Write).bind(undefined, this.io, p, value, this.depth);
  }

  protected *writeMember(p: number, share: Share<JsonVariant>, { value }: Property): Work<number> {
    const w = this.io;
    const isOmitted = value === null ? w.omitNull : typeof value === "function" || isBackEdge(w, value);
    if (isOmitted && (value !== null || share.slot !== OPEN)) return p;
    return (yield writerForAll(
      w,
      writeName(w, p, this.wireName(share)),
      value,
      this.depth + 1,
      share.types!,
    )) as number;
  }
}
