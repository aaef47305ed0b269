import { advice } from "../../errors/advice.js";
import { Fault, show, tooDeep } from "../../errors/fault.js";
import type { Attribute } from "../dtd/attribute-lists.js";
import {
  APOSTROPHE,
  BANG,
  CLASSES,
  EQUALS,
  GREATER,
  IN_TEXT,
  LESS,
  QUESTION,
  QUOTE,
  SERIALIZATION,
  SLASH,
  trim,
  XML,
  XMLNS,
  XSI,
} from "../syntax/characters.js";
import { repeatIn } from "../syntax/names.js";
import { type Binding, canBind, isAboutValue } from "../syntax/namespaces.js";
import type { Passed } from "./passed.js";
import { XmlScanner } from "./scanner.js";

/** One declaration can stand in the keys of any number of names, so its length multiplies their cost. */
const MAX_NAMESPACE = 1024;

/** An open element. The objects are reused, one for each depth. */
export class Level {
  /** The offset of its `<`. */
  at = 0;
  localStart = 0;
  nameEnd = 0;
  namespace = "";
  /** Its name, where a stream no longer holds its bytes. */
  pinnedName: string | undefined = undefined;
  /** Its place in its list, from 1; 0 if it is not in one. */
  index = 0;
  /** The namespace declarations in force before its own. */
  outerScope: Binding | undefined = undefined;
  /** Its own text so far, if that is being kept. */
  text: string | undefined = undefined;
  passed: Passed | undefined = undefined;
  /** Is offered each comment, instruction and CDATA section in it, and says whether it takes that. */
  takesNote: ((start: number, end: number) => boolean) | undefined = undefined;
}

/**
 * Walks the elements, with namespaces. A closed element stays the current one until the next step, so that an error
 * about its value still has its path.
 */
export class PullReader extends XmlScanner {
  readonly levels: Level[] = [new Level()];
  depth = 0;
  current: Level = this.levels[0]!;
  /** The current element's, until the next start tag. */
  attributes: Attribute[] = [];
  isNil = false;
  /** Its `xsi:type`. */
  type: { name: string; namespace: string } | undefined = undefined;
  /** The offset of text other than white space that the last step passed over; -1 if there was none. */
  strayText = -1;
  private isEmpty = false;
  private isClosed = false;
  /** A prefix that goes out of scope is not deleted: V8 would leave its entry in the way of the next declaration. */
  private bindings = new Map<string, string | undefined>();
  /** The latest declaration that is in force. */
  scope: Binding | undefined = undefined;
  /** What the prefix of each of those meant before. */
  private readonly shadowed: (string | undefined)[] = [];
  private defaultNamespace = "";

  override release(): void {
    while (this.depth > 0) this.pop();
    if (this.bindings.size > 0) this.bindings.clear();
    if (this.attributes.length > 0) this.attributes = [];
    this.type = undefined;
    this.isNil = false;
    this.entities.clear();
    this.attributeLists = this.markupEntities = undefined;
    super.release();
  }

  /** The current element's local name. */
  name(): string {
    return this.slice(this.current.localStart, this.current.nameEnd);
  }

  /** The current element's prefix, or "". */
  prefix(): string {
    const { at, localStart } = this.current;
    return localStart === at + 1 ? "" : this.slice(at + 1, localStart - 1);
  }

  spelledName({ pinnedName, at, nameEnd }: Level): string {
    return pinnedName ?? this.utf8(at + 1, nameEnd);
  }

  parentNamespace(): string {
    return this.levels[this.depth - 1]!.namespace;
  }

  /** Steps to the next child of the open element, or to that element's end, for which it gives false. */
  next(keepText: boolean): boolean {
    if (this.isClosed) this.pop();
    this.strayText = -1;
    if (this.isEmpty) {
      this.isEmpty = false;
      return !(this.isClosed = true);
    }
    const bytes = this.bytes;
    for (let p = this.pos; ; p = this.pos) {
      if (!keepText) p = this.space(p);
      if (bytes[p] !== LESS) {
        this.addText(p, this.characters(p, 0, keepText), keepText);
        p = this.pos;
      }
      const second = bytes[p + 1];
      if (second === SLASH) {
        this.endTag(p);
        return false;
      }
      if (second !== BANG && second !== QUESTION) {
        this.startTag(p);
        return true;
      }
      const isCdata = this.passNoteOrCdata(p);
      if (!this.current.takesNote?.(p, this.pos) && isCdata)
        this.addText(p, keepText ? this.lines(p + 9, this.pos - 3) : "", keepText);
    }
  }

