// `wireform/nest`: `@Body({ schema: codec })` is read by its codec, and `@Returns(codec)` writes what a handler returns.

import type { JsonCodec, SafeResult } from "../api/codec.js";
import { WireError } from "../api/error.js";
import { addSchema, type Side } from "./components.js";
import { type App, BadRequest, bytesOf, keepBytes, type Request } from "./nest-body.js";
import {
  type AnyCodec,
  badRequest,
  codecOf,
  errorOfParts,
  JSON_TYPE,
  readBytes,
  readData,
  readFields,
  readParsed,
  type ServerOptions,
} from "./requests.js";

export interface NestOptions extends ServerOptions {
  /** The largest JSON body, in bytes. A larger one gets a 413. Default: 1 MiB. */
  bodyLimit?: number | undefined;
}

export interface ReturnsOptions {
  /** For the OpenAPI document only. */
  status?: number;
  description?: string;
}

/** As reflect-metadata, which Nest loads, leaves it. */
const metadata = Reflect as unknown as {
  getMetadata(key: string, target: object, property?: string): unknown;
  defineMetadata(key: string, value: unknown, target: object): void;
};

interface Context {
  getType(): string;
  getClass(): object;
  getHandler(): { name: string };
  switchToHttp(): { getRequest(): Request; getResponse(): { header(name: string, value: string): unknown } };
}

interface Observer {
  next(value: unknown): void;
  error(error: unknown): void;
  complete(): void;
}

interface Observable {
  constructor: new (subscribe: (observer: Observer) => unknown) => Observable;
  subscribe(observer: Observer): unknown;
}

interface Handler {
  handle(): Observable;
}

/** Nest's own filter would give this its status and message, and `Filter` gives it the issues too. */
class BadInput extends BadRequest {
  constructor(override readonly cause: WireError) {
    super(cause.toJSON().message);
  }
}

class Filter {
  constructor(private readonly app: App) {}

  catch({ cause }: BadInput, host: Context): void {
    this.app.getHttpAdapter().reply(host.switchToHttp().getResponse(), badRequest(cause), 400);
  }
}

/** Call it once, before `listen` or `init`. It serves Express and Fastify alike. */
export function useWireform(application: object, { bodyLimit = 1048576, exceptionFactory }: NestOptions = {}): void {
  const app = application as App;
  const valueOf = (part: string, result: SafeResult<unknown>): unknown => {
    if (result.ok) return result.value;
    const error = errorOfParts([[part, result.error]]);
    throw exceptionFactory ? exceptionFactory(error) : new BadInput(error);
  };
  keepBytes(app, bodyLimit);
  metadata.defineMetadata("__filterCatchExceptions__", [BadInput], Filter);
  app.useGlobalFilters(new Filter(app));
  // Interceptors run after the guards, and before Nest takes the body out of the request.
  app.useGlobalInterceptors({
    intercept(context: Context, next: Handler): Observable {
      const codec = context.getType() === "http" && bodyCodecOf(context);
      if (codec) {
        const request = context.switchToHttp().getRequest();
        const bytes = bytesOf(request);
        request.body = valueOf(
          "body",
          bytes ? readBytes(codec, bytes) : readParsed(codec, request.body, request.headers["content-type"]),
        );
      }
      return next.handle();
    },
  });
  app.useGlobalPipes({
    transform(value: unknown, { type, data, schema }: { type: string; data?: unknown; schema?: unknown }): unknown {
      const codec = codecOf(schema);
      if (!codec || (type === "body" && data === undefined)) return value;
      const result = type === "query" || type === "param" ? readFields(codec, value) : readData(codec, value);
      if (!result.ok && typeof data === "string") placeUnder(data, result.error);
      return valueOf(type === "param" ? "params" : type, result);
    },
  });
}

/** A parameter such as `@Query("page")` is one member of its part. */
function placeUnder(name: string, error: WireError): void {
  const under = (path: string): string => `$.${name}${path.slice(1)}`;
  const issues = error.issues.map((issue) => ({ ...issue, path: under(issue.path), keys: [name, ...issue.keys] }));
  Object.assign(error, { path: under(error.path), issues });
}

// Nest's numbers for the body, in the keys of a handler's parameters, and for the method.
const BODY_KEY = "3:";
const POST = 1;

function bodyCodecOf(context: Context): AnyCodec | undefined {
  const parameters = metadata.getMetadata("__routeArguments__", context.getClass(), context.getHandler().name) ?? {};
  const whole = Object.entries(parameters as Record<string, { data?: unknown; schema?: unknown }>).filter(
    ([key, { data, schema }]) => key.startsWith(BODY_KEY) && data === undefined && codecOf(schema),
  );
  if (whole.length > 1) throw new WireError("setup", `${context.getHandler().name} has two codecs for its body`);
  return whole[0] && codecOf(whole[0][1].schema);
}

/** Writes what the handler returns with `codec`, and tells Nest's Swagger module so. */
export function Returns<T>(codec: JsonCodec<T>, { status, description = "" }: ReturnsOptions = {}): MethodDecorator {
  const interceptor = {
    intercept(context: Context, next: Handler): Observable {
      return mapped(next.handle(), (value) => {
        if (value === undefined) return value;
        const text = codec.stringify(value as T);
        context.switchToHttp().getResponse().header("Content-Type", JSON_TYPE);
        return text;
      });
    },
  };
  return (_, __, { value }) => {
    const handler = value as object;
    const interceptors = (metadata.getMetadata("__interceptors__", handler) ?? []) as unknown[];
    metadata.defineMetadata("__interceptors__", [interceptor, ...interceptors], handler);
    const responses = metadata.getMetadata("swagger/apiResponse", handler) as object | undefined;
    const response = { description, standardSchema: codec };
    metadata.defineMetadata("swagger/apiResponse", { ...responses, [status ?? statusOf(handler)]: response }, handler);
  };
}

/** Decorators run from the bottom up, so only those below `@Returns` have left their marks. */
function statusOf(handler: object): number | string {
  const method = metadata.getMetadata("method", handler);
  const code = metadata.getMetadata("__httpCode__", handler) as number | undefined;
  return code ?? (method === undefined ? "2XX" : method === POST ? 201 : 200);
}

/** RxJS's `map`, for the copy of RxJS that made `source`. */
function mapped(source: Observable, change: (value: unknown) => unknown): Observable {
  return new source.constructor((observer) =>
    source.subscribe({
      next(value) {
        try {
          observer.next(change(value));
        } catch (error) {
          observer.error(error);
        }
      },
      error: (error) => observer.error(error),
      complete: () => observer.complete(),
    }),
  );
}

/** For `SwaggerModule.createDocument`'s `standardSchemaConverter`, if two of your types have one name. */
export function schemaConverter(): (
  schema: unknown,
  options: { schemaType: Side },
) => { schema: object; components: Record<string, object> } | undefined {
  const components: Record<string, object> = {};
  return (schema, { schemaType }) => {
    const codec = codecOf(schema);
    return (
      codec && { schema: addSchema(components, codec, schemaType, "openapi-3.0", "#/components/schemas/"), components }
    );
  };
}
