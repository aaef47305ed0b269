import type { WireInput } from "../../api/codec.js";
import { tokenIsAt } from "../../bytes/token.js";
import { advice } from "../../errors/advice.js";
import { Fault, misfit, show, unknownMember } from "../../errors/fault.js";
import { refuse } from "../../io/input.js";
import { END, READ_ONLY, type Shape, UNKNOWN } from "../../members/names.js";
import type { Attribute } from "../dtd/attribute-lists.js";
import { decodeName, SERIALIZATION, trim, XMLNS } from "../syntax/characters.js";
import { describeElement, keyOf, type Tag, XmlNames } from "../syntax/names.js";
import { Passed } from "./passed.js";
import type { ReadGraph } from "./graph.js";
import { PullReader } from "./pull-reader.js";

/** Reads the current element, whose start tag has been read, through to its end. */
export type Read<T = unknown> = (x: XmlReader) => T;

/** Is told what the model takes, so that all else can be kept. */
export interface Claims {
  /** Whether the object being read has an `XmlRest` of its own. */
  readonly hasRest: boolean;
  /** The current attribute or element goes to this member. */
  member(index: number): void;
  /** The current element is a list or a dictionary. */
  container(form: "list" | "dictionary"): void;
  /** The current element is one of its parent's items or entries. */
  item(): void;
}

const LONG_NAMESPACE = 128;
const MAX_COPIED = 1048576;

function hasMember(names: XmlNames, attributes: Attribute[]): boolean {
  return attributes.some(({ name, namespace }) => names.find(keyOf(name, namespace, true)) !== UNKNOWN);
}

function wrapperFault(type: string, item: string, at: number): Fault {
  return misfit(
    new Fault(
      "unknown",
      `expected the members of ${type}, found <${item}>` + advice(`; item=${item} reads a wrapped list`),
      at,
    ),
  );
}

/** Matches elements and attributes to shapes. */
export class XmlReader extends PullReader {
  /** The attribute being read, which is then the last step of an error's path. */
  attribute: Attribute | undefined = undefined;

  /** How much of long namespaces the keys of this document, or of this item, hold. */
  copied = 0;
  /** Set inside an object that has an `XmlRest`. */
  keeper: Claims | undefined = undefined;
  hadByteOrderMark = false;
  /** Set under `references: "preserve"`. */
  graph: ReadGraph | undefined = undefined;

  override load(input: WireInput): void {
    super.load(input);
    this.hadByteOrderMark = input[0] === "\ufeff" || input[0] === 0xef;
  }

  override release(): void {
    this.copied = 0;
    this.attribute = this.graph = undefined;
    super.release();
  }

  /** A reader of the same bytes that has just opened the element that is open here at `depth`. */
  fork(depth: number): XmlReader {
    const other = new XmlReader();
    const { bytes, view, native, end, setup, settings, dialect, maxDepth, entities, attributeLists } = this;
    Object.assign(other, { bytes, view, native, end, setup, settings, dialect, maxDepth, entities, attributeLists });
    other.ends = this.ends ??= new Map();
    other.inherit(this.levels[depth]!.outerScope, this.levels[depth - 1]!.namespace);
    other.startTag(this.levels[depth]!.at);
    return other;
  }

  /** Where the value being read stands. */
  get at(): number {
    return (this.attribute ?? this.current).at;
  }

  names(shape: Shape<XmlNames>): XmlNames {
    return shape.dialect === this.dialect ? shape.table! : shape.switchTo(this.dialect, XmlNames);
  }

  /** Starts on an element that holds members or items. */
  open(): void {
    if (this.attributes.length === 0) return;
    this.refuseReference();
    if (this.isNil) throw this.unexpectedNil();
  }

  override unexpectedNil(): Fault {
    this.refuseReference();
    return super.unexpectedNil();
  }

  /** .NET marks a reference nil too, so reading on would give null or an object of defaults. */
  private refuseReference(): void {
    const reference = this.attributes.find(({ name, namespace }) => name === "Ref" && namespace === SERIALIZATION);
    const problem = this.graph
      ? "z:Ref cannot stand for this kind of value"
      : advice('z:Ref is read only under references: "preserve"', "z:Ref is not accepted here");
    if (reference) throw new Fault("reference", problem, reference.at);
  }

  /** Passes over the current element if it stands for null. With `orEmpty`, one with no content or attributes does. */
  takeNull(orEmpty: boolean): boolean {
    const isBare = (): boolean =>
      this.hasNoContent() && this.attributes.every((each) => each.name === "xmlns" || each.prefix === "xmlns");
    if ((!this.isNil && !(orEmpty && isBare())) || this.graph?.isReference()) return false;
    this.refuseReference();
    const { at } = this.current;
    const hasChild = this.next(false);
    if (hasChild) this.pop();
    if (hasChild || this.strayText >= 0) throw new Fault("type", "an element with xsi:nil cannot have content", at);
    return true;
  }