  private addText(at: number, text: string, keep: boolean): void {
    if (keep) this.current.text = (this.current.text ?? "") + text;
    else if (this.strayText < 0) this.strayText = at;
  }

  /** Reads the rest of an element that holds only text. */
  text(): string {
    const bytes = this.bytes;
    const start = this.pos;
    if (this.isNil) throw this.unexpectedNil();
    if (!this.isEmpty) {
      let p = start;
      while (CLASSES[bytes[p]!]! & IN_TEXT) p++;
      if (bytes[p] === LESS && bytes[p + 1] === SLASH) {
        this.endTag(p);
        return this.ascii(start, p);
      }
    }
    if (!this.next(true)) return this.current.text ?? "";
    const fault = new Fault(
      "type",
      `expected text, found the element <${this.name()}>` + advice("; item= reads a wrapped list"),
      this.current.at,
    );
    this.pop();
    throw fault;
  }

  unexpectedNil(): Fault {
    return new Fault(
      "type",
      "expected a value, found xsi:nil" + advice("; add | null to the type to accept it"),
      this.current.at,
    );
  }

  /** Whether the current element, just opened, is of the form `<a/>`. */
  closedItself(): boolean {
    return this.isEmpty;
  }

  /** Whether the current element, just opened, has nothing between its tags. */
  hasNoContent(): boolean {
    return this.isEmpty || this.startsWith(this.pos, "</");
  }

  /** Likewise, but for white space. */
  isBlank(): boolean {
    return this.isEmpty || this.startsWith(this.space(this.pos), "</");
  }

  /** Passes over the rest of the current element, checking it as strictly as what is read. */
  skip(): void {
    const depth = this.depth;
    for (;;) {
      const isOpening = this.next(false);
      const ends = this.depth % 8 === 0 ? this.ends : undefined;
      const { at } = this.current;
      if (!isOpening && this.pos - at > 256) ends?.set(at, this.pos);
      if (!isOpening && this.depth === depth) return;
      const known = isOpening && ends?.get(at);
      if (known) this.jumpToEnd(known);
    }
  }

  /** As `skip`, but gives the element's text if it holds nothing else. */
  skipKeepingText(): string | undefined {
    if (!this.next(true)) return this.current.text ?? "";
    do this.skip();
    while (this.next(false));
    return undefined;
  }

  /** Closes the current element, whose end is known. */
  jumpToEnd(end: number): void {
    this.pos = end;
    this.isEmpty = false;
    this.isClosed = true;
  }

  /** Goes back to just after the start tag of the element that is open at `depth`. */
  reopen(depth: number): void {
    const { at, index } = this.levels[depth]!;
    while (this.depth >= depth) this.pop();
    this.startTag(at);
    this.current.index = index;
  }

  pop(): void {
    const { shadowed, current } = this;
    for (; this.scope !== current.outerScope; this.scope = this.scope!.outer)
      this.bind(this.scope!.prefix, shadowed.pop());
    current.text = current.passed = current.pinnedName = current.takesNote = undefined;
    this.current = this.levels[--this.depth]!;
    this.isClosed = this.isEmpty = false;
  }

  startTag(at: number): void {
    const bytes = this.bytes;
    const nameEnd = this.nameEnd(at + 1);
    const localStart = this.localStart;
    const depth = ++this.depth;
    const level = (this.current = this.levels[depth] ??= new Level());
    level.at = at;
    level.localStart = localStart;
    level.nameEnd = nameEnd;
    level.index = 0;
    level.outerScope = this.scope;
    if (depth > this.maxDepth) throw tooDeep(this.maxDepth, at);
    if (this.attributes.length > 0) {
      this.attributes = [];
      this.isNil = false;
      this.type = undefined;
    }
    const end =
      bytes[nameEnd] === GREATER && this.attributeLists === undefined ? nameEnd : this.readAttributes(nameEnd);
    this.isEmpty = bytes[end] === SLASH;
    this.pos = this.isEmpty ? end + 2 : end + 1;
    level.namespace =
      localStart === at + 1 ? this.defaultNamespace : this.resolve(this.slice(at + 1, localStart - 1), at);
  }

  endTag(at: number): void {
    const bytes = this.bytes;
    const { at: opened, nameEnd, pinnedName } = this.current;
    let p = at + 2;
    let matches = true;
    if (pinnedName === undefined) for (let i = opened + 1; matches && i < nameEnd;) matches = bytes[i++] === bytes[p++];
    else matches = this.utf8(p, (p = this.nameEnd(p))) === pinnedName;
    if (!matches || (bytes[p] !== GREATER && bytes[(p = this.space(p))] !== GREATER)) {
      throw this.syntax(at, `</${this.spelledName(this.current)}>`);
    }
    this.pos = p + 1;
    this.isClosed = true;
  }

