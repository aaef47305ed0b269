import { Fault, isFault } from "../../errors/fault.js";
import type { Shape } from "../../members/names.js";
import { Failures, memoFor, type Present, readBestFit, recoverable, writeBestFit } from "../../unions/best-fit.js";
import { type Union, type Variant, withoutFallback, withVariants } from "../../unions/union.js";
import { unknownVariant } from "../../values/choices.js";
import type { Read, XmlReader } from "../read/reader.js";
import { trim, XSD } from "../syntax/characters.js";
import { describeElement, keyOf, type Tag, type XmlNames } from "../syntax/names.js";
import type { Write, XmlWriter } from "../write/writer.js";

export const FLAVOUR = "XML";

export interface XmlVariant extends Variant {
  /** Its element's name, where no member names that. */
  element: Tag;
  /** Its `xsi:type`. */
  type: Tag;
  /** Whether `xsi:type` is written. */
  marked?: boolean;
  read?: Read;
  write?: Write;
  /** Set if its wire form is text alone. */
  fromText?: (x: XmlReader, text: string) => unknown;
  toText?: (w: XmlWriter, at: number, value: unknown) => string;
}

export type XmlUnion = Union<XmlVariant> & {
  /** The names of its polymorphic bases. */
  options: { elements?: Tag[] };
};

function unionFor(io: XmlReader | XmlWriter, union: XmlUnion): XmlUnion {
  return withVariants(union, io.settings, FLAVOUR);
}

function isType({ name, namespace }: NonNullable<XmlReader["type"]>, tag: Tag): boolean {
  return (tag.namespace === undefined || tag.namespace === namespace) && tag.isSpelled(name, false);
}

/** Reads an element that a member has named: by its `xsi:type`, or else by what it holds. */
export function readUnion(x: XmlReader, declared: XmlUnion): unknown {
  const union = unionFor(x, declared);
  const { type } = x;
  // A nil or a z:Ref is no class of the hierarchy, and its own fault says more than each variant's would.
  if (union.options.bases) x.open();
  if (type) {
    const named = union.variants.filter((variant) => isType(type, variant.type));
    if (named.length > 0) return readAmong(x, union, named);
    if (union.options.bases && type.namespace !== XSD && !union.options.elements?.some((base) => isType(type, base))) {
      const known = union.variants.map((variant) => variant.type);
      return fallbackOf(union, known, type.name, type.namespace, x.at).read!(x);
    }
  }
  return readAmong(x, union, withoutFallback(union.variants));
}

function fallbackOf(union: XmlUnion, known: Tag[], name: string, namespace: string, at: number): XmlVariant {
  const fallback = union.variants.find((variant) => variant.fallback);
  if (fallback) return fallback;
  const elsewhere = known.find((tag) => tag.name === name);
  if (elsewhere)
    throw new Fault(
      "variant",
      `expected ${elsewhere.toString()}, found ${describeElement(name, namespace || "no namespace")}`,
      at,
    );
  throw unknownVariant(
    name,
    known.map((tag) => tag.name),
    at,
  );
}

function namedVariants(x: XmlReader, union: XmlUnion, isRoot: boolean): XmlVariant[] | undefined {
  const { elements, bases } = union.options;
  const base = bases?.find((_, i) => x.isElement(elements![i]!, isRoot));
  if (base !== undefined) return withoutFallback(union.variants.filter(({ lineage }) => lineage?.includes(base)));
  const named = union.variants.filter((variant) => x.isElement(variant.element, isRoot));
  return named.length > 0 ? named : undefined;
}

/** Whether the current element is named after one of the union's types. */
export function isNamed(x: XmlReader, union: XmlUnion, isRoot = false): boolean {
  return namedVariants(x, unionFor(x, union), isRoot) !== undefined;
}

/** Reads an element that is named after its type. */
export function readNamed(x: XmlReader, declared: XmlUnion, isRoot = false): unknown {
  const union = unionFor(x, declared);
  const named = namedVariants(x, union, isRoot);
  if (!named)
    return fallbackOf(
      union,
      union.variants.map(({ element }) => element),
      x.name(),
      x.current.namespace,
      x.at,
    ).read!(x);
  return x.type ? readUnion(x, declared) : readAmong(x, union, named);
}

/** The first variant that takes the text: the build puts the most particular first. */
export function unionFromText(x: XmlReader, text: string, union: XmlUnion, candidates = union.variants): unknown {
  const failures = new Failures(union, x.at);
  for (const variant of candidates) {
    try {
      return variant.fromText!(x, text);
    } catch (error) {
      failures.add(variant, recoverable(error));
    }
  }
  throw failures.fault();
}

export function unionToText(w: XmlWriter, at: number, value: unknown, union: XmlUnion): string {
  let text = "";
  writeBestFit(w, at, value, union, union.holding(value), (variant) => (text = variant.toText!(w, at, value)).length);
  return text;
}

