// Entities that hold elements, comments or the like. Their text takes the place of their references before the reader
// comes to those, so that it can go on treating the document as one run of bytes.

import { utf8Encoder } from "../../bytes/utf8.js";
import type { Input } from "../../io/input.js";
import { AMPERSAND, CLASSES, LESS, NAME_PART } from "../syntax/characters.js";
import { markupEnd } from "../syntax/markup-end.js";
import { type Entities, entityFault } from "./entities.js";

const REFERENCE = /&([^;&]*)(;?)/g;

export class MarkupEntities {
  private constructor(
    private readonly entities: Entities,
    private readonly names: Set<string>,
  ) {}

  /** Nothing if no entity holds markup. */
  static of(entities: Entities): MarkupEntities | undefined {
    const names = new Set<string>();
    const users = new Map<string, string[]>();
    for (const [name, text] of entities.declared) {
      if (text?.includes("<")) names.add(name);
      for (const [, used] of text?.matchAll(REFERENCE) ?? [])
        if (!users.get(used!)?.push(name)) users.set(used!, [name]);
    }
    for (const name of names) for (const user of users.get(name) ?? []) names.add(user);
    return names.size > 0 ? new MarkupEntities(entities, names) : undefined;
  }

  /** Replaces the references in the content from `start` to `end`. False if there were none. */
  expandIn(input: Input, start: number, end: number): boolean {
    const { bytes } = input;
    const pieces: Uint8Array[] = [];
    let copied = start;
    for (let p = start; p < end;) {
      const at = p++;
      if (bytes[at] === LESS) p = markupEnd(bytes, at, end) ?? end;
      if (bytes[at] !== AMPERSAND) continue;
      while (bytes[p]! >= 0x80 || CLASSES[bytes[p]!]! & NAME_PART) p++;
      const name = input.utf8(at + 1, p);
      if (bytes[p] !== 59 || !this.names.has(name)) continue;
      pieces.push(bytes.slice(copied, at), utf8Encoder.encode(this.contentOf(at, name, [])));
      copied = ++p;
    }
    if (pieces.length === 0) return false;
    pieces.push(bytes.slice(copied, input.end));
    const size = pieces.reduce((sum, { length }) => sum + length, start);
    if (size > input.capacity) input.resize(size * 2, start);
    pieces.reduce((p, piece) => (input.bytes.set(piece, p), p + piece.length), start);
    input.setEnd(size);
    return true;
  }

  /** An entity's text, as it can stand in the document. Each element that it opens, it must close. */
  private contentOf(at: number, name: string, outer: string[]): string {
    const text = this.entities.declared.get(name)!;
    const open = this.entities.enter(at, name, text, outer);
    const bytes = utf8Encoder.encode(text);
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    let content = "";
    let depth = 0;
    for (let p = 0; p < bytes.length && depth >= 0;) {
      const next = bytes[p] === LESS ? markupEnd(bytes, p, bytes.length) : bytes.indexOf(LESS, p);
      if (next === undefined) throw entityFault(at, name, "ends inside its markup");
      const token = decoder.decode(bytes.subarray(p, (p = next < 0 ? bytes.length : next)));
      if (token[0] !== "<") {
        content += this.textOf(at, name, token, open);
      } else if (/^<[!?]/.test(token)) {
        content += token.startsWith("<![CDATA[") ? token.replaceAll("\r", "]]>&#13;<![CDATA[") : token;
      } else {
        depth += token[1] === "/" ? -1 : token.endsWith("/>") ? 0 : 1;
        content += token.replace(/[\r\n]/g, " ");
      }
    }
    if (depth !== 0) throw entityFault(at, name, "has a tag without its counterpart");
    return content;
  }

  /** Line breaks become references, which keeps the numbers of the lines after them. Brackets could join up as "]]>". */
  private textOf(at: number, name: string, text: string, open: string[]): string {
    if (text.includes("]]>")) throw entityFault(at, name, 'holds "]]>"');
    return text.replace(/&([^;&]*)(;?)|[\]>\r\n]/g, (whole, inner: string | undefined, semicolon: string) => {
      if (inner === undefined) return `&#${whole.charCodeAt(0)};`;
      if (!semicolon) throw entityFault(at, name, 'holds a stray "&"');
      return this.names.has(inner) ? this.contentOf(at, inner, open) : whole;
    });
  }
}
