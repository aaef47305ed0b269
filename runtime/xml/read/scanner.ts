import type { XmlSettings } from "../../api/settings.js";
import { utf8Length } from "../../bytes/utf8.js";
import { advice } from "../../errors/advice.js";
import { Fault, show } from "../../errors/fault.js";
import { countAlike, MAX_LONG_KEYS } from "../../io/alike.js";
import { Input, type InputSetup } from "../../io/input.js";
import type { AttributeLists } from "../dtd/attribute-lists.js";
import { Entities } from "../dtd/entities.js";
import type { MarkupEntities } from "../dtd/markup-entities.js";
import {
  AMPERSAND,
  APOSTROPHE,
  CLASSES,
  CLOSE_BRACKET,
  COLON,
  GREATER,
  IN_ATTRIBUTE,
  IN_TEXT,
  isName,
  isSpace,
  isXmlCharacter,
  LESS,
  NAME_PART,
  NAME_START,
  QUOTE,
} from "../syntax/characters.js";

/** With its namespace, a longer name may make a key that is hashed by its length. */
const LONG_NAME = 15000;

/** XML's names, text, comments and the like. Each method checks what it passes, and leaves `pos` after it. */
export class XmlScanner extends Input<XmlSettings> {
  declare setup: InputSetup<XmlSettings> & { htmlEntity?: Entities["lenient"] };
  readonly entities = new Entities();
  /** What the DOCTYPE declares, if it declares such things. */
  attributeLists: AttributeLists | undefined = undefined;
  markupEntities: MarkupEntities | undefined = undefined;
  /** Where the local part of the last name starts. */
  localStart = 0;

  space(p: number): number {
    const bytes = this.bytes;
    while (isSpace(bytes[p]!)) p++;
    return p;
  }

  startsWith(p: number, text: string): boolean {
    for (let i = 0; i < text.length; i++) if (this.bytes[p + i] !== text.charCodeAt(i)) return false;
    return true;
  }

  /** The end of the name at `start`, which may have a prefix. */
  nameEnd(start: number): number {
    const end = this.partEnd((this.localStart = start));
    return this.bytes[end] === COLON ? this.partEnd((this.localStart = end + 1)) : end;
  }

  /** The end of a name with no colon. */
  partEnd(start: number): number {
    const bytes = this.bytes;
    let p = start;
    if (CLASSES[bytes[p]!]! & NAME_START) while (CLASSES[bytes[++p]!]! & NAME_PART);
    if (bytes[p]! < 0x80 && p > start && p - start <= LONG_NAME) return p;
    while (bytes[p]! >= 0x80 || CLASSES[bytes[p]!]! & NAME_PART) p = this.characterEnd(p);
    if (!isName(this.utf8(start, p))) throw this.syntax(start, "a name");
    if (p - start > LONG_NAME) countAlike(this, start, "names", start, MAX_LONG_KEYS);
    return p;
  }

  /** Text that has been checked. */
  slice(start: number, end: number): string {
    const bytes = this.bytes;
    for (let p = start; p < end; p++) if (bytes[p]! >= 0x80) return this.utf8(start, end);
    return this.ascii(start, end);
  }

  /** The same, with each line break as XML has it. */
  lines(start: number, end: number): string {
    const text = this.utf8(start, end);
    return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  }

  characterEnd(p: number): number {
    const byte = this.bytes[p]!;
    const code = byte < 0x80 ? byte : this.codePoint(p);
    if (!isXmlCharacter(code)) throw this.syntax(p, p >= this.end ? "more" : "a character that XML allows");
    return p + utf8Length(code);
  }

  /** The first byte from `p` on that is not of the class `plain`. Long runs go a word at a time. */
  plainEnd(p: number, plain: number): number {
    const view = this.view;
    const quotes = plain === IN_TEXT ? 0x26262626 : 0x22222222;
    const ampersands = plain === IN_TEXT ? 0 : 0x01010101;
    for (; CLASSES[view.getUint8(p)]! & plain; p++) {
      const word = view.getInt32(p, true);
      // A zero byte stands for an angle bracket, an ampersand, or in an attribute a quote.
      const zeros =
        (((word | 0x02020202) ^ 0x3e3e3e3e) - 0x01010101) |
        (((word | ampersands) ^ (0x26262626 | ampersands)) - 0x01010101) |
        ((word ^ quotes) - 0x01010101);
      if (((zeros | (word - 0x20202020) | word) & 0x80808080) === 0) p += 3;
    }
    return p;
  }

