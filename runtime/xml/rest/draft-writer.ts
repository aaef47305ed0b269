import type { Draft, DraftAttribute } from "../markup/draft.js";
import { XSI } from "../syntax/characters.js";
import type { Tag } from "../syntax/names.js";
import { XmlWriter } from "../write/writer.js";
import { copyOf, isSameCopy } from "./copies.js";
import { type Kept, keyOfMember, type MemberPlan, type Plan, valueAt } from "./kept.js";

/** What the model writes for one element. */
export interface ModelDraft extends Draft {
  /** Other names that it would be read from. */
  aliases?: string[];
  /** Set for an object. */
  object?: {
    kept: Kept | undefined;
    /** The member that each attribute and each child belongs to. */
    attributeOwners: (MemberPlan | undefined)[];
    childOwners: (MemberPlan | undefined)[];
    /** The keys of the members that are as they were read. */
    unchanged: Set<string>;
    /** The key of the one that is its text, unless that is mixed. */
    textKey: string | undefined;
    plan: Plan;
    value: unknown;
    member: number;
  };
}

/** Notes what generated code writes, as a tree. It writes the bytes too, for their checks, limits and paths. */
export class DraftWriter extends XmlWriter {
  private readonly drafts: ModelDraft[] = [{ name: "", attributes: [], children: [] }];
  /** Where the text starts that is not in a draft yet. */
  private mark = 0;

  get draft(): ModelDraft {
    return this.drafts.at(-1)!;
  }

  startObject(plan: Plan, value: unknown, kept: Kept | undefined): void {
    const { draft } = this;
    const text = plan.members[plan.shape.members.findIndex(({ unnamed }) => unnamed === "text")];
    draft.object = {
      kept,
      attributeOwners: draft.attributes.map(() => undefined),
      childOwners: draft.children.map(() => undefined),
      unchanged: new Set(),
      textKey: text && keyOfMember(text),
      plan,
      value,
      member: -1,
    };
  }

  startMember(p: number, index: number): void {
    this.takeText(p);
    const object = this.draft.object!;
    const member = object.plan.members[(object.member = index)]!;
    const [copy, wireName] = object.kept?.copies?.get(keyOfMember(member)) ?? [];
    const isNamedAlike = wireName === undefined || wireName === this.names(object.plan.shape).write[index];
    if (
      copy &&
      isNamedAlike &&
      isSameCopy(
        copy,
        copyOf(() => valueAt(object.value, member.path), member),
      )
    )
      object.unchanged.add(keyOfMember(member));
  }

  /** Takes an `XmlElement` as the current element. */
  adopt({ name, namespace, ...content }: Draft, hasOwnName: boolean): void {
    Object.assign(this.draft, content, hasOwnName && { name, namespace });
  }

  private add(child: ModelDraft | string): void {
    const { children, object } = this.draft;
    children.push(child);
    object?.childOwners.push(object.plan.members[object.member]);
  }

  private addAttribute(attribute: DraftAttribute): void {
    const { attributes, object } = this.draft;
    attributes.push(attribute);
    object?.attributeOwners.push(object.plan.members[object.member]);
  }

  takeText(p: number): void {
    if (p > this.mark) this.add(this.utf8(this.mark, p));
    this.mark = p;
  }

  private enter(p: number, name: string, namespace: string | undefined, aliases: string[], open: () => number): number {
    this.takeText(p);
    const { object } = this.draft;
    const ofMember = object?.plan.shape.members[object.member]?.aliases ?? [];
    const draft = { name, namespace, aliases: [...aliases, ...ofMember], attributes: [], children: [] };
    this.add(draft);
    this.drafts.push(draft);
    return (this.mark = open());
  }

  override open(p: number, tag: Tag, index = 0): number {
    return this.enter(p, tag.name, tag.namespace, tag.aliases, () => super.open(p, tag, index));
  }

  override openNamed(p: number, name: string, namespace?: string): number {
    return this.enter(p, name, namespace, [], () => super.openNamed(p, name, namespace));
  }

  override close(p: number): number {
    this.takeText(p);
    this.drafts.pop();
    return (this.mark = super.close(p));
  }

  override attribute(p: number, tag: Pick<Tag, "name" | "namespace">, value: string): number {
    this.takeText(p);
    const { name, namespace = "" } = tag;
    const isType = namespace === XSI && name === "type" && this.typed?.at === this.current.at;
    this.addAttribute({ name, namespace, value: isType ? this.typed! : value });
    return (this.mark = super.attribute(p, tag, value));
  }

  /** Each string of a mixed list is an item of its own. */
  override text(p: number, value: unknown): number {
    const { object } = this.draft;
    if (object?.plan.shape.members[object.member]?.unnamed === "mixed") this.takeText(p);
    return super.text(p, value);
  }

  override takesBare(): boolean {
    return false;
  }

  override keepInline(): void {
    this.draft.isInline = true;
  }

  override checkpoint(p: number): () => void {
    this.takeText(p);
    const restoreBytes = super.checkpoint(p);
    const { draft, drafts } = this;
    const { attributes, children, object, isInline = false } = draft;
    const [depth, attributeCount, childCount] = [drafts.length, attributes.length, children.length];
    return () => {
      restoreBytes();
      this.mark = p;
      drafts.length = depth;
      Object.assign(draft, { object, isInline });
      for (const list of [attributes, object?.attributeOwners ?? []]) list.splice(attributeCount);
      for (const list of [children, object?.childOwners ?? []]) list.splice(childCount);
    };
  }
}
