import type { XmlSettings } from "../../api/settings.js";
import { Breaks } from "../../bytes/breaks.js";
import { writeCodePoint } from "../../bytes/utf8.js";
import { Fault, wrongValue } from "../../errors/fault.js";
import { Output, writeToken } from "../../io/output.js";
import type { Shape } from "../../members/names.js";
import {
  CLASSES,
  GREATER,
  IN_ATTRIBUTE,
  IN_TEXT,
  isXmlCharacter,
  LESS,
  QUOTE,
  SLASH,
  XSI,
} from "../syntax/characters.js";
import { type Tag, XmlNames } from "../syntax/names.js";
import { NO_NAMESPACE, Prefixes, type Scope } from "../syntax/namespaces.js";

/** Writes the attributes and content of the element that was just opened, and gives the end. */
export type Write<T = unknown> = (w: XmlWriter, p: number, value: T) => number;

/** An open element. The objects are reused, one for each depth. */
class Level {
  /** The offset of its `<`. */
  at = 0;
  nameEnd = 0;
  /** Just after its start tag. */
  contentStart = 0;
  scope: Scope = NO_NAMESPACE;
  /** Its place in its list, from 1; 0 if it is not in one. */
  index = 0;
  /** Whether its children go on lines of their own. */
  breaks = false;
}

const ESCAPES: Record<number, string> = {
  9: "&#x9;",
  10: "&#xA;",
  13: "&#xD;",
  34: "&quot;",
  38: "&amp;",
  39: "'",
  60: "&lt;",
  62: "&gt;",
};
/** Room is made for this many characters at a time, at six bytes each. */
const BLOCK = 4096;

/** A start tag is written whole, and an attribute or an empty end goes back over its `>`. So content needs no state. */
export class XmlWriter extends Output<XmlSettings> {
  private readonly levels: Level[] = [new Level()];
  current: Level = this.levels[0]!;
  depth = 0;
  /** The attribute being written, which is then the last step of an error's path. */
  attributeName: string | undefined = undefined;
  isContract = false;
  private prefixTable: Prefixes | undefined = undefined;
  private lineBreaks: Breaks | undefined = undefined;

  begin(isContract: boolean): void {
    const { indent, newline, namespaces } = this.settings;
    this.current = this.levels[(this.depth = 0)]!;
    this.attributeName = undefined;
    this.isContract = isContract;
    this.prefixTable = namespaces && new Prefixes(namespaces, isContract);
    this.lineBreaks = indent ? Breaks.of(indent, newline) : undefined;
  }

  get prefixes(): Prefixes {
    return (this.prefixTable ??= new Prefixes(undefined, this.isContract));
  }

  names(shape: Shape<XmlNames>): XmlNames {
    return shape.dialect === this.dialect ? shape.table! : shape.switchTo(this.dialect, XmlNames);
  }

  open(p: number, tag: Tag, index = 0): number {
    const parent = this.current;
    const scope =
      tag.namespace === undefined || tag.namespace === parent.scope.uri ? parent.scope : this.scopeFor(tag.namespace);
    if (parent.breaks) p = writeToken(this, p, this.lineBreaks!.at(this.depth));
    return this.opened(p, writeToken(this, p, tag.startTag(scope.prefix)), scope, index);
  }

  /** For a valid name that is known only at run time. */
  openNamed(p: number, name: string, namespace?: string): number {
    const parent = this.current;
    const scope = namespace === undefined ? parent.scope : this.scopeFor(namespace);
    if (parent.breaks) p = writeToken(this, p, this.lineBreaks!.at(this.depth));
    return this.opened(p, this.byte(this.text(this.byte(p, LESS), scope.prefix + name), GREATER), scope, 0);
  }