  /** Passes over the current element if it has no attributes, and no content but white space. */
  takeBlank(): boolean {
    return this.isBlank() && this.attributes.every(({ namespace }) => namespace === XMLNS) && !this.next(false);
  }

  /** Makes the attribute at `i` the current one, and gives its member. Past the last, it gives END. */
  attributeAt(names: XmlNames, i: number): number {
    const attribute = (this.attribute = this.attributes[i]);
    if (!attribute) return END;
    const index = names.find(keyOf(attribute.name, attribute.namespace, true));
    this.seen?.note(index < 0 ? `${i}` : index, i === 0, this.depth, attribute.at);
    return index === UNKNOWN && !this.isData(attribute) ? READ_ONLY : index;
  }

  /** For an attribute that no member has taken. */
  passAttribute(names: XmlNames, index: number): void {
    if (index === READ_ONLY || this.attribute!.isDefault || this.isMarkup(this.attribute!)) return;
    if (this.watchesUnknown) refuse(this, unknownMember(names.shape.type, this.attribute!.name, this.at));
    this.loss++;
  }

  /**
   * Steps to the next child to read, passing over the others.
   * `previous` is the member that was read last, or END at the start.
   */
  child(names: XmlNames, previous: number): number {
    let last = names.after[previous + 2]!;
    // A list's item that has shown none of its members yet may be a wrapper around the real items.
    let mayWrap = previous === END && this.current.index > 0;
    const attributes = this.attributes;
    let wrapped: string | undefined;
    for (let first = previous === END; ; first = false) {
      const isOpening = this.next(names.hasText);
      const isStray = this.strayText >= 0 && !this.keeper?.hasRest;
      if (isStray && (this.rejectsText() || (first && !isOpening && !names.hasAttributes))) throw this.stray(isOpening);
      if (!isOpening) {
        if (mayWrap && wrapped && !hasMember(names, attributes) && this.ownText(true) === undefined)
          throw wrapperFault(names.shape.type, wrapped, this.at);
        this.current.passed?.check(this);
        return END;
      }
      const { localStart, nameEnd, namespace, at } = this.current;
      const inherits = namespace === this.parentNamespace();
      // Elements of one source tend to repeat their order, so the one that came next last time is tried in place.
      const guess = last.next;
      const isRight = guess.token.length === nameEnd - localStart && tokenIsAt(guess.token, this.view, localStart);
      const child =
        isRight && guess.inherits === inherits && guess.namespace === namespace
          ? guess
          : names.child(this.name(), namespace, inherits);
      if (child) last = last.next = child;
      const index = child ? child.index : names.findElement(this.name(), namespace, inherits);
      if (this.seen) {
        const mayRepeat = index < 0 || names.shape.members[index]!.repeats;
        this.seen.note(mayRepeat ? `${at}` : index, first, this.depth - 1, at);
      }
      if (index >= 0 || (index === UNKNOWN && names.shape.others === "take")) return index;
      if (first && index === UNKNOWN) this.refuseWrapper(names.shape.type);
      if (index !== UNKNOWN) mayWrap = false;
      if (mayWrap && !wrapped && this.holdsMembers(names)) wrapped = this.name();
      if (index === READ_ONLY) this.skip();
      else this.pass(names, false);
    }
  }

  /** `<Notes><Note/></Notes>`, read as repeated elements, would give one note full of defaults. */
  private refuseWrapper(type: string): void {
    if (
      this.name() !== type ||
      this.spelledName(this.levels[this.depth - 1]!)
        .split(":")
        .at(-1) === type
    )
      return;
    throw wrapperFault(type, type, this.at);
  }

  /** Looks ahead: whether the element just opened has any of these members. */
  private holdsMembers(names: XmlNames): boolean {
    const depth = this.depth;
    let found = hasMember(names, this.attributes);
    while (!found && this.next(false)) {
      const { namespace } = this.current;
      found = names.findElement(this.name(), namespace, namespace === this.parentNamespace()) >= 0;
      if (!found) this.skip();
    }
    this.reopen(depth);
    return found;
  }

  /** Text is no member, so an `unknownMembers` function is not told of it. */
  private rejectsText(): boolean {
    return this.watchesUnknown && this.settings.unknownMembers === "reject";
  }

  private stray(inChild: boolean): Fault {
    const at = this.strayText;
    const found = show(trim(this.utf8(at, Math.min(at + 60, this.end)).replace(/(?!^)<.*/s, "")));
    if (inChild) this.pop();
    return new Fault(
      this.rejectsText() ? "unknown" : "type",
      `expected elements, found the text ${found}` + advice("; @xml text reads it"),
      at,
    );
  }

