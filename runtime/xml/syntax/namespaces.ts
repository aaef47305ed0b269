import { WireError } from "../../api/error.js";
import type { XmlSettings } from "../../api/settings.js";
import { isName, XML, XMLNS, XSD, XSI } from "./characters.js";
import { Tag } from "./names.js";

/** The namespace that an element is in, and how its children spell that. */
export interface Scope {
  uri: string;
  /** With its colon, or empty. */
  prefix: string;
  defaultUri: string;
}

/** A declaration of a namespace, and through `outer` all that were in force before it. */
export interface Binding {
  prefix: string;
  uri: string;
  outer: Binding | undefined;
}

export function canBind(prefix: string, uri: string): boolean {
  return prefix !== "xmlns" && uri !== XMLNS && (prefix === "xml") === (uri === XML) && (prefix === "" || uri !== "");
}

/** For a name in XML Schema's instance namespace: whether reading a value takes it into account. */
export function isAboutValue(name: string): boolean {
  return name === "type" || name === "nil";
}

export const NO_NAMESPACE: Scope = { uri: "", prefix: "", defaultUri: "" };

/** The prefixes of one document. They are all declared on its root, once it is known which were used. */
export class Prefixes {
  private readonly byUri = new Map<string, string>();
  private readonly preferred = new Map<string, string>();
  private readonly taken = new Set<string>();
  private undeclared: [prefix: string, uri: string][] = [];
  private counter = 0;

  constructor(
    private readonly given: NonNullable<XmlSettings["namespaces"]> = {},
    isContract: boolean,
  ) {
    for (const [prefix, uri] of Object.entries(given)) {
      if (!canBind(prefix, uri) || (prefix !== "" && !isName(prefix)))
        throw new WireError("setup", `namespaces cannot give "${prefix}" to "${uri}"`);
      if (prefix !== "") this.prefer(prefix, uri);
    }
    this.prefer(isContract ? "i" : "xsi", XSI);
    this.prefer("xsd", XSD);
    this.byUri.set(XML, "xml:");
  }

  prefer(prefix: string, uri: string): void {
    if (this.taken.has(prefix) || this.preferred.has(uri)) return;
    this.preferred.set(uri, prefix);
    this.taken.add(prefix);
  }

  hasPreferred(uri: string): boolean {
    return this.preferred.has(uri) || uri === XML;
  }

  /** With its colon. */
  of(uri: string): string {
    let spelled = this.byUri.get(uri);
    if (spelled === undefined) {
      let prefix = this.preferred.get(uri);
      while (prefix === undefined || (!this.preferred.has(uri) && this.taken.has(prefix)))
        prefix = `ns${++this.counter}`;
      this.byUri.set(uri, (spelled = `${prefix}:`));
      this.undeclared.push([prefix, uri]);
    }
    return spelled;
  }

  /** Has those of the given prefixes declared that only a value names, as in `mc:Ignorable="w14"`. */
  findInValues(written: () => string): void {
    let text: string | undefined;
    for (const [prefix, uri] of Object.entries(this.given)) {
      if (prefix === "" || uri === XML || this.byUri.get(uri) === `${prefix}:`) continue;
      if (!(text ??= written()).includes(prefix) || text.includes(`xmlns:${prefix}=`)) continue;
      const word = prefix.replaceAll(".", "\\.");
      if (new RegExp(`[>"\\s]${word}:[^\\s/]|="(?:[^"]*\\s)?${word}[\\s"]`).test(text))
        this.undeclared.push([prefix, uri]);
    }
  }

  /** The prefixes used since the last call. With `forget`, they hold only where the caller now declares them. */
  takeUndeclared(forget: boolean): [prefix: string, uri: string][] {
    const taken = this.undeclared;
    this.undeclared = [];
    for (const [prefix, uri] of forget ? taken : []) if (this.byUri.get(uri) === `${prefix}:`) this.byUri.delete(uri);
    return taken;
  }
}

/** A name from the `root` or `envelope` setting, which may carry a prefix from `namespaces`. */
export function tagFromSetting(name: string, { namespaces }: XmlSettings, namespace?: string): Tag {
  const [, prefix, local] = /^(?:([^:]*):)?(.*)$/s.exec(name)!;
  const uri =
    prefix === undefined ? namespace : namespaces && Object.hasOwn(namespaces, prefix) ? namespaces[prefix] : undefined;
  if (prefix !== undefined && uri === undefined)
    throw new WireError("setup", `"${name}" needs the prefix "${prefix}" in the namespaces setting`);
  return new Tag(local!, uri);
}
