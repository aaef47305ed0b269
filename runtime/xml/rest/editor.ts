// Prints an element as it was read, but for what the model has changed.

import type { Name } from "../markup/draft.js";
import {
  declarationOf,
  declaredBy,
  type Layout,
  type Printed,
  type PrintedAttribute,
  Printer,
  spell,
  whole,
} from "../markup/printer.js";
import type { Binding } from "../syntax/namespaces.js";
import type { XmlWriter } from "../write/writer.js";
import { asRead, editAttributes } from "./attributes.js";
import type { ModelDraft } from "./draft-writer.js";
import { type Child, Edits } from "./edits.js";
import type { Kept, MemberPlan, OtherElement, Part } from "./kept.js";

const NONE = /* @__PURE__ */ new Set<string>();

const REMARK = /^[ \t]*<!--.*?-->/;

/** Two runs of text that come to meet must not spell "]]>". */
function joined(before: string, after: string): string {
  return before + (/^\]?>/.test(after) && before.endsWith("]") ? after.replace(">", "&gt;") : after);
}

/** From the last line break on, so that an empty line is not repeated. */
function lastLine(space: string): string {
  const at = space.lastIndexOf("\n");
  return at < 0 ? space : space.slice(space[at - 1] === "\r" ? at - 1 : at);
}

export class Editor extends Printer {
  /** Declarations from the input that are known to be in force in the output too. */
  private scope: Binding | undefined | null;
  private readonly outerScopes: Editor["scope"][] = [];
  private readonly equals = new Map<Binding, Binding>();

  constructor(
    private readonly w: XmlWriter,
    private readonly hasDoctype: boolean,
  ) {
    super(w);
    this.scope = w.outerDefault === "" ? undefined : null;
  }

  /** `member` is the one that the element is, or is inside of. */
  edit(
    draft: ModelDraft,
    kept: Kept,
    member: MemberPlan | undefined,
    name: Pick<Kept, "name" | "namespace">,
    layout: Layout,
  ): Printed {
    // Members that have no namespace of their own have to follow their object into another.
    const unchanged = (name.namespace === kept.namespace && draft.object?.unchanged) || NONE;
    const tag = this.reopen(kept, name, editAttributes(this.w, kept, draft, member, unchanged, this.hasDoctype));
    const edits = new Edits(this.w, kept, draft, member, unchanged);
    const content = this.content(kept, edits, name.namespace, draft.isInline ? { lead: "", unit: "" } : layout);
    this.close();
    return { ...tag, content: content === "" && kept.endSpace === undefined ? undefined : content };
  }

  private reopen(
    kept: Kept,
    name: Pick<Kept, "name" | "namespace">,
    attributes: PrintedAttribute[],
  ): Omit<Printed, "content"> {
    const own = kept.attributes.flatMap((each) => declaredBy(each) ?? []);
    const lacking = this.lacking(kept.scope, own);
    const scope = kept.attributes.reduce<Binding | undefined>((outer, each) => {
      const prefix = declaredBy(each);
      return prefix === undefined ? outer : { prefix, uri: each.value, outer };
    }, kept.scope);
    const isMoved = name.namespace !== kept.namespace;
    this.outerScopes.push(this.scope);
    this.scope = isMoved ? null : scope;
    const element = { name: name.name, namespace: name.namespace, prefix: isMoved ? undefined : kept.prefix };
    const tag = super.open(element, [...attributes, ...lacking]);
    return { name: tag.name, start: tag.start + kept.startSpace };
  }

  protected override open(
    element: Name & { namespace: string },
    attributes: PrintedAttribute[],
  ): Omit<Printed, "content"> {
    this.outerScopes.push(this.scope);
    if (attributes.some((each) => declaredBy(each) !== undefined)) this.scope = null;
    return super.open(element, attributes);
  }

  protected override close(): void {
    super.close();
    this.scope = this.outerScopes.pop();
  }

  protected override declare(prefix: string, uri: string): void {
    if (this.bindings.get(prefix) !== undefined) this.scope = null;
    super.declare(prefix, uri);
  }

  /** The declarations that an element needs here, to mean what it did where it was read. */
  private lacking(scope: Binding | undefined, own: string[]): PrintedAttribute[] {
    if (this.isInForce(scope)) return [];
    const wanted = new Map<string, string>();
    for (let each = scope; each; each = each.outer) if (!wanted.has(each.prefix)) wanted.set(each.prefix, each.uri);
    if (!wanted.has("")) wanted.set("", "");
    for (const prefix of own) wanted.delete(prefix);
    return [...wanted]
      .reverse()
      .flatMap(([prefix, uri]) => (this.bindings.get(prefix) === uri ? [] : [declarationOf(prefix, uri)]));
  }

