// `wireform/fastify`: a codec may stand wherever a route's `schema` takes a JSON Schema.

import type { SafeResult } from "../api/codec.js";
import { WireError } from "../api/error.js";
import { hiddenIn } from "../values/hidden.js";
import { addSchema, type Side } from "./components.js";
import { type Payload, readBody } from "./fastify-body.js";
import {
  type AnyCodec,
  badRequest,
  codecOf,
  errorOfParts,
  JSON_TYPE,
  readBytes,
  readFields,
  readParsed,
  type ServerOptions,
} from "./requests.js";

export type { ServerOptions } from "./requests.js";

type ValueOf<Schema> = Schema extends { "~standard": { types?: { output: infer T } | undefined } } ? T : unknown;

/** For `withTypeProvider`: requests and replies take their types from the codecs. */
export interface WireformTypeProvider {
  readonly schema: unknown;
  readonly validator: ValueOf<this["schema"]>;
  readonly serializer: ValueOf<this["schema"]>;
}

type Schemas = Record<string, unknown> & { response?: Record<string, unknown> };
type Done = (error?: unknown, value?: unknown) => void;
type Parser = (request: Request, bytes: Uint8Array, done: Done) => void;

/** Not a WeakMap, whose values outlive young collections: that halves a server's speed. */
const BODY: unique symbol = Symbol("wireform.body");

interface Request extends Record<string, unknown> {
  [BODY]?: SafeResult<unknown>;
  headers: Record<string, unknown>;
  routeOptions: { url: string; bodyLimit: number; schema?: Schemas; config?: Route["config"] };
}

interface Reply {
  statusCode: number;
  code(status: number): Reply;
  type(contentType: string): Reply;
  send(payload: unknown): Reply;
  serializer(serialize: ((payload: unknown) => unknown) | null): Reply;
}

/** What @fastify/swagger gives a route's transform. */
interface Documenting {
  schema?: Schemas;
  openapiObject?: { openapi: string; components: { schemas: Record<string, unknown> } };
  swaggerObject?: { definitions: Record<string, unknown> };
}

interface Route {
  url: string;
  schema?: Schemas;
  config?: { wireformBody?: () => AnyCodec; swaggerTransform?: false | ((given: Documenting) => object) };
  preValidation?: unknown;
  preSerialization?: unknown;
}

interface Instance {
  initialConfig: { onProtoPoisoning?: string; onConstructorPoisoning?: string };
  getDefaultJsonParser(onProto: string, onConstructor: string): Parser;
  addContentTypeParser(type: string, parser: (request: Request, payload: Payload, done: Done) => void): void;
  addHook(name: string, hook: (...parameters: never[]) => void): void;
}

/** Each key of a route's schema, to the property of the request that it describes. */
const PARTS: Record<string, string> = { params: "params", querystring: "query", query: "query", body: "body" };

function plugin(fastify: object, options: ServerOptions, done: () => void): void {
  const app = fastify as Instance;
  const { onProtoPoisoning = "error", onConstructorPoisoning = "error" } = app.initialConfig;
  const parseAsUsual = app.getDefaultJsonParser(onProtoPoisoning, onConstructorPoisoning);
  const parse: Parser = (request, bytes, next) => {
    const codec = request.routeOptions.config?.wireformBody?.();
    if (!codec) return parseAsUsual(request, bytes, next);
    let result: SafeResult<unknown>;
    try {
      result = readBytes(codec, bytes);
    } catch (error) {
      return next(error);
    }
    // A bad body is refused at validation, so that the hooks that authenticate come first.
    request[BODY] = result;
    next(null, result.ok ? result.value : undefined);
  };
  app.addContentTypeParser("application/json", (request, payload, next) =>
    readBody(payload, Number(request.headers["content-length"]), request.routeOptions.bodyLimit, (error, bytes) =>
      error ? next(error) : parse(request, bytes!, next),
    ),
  );
  app.addHook("onRoute", (route: Route) => adopt(route, options));
  // Left in a schema, a codec would be taken for one that lets every property out.
  app.addHook("preSerialization", ({ routeOptions }: Request, reply: Reply, payload: unknown, next: Done) => {
    const isMissed = reply.statusCode < 500 && Object.values(routeOptions.schema?.response ?? {}).some(codecOf);
    next(
      isMissed ? new WireError("setup", `Await app.register(wireform) before adding ${routeOptions.url}`) : null,
      payload,
    );
  });
  done();
}

/** The plugin. It serves the routes that are added after it, in the context that registers it. */
export const wireform: (fastify: object, options: ServerOptions, done: () => void) => void = Object.assign(plugin, {
  [Symbol.for("skip-override")]: true,
  [Symbol.for("fastify.display-name")]: "wireform",
});

