import { advice } from "../../errors/advice.js";
import { Fault, shorten } from "../../errors/fault.js";
import { isName, isXmlCharacter } from "../syntax/characters.js";

/** All of a document's entity references together may expand to this many characters. */
const MAX_EXPANSION = 1048576;
const MAX_GROWTH = 100;
const MAX_NESTING = 16;

const PREDEFINED = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }),
);

/** Character references, the five predefined entities, and those of a DOCTYPE. */
export class Entities {
  /** Each one's replacement text, or null for an external one. */
  readonly declared = new Map<string, string | null>();
  private expanded = 0;
  /** Whether a DTD that is never opened might declare more. */
  hasUnreadDtd = false;
  /** Set if the DOCTYPE uses parameter entities, after which XML lets a reference be undeclared. */
  mayBeUndeclared = false;
  /** Those that need no declaration under `relaxed`. */
  lenient: ((name: string) => string | undefined) | undefined = undefined;

  clear(): void {
    if (this.declared.size > 0) this.declared.clear();
    this.hasUnreadDtd = this.mayBeUndeclared = false;
    this.expanded = 0;
  }

  /** In a stream, each item earns back some of the allowance by its own size. */
  renewAllowance(itemSize: number): void {
    this.expanded = Math.max(this.expanded - itemSize * MAX_GROWTH, 0);
  }

  /** The first declaration of a name holds. */
  declare(name: string, text: string | null): void {
    if (!this.declared.has(name) && !PREDEFINED.has(name)) this.declared.set(name, text);
  }

  /** Counts one expansion against the limits. `open` are the entities that it is inside of. */
  enter(at: number, name: string, text: string, open: string[]): string[] {
    if (open.includes(name)) throw entityFault(at, name, "refers to itself");
    if ((this.expanded += text.length + 1) > MAX_EXPANSION || open.length >= MAX_NESTING)
      throw new Fault("limit", `entities may expand to ${MAX_EXPANSION} characters, ${MAX_NESTING} levels deep`, at);
    return [...open, name];
  }

  /** The text for a reference. `name` is what stands between `&` and `;`. */
  expand(at: number, name: string, inAttribute: boolean, open?: string[]): string {
    const known = name.startsWith("#") ? character(at, name) : PREDEFINED.get(name);
    if (known !== undefined) return known;
    const text = this.declared.get(name);
    if (text === null) throw entityFault(at, name, "is external, and external entities are never opened");
    if (text === undefined) return this.undeclared(at, name);
    if (text.includes("<")) throw entityFault(at, name, "holds markup, which cannot stand here");
    if (!inAttribute && text.includes("]]>")) throw entityFault(at, name, 'holds "]]>"');
    return this.expandAll(at, text, inAttribute, this.enter(at, name, text, open ?? []));
  }

  expandAll(at: number, text: string, inAttribute: boolean, open: string[]): string {
    return (inAttribute ? text.replace(/[\t\n\r]/g, " ") : text).replace(
      /&([^;&]*)(;?)/g,
      (_, name: string, semicolon: string) => {
        if (!semicolon) throw new Fault("syntax", 'an entity holds a stray "&"', at);
        return this.expand(at, name, inAttribute, open);
      },
    );
  }

  private undeclared(at: number, name: string): string {
    const text = this.lenient?.(name);
    if (text !== undefined) return text;
    // With the whole DTD read, it is known to stand for nothing else.
    if (this.mayBeUndeclared && !this.hasUnreadDtd && isName(name)) return `&${name};`;
    const where = this.hasUnreadDtd ? " here, and an external DTD is never opened" : "";
    const hint = this.lenient ? "" : advice("; the relaxed setting reads HTML's common ones");
    throw entityFault(at, name, `is not declared${where}${hint}`);
  }
}

export function entityFault(at: number, name: string, why: string): Fault {
  return new Fault("syntax", `the entity &${shorten(name)}; ${why}`, at, undefined, `the entity here ${why}`);
}

/** `reference` is what stands between `&` and `;`. */
export function character(at: number, reference: string): string {
  const code = /^#(\d+|x[\dA-Fa-f]+)$/.test(reference) ? Number(`0${reference.slice(1)}`) : -1;
  if (code >= 0 && isXmlCharacter(code)) return String.fromCodePoint(code);
  const problem = "is not a character that XML allows";
  throw new Fault("syntax", `&${shorten(reference)}; ${problem}`, at, undefined, `the reference here ${problem}`);
}
