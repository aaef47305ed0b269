import type { JsonSettings } from "../../api/settings.js";
import type { Token } from "../../bytes/token.js";
import { type Fault, isFault } from "../../errors/fault.js";
import { END, type Shape } from "../../members/names.js";
import type { Setup } from "../../settings/setup.js";
import { Failures, memoFor, type Present, readBestFit, recoverable, writeBestFit } from "../../unions/best-fit.js";
import { type Union, type Variant, withoutFallback, withVariants } from "../../unions/union.js";
import { Choices, type Literal, unknownVariant } from "../../values/choices.js";
import { leadingMetadata, matchTypeName } from "../read/json-net.js";
import type { JsonReader } from "../read/reader.js";
import { matchChoice, readLiteral } from "../read/scalars.js";
import type { Read } from "../read/setup.js";
import { LOWER_N, OPEN_BRACE, OPEN_BRACKET, QUOTE } from "../syntax/characters.js";
import type { Keys } from "../syntax/keys.js";
import type { Write } from "../write/setup.js";
import type { JsonWriter } from "../write/writer.js";

export type JsonKind = "object" | "array" | "string" | "number" | "boolean" | "null";

export interface JsonVariant extends Variant {
  /** The kinds of JSON value it reads. */
  kinds: JsonKind[];
  /** What a `$ref` must have been read as. */
  identity?: string;
  read?: Read;
  write?: Write;
}

type JsonUnion = Union<JsonVariant>;

class Table {
  readonly byKind: Record<JsonKind, JsonVariant[]>;
  readonly tags: Choices<Token[]>;
  /** The variants for each of `tags`. */
  readonly tagged: JsonVariant[][];
  /** For a tag that is not among them. */
  readonly others: JsonVariant[];

  constructor(union: JsonUnion) {
    const of = (kind: JsonKind): JsonVariant[] => union.variants.filter((variant) => variant.kinds.includes(kind));
    const [object, array, string, number, boolean] = [
      of("object"),
      of("array"),
      of("string"),
      of("number"),
      of("boolean"),
    ];
    this.byKind = { object, array, string, number, boolean, null: of("null") };
    this.tags = new Choices(union.tags as Literal[]);
    this.tagged = this.tags.values.map((tag) => union.tagged(tag)!);
    const fallbacks = object.filter((variant) => variant.fallback);
    this.others = fallbacks.length > 0 ? fallbacks : object.filter((variant) => !variant.tags);
  }
}

export function unionFor<V extends JsonVariant>(io: JsonReader | JsonWriter, union: Union<V>): Union<V> {
  return io.settings.variants ? withVariants(union, io.settings, flavourOf(io.setup)) : union;
}

export function readUnion(r: JsonReader, p: number, depth: number, declared: JsonUnion): unknown {
  const union = unionFor(r, declared);
  const { byKind } = (union.table ??= new Table(union)) as Table;
  const byte = r.bytes[p]!;
  let candidates: JsonVariant[];
  if (byte === OPEN_BRACE) {
    if (r.graph?.isReference(p)) return r.graph.resolve(p, union.label, union.variants);
    const isList = (r.graph || r.settings.jsonNet) && leadingMetadata(r, p, depth).has("$values");
    candidates = isList ? byKind.array : byKind.object;
    if (!isList && union.options.tag) {
      r.open(p, depth);
      candidates = selectByTag(r, p, depth, union) ?? withoutFallback(candidates);
    }
  } else if (byte === OPEN_BRACKET) {
    candidates = byKind.array;
  } else {
    const isBoolean = byte === 116 || byte === 102;
    candidates =
      byte === QUOTE ? byKind.string : byte === LOWER_N ? byKind.null : isBoolean ? byKind.boolean : byKind.number;
    return candidates.length === 1 && !r.settings.coerce
      ? candidates[0]!.read!(r, p, depth)
      : readScalar(r, p, depth, union, candidates);
  }
  if (candidates.length === 1) return candidates[0]!.read!(r, p, depth);
  if (candidates.length === 0) throw r.mismatch(p, union.label);
  return readAmong(r, p, depth, union, candidates);
}

