import type { XmlSettings } from "../../api/settings.js";
import { Breaks } from "../../bytes/breaks.js";
import { writeCodePoint } from "../../bytes/utf8.js";
import { wrongValue } from "../../errors/fault.js";
import { Output, writeText, writeToken } from "../../io/output.js";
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
import { asCdata, cannotHold, ESCAPES } from "../syntax/escapes.js";
import { type Tag, XmlNames } from "../syntax/names.js";
import type { WriteGraph } from "./graph.js";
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
  /** Set under `references: "preserve"`. */
  graph: WriteGraph | undefined = undefined;
  /** The element of the call's own value, which an envelope or a stream's list may be around. */
  root: { tag: Tag; depth: number; isNamed: boolean } | undefined = undefined;
  /** What a document that was read had before and after its root. */
  around: [prolog: string, epilog: string] | undefined = undefined;
  /** The latest `xsi:type`, with the offset of its element. */
  typed: (Pick<Tag, "name" | "namespace"> & { at: number }) | undefined = undefined;
  private prefixTable: Prefixes | undefined = undefined;
  private lineBreaks: Breaks | undefined = undefined;

  begin(isContract: boolean): void {
    const { indent, newline, namespaces } = this.settings;
    this.current = this.levels[(this.depth = 0)]!;
    this.attributeName = this.root = this.around = this.typed = undefined;
    this.isContract = isContract;
    this.prefixTable = namespaces && new Prefixes(namespaces, isContract);
    this.lineBreaks = indent ? Breaks.of(indent, newline) : undefined;
  }

  override release(): void {
    this.graph = this.around = undefined;
    super.release();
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

  /** Starts the root again, under another name. */
  reopenRoot(tag: Tag): number {
    const { at } = this.current;
    this.current = this.levels[(this.depth = 0)]!;
    return this.open(at, tag);
  }

  /** Puts finished markup in the place of the current element, all but its end tag. `name` is as `start` spells it. */
  replaceCurrent(name: string, start: string, content: string | undefined): number {
    const { current } = this;
    // The markup declares its own prefixes, which those of the old start tag could repeat.
    if (this.depth === 1 || (this.depth === this.root?.depth && current.index > 0))
      this.prefixTable?.takeUndeclared(true);
    current.nameEnd = writeText(this, current.at, `<${name}`);
    current.breaks = false;
    const p = writeText(this, current.at, `${start}>`);
    current.contentStart = content === undefined ? p : -1;
    return writeText(this, p, content ?? "");
  }

  /** The namespace that names with no prefix are in, around the current element. */
  get outerDefault(): string {
    return this.levels[this.depth - 1]!.scope.defaultUri;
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

  /** An element keeps the first that it is given. */
  type(p: number, { name, namespace }: Pick<Tag, "name" | "namespace">): number {
    if (this.typed?.at === this.current.at) return p;
    this.typed = { name, namespace, at: this.current.at };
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
        if (!isXmlCharacter(code)) throw cannotHold(code, p);
        p =
          code >= 128 ? writeCodePoint(this.view, p, code) : plain ? this.ascii(p, ESCAPES[code]!) : this.byte(p, code);
      }
    }
    return p;
  }

  cdata(p: number, text: string): number {
    this.keepInline();
    return this.escaped(p, asCdata(text), 0);
  }

  /** Puts the declarations of the prefixes used so far into the latest start tag at `depth`. */
  declare(depth: number, end: number, forget: boolean): number {
    const { at: start, nameEnd: at } = this.levels[depth]!;
    this.prefixTable?.findInValues(() => this.utf8(start, end));
    const declarations = this.prefixTable?.takeUndeclared(forget) ?? [];
    if (declarations.length === 0) return end;
    const added = declarations.reduce((p, [prefix, uri]) => this.attributeText(p, `xmlns:${prefix}`, uri), end);
    this.moveBack(at, end, added);
    return added;
  }

  /** Gives a function that forgets all that is written from `p` on, for a union to try another variant. */
  checkpoint(p: number): () => void {
    const { depth, current, typed, around } = this;
    const level = { ...current };
    // A variant may add to a start tag that has nothing after it yet, or replace it.
    const from = depth > 0 && p === current.contentStart ? current.at : Math.max(p - 1, 0);
    const last = this.bytes.slice(from, p);
    return () => {
      Object.assign(this, { depth, current: Object.assign(current, level), typed, around, attributeName: undefined });
      this.bytes.set(last, from);
      this.graph?.rewind(p);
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
