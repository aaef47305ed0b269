import type { WritePlan } from "../../keyed/variant.js";
import type { Union } from "../../unions/union.js";
import type { Group, Variant } from "../../unions/variant.js";
import { leadingMetadata } from "../read/json-net.js";
import type { JsonReader } from "../read/reader.js";
import type { Read } from "../read/setup.js";
import { LOWER_N, OPEN_BRACE, OPEN_BRACKET, QUOTE } from "../syntax/characters.js";
import type { Write } from "../write/setup.js";
import type { JsonWriter } from "../write/writer.js";

export interface JsonVariant extends Variant {
  read?: Read;
  write?: Write;
  /** What a `$ref` to one of its values must have been read as. */
  identity?: string;
}

/** The functions are named only where the build has left a choice, so that a bundler can drop them. */
export interface JsonPlan extends WritePlan<JsonWriter, JsonVariant> {
  isRecursive?: boolean;
  readerAmong?: (r: JsonReader, p: number, depth: number, group: Group<JsonVariant>) => Read;
  inOnePass?: (r: JsonReader, p: number, depth: number, group: Group<JsonVariant>, union: JsonUnion) => Read;
}

export type JsonUnion<V extends JsonVariant = JsonVariant> = Union<V, JsonPlan>;

export function kindAt(r: JsonReader, p: number): string {
  return kindStartedBy(r.view.getUint8(p));
}

export function kindStartedBy(byte: number): string {
  if (byte === QUOTE) return "string";
  if (byte === OPEN_BRACE) return "object";
  if (byte === OPEN_BRACKET) return "array";
  return byte === LOWER_N ? "null" : byte === 116 || byte === 102 ? "boolean" : "number";
}

/** As `kindAt`, but Json.NET's wrapper around a list counts as that list. */
export function meantKindAt(r: JsonReader, p: number, depth: number): string {
  const kind = kindAt(r, p);
  const mayWrap = kind === "object" && (r.graph !== undefined || r.settings.jsonNet === true);
  return mayWrap && leadingMetadata(r, p, depth).has("$values") ? "array" : kind;
}

/** Whether a setting lets a scalar of one kind be read as another. */
export function isLenient({ settings }: JsonReader): boolean {
  return settings.coerce === true || settings.nonFinite === "string" || settings.jsonNet === true;
}
