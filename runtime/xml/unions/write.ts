import { Fault } from "../../errors/fault.js";
import { enter } from "../../io/cycles.js";
import type { Shape } from "../../members/names.js";
import { contestFor } from "../../unions/contest.js";
import { unionFor } from "../../unions/extend.js";
import { firstThatFits } from "../../unions/failure.js";
import type { Share } from "../../unions/merge.js";
import { OPEN, type Verdict } from "../../unions/site.js";
import { notInUnion } from "../../unions/union.js";
import { detailsOf, type Group } from "../../unions/variant.js";
import type { Work } from "../../unions/work.js";
import { type Property, withRequired, writersAmong, WriteSite } from "../../unions/writing.js";
import { encodeName } from "../syntax/characters.js";
import { keyOf, type Tag, type XmlNames } from "../syntax/names.js";
import type { Write, XmlWriter } from "../write/writer.js";
import { itemsOf, type XmlUnion, type XmlVariant } from "./variant.js";

/** Opens what a variant's content goes into, and gives the offset of that content. */
type Opener = (w: XmlWriter, p: number, variant: XmlVariant) => number;

/** Writes into an element that a member has named. */
export function writeUnion(w: XmlWriter, p: number, value: unknown, union: XmlUnion): number {
  const group = writersIn(w, p, value, union);
  if (group.sole) return group.sole.write!(w, mark(w, p, group.sole), value);
  return contestFor(new XmlWriteSite(w, p, value, group, mark), group)() as number;
}

/** Writes an element that is named after the value's type. `tagFor` lets a root put that name in a namespace. */
export function writeNamed(
  w: XmlWriter,
  p: number,
  value: unknown,
  union: XmlUnion,
  index: number,
  tagFor?: (tag: Tag) => Tag,
): number {
  const group = writersIn(w, p, value, union);
  const open: Opener = (_, at, { element }) => w.open(at, tagFor?.(element!) ?? element!, index);
  if (group.sole) return w.close(group.sole.write!(w, open(w, p, group.sole), value));
  return contestFor(new XmlWriteSite(w, p, value, group, open), group)() as number;
}

export function unionToText(w: XmlWriter, at: number, value: unknown, union: XmlUnion): string {
  return firstThatFits(union.label, writersIn(w, at, value, union).variants, at, ({ toText }) => toText!(w, at, value));
}

function writersIn(w: XmlWriter, at: number, value: unknown, declared: XmlUnion): Group<XmlVariant> {
  const union = unionFor(w, declared);
  const group = withRequired(union.writersOf(value), value);
  if (group.variants.length === 0) throw notInUnion(union, value, at);
  return group;
}

function mark(w: XmlWriter, p: number, { marked, type, name }: XmlVariant): number {
  if (!marked) return p;
  const { defaultUri } = w.current.scope;
  if (type!.namespace === "" && defaultUri !== "") {
    const problem = `xsi:type cannot name ${name}, which has no namespace, under a default one`;
    throw new Fault("type", `${problem}; give ${defaultUri} a prefix in the namespaces setting`, p);
  }
  return w.type(p, type!);
}

/** The call that writes into an element to which the merged variants give these types. */
function writerForAll(w: XmlWriter, p: number, value: unknown, types: Group<XmlVariant>): () => unknown {
  if (types.sole || Object(value) !== value) return types.variants[0]!.write!.bind(undefined, w, p, value);
  const group = writersAmong(types, value, (union) => unionFor(w, union as XmlUnion));
  return contestFor(Object.assign(new XmlWriteSite(w, p, value, group, mark), { isNested: true }), group);
}

class XmlWriteSite extends WriteSite<XmlVariant, XmlWriter> {
  private readonly restore: () => void;
  private readonly depth: number;

  constructor(
    w: XmlWriter,
    p: number,
    value: unknown,
    group: Group<XmlVariant>,
    private readonly open: Opener,
  ) {
    super(w, p, value, group, "xml");
    this.restore = w.checkpoint(p);
    this.depth = w.depth;
  }

  override get hasGraph(): boolean {
    return this.io.graph !== undefined;
  }

  namesOf(shape: Shape): XmlNames {
    return this.io.names(shape as Shape<XmlNames>);
  }

  override restart(): void {
    super.restart();
    this.restore();
  }

  *run(variant: XmlVariant, verdict?: Verdict<XmlVariant>): Work<number> {
    this.restart();
    const p = this.open(this.io, this.at, variant);
    return this.close((yield variant.write!.bind(undefined, this.io, p, this.valueFor(verdict))) as number);
  }

  *merge(verdict: Verdict<XmlVariant>): Work<number> {
    const { io: w, at, value } = this;
    this.restart();
    enter(w, value, at);
    const end = this.close(yield* this.writeMembers(this.open(w, at, verdict.chosen.variant), verdict));
    w.ancestors.pop();
    return end;
  }

  private close(p: number): number {
    return this.io.depth > this.depth ? this.io.close(p) : p;
  }

  protected override wireName(share: Share<XmlVariant>): string {
    const { namespace, attribute } = detailsOf(share.source.variant).shape?.members[share.slot] ?? {};
    return keyOf(super.wireName(share), namespace, attribute);
  }

  protected partWriter(p: number, variant: XmlVariant, value: unknown): () => number {
    return (detailsOf(variant).writePart as Write).bind(undefined, this.io, p, value);
  }

  protected *writeMember(p: number, share: Share<XmlVariant>, { key, value }: Property): Work<number> {
    const w = this.io;
    const { source, slot } = share;
    const items = itemsOf(share.types!);
    const tag = slot === OPEN ? undefined : this.namesOf(detailsOf(source.variant).shape!).tags[slot]!;
    for (const [i, item] of items ? (value as unknown[]).entries() : [[-1, value] as const]) {
      p = tag ? w.open(p, tag, i + 1) : w.openNamed(p, encodeName(key));
      p = w.close((yield writerForAll(w, p, item, items ?? share.types!)) as number);
    }
    return p;
  }
}
