import type { WireError } from "./error.js";
import type { JsonSettings, MsgpackSettings, XmlSettings } from "./settings.js";
import type { WireForm } from "./wire-form.js";

export type WireInput = string | Uint8Array;

/** A web stream, a Node stream, or any iterable of chunks. */
export type Chunks = AsyncIterable<WireInput> | Iterable<WireInput> | WebStream;

export interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: WireInput | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

export type Items<T> = AsyncIterable<T> | Iterable<T>;

export type SafeResult<T> = { ok: true; value: T } | { ok: false; error: WireError };

/** A serializer as a value: to share between modules, or to hand to generic code. */
export interface Codec<T, S = JsonSettings & XmlSettings> {
  stringify(value: T, settings?: S): string;
  encode(value: T, settings?: S): Uint8Array<ArrayBuffer>;
  parse(input: WireInput, settings?: S): T;
  safeParse(input: WireInput, settings?: S): SafeResult<T>;
}

export interface JsonCodec<T> extends Codec<T, JsonSettings> {
  toValue(value: T, settings?: JsonSettings): unknown;
  fromValue(data: unknown, settings?: JsonSettings): T;
  readonly "~standard": StandardProperties<unknown, T>;
}

export interface MsgpackCodec<T> {
  encode(value: T, settings?: MsgpackSettings): Uint8Array<ArrayBuffer>;
  parse(input: Uint8Array, settings?: MsgpackSettings): T;
  safeParse(input: Uint8Array, settings?: MsgpackSettings): SafeResult<T>;
}

/** A Standard Schema and a Standard JSON Schema. It has no `parse`, which tRPC would prefer. */
export interface Validator<T> {
  readonly "~standard": StandardProperties<WireForm<T>, T>;
}

/** Version 1 of both standards. */
export interface StandardProperties<Input, Output> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (data: unknown) => StandardResult<Output>;
  /** What is read, and what is written. `libraryOptions` are settings for `json.schema`. */
  readonly jsonSchema: Record<"input" | "output", (options: StandardJsonOptions) => Record<string, unknown>>;
  readonly types?: { readonly input: Input; readonly output: Output } | undefined;
}

export interface StandardJsonOptions {
  readonly target: string;
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

export type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path: readonly PropertyKey[] }[] };

/** One step of a JSON Patch. It is checked when it is applied, so `op` may be any text. */
export interface PatchOperation {
  op: "add" | "remove" | "replace" | "move" | "copy" | "test" | (string & {});
  /** A JSON Pointer, in wire names. */
  path: string;
  from?: string | undefined;
  /** In its wire form. */
  value?: unknown;
}

/** Text that holds a number exactly as it is spelled, and is a bare number on the wire. */
export type NumberText = string & { readonly wireform$numberText?: never };

/** Text that holds any JSON value as it is spelled. In XML it is ordinary text. */
export type RawJson = string & { readonly wireform$rawJson?: never };

/** Stands a `Wire` value in for a `T`. Tag it `converts`, or name it in a `converter=` option. */
export interface Converter<T, Wire> {
  toWire(value: T): Wire;
  fromWire(wire: Wire): T;
}
