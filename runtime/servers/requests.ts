// Reading the parts of a request, and the reply to a bad one.

import type { JsonCodec, SafeResult } from "../api/codec.js";
import { WireError, type WireIssue } from "../api/error.js";
import type { JsonSettings } from "../api/settings.js";
import { safely } from "../errors/report.js";
import { isObject } from "../values/objects.js";

export type AnyCodec = JsonCodec<unknown>;

export interface ServerOptions {
  /** Makes what is thrown for a bad request, for your own error handler. By default the reply is a 400. */
  exceptionFactory?: ((error: WireError) => unknown) | undefined;
}

/** The codec that a schema is, if it is one of Wireform's. */
export function codecOf(schema: unknown): AnyCodec | undefined {
  const codec = schema as Partial<AnyCodec> | undefined;
  if (codec?.["~standard"]?.vendor !== "wireform") return undefined;
  if (!codec.parse) throw new WireError("setup", "A route takes json.codec<T>(), not json.validator<T>()");
  return codec as AnyCodec;
}

const ALL: JsonSettings = { errors: "all" };
const FROM_TEXT: JsonSettings = { errors: "all", coerce: true };

export function readBytes(codec: AnyCodec, bytes: Uint8Array): SafeResult<unknown> {
  return codec.safeParse(bytes, ALL);
}

export function readData(codec: AnyCodec, data: unknown): SafeResult<unknown> {
  return safely(() => codec.fromValue(data, ALL));
}

/** The names of a codec's members that are lists, or true if it reads a list itself. */
const lists = new WeakMap<AnyCodec, string[] | true>();

function listsIn(codec: AnyCodec): string[] | true {
  const isList = ({ type }: { type?: unknown }): boolean => type === "array";
  if (!lists.has(codec)) {
    const schema = codec["~standard"].jsonSchema.input({ target: "openapi-3.0" });
    const members = Object.entries((schema.properties ?? {}) as Record<string, object>);
    lists.set(codec, isList(schema) || members.flatMap(([name, member]) => (isList(member) ? [name] : [])));
  }
  return lists.get(codec)!;
}

/** For a query, a path's parameters or a form: all values are text, and a list of one item is not a list. */
export function readFields(codec: AnyCodec, fields: unknown): SafeResult<unknown> {
  const names = listsIn(codec);
  const asList = (value: unknown): unknown => (typeof value === "string" ? [value] : value);
  let data = names === true ? asList(fields) : fields;
  if (names !== true && isObject(fields)) {
    const copy = (data = { ...fields });
    for (const name of names) if (Object.hasOwn(copy, name)) copy[name] = asList(copy[name]);
  }
  return safely(() => codec.fromValue(data, FROM_TEXT));
}

/** For a body that another parser has read. */
export function readParsed(codec: AnyCodec, body: unknown, contentType: unknown): SafeResult<unknown> {
  return /^(?:application\/x-www-form-urlencoded|multipart\/)/i.test(String(contentType))
    ? readFields(codec, body)
    : readData(codec, body);
}

/** The error of the first part that is bad, with the issues of all. Each issue says which part it is `in`. */
export function errorOfParts(failures: [part: string, error: WireError][]): WireError {
  const issues: WireIssue[] = failures.flatMap(([part, error]) =>
    error.issues.map((issue) => ({ ...issue, in: part })),
  );
  return Object.assign(failures[0]![1], { issues });
}

export function badRequest(error: WireError): object {
  return { statusCode: 400, error: "Bad Request", ...error.toJSON() };
}

export const JSON_TYPE = "application/json; charset=utf-8";
