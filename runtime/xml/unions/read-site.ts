// An element that several variants may fit.

import { HIDDEN, type Shape, UNKNOWN } from "../../members/names.js";
import { assemble, isReadAlone } from "../../unions/assemble.js";
import { contestFor } from "../../unions/contest.js";
import { unionFor } from "../../unions/extend.js";
import { sharesOf } from "../../unions/merge.js";
import { type Sighting, Site, type Verdict } from "../../unions/site.js";
import { detailsOf, type Group } from "../../unions/variant.js";
import type { Work } from "../../unions/work.js";
import { type Entries, put } from "../../values/objects.js";
import type { XmlReader } from "../read/reader.js";
import { findChoice } from "../read/scalars.js";
import { keyOf, type XmlNames } from "../syntax/names.js";
import { variantsByType } from "./select.js";
import { itemsOf, type XmlUnion, type XmlVariant } from "./variant.js";

/** An attribute, or the first child element of a name. Its key is the one that `extra` would keep it under. */
interface Part extends Sighting {
  name: string;
  namespace: string;
  isAttribute: boolean;
  /** Nothing if it has elements inside. */
  text: string | undefined;
}

export class XmlReadSite extends Site<XmlVariant, Part> {
  readonly direction = "read";
  readonly kind = "object";
  readonly at: number;
  readonly place: number;
  /** The element's own text, once its members have been looked at. */
  text = "";
  private readonly depth: number;
  private readonly namespace: string;
  private readonly mark: number | undefined;

  constructor(readonly io: XmlReader) {
    super();
    this.place = this.at = io.at;
    this.depth = io.depth;
    this.namespace = io.current.namespace;
    this.mark = io.graph?.mark();
  }

  override get hasGraph(): boolean {
    return this.io.graph !== undefined;
  }

  override undo(): void {
    this.io.graph?.rewind(this.mark!);
  }

  protected look(): Part[] {
    const x = this.io;
    const parts = new Map<string, Part>();
    for (const attribute of x.attributes.filter((each) => !x.isMarkup(each))) {
      const { name, namespace, at, value } = attribute;
      const key = keyOf(name, namespace, true);
      parts.set(key, { key, at, name, namespace, isAttribute: true, text: value });
    }
    x.ends ??= new Map();
    while (x.next(true)) {
      const part = { key: x.key(), at: x.at, name: x.name(), namespace: x.current.namespace, isAttribute: false };
      const text = x.skipKeepingText();
      if (!parts.has(part.key)) parts.set(part.key, { ...part, text });
    }
    this.text = x.ownText(false) ?? "";
    this.end = x.pos;
    this.restart();
    return [...parts.values()];
  }

  namesOf(shape: Shape): XmlNames {
    return this.io.names(shape as Shape<XmlNames>);
  }

  slotOf(variant: XmlVariant, { key, name, namespace, isAttribute }: Part): number {
    const { shape } = detailsOf(variant);
    if (!shape) return isAttribute ? HIDDEN : UNKNOWN;
    const names = this.namesOf(shape);
    return isAttribute ? names.find(key) : names.findElement(name, namespace, namespace === this.namespace);
  }

  admits({ choices }: XmlVariant, { text }: Part): boolean {
    // An empty element may stand for null.
    return !choices || text === "" || (text !== undefined && findChoice(text, choices) >= 0);
  }

  restart(): void {
    this.io.attribute = undefined;
    this.io.reopen(this.depth);
  }

  *run(variant: XmlVariant): Work<unknown> {
    this.restart();
    return yield variant.read!.bind(undefined, this.io);
  }

  resume(value: unknown): unknown {
    this.restart();
    this.io.jumpToEnd(this.end);
    return value;
  }

  *merge(verdict: Verdict<XmlVariant>): Work<unknown> {
    const { io: x, members } = this;
    const shares = sharesOf(this, verdict);
    const elements = shares.filter((share) => isReadAlone(share) && !members[share.member]!.isAttribute);
    const byKey = new Map(elements.map((share) => [members[share.member]!.key, share]));
    const values = new Map<number, unknown>();
    this.restart();
    while (x.next(false)) {
      const share = byKey.get(x.key());
      const itemTypes = share && itemsOf(share.types!);
      if (!share) {
        x.skip();
      } else if (itemTypes) {
        const items = (values.get(share.member) ?? []) as unknown[];
        x.current.index = items.length + 1;
        items.push(yield readerForAll(x, itemTypes));
        values.set(share.member, items);
      } else {
        values.set(share.member, yield readerForAll(x, share.types!));
      }
    }
    const result: Entries = {};
    assemble(this, verdict, shares, values, (property, value) => put(result, property, value));
    return result;
  }
}

/** The call that reads an element to which the merged variants give these types. */
function readerForAll(x: XmlReader, types: Group<XmlVariant>): () => unknown {
  if (types.sole || x.isNil) return types.variants[0]!.read!.bind(undefined, x);
  const site = new XmlReadSite(x);
  const optionsOf = (type: XmlVariant): Group<XmlVariant> | undefined => {
    const union = detailsOf(type).union as XmlUnion | undefined;
    return union && site.members.length > 0 ? variantsByType(x, unionFor(x, union)) : undefined;
  };
  return contestFor(site, types.flatMap(optionsOf));
}
