import { Fault, shorten } from "../../errors/fault.js";
import { isXmlCharacter } from "./characters.js";

/** All of a document's entity references together may expand to this many characters. */
const MAX_EXPANSION = 1048576;
const MAX_GROWTH = 100;
const MAX_NESTING = 16;

const PREDEFINED = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }),
);

/** Character references, the five predefined entities, and the text entities of a DOCTYPE. */
export class Entities {
  /** Null for an external entity. */
  private readonly declared = new Map<string, string | null>();
  private expanded = 0;
  /** Whether a DTD that is never opened might declare more. */
  hasUnreadDtd = false;

  clear(): void {
    if (this.declared.size > 0) this.declared.clear();
    this.hasUnreadDtd = false;
    this.expanded = 0;
  }

  /** In a stream, each item earns back some of the allowance by its own size. */
  renewAllowance(itemSize: number): void {
    this.expanded = Math.max(this.expanded - itemSize * MAX_GROWTH, 0);
  }

  /** The first declaration of a name holds. Character references are replaced at once, as XML says. */
  declare(at: number, name: string, value: string | null): void {
    const text = value
      ?.replace(/\r\n?/g, "\n")
      .replace(/&(#[^;&]*);/g, (_, reference: string) => character(at, reference));
    if (!this.declared.has(name)) this.declared.set(name, text ?? null);
  }

  /** `name` is what stands between `&` and `;`. */
  expand(at: number, name: string, inAttribute: boolean, open: string[] = []): string {
    const known = name.startsWith("#") ? character(at, name) : PREDEFINED.get(name);
    if (known !== undefined) return known;
    const text = this.declared.get(name);
    const refuse = (why: string): Fault =>
      new Fault("syntax", `the entity &${shorten(name)}; ${why}`, at, undefined, `the entity here ${why}`);
    if (text === null) throw refuse("is external, and external entities are never opened");
    if (text === undefined)
      throw refuse(`is not declared${this.hasUnreadDtd ? " here, and an external DTD is never opened" : ""}`);
    if (open.includes(name)) throw refuse("refers to itself");
    if (text.includes("<")) throw refuse("holds markup; only text entities are expanded");
    if ((this.expanded += text.length + 1) > MAX_EXPANSION || open.length >= MAX_NESTING) {
      throw new Fault("limit", `entities may expand to ${MAX_EXPANSION} characters, ${MAX_NESTING} levels deep`, at);
    }
    return (inAttribute ? text.replace(/[\t\n\r]/g, " ") : text).replace(
      /&([^;&]*)(;?)/g,
      (_, inner: string, semicolon: string) => {
        if (!semicolon) throw refuse('holds a stray "&"');
        return this.expand(at, inner, inAttribute, [...open, name]);
      },
    );
  }
}

function character(at: number, reference: string): string {
  const code = /^#(\d+|x[\dA-Fa-f]+)$/.test(reference) ? Number(`0${reference.slice(1)}`) : -1;
  if (code >= 0 && isXmlCharacter(code)) return String.fromCodePoint(code);
  const problem = "is not a character that XML allows";
  throw new Fault("syntax", `&${shorten(reference)}; ${problem}`, at, undefined, `the reference here ${problem}`);
}