  private scopeFor(uri: string): Scope {
    const { defaultUri } = this.current.scope;
    if (this.depth === 0) {
      const given = this.settings.namespaces?.[""];
      const isDefault = given === undefined ? !this.prefixTable?.hasPreferred(uri) : given === uri;
      return isDefault || uri === ""
        ? { uri, prefix: "", defaultUri: uri }
        : { uri, prefix: this.prefixes.of(uri), defaultUri: given ?? "" };
    }
    // No prefix can stand for no namespace, so there the default is undeclared.
    return uri === defaultUri || uri === ""
      ? { uri, prefix: "", defaultUri: uri }
      : { uri, prefix: this.prefixes.of(uri), defaultUri };
  }

  private opened(at: number, end: number, scope: Scope, index: number): number {
    const parent = this.current;
    const depth = ++this.depth;
    const level = (this.current = this.levels[depth] ??= new Level());
    level.at = at;
    level.nameEnd = end - 1;
    level.contentStart = end;
    level.scope = scope;
    level.index = index;
    level.breaks =
      this.lineBreaks !== undefined && (parent.breaks || depth === 1) && depth <= (this.settings.indentDepth ?? depth);
    if (depth > this.maxDepth) this.expect(true, "", undefined, at, depth);
    return scope.defaultUri === parent.scope.defaultUri ? end : this.attributeNamed(end, "xmlns", scope.defaultUri);
  }

  close(p: number): number {
    const { at, nameEnd, contentStart, breaks } = this.current;
    this.current = this.levels[--this.depth]!;
    if (p === contentStart) return this.byte(this.byte(p - 1, SLASH), GREATER);
    // Text never ends in a bare `>`, and an element with text has no breaks, so this is a child's end.
    if (breaks && this.bytes[p - 1] === GREATER) p = writeToken(this, p, this.lineBreaks!.at(this.depth));
    if (p + nameEnd - at > this.capacity) this.grow(p, nameEnd - at);
    // The name is copied from the start tag, a word at a time.
    const view = this.view;
    const shift = p + 1 - at;
    for (let i = at + 1; i < nameEnd; i += 4) view.setInt32(i + shift, view.getInt32(i));
    view.setUint16(p, 0x3c2f);
    view.setUint8(nameEnd + shift, GREATER);
    return nameEnd + shift + 1;
  }

  /** Whether a child in this namespace, or else in its parent's, is written as no more than `<name>`. */
  takesBare(namespace?: string): boolean {
    const { breaks, scope } = this.current;
    const isPlain = !breaks && scope.prefix === "" && this.dialect.rename === undefined && this.depth < this.maxDepth;
    return isPlain && (namespace === undefined || namespace === scope.uri);
  }

  /** Keeps the current element on one line: for `inline`, and so that indentation never joins its text. */
  keepInline(): void {
    this.current.breaks = false;
  }

  /** Names the attribute whose value is about to be converted. */
  beginAttribute(tag: Tag): Tag {
    this.attributeName = tag.name;
    return tag;
  }

  attribute(p: number, { name, namespace }: Pick<Tag, "name" | "namespace">, text: string): number {
    return this.attributeNamed(p, namespace ? this.prefixes.of(namespace) + name : name, text);
  }

  private attributeNamed(p: number, name: string, text: string): number {
    const { current } = this;
    const { contentStart } = current;
    let end: number;
    if (p === contentStart) {
      end = this.byte(this.attributeText(p - 1, name, text), GREATER);
    } else {
      // Merged variants take turns, so one's attribute can follow another's content.
      this.moveBack(contentStart - 1, p, (end = this.attributeText(p, name, text)));
    }
    this.attributeName = undefined;
    current.contentStart += end - p;
    return end;
  }

  /** Moves the bytes from `start` to `end`, which are the last, back to `to`. */
  private moveBack(to: number, start: number, end: number): void {
    const moved = this.bytes.slice(start, end);
    this.bytes.copyWithin(to + moved.length, to, start);
    this.bytes.set(moved, to);
  }

  private attributeText(p: number, name: string, text: string): number {
    p = this.ascii(this.text(this.byte(p, 32), name), '="');
    return this.byte(this.escaped(p, text, IN_ATTRIBUTE), QUOTE);
  }