  /** An element that is read twice gives equal declarations, and not the same ones. */
  private isInForce(scope: Binding | undefined): boolean {
    if (this.scope === null) return false;
    const pairs: [Binding, Binding][] = [];
    for (
      let [a, b] = [scope, this.scope];
      a !== b && !(a && b && this.equals.get(a) === b);
      [a, b] = [a.outer, b.outer]
    ) {
      if (!a || !b || a.prefix !== b.prefix || a.uri !== b.uri) return false;
      pairs.push([a, b]);
    }
    for (const [a, b] of pairs) this.equals.set(a, b);
    return true;
  }

  private content({ parts, trail, form }: Kept, edits: Edits | undefined, namespace: string, outer: Layout): string {
    const last = parts.findLast(({ kind }) => kind !== "text");
    const [own, first] = [lastLine(trail), lastLine(last?.lead ?? "")];
    const unit = own.includes("\n") && first.startsWith(own) ? first.slice(own.length) : outer.unit;
    const print = (child: Child, lead: string): string =>
      typeof child.draft === "string"
        ? child.draft
        : lead +
          this.child(child, namespace, form === "dictionary", {
            lead: lead.includes("\n") ? lastLine(lead) : "",
            unit,
          });
    const printAll = (children: Child[] = [], lead: string): string =>
      children.map((child) => print(child, lastLine(lead))).join("");
    let content = "";
    let following = "";
    for (const part of parts) {
      const child = edits?.replaced.get(part);
      const own = child ? print(child, part.lead) : edits?.replaced.has(part) ? "" : part.lead + this.asRead(part);
      // A comment at the end of an item's line stays there when another item is added.
      const remark = (/^[\r\n]/.test(following) && part.kind === "text" && REMARK.exec(own)?.[0]) || "";
      content = joined(
        content + remark + following + printAll(edits?.before.get(part), part.lead),
        own.slice(remark.length),
      );
      following = printAll(edits?.after.get(part), part.lead);
    }
    content += following;
    const added = edits?.atEnd ?? [];
    if (last || added.every(({ draft }) => typeof draft === "string")) return content + printAll(added, first) + trail;
    const isBroken = outer.lead !== "" && unit !== "" && added.every(({ draft }) => typeof draft !== "string");
    return content + printAll(added, isBroken ? outer.lead + unit : "") + (isBroken ? outer.lead : trail);
  }

  private asRead(part: Part): string {
    if (part.kind === "text") return part.source;
    if (part.kind === "other") return this.other(part);
    // An object is always written by the model.
    if (part.kind === "object") return "";
    const { element } = part;
    const tag = this.reopen(
      element,
      element,
      element.attributes.map((each) => asRead(each, this.hasDoctype)),
    );
    const content = this.content(element, undefined, element.namespace, { lead: "", unit: "" });
    this.close();
    return whole({ ...tag, content: element.endSpace === undefined ? undefined : content }, element.endSpace);
  }

  private other({ source, scope, declares }: OtherElement): string {
    const lacking = this.lacking(scope, declares).map(spell).join("");
    return lacking === "" ? source : source.replace(/^<[^ \t\r\n/>]+/, (name) => name + lacking);
  }

  private child({ draft: given, member, origin }: Child, outer: string, isEntry: boolean, layout: Layout): string {
    const draft = given as ModelDraft;
    const holdsAll = member?.holds === "all" && !origin?.form;
    const kept = draft.object ? draft.object.kept : holdsAll ? undefined : origin;
    if (!kept) return whole(this.print(draft, outer, layout));
    // What the value holds is written anew, inside the old tags.
    const shell = !draft.object && member?.holds && !kept.form ? { ...kept, parts: [] } : kept;
    // A dictionary takes its entries in any namespace, and a fallback class under any name.
    const isAny = draft.name === draft.object?.plan.fallback;
    const name = {
      name: isAny || isReadAs(kept.name, draft) ? kept.name : draft.name,
      namespace: isAny || isEntry ? kept.namespace : (draft.namespace ?? outer),
    };
    return whole(this.edit(draft, shell, member, name, layout), kept.endSpace);
  }

  protected override printChild(draft: ModelDraft, outer: string, layout: Layout): string {
    return this.child({ draft, member: undefined }, outer, false, layout);
  }
}

/** The letter case may differ under `ignoreCase`, which writing is seldom given. */
export function isReadAs(name: string, { name: own, aliases = [] }: ModelDraft): boolean {
  return name.toLowerCase() === own.toLowerCase() || aliases.includes(name);
}