  /** Passes over a child that no member takes. In a data contract, a member's name gone slightly wrong is an error. */
  pass(names: XmlNames, isContract: boolean): void {
    const name = this.name();
    const { namespace, at } = this.current;
    const meant = isContract
      ? names.read.findIndex((each, i) => names.exists[i] && each.toLowerCase() === name.toLowerCase())
      : -1;
    if (meant >= 0) {
      const expected = describeElement(names.read[meant]!, names.tags[meant]!.namespace);
      throw new Fault(
        "unknown",
        `expected ${expected}, found ${describeElement(name, namespace)}` + advice("; check dataContract= and naming="),
        at,
      );
    }
    Passed.of(this).note(this, names);
    if (names.hasText && !this.keeper) Passed.of(this).cut(this);
    this.passEntry(names.shape.type);
  }

  /** Passes over a child that an `XmlRest` will keep. */
  leave(names: XmlNames): void {
    Passed.of(this).note(this, names);
    this.skip();
  }

  /** Passes over a child that its parent's type has no place for. */
  passEntry(type: string): void {
    if (this.watchesUnknown) refuse(this, unknownMember(type, this.name(), this.at));
    this.loss++;
    this.skip();
  }

  /** Steps to the next item of a wrapped list. With no `tag`, or one that matches, that is any child. */
  item(tag: Tag | undefined, count: number): boolean {
    let passed: string | undefined;
    for (;;) {
      const isOpening = this.next(false);
      if (this.strayText >= 0) throw this.stray(isOpening);
      if (!isOpening) break;
      if (!tag || this.isElement(tag, false)) {
        this.current.index = count + 1;
        return true;
      }
      passed = describeElement(this.name(), this.current.namespace);
      const fault = new Fault("unknown", `expected ${tag.toString()}, found ${passed}`, this.at);
      if (tag.isSpelled(this.name(), true)) throw fault;
      if (this.watchesUnknown) refuse(this, fault);
      this.skip();
    }
    // A list in which nothing matches has the wrong item name, and is not empty.
    if (passed && count === 0)
      throw new Fault("unknown", `expected ${tag!.toString()}, found only ${passed}` + advice("; see item="), this.at);
    return false;
  }

  /** A tag with no namespace matches in the parent's, or with `isRoot` in any. */
  isElement(tag: Tag, isRoot: boolean): boolean {
    const { localStart, nameEnd, namespace } = this.current;
    if (tag.namespace === undefined ? !isRoot && namespace !== this.parentNamespace() : namespace !== tag.namespace)
      return false;
    return (
      (tag.token.length === nameEnd - localStart && tokenIsAt(tag.token, this.view, localStart)) ||
      tag.isSpelled(this.name(), this.dialect.ignoreCase)
    );
  }

  /** Steps to the next entry of a dictionary, and gives its key. */
  entry(first: boolean): string | undefined {
    const isOpening = this.next(false);
    if (this.strayText >= 0) throw this.stray(isOpening);
    if (!isOpening) return undefined;
    const key = decodeName(this.name());
    this.seen?.note(key, first, this.depth - 1, this.at);
    return key;
  }

  /** The key under which `extra` and `unknown` keep the current attribute or element. */
  key(): string {
    const { attribute, current } = this;
    if (attribute) return this.keptKey(attribute.name, attribute.namespace, true);
    return current.namespace === this.parentNamespace()
      ? decodeName(this.name())
      : this.keptKey(this.name(), current.namespace, false);
  }

  /** Each such key holds its own copy of the namespace. */
  keptKey(name: string, namespace: string, isAttribute: boolean): string {
    if (namespace.length > LONG_NAMESPACE && (this.copied += namespace.length) > MAX_COPIED + this.end * 8)
      throw new Fault(
        "limit",
        "too many undeclared names are in a very long namespace" + advice("; declare them as members"),
        this.at,
      );
    return keyOf(name, namespace, isAttribute);
  }

  /** The closed element's own text. With `trims`, white space alone is none. */
  ownText(trims: boolean): string | undefined {
    const { text } = this.current;
    return trims && text !== undefined && trim(text) === "" ? undefined : text;
  }

  missing(names: XmlNames, index: number): Fault {
    const passed = this.current.passed?.names ?? [];
    const fault = names.missing(index, this.at, () => passed.map((each) => each.split(" ")[0]!));
    const { attribute, unnamed, namespace } = names.shape.members[index]!;
    const elsewhere = passed.find((each) => each.split(" ")[0] === fault.member);
    if (elsewhere)
      fault.problem +=
        `${namespace ? ` in ${namespace}` : ""}; found it in ${elsewhere.split(" ")[1] || "another namespace"}` +
        advice(", see namespace=");
    if (attribute) fault.member = `@${fault.member}`;
    return unnamed ? Object.assign(fault, { member: undefined }) : fault;
  }

  path(): string {
    const steps = this.levels
      .slice(1, this.depth + 1)
      .map((level) => `/${this.spelledName(level)}${level.index ? `[${level.index}]` : ""}`);
    return steps.join("") + (this.attribute ? `/@${this.attribute.name}` : "");
  }
}