interface Member extends Present {
  /** Nothing for an attribute, whose name is its key. */
  namespace: string | undefined;
}

function readAmong(x: XmlReader, union: XmlUnion, candidates: XmlVariant[]): unknown {
  if (candidates.length === 1) return candidates[0]!.read!(x);
  if (candidates.length === 0) throw unknownVariant(x.name(), [], x.at);
  const texts = candidates.filter((variant) => variant.fromText);
  if (texts.length === candidates.length) return unionFromText(x, x.text(), union, texts);

  const { at, depth } = x;
  const isOutermost = !x.attempts;
  const outcomes = memoFor((x.attempts ??= new Map<unknown, Map<number, unknown>>()), union);
  let outcome = outcomes.get(at) as Fault | { value: unknown; end: number } | undefined;
  if (!outcome) {
    const { present, text } = lookAhead(x);
    const end = x.pos;
    try {
      // An empty element is text only beside a string, where every other variant is marked.
      const mayBeText =
        trim(text) !== "" || (texts.length > 0 && candidates.every(({ fromText, marked }) => fromText ?? marked));
      const isText = texts.length > 0 && present.length === 0 && mayBeText;
      outcome = {
        value: isText ? unionFromText(x, text, union, texts) : readStructured(x, union, candidates, present),
        end,
      };
    } catch (error) {
      outcome = recoverable(error);
    }
    if (isOutermost) x.attempts = undefined;
    else outcomes.set(at, outcome);
    rewind(x, depth);
  }
  if (isFault(outcome)) throw outcome;
  x.jumpToEnd(outcome.end);
  return outcome.value;
}

/** Passes over the current element, and gives the names in it and its text. */
function lookAhead(x: XmlReader): { present: Member[]; text: string } {
  const attributes = x.attributes.filter((attribute) => !x.isMarkup(attribute));
  const present = attributes.map(({ name, namespace, at }): Member => ({
    name: keyOf(name, namespace, true),
    namespace: undefined,
    at,
  }));
  const seen = new Set<string>();
  x.ends ??= new Map();
  while (x.next(true)) {
    const member = { name: x.name(), namespace: x.current.namespace, at: x.at };
    const key = keyOf(member.name, member.namespace);
    if (!seen.has(key)) present.push(member);
    seen.add(key);
    x.skip();
  }
  return { present, text: x.ownText(false) ?? "" };
}

function rewind(x: XmlReader, depth: number): void {
  x.attribute = undefined;
  x.reopen(depth);
}

function readStructured(x: XmlReader, union: XmlUnion, candidates: XmlVariant[], present: Member[]): unknown {
  const { at, depth } = x;
  const own = x.current.namespace;
  return readBestFit(
    union,
    candidates.filter((variant) => !variant.fromText),
    {
      at,
      present,
      names: (variant) => x.names(variant.shape!() as Shape<XmlNames>),
      find: (names, { name, namespace }) =>
        namespace === undefined
          ? names.find(name)
          : (names as XmlNames).findElement(name, namespace, namespace === own),
      read: (variant) => {
        rewind(x, depth);
        return variant.read!(x);
      },
    },
  );
}

function writeChosen(w: XmlWriter, p: number, value: unknown, declared: XmlUnion, write: typeof writeMarked): number {
  const union = unionFor(w, declared);
  const candidates = union.holding(value);
  if (candidates.length === 1) return write(w, p, value, candidates[0]!);
  const restore = w.checkpoint(p);
  try {
    return writeBestFit(w, p, value, union, candidates, (variant) => {
      restore();
      return write(w, p, value, variant);
    });
  } catch (error) {
    if (isFault(error) && error.code === "variant") restore();
    throw error;
  }
}

function writeMarked(w: XmlWriter, p: number, value: unknown, variant: XmlVariant): number {
  const { defaultUri } = w.current.scope;
  if (variant.marked && variant.type.namespace === "" && defaultUri !== "") {
    const problem = `xsi:type cannot name ${variant.name}, which has no namespace, under a default one`;
    throw new Fault("type", `${problem}; give ${defaultUri} a prefix in the namespaces setting`, p);
  }
  return variant.write!(w, variant.marked ? w.type(p, variant.type) : p, value);
}

/** Writes into an element that a member has named. */
export function writeUnion(w: XmlWriter, p: number, value: unknown, union: XmlUnion): number {
  return writeChosen(w, p, value, union, writeMarked);
}

/** Writes an element that is named after the value's type. `tagFor` lets a root put that name in a namespace. */
export function writeNamed(
  w: XmlWriter,
  start: number,
  value: unknown,
  union: XmlUnion,
  index: number,
  tagFor?: (tag: Tag) => Tag,
): number {
  return writeChosen(w, start, value, union, (_, p, __, { element, write }) =>
    w.close(write!(w, w.open(p, tagFor?.(element) ?? element, index), value)),
  );
}
