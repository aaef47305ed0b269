import type {
  Chunks,
  Codec,
  Items,
  JsonCodec,
  MsgpackCodec,
  PatchOperation,
  SafeResult,
  Validator,
  WireInput,
} from "./api/codec.js";
import { notTransformed } from "./api/not-transformed.js";
import type { JsonSettings, MsgpackSettings, SchemaSettings, Settings, XmlSettings } from "./api/settings.js";
import { format } from "./json/calls/format.js";
import { format as formatXml } from "./xml/calls/format.js";

export type {
  Chunks,
  Codec,
  Converter,
  Items,
  JsonCodec,
  MsgpackCodec,
  NumberText,
  PatchOperation,
  RawJson,
  SafeResult,
  StandardResult,
  Validator,
  WireInput,
} from "./api/codec.js";
export { WireError, type WireErrorCode, type WireIssue } from "./api/error.js";
export type {
  JsonSettings,
  MsgpackSettings,
  NamingFunction,
  NamingPolicy,
  SchemaSettings,
  Settings,
  XmlSettings,
} from "./api/settings.js";
export type { WireForm } from "./api/wire-form.js";
export type * from "./api/xml-nodes.js";

// The transformer knows a call by the names of these interfaces.

export interface WireformCalls<S extends Settings> {
  stringify<T>(value: T, settings?: S): string;
  /** UTF-8 bytes in an ArrayBuffer of their own, unless `pooled` is set. */
  encode<T>(value: T, settings?: S): Uint8Array<ArrayBuffer>;
  parse<T>(input: WireInput, settings?: S): T;
  safeParse<T>(input: WireInput, settings?: S): SafeResult<T>;
  /** Reads a list one item at a time. `T` is the item's type. */
  parseStream<T>(chunks: Chunks, settings?: S): AsyncIterable<T>;
  /** Writes a list one item at a time. `T` is the item's type. */
  stringifyStream<T>(items: Items<T>, settings?: S): ReadableStream<Uint8Array>;
}

export interface WireformJson extends WireformCalls<JsonSettings> {
  codec<T>(settings?: JsonSettings): JsonCodec<T>;
  /** For tRPC, forms and whatever else takes a Standard Schema. It reads as `fromValue`, and gives all issues. */
  validator<T>(settings?: JsonSettings): Validator<T>;
  /** The wire form as plain data. */
  toValue<T>(value: T, settings?: JsonSettings): unknown;
  /** Reads plain data as `parse` reads text. */
  fromValue<T>(data: unknown, settings?: JsonSettings): T;
  /** Applies a JSON Merge Patch in place: all of it, or none on error. Returns `target`. */
  patch<T>(target: T, input: WireInput, settings?: JsonSettings): T;
  /** Applies a JSON Patch (RFC 6902) in place: all of it, or none on error. Returns `target`. */
  applyPatch<T>(target: T, operations: WireInput | readonly PatchOperation[], settings?: JsonSettings): T;
  /** JSON Schema of the wire form. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- the transformer reads T
  schema<T>(settings?: SchemaSettings): Record<string, unknown>;
  /** Lays out any JSON text, keeping every token as it was spelled. */
  format(input: WireInput, settings?: JsonSettings): string;
}

export interface WireformXml extends WireformCalls<XmlSettings> {
  codec<T>(settings?: XmlSettings): Codec<T, XmlSettings>;
  /** Indents any XML text, by two spaces unless `indent` says otherwise. It changes no value. */
  format(input: WireInput, settings?: XmlSettings): string;
}

export interface WireformMsgpack {
  /** Bytes in an ArrayBuffer of their own, unless `pooled` is set. */
  encode<T>(value: T, settings?: MsgpackSettings): Uint8Array<ArrayBuffer>;
  parse<T>(input: Uint8Array, settings?: MsgpackSettings): T;
  safeParse<T>(input: Uint8Array, settings?: MsgpackSettings): SafeResult<T>;
  codec<T>(settings?: MsgpackSettings): MsgpackCodec<T>;
  /** Reads a run of values, each a `T`, from chunks of bytes. */
  parseStream<T>(chunks: Chunks, settings?: MsgpackSettings): AsyncIterable<T>;
  /** Writes the items as a run of values. */
  encodeStream<T>(items: Items<T>, settings?: MsgpackSettings): ReadableStream<Uint8Array>;
}

export const msgpack: WireformMsgpack = {
  encode: notTransformed,
  parse: notTransformed,
  safeParse: notTransformed,
  codec: notTransformed,
  parseStream: notTransformed,
  encodeStream: notTransformed,
};

export const xml: WireformXml = {
  stringify: notTransformed,
  encode: notTransformed,
  parse: notTransformed,
  safeParse: notTransformed,
  codec: notTransformed,
  parseStream: notTransformed,
  stringifyStream: notTransformed,
  format: formatXml,
};

// No spread of `xml`: bundlers could not drop this object then.
export const json: WireformJson = {
  stringify: notTransformed,
  encode: notTransformed,
  parse: notTransformed,
  safeParse: notTransformed,
  codec: notTransformed,
  parseStream: notTransformed,
  stringifyStream: notTransformed,
  validator: notTransformed,
  toValue: notTransformed,
  fromValue: notTransformed,
  patch: notTransformed,
  applyPatch: notTransformed,
  schema: notTransformed,
  format,
};