  nil(p: number, isNil = true): number {
    return this.attribute(p, { name: "nil", namespace: XSI }, String(isNil));
  }

  /** Under `null=empty`, marks a value that came out as a bare empty element, so that it is not read as null. */
  notNull(p: number): number {
    return p === this.current.nameEnd + 1 ? this.nil(p, false) : p;
  }

  type(p: number, { name, namespace }: Pick<Tag, "name" | "namespace">): number {
    const isDefault = !namespace || namespace === this.current.scope.defaultUri;
    return this.attribute(p, { name: "type", namespace: XSI }, isDefault ? name : this.prefixes.of(namespace) + name);
  }

  text(p: number, value: unknown): number {
    if (typeof value !== "string") throw wrongValue("a string", value, p);
    return this.escaped(p, value, IN_TEXT);
  }

  /** `plain` is the class of ASCII characters that need no escape; 0 inside CDATA, where none has one. */
  private escaped(p: number, text: string, plain: number): number {
    for (let i = 0, length = text.length; i < length;) {
      const stop = Math.min(i + BLOCK, length);
      if (p + (stop - i) * 6 > this.capacity) this.grow(p, (stop - i) * 6);
      const bytes = this.bytes;
      for (; i < stop; i++) {
        let code = String.prototype.charCodeAt.call(text, i);
        if (code < 128 && CLASSES[code]! & plain) {
          bytes[p++] = code;
          continue;
        }
        if (code >> 11 === 0x1b && (code = text.codePointAt(i)!) > 0xffff) i++;
        if (!isXmlCharacter(code)) {
          throw new Fault(
            "range",
            `XML cannot hold the character U+${code.toString(16).toUpperCase().padStart(4, "0")}`,
            p,
          );
        }
        p =
          code >= 128 ? writeCodePoint(this.view, p, code) : plain ? this.ascii(p, ESCAPES[code]!) : this.byte(p, code);
      }
    }
    return p;
  }

  /** CDATA can hold neither its own end nor a carriage return, so it is closed and opened again around those. */
  cdata(p: number, text: string): number {
    this.keepInline();
    const split = text.replaceAll("]]>", "]]]]><![CDATA[>").replaceAll("\r", "]]>&#xD;<![CDATA[");
    return this.ascii(this.escaped(this.ascii(p, "<![CDATA["), split, 0), "]]>");
  }

  /** Puts the declarations of the prefixes used so far into the latest start tag at `depth`. */
  declare(depth: number, end: number, forget: boolean): number {
    const at = this.levels[depth]!.nameEnd;
    const declarations = this.prefixTable?.takeUndeclared(forget) ?? [];
    if (declarations.length === 0) return end;
    const added = declarations.reduce((p, [prefix, uri]) => this.attributeText(p, `xmlns:${prefix}`, uri), end);
    this.moveBack(at, end, added);
    return added;
  }

  /** Gives a function that forgets all that is written from `p` on, for a union to try another variant. */
  checkpoint(p: number): () => void {
    const { depth, current } = this;
    const { contentStart, breaks } = current;
    const last = this.bytes[p - 1]!;
    return () => {
      Object.assign(this, {
        depth,
        current: Object.assign(current, { contentStart, breaks }),
        attributeName: undefined,
      });
      this.bytes[p - 1] = last;
    };
  }

  /** The path of the innermost element that starts before `at`, or of the current one if `at` is NOWHERE. */
  path(at: number): string {
    const open = this.levels.slice(1, this.depth + 1).filter((level) => level.at < at || Number.isNaN(at));
    const steps = open.map(
      (level) => `/${this.utf8(level.at + 1, level.nameEnd)}${level.index ? `[${level.index}]` : ""}`,
    );
    return steps.join("") + (this.attributeName === undefined ? "" : `/@${this.attributeName}`);
  }
}