  /** An element's text up to the next `<`, or an attribute's value up to its closing `quote`. Up to `p` it is known to be plain. */
  characters(start: number, quote: number, keep: boolean, p = start): string {
    const bytes = this.bytes;
    const plain = quote ? IN_ATTRIBUTE : IN_TEXT;
    let text = "";
    let isAscii = true;
    for (;;) {
      const byte = bytes[(p = this.plainEnd(p, plain))]!;
      if (
        byte === GREATER &&
        !quote &&
        p > start + 1 &&
        bytes[p - 1] === CLOSE_BRACKET &&
        bytes[p - 2] === CLOSE_BRACKET
      ) {
        throw this.syntax(p - 2, '"]]&gt;" in text');
      }
      if (byte >= 0x80 || byte === GREATER || ((byte === QUOTE || byte === APOSTROPHE) && byte !== quote)) {
        isAscii &&= byte < 0x80;
        p = this.characterEnd(p);
        continue;
      }
      if (keep && p > start) text += isAscii ? this.ascii(start, p) : this.utf8(start, p);
      if (byte === (quote || LESS)) break;
      if (byte === AMPERSAND) {
        const replacement = this.reference(p, quote !== 0);
        if (keep) text += replacement;
        p = this.pos;
      } else if (isSpace(byte)) {
        if (keep) text += quote ? " " : "\n";
        p += byte === 13 && bytes[p + 1] === 10 ? 2 : 1;
      } else {
        throw this.syntax(
          p,
          byte === LESS ? '"&lt;" in an attribute' : p >= this.end ? "a closing tag" : "a character that XML allows",
        );
      }
      start = p;
      isAscii = true;
    }
    this.pos = p;
    return text;
  }

  private reference(start: number, inAttribute: boolean): string {
    const bytes = this.bytes;
    let p = start + 1;
    while (bytes[p]! >= 0x80 || bytes[p] === 35 || CLASSES[bytes[p]!]! & NAME_PART) p = this.characterEnd(p);
    if (bytes[p] !== 59) throw this.syntax(start, '"&amp;" or another reference');
    this.pos = p + 1;
    return this.entities.expand(start, this.slice(start + 1, p), inAttribute);
  }

  /** Passes over any characters up to `closer`, and gives where that starts. */
  until(p: number, closer: string): number {
    const first = closer.charCodeAt(0);
    const firsts = Math.imul(first, 0x01010101);
    const { bytes, view } = this;
    while (bytes[p] !== first || !this.startsWith(p, closer)) {
      if (p >= this.end) throw this.syntax(p, `"${closer}"`);
      p = CLASSES[bytes[p]!]! & IN_TEXT ? p + 1 : this.characterEnd(p);
      let word: number;
      while (
        (((((word = view.getInt32(p, true)) ^ firsts) - 0x01010101) | (word - 0x20202020) | word) & 0x80808080) ===
        0
      )
        p += 4;
    }
    this.pos = p + closer.length;
    return p;
  }

  /** Passes over the comment or processing instruction at `p`. False if neither is there. */
  passNote(p: number): boolean {
    if (this.startsWith(p, "<!--")) {
      const dashes = this.until(p + 4, "--");
      if (this.bytes[this.pos++] !== GREATER) throw this.syntax(dashes, 'no "--" inside a comment');
      return true;
    }
    if (!this.startsWith(p, "<?")) return false;
    const end = this.partEnd(p + 2);
    if (/^xml$/i.test(this.slice(p + 2, end)))
      throw this.syntax(
        p,
        "the XML declaration only at the very start" +
          (this.space(0) === p ? advice(" (the relaxed setting allows space before it)") : ""),
      );
    if (!isSpace(this.bytes[end]!) && !this.startsWith(end, "?>")) throw this.syntax(end, '"?>"');
    this.until(end, "?>");
    return true;
  }

  /** One of the two must be at `p`. True for CDATA. */
  passNoteOrCdata(p: number): boolean {
    if (this.passNote(p)) return false;
    if (!this.startsWith(p, "<![CDATA[")) throw this.syntax(p, "a comment or CDATA");
    this.until(p + 9, "]]>");
    return true;
  }

  syntax(p: number, expected: string): Fault {
    const rest = this.utf8(Math.min(p, this.end), Math.min(p + 24, this.end));
    const end = this.space(0) >= this.end && p <= this.end ? "empty input" : "the end of the input";
    const unquoted = `expected ${expected}${rest === "" ? `, found ${end}` : ""}`;
    return new Fault("syntax", rest === "" ? unquoted : `${unquoted}, found ${show(rest)}`, p, undefined, unquoted);
  }
}