/** Looks ahead for the tag, wherever it stands. Gives nothing if there is none. */
export function selectByTag(r: JsonReader, start: number, depth: number, union: JsonUnion): JsonVariant[] | undefined {
  const keys = r.keys(union.options.tag as Shape<Keys>);
  r.remembersEnds = true;
  if (r.member(keys, start + 1, END, depth) === END) return undefined;
  const p = r.pos;
  const table = (union.table ??= new Table(union)) as Table;
  const matched = matchChoice(r, p, table.tags);
  if (matched >= 0) return table.tagged[matched];
  const byte = r.bytes[p];
  const isLiteral = byte !== OPEN_BRACE && byte !== OPEN_BRACKET && byte !== LOWER_N;
  const tag = isLiteral
    ? readLiteral(r, p, "a discriminator")
    : byte === LOWER_N
      ? null
      : byte === OPEN_BRACE
        ? {}
        : [];
  const selected = union.tagged(tag) ?? union.tagged(knownSpelling(r, tag, table.tags)) ?? table.others;
  if (selected.length === 0) throw unknownVariant(tag, table.tags.wires, p);
  return selected;
}

/** The known tag that the settings take this one for. */
function knownSpelling(r: JsonReader, tag: unknown, known: Choices): Literal | undefined {
  const coerced = r.settings.coerce ? known.wires[known.findText(String(tag))] : undefined;
  return coerced ?? matchTypeName(tag, known.wires, r.settings.jsonNet === true);
}

/** Checks a variant's own discriminator, which a repeated member could contradict. Gives its current spelling. */
export function readTag(r: JsonReader, p: number, tags: Choices<Token[]>): Literal {
  if (matchChoice(r, p, tags) < 0) {
    const tag = readLiteral(r, p, "a discriminator");
    if (tags.find(tag) < 0 && knownSpelling(r, tag, tags) === undefined) {
      if (tags.fallback < 0) throw unknownVariant(tag, tags.wires, p);
      if (typeof tag === typeof tags.wires[0]) return tag;
    }
  }
  return tags.values[0]!;
}

/** The first variant that takes it: the build puts literals before the more general forms. */
function readScalar(r: JsonReader, p: number, depth: number, union: JsonUnion, candidates: JsonVariant[]): unknown {
  const { coerce, nonFinite } = r.settings;
  const isScalar = (variant: JsonVariant): boolean =>
    variant.kinds.some((kind) => kind !== "object" && kind !== "array");
  const others =
    coerce || nonFinite === "string"
      ? union.variants.filter((variant) => isScalar(variant) && !candidates.includes(variant))
      : [];
  const failures = new Failures(union, p);
  for (const variant of [...candidates, ...others]) {
    try {
      return variant.read!(r, p, depth);
    } catch (error) {
      failures.add(variant, recoverable(error));
    }
  }
  throw candidates.length === 0 ? r.mismatch(p, union.label) : failures.fault();
}

function readAmong(r: JsonReader, at: number, depth: number, union: JsonUnion, candidates: JsonVariant[]): unknown {
  const isOutermost = !r.attempts;
  const outcomes = memoFor((r.attempts ??= new Map<unknown, Map<number, unknown>>()), union);
  let outcome = outcomes.get(at) as Fault | { value: unknown; end: number } | undefined;
  if (!outcome) {
    const present: Present[] = [];
    r.remembersEnds = true;
    if (r.bytes[at] === OPEN_BRACE) {
      r.entries(at, depth, (name, p) => {
        present.push({ name, at: p });
        r.pos = r.skip(p, depth + 1);
      });
    }
    let end = 0;
    try {
      const value = readBestFit(union, candidates, {
        at,
        present,
        names: (variant) => r.keys(variant.shape!() as Shape<Keys>),
        find: (names, member) => names.find(member.name),
        read: (variant) => {
          const read = variant.read!(r, at, depth);
          end = r.pos;
          return read;
        },
      });
      outcome = { value, end };
    } catch (error) {
      outcome = recoverable(error);
    }
    if (isOutermost) r.attempts = undefined;
    else outcomes.set(at, outcome);
  }
  if (isFault(outcome)) throw outcome;
  r.pos = outcome.end;
  return outcome.value;
}

export function writeUnion(w: JsonWriter, p: number, value: unknown, depth: number, declared: JsonUnion): number {
  const union = unionFor(w, declared);
  const candidates = union.holding(value);
  if (candidates.length === 1) return candidates[0]!.write!(w, p, value, depth);
  return writeBestFit(w, p, value, union, candidates, (variant) => {
    w.graph?.rewind(p);
    return variant.write!(w, p, value, depth);
  });
}

export function flavourOf(setup: Setup<JsonSettings>): string {
  return `JSON with references: "${setup.references ?? "error"}"`;
}
