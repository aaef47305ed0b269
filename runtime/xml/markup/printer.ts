// Prints elements as text, and declares whatever prefixes they need where they need them.

import type { XmlWriter } from "../write/writer.js";
import { XML, XMLNS, XSD, XSI } from "../syntax/characters.js";
import { escapeAttribute } from "../syntax/escapes.js";
import { canBind } from "../syntax/namespaces.js";
import type { Draft, DraftAttribute, Name } from "./draft.js";

export interface PrintedAttribute extends DraftAttribute {
  /** As it was spelled, with the space before it. It holds as long as its prefix does. */
  source?: string | undefined;
}

/** All of an element but its end tag. */
export interface Printed {
  /** With its prefix. */
  name: string;
  /** Without its `>`. */
  start: string;
  /** Nothing for the form `<a/>`. */
  content: string | undefined;
}

/** Where an element stands. */
export interface Layout {
  /** The line break and indentation before it, or nothing if it shares its line. */
  lead: string;
  /** What each level adds to that. */
  unit: string;
}

export function whole({ name, start, content }: Printed, endSpace = ""): string {
  return content === undefined ? `${start}/>` : `${start}>${content}</${name}${endSpace}>`;
}

export function declarationOf(prefix: string, uri: string): DraftAttribute {
  return { prefix: prefix && "xmlns", name: prefix || "xmlns", namespace: XMLNS, value: uri };
}

/** The prefix that an attribute declares, if it is a declaration. */
export function declaredBy({ prefix, name, namespace }: Name): string | undefined {
  return namespace === XMLNS ? (prefix ? name : "") : undefined;
}

function qualified(prefix: string | undefined, name: string): string {
  return prefix ? `${prefix}:${name}` : name;
}

export function spell({ prefix, name, value }: DraftAttribute): string {
  return ` ${qualified(prefix, name)}="${escapeAttribute(value as string)}"`;
}

export class Printer {
  protected readonly bindings: Map<string, string | undefined>;
  /** For each open element, what the prefixes that it declares meant before. */
  private readonly shadowed: Map<string, string | undefined>[] = [];
  private readonly preferred: [prefix: string, uri: string][];
  /** For the start tag being made: the prefixes that it relies on, and the declarations that it has been given. */
  private fixed = new Set<string>();
  private added = "";

  /** For the element that is open in `w`. */
  constructor(w: XmlWriter) {
    this.bindings = new Map([["", w.outerDefault]]);
    const given = Object.entries(w.settings.namespaces ?? {});
    this.preferred = [...given, [w.isContract ? "i" : "xsi", XSI], ["xsd", XSD]];
  }

  /** `outer` is the parent's namespace. */
  print(draft: Draft, outer: string, { lead, unit }: Layout): Printed {
    const namespace = draft.namespace ?? outer;
    const tag = this.open({ ...draft, namespace }, draft.attributes);
    const isBroken =
      lead !== "" && unit !== "" && !draft.isInline && draft.children.every((each) => typeof each !== "string");
    const inner = { lead: isBroken ? lead + unit : "", unit };
    let content = "";
    for (const child of draft.children)
      content += typeof child === "string" ? child : inner.lead + this.printChild(child, namespace, inner);
    this.close();
    return { ...tag, content: content === "" ? undefined : content + (isBroken ? lead : "") };
  }

  protected printChild(draft: Draft, outer: string, layout: Layout): string {
    return whole(this.print(draft, outer, layout));
  }

  protected open(element: Name & { namespace: string }, given: PrintedAttribute[]): Omit<Printed, "content"> {
    this.shadowed.push(new Map());
    this.fixed = new Set();
    this.added = "";
    // No prefix can stand for no namespace, so there the default has to give way.
    const attributes = given.filter((each) => element.namespace !== "" || declaredBy(each) !== "" || each.value === "");
    for (const attribute of attributes) {
      const prefix = declaredBy(attribute);
      if (prefix !== undefined) this.bind(prefix, attribute.value as string);
    }
    const name = qualified(this.prefixFor(element, true), element.name);
    let start = "";
    for (const attribute of attributes) {
      const { namespace, value, source } = attribute;
      const prefix = namespace === XMLNS ? attribute.prefix : this.prefixFor(attribute, false);
      const text =
        typeof value === "string" ? value : qualified(value.namespace ? this.prefixFor(value, true) : "", value.name);
      start +=
        source !== undefined && prefix === attribute.prefix ? source : spell({ ...attribute, prefix, value: text });
    }
    return { name, start: `<${name}${start}${this.added}` };
  }

  protected close(): void {
    for (const [prefix, uri] of this.shadowed.pop()!) this.bindings.set(prefix, uri);
  }

  private bind(prefix: string, uri: string): void {
    this.shadowed.at(-1)!.set(prefix, this.bindings.get(prefix));
    this.bindings.set(prefix, uri);
    this.fixed.add(prefix);
  }

  /** Is told of each declaration that an element did not bring with it. */
  protected declare(prefix: string, uri: string): void {
    this.bind(prefix, uri);
    this.added += spell(declarationOf(prefix, uri));
  }

  private prefixFor({ prefix: wanted, namespace: uri = "" }: Name, mayBeDefault: boolean): string {
    if (uri === XML) return "xml";
    if (uri === "" && !mayBeDefault) return "";
    const isUsable = (prefix: string): boolean => (mayBeDefault || prefix !== "") && canBind(prefix, uri);
    const isBound = (prefix: string): boolean => this.bindings.get(prefix) === uri && isUsable(prefix);
    const isWanted = wanted !== undefined && (isBound(wanted) || (isUsable(wanted) && !this.fixed.has(wanted)));
    const prefix =
      uri === "" ? "" : isWanted ? wanted : ([...this.bindings.keys()].find(isBound) ?? this.newPrefix(uri, isUsable));
    if (!isBound(prefix)) this.declare(prefix, uri);
    this.fixed.add(prefix);
    return prefix;
  }

  private newPrefix(uri: string, isUsable: (prefix: string) => boolean): string {
    const isFree = (prefix: string): boolean =>
      isUsable(prefix) && !this.fixed.has(prefix) && (prefix === "" || !this.bindings.get(prefix));
    const preferred = this.preferred.find(([prefix, other]) => other === uri && isFree(prefix))?.[0];
    if (preferred !== undefined || isFree("")) return preferred ?? "";
    let count = 1;
    while (!isFree(`ns${count}`)) count++;
    return `ns${count}`;
  }
}