/** Takes a route's codecs out of the schema that Fastify compiles, and does their work in hooks. */
function adopt(route: Route, options: ServerOptions): void {
  const { response, ...request } = route.schema ?? {};
  const [readers, otherParts] = split(request, (key) => key in PARTS);
  const [writers, otherStatuses] = split(response ?? {}, () => true);
  if (holdsCodec({ otherParts, otherStatuses }))
    throw new WireError("setup", `${route.url}: a codec may be body, querystring, params or a status of response`);
  if (readers.size + writers.size === 0) return;
  route.schema = { ...otherParts, ...(Object.keys(otherStatuses).length > 0 && { response: otherStatuses }) };
  const body = readers.get("body");
  const transform = route.config?.swaggerTransform;
  route.config = {
    ...route.config,
    wireformBody: body && (() => body),
    swaggerTransform(given) {
      const schema = documented(given, readers, writers);
      return { schema, ...(transform && transform({ ...given, schema })) };
    },
  };
  if (readers.size > 0) route.preValidation = [route.preValidation ?? [], reading(readers, options)].flat();
  if (writers.size > 0) route.preSerialization = [route.preSerialization ?? [], writing(writers, otherStatuses)].flat();
}

function split(
  schemas: Record<string, unknown>,
  mayBeCodec: (key: string) => boolean,
): [Map<string, AnyCodec>, Schemas] {
  const codecs = new Map<string, AnyCodec>();
  const others: Schemas = {};
  for (const [key, schema] of Object.entries(schemas)) {
    const codec = mayBeCodec(key) ? codecOf(schema) : undefined;
    if (codec) codecs.set(key.toLowerCase(), codec);
    else others[key] = schema;
  }
  return [codecs, others];
}

function holdsCodec(schema: object): boolean {
  const found = new Set<unknown>([schema]);
  for (const each of found)
    if (typeof each === "object" && each !== null) for (const inner of Object.values(each)) found.add(inner);
  return [...found].some(codecOf);
}

function reading(readers: Map<string, AnyCodec>, { exceptionFactory }: ServerOptions) {
  return (request: Request, reply: Reply, next: Done): void => {
    const failures: [string, WireError][] = [];
    for (const [key, codec] of readers) {
      const part = PARTS[key]!;
      // A hook may have replaced the instance since.
      if (part === "body" && request[BODY]?.ok) continue;
      const result =
        part === "body"
          ? (request[BODY] ?? readParsed(codec, request.body, request.headers["content-type"]))
          : readFields(codec, request[part]);
      if (result.ok) request[part] = result.value;
      else failures.push([part, result.error]);
    }
    if (failures.length === 0) return next();
    if (exceptionFactory) return next(exceptionFactory(errorOfParts(failures)));
    // As text, so that no schema for 400 takes the issues out.
    reply
      .code(400)
      .type(JSON_TYPE)
      .send(JSON.stringify(badRequest(errorOfParts(failures))));
  };
}

function writing(writers: Map<string, AnyCodec>, others: Schemas) {
  return (_: Request, reply: Reply, payload: unknown, next: Done): void => {
    const status = String(reply.statusCode);
    const key = [status, `${status[0]}xx`, "default"].find(
      (each) => writers.has(each) || each in others || each.toUpperCase() in others,
    );
    const codec = key === undefined ? undefined : writers.get(key);
    if (key === undefined || codec) {
      reply.serializer((value) => {
        // An error's reply comes this way again, with another status.
        reply.serializer(null);
        return codec ? Buffer.from(codec.encode(value, OWN_BYTES).buffer) : JSON.stringify(value, withoutHidden);
      });
    }
    next(null, payload);
  };
}

const OWN_BYTES = { pooled: false };

/** For a status that has no schema. */
function withoutHidden(this: object, key: string, value: unknown): unknown {
  return hiddenIn(this, "json").includes(key) ? undefined : value;
}

function documented(
  { schema, openapiObject, swaggerObject }: Documenting,
  readers: Map<string, AnyCodec>,
  writers: Map<string, AnyCodec>,
): Schemas {
  const describe = (codecs: Map<string, AnyCodec>, side: Side): Schemas =>
    Object.fromEntries(
      [...codecs].map(([key, codec]) => [
        key,
        openapiObject
          ? addSchema(
              openapiObject.components.schemas,
              codec,
              side,
              openapiObject.openapi.startsWith("3.0") ? "openapi-3.0" : "draft-2020-12",
              "#/components/schemas/",
            )
          : addSchema(swaggerObject!.definitions, codec, side, "draft-07", "#/definitions/"),
      ]),
    );
  const response = { ...schema?.response, ...describe(writers, "output") };
  return { ...schema, ...describe(readers, "input"), ...(Object.keys(response).length > 0 && { response }) };
}
