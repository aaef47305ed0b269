// Reading the parts of a request, and the reply to a bad one.

import type { JsonCodec, SafeResult } from "../api/codec.js";
import { WireError, type WireIssue } from "../api/error.js";
import type { JsonSettings } from "../api/settings.js";
import { safely } from "../errors/report.js";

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

const listNames = new WeakMap<AnyCodec, string[]>();

/** For a query, a path's parameters or a form: all values are text, and a list of one item is not a list. */
export function readFields(codec: AnyCodec, fields: unknown): SafeResult<unknown> {
  if (typeof fields !== "object" || fields === null) return safely(() => codec.fromValue(fields, FROM_TEXT));
  const data: Record<string, unknown> = { ...fields };
  if (!listNames.has(codec)) {
    const { properties = {} } = codec["~standard"].jsonSchema.input({ target: "openapi-3.0" });
    const members = Object.entries(properties as Record<string, { type?: string }>);
    listNames.set(
      codec,
      members.flatMap(([name, { type }]) => (type === "array" ? [name] : [])),
    );
  }
  for (const name of listNames.get(codec)!) if (typeof data[name] === "string") data[name] = [data[name]];
  return safely(() => codec.fromValue(Array.isArray(fields) ? fields : data, FROM_TEXT));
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