  /** Gives the offset of the tag's `>` or `/>`. */
  private readAttributes(p: number): number {
    const bytes = this.bytes;
    const all: Attribute[] = [];
    for (
      let at = this.space(p);
      bytes[at] !== GREATER && (bytes[at] !== SLASH || bytes[at + 1] !== GREATER);
      at = this.space(p)
    ) {
      if (at === p) throw this.syntax(p, 'a space, ">" or "/>"');
      const nameEnd = this.nameEnd(at);
      const prefix = this.localStart > at ? this.slice(at, this.localStart - 1) : "";
      const name = this.slice(this.localStart, nameEnd);
      if (bytes[(p = this.space(nameEnd))] !== EQUALS) throw this.syntax(p, '"="');
      const quote = bytes[(p = this.space(p + 1))]!;
      if (quote !== QUOTE && quote !== APOSTROPHE) throw this.syntax(p, "a value in quotes");
      all.push({ prefix, name, namespace: "", value: this.characters(p + 1, quote, true), at });
      p = this.pos + 1;
    }
    this.attributeLists?.apply(this.spelledName(this.current), all, this.current.at);
    for (const attribute of all) if ((attribute.prefix || attribute.name) === "xmlns") this.declare(attribute);
    if (all.length > 0) this.resolveAttributes(all);
    return this.space(p);
  }

  private declare(attribute: Attribute): void {
    const prefix = attribute.prefix && attribute.name;
    const uri = attribute.value;
    if (!canBind(prefix, uri))
      throw new Fault("syntax", `the prefix ${show(prefix)} cannot stand for ${show(uri)}`, attribute.at);
    if (uri.length > MAX_NAMESPACE)
      throw new Fault("limit", `a namespace may have ${MAX_NAMESPACE} characters at most`, attribute.at);
    attribute.namespace = XMLNS;
    this.shadowed.push(this.bindings.get(prefix));
    this.scope = { prefix, uri, outer: this.scope };
    this.bind(prefix, uri);
  }

  private bind(prefix: string, uri: string | undefined): void {
    if (this.bindings.set(prefix, uri).size > this.shadowed.length * 2 + 64)
      this.bindings = new Map([...this.bindings].filter(([, bound]) => bound !== undefined));
    if (prefix === "") this.defaultNamespace = uri ?? "";
  }

  /** For a reader that starts inside a document. */
  protected inherit(scope: Binding | undefined, parentNamespace: string): void {
    for (let each = scope; each; each = each.outer)
      if (!this.bindings.has(each.prefix)) this.bindings.set(each.prefix, each.uri);
    this.defaultNamespace = this.bindings.get("") ?? "";
    this.current.namespace = parentNamespace;
  }

  /** What a prefix stands for here. */
  namespaceOf(prefix: string): string | undefined {
    return this.bindings.get(prefix);
  }

  private resolve(prefix: string, at: number): string {
    const uri = prefix === "xml" ? XML : this.bindings.get(prefix);
    if (uri === undefined) throw new Fault("syntax", `the prefix ${show(prefix)} is not declared`, at);
    return uri;
  }

  private resolveAttributes(all: Attribute[]): void {
    this.attributes = all;
    for (const attribute of all) {
      const { prefix, name, value, at } = attribute;
      if ((attribute.namespace ||= prefix && this.resolve(prefix, at)) !== XSI) continue;
      if (name === "nil") this.isNil = /^(true|1)$/.test(trim(value));
      if (name !== "type") continue;
      const [, typePrefix, typeName] = /^(?:([^:]*):)?(.*)$/s.exec(trim(value))!;
      // An undeclared prefix here is not ill-formed. It matches no type.
      this.type = {
        name: typeName!,
        namespace: typePrefix ? (this.bindings.get(typePrefix) ?? `${typePrefix}:?`) : this.defaultNamespace,
      };
    }
    const repeated = repeatIn(all);
    if (repeated) throw new Fault("syntax", `the attribute ${show(repeated.name)} is repeated`, repeated.at);
  }

  /** Whether an attribute is XML's own or a serializer's, and so no undeclared member. */
  isMarkup({ namespace }: Attribute): boolean {
    return namespace === XMLNS || namespace === XSI || namespace === SERIALIZATION;
  }

  /** Whether `extra` and `unknown` keep an attribute. They do keep the likes of `xsi:schemaLocation`. */
  isData(attribute: Attribute): boolean {
    return attribute.namespace === XSI ? !isAboutValue(attribute.name) : !this.isMarkup(attribute);
  }
}
