// Keeps a JSON body as bytes until someone wants it, because no route is known yet when Nest reads a request.

type Parse = (bytes: Buffer) => unknown;

const STATE: unique symbol = Symbol("wireform.body");

export interface Request {
  [STATE]?: { bytes: Buffer | undefined; body: unknown; parse: Parse };
  headers: Record<string, unknown>;
  body?: unknown;
}

type Done = (error?: unknown) => void;

export interface App {
  getHttpAdapter(): { getType(): string; reply(response: unknown, body: unknown, status: number): unknown };
  useBodyParser(type: string, options: object, parser?: (request: Request, bytes: Buffer, done: Done) => void): unknown;
  use(middleware: (request: Request, response: unknown, next: Done) => void): unknown;
  useGlobalFilters(filter: object): unknown;
  useGlobalInterceptors(interceptor: object): unknown;
  useGlobalPipes(pipe: object): unknown;
}

/** Nest knows the fields of the http-errors package, and answers with this status and message. */
export class BadRequest extends Error {
  readonly status = 400;
  readonly statusCode = 400;
  readonly expose = true;
}

/** The body's bytes, unless it is not JSON, or a guard or a middleware has changed it. */
export function bytesOf(request: Request): Buffer | undefined {
  const state = request[STATE];
  const isChanged =
    state?.bytes && state.body !== undefined && JSON.stringify(state.body) !== JSON.stringify(state.parse(state.bytes));
  return isChanged ? undefined : state?.bytes;
}

export function keepBytes(app: App, limit: number): void {
  if (app.getHttpAdapter().getType() === "fastify") {
    app.useBodyParser("application/json", { bodyLimit: limit }, (request, bytes, done) => {
      defer(request, bytes, parseAsFastify);
      done(null);
    });
    return;
  }
  app.useBodyParser("raw", { type: "application/json", limit });
  app.use((request, _, next) => {
    const isJson = /^application\/json\s*(?:;|$)/i.test(String(request.headers["content-type"]));
    if (isJson && Buffer.isBuffer(request.body)) defer(request, request.body, parseAsExpress);
    next();
  });
}

/** A guard, or a route with no codec, still finds plain data in `body`. */
function defer(request: Request, bytes: Buffer, parse: Parse): void {
  request[STATE] = { bytes, body: undefined, parse };
  Object.defineProperty(request, "body", LAZY_BODY);
}

/** One for all requests: V8 keeps an accessor in its old space, where a closure would keep its request alive. */
const LAZY_BODY = {
  configurable: true,
  enumerable: true,
  get(this: Request): unknown {
    const state = this[STATE]!;
    return state.body === undefined ? (state.body = state.parse(state.bytes!)) : state.body;
  },
  set(this: Request, body: unknown): void {
    // Fastify assigns what its parser has given, which is nothing.
    if (body !== undefined) Object.assign(this[STATE]!, { bytes: undefined, body });
  },
};

function parsed(text: string, reviver?: typeof refusePoison): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ""), reviver);
  } catch (cause) {
    throw new BadRequest("The body is not valid JSON, or has a name that is not accepted", { cause });
  }
}

function parseAsExpress(bytes: Buffer): unknown {
  const body = bytes.length === 0 ? {} : parsed(bytes.toString());
  if (typeof body !== "object" || body === null) throw new BadRequest("The body must be an object or a list");
  return body;
}

/** It refuses the names by which a careless merge would reach a prototype. */
function parseAsFastify(bytes: Buffer): unknown {
  const text = bytes.toString();
  return parsed(text, /proto|\\u/.test(text) ? refusePoison : undefined);
}

function refusePoison(key: string, value: unknown): unknown {
  const isPoison =
    key === "__proto__" || (key === "constructor" && Object.hasOwn(Object(value) as object, "prototype"));
  if (isPoison) throw new SyntaxError(`The name ${key} is not accepted`);
  return value;
}
