import SwaggerParser from "@apidevtools/swagger-parser";
import { expect, test } from "vitest";
import {
  build,
  checkOpenApi,
  checkUsers,
  INVALID,
  recipes,
  serve,
  usePackedPackage,
  VALID,
  WRITTEN,
} from "./support.js";

usePackedPackage();

const LISTEN = 'await app.listen({ port: Number(process.env.PORT), host: "127.0.0.1" });';
const IMPORTS = `import swagger from "@fastify/swagger";
  import Fastify from "fastify";
  import { json } from "wireform";
  import { wireform, type WireformTypeProvider } from "wireform/fastify";
  import { searchCodec, User, userCodec } from "./users.js";\n`;

test.each(["{}", '{ openapi: "3.1.0" }'])("the recipe, with openapi: %s", async (options) => {
  const { request } = await serve({
    "main.ts": recipes["fastify.ts"].replace("openapi: {}", `openapi: ${options}`) + LISTEN,
  });
  expect((await checkUsers(request)).headers.get("x-greeting")).toBe("Hello, Ann");
  expect((await request("/users?page=2&tags=a")).data).toEqual({ page: 2, tags: ["a"] });
  expect((await request("/users?page=x")).data.issues).toMatchObject([{ in: "query", path: "$.page" }]);
  const paths = await checkOpenApi((await request("/openapi.json")).data);
  expect(paths["/users"].get.parameters.map(({ name }) => name)).toEqual(["page", "tags"]);
});

test("codecs beside JSON Schemas, hooks, error handlers and prefixes", async () => {
  const { request } = await serve({
    "other.ts": "export interface Address { lines: [string, number]; next?: Address; id: bigint }",
    "main.ts": `${IMPORTS} import type { Address } from "./other.js";
      const app = Fastify().withTypeProvider<WireformTypeProvider>();
      await app.register(swagger, { openapi: {} });
      await app.register(wireform);
      app.setErrorHandler((error: any, _, reply) => reply.code(error.statusCode ?? 500).send({ failed: error.name }));
      const user = userCodec.fromValue(${JSON.stringify(VALID)});
      const querystring = { type: "object", properties: { n: { type: "integer" } }, required: ["n"] };
      const other = json.codec<Address>();
      app.post("/users", { schema: { body: userCodec, querystring, response: { 201: userCodec } } }, async (request, reply) => reply.code(201).send(request.body));
      app.post("/plain", async (request) => request.body);
      app.post("/guarded", { schema: { body: userCodec }, preValidation: async (_, reply) => reply.code(401).send({}) }, async () => ({}));
      app.post("/replaced", { schema: { body: userCodec, response: { 200: userCodec } }, preValidation: async (request) => void (request.body = user) }, async (request) => request.body);
      app.post("/both/:id", { schema: { params: json.codec<{ id: number }>(), body: userCodec } }, async () => ({}));
      app.get("/wrong", { schema: { response: { "2xx": userCodec } } }, async () => new User());
      app.get("/undeclared", { schema: { response: { 200: userCodec } } }, async (_, reply) => reply.code(202 as 200).send(user));
      await app.register(async (inner) => {
        inner.post("/", { schema: { body: other, response: { 200: other } } }, async (request) => request.body);
      }, { prefix: "/other" });
      app.get("/openapi.json", async () => app.swagger());
      ${LISTEN}`,
  });
  expect((await request("/users?n=1", VALID)).data).toEqual(WRITTEN);
  expect((await request("/users", VALID)).status).toBe(400);
  expect((await request("/users?n=1", "text", "text/plain")).data.issues).toMatchObject([{ path: "$" }]);
  expect((await request("/plain", { a: 1 })).data).toEqual({ a: 1 });
  expect((await request("/plain", '{"__proto__":{}}')).status).toBe(400);
  expect((await request("/replaced", { ...VALID, name: "Eve" })).data).toEqual(WRITTEN);
  expect((await request("/guarded", INVALID)).status).toBe(401);
  expect((await request("/both/x", { ...VALID, name: 1 })).data.issues.map((issue) => issue.in)).toEqual([
    "params",
    "body",
  ]);
  expect(await request("/wrong")).toMatchObject({ status: 500, data: { failed: "WireError" } });
  expect((await request("/undeclared")).data).toEqual(WRITTEN);
  const exact = '{"lines":["a",1],"id":9007199254740993}';
  for (const path of ["/other", "/other/"]) expect((await request(path, exact)).text).toBe(exact);
  const { data } = await request("/openapi.json");
  await checkOpenApi(data);
  expect(Object.keys(data.components.schemas).sort()).toEqual([
    "Address",
    "AddressInput",
    "AddressInput_2",
    "Address_2",
  ]);
});

test("from CommonJS, with an exceptionFactory and Swagger 2", async () => {
  const { request } = await serve(
    {
      "main.ts": `${IMPORTS} (async () => {
        const app = Fastify();
        await app.register(wireform, { exceptionFactory: (error) => Object.assign(error, { statusCode: 422 }) });
        await app.register(swagger);
        app.post("/", { schema: { body: json.codec<{ a: { b: number }[]; next?: Node }>() } }, async () => ({}));
        app.get("/swagger.json", async () => app.swagger());
        ${LISTEN} })();
        interface Node { next?: Node }`,
    },
    true,
  );
  expect((await request("/", {})).status).toBe(422);
  expect(await SwaggerParser.validate((await request("/swagger.json")).data)).toHaveProperty("definitions.NodeInput");
});

test("a codec that the plugin cannot serve is an error, and sends nothing", () => {
  const program = build({
    "main.ts": `${IMPORTS}
      const early = Fastify();
      early.register(wireform);
      early.get("/", { schema: { response: { 200: userCodec } } }, async () => userCodec.fromValue(${JSON.stringify(VALID)}));
      console.log((await early.inject("/").catch((error) => ({ body: error.message }))).body);
      const app = Fastify();
      await app.register(wireform);
      try {
        app.get("/", { schema: { response: { 200: { content: { "application/json": { schema: userCodec } } } } } }, async () => ({}));
      } catch (error) {
        console.log(String(error));
      }`,
  });
  const [early, nested] = program.run().split("\n");
  expect(early).toContain("Await app.register(wireform)");
  expect(nested).toContain("a codec may be body, querystring, params or a status of response");
});

test("a body is limited, and refused, just as Fastify's own parser does it", () => {
  const program = build({
    "main.ts": `${IMPORTS} import { errorCodes } from "fastify";
      import { Readable } from "node:stream";
      const text = JSON.stringify({ a: "é".repeat(200) });
      const bytes = Buffer.from(text);
      const inPieces = (all: Buffer, size: number) =>
        Readable.from(Array.from({ length: Math.ceil(all.length / size) }, (_, i) => all.subarray(i * size, (i + 1) * size)));
      const replacements: Record<string, () => Readable> = {
        text: () => Object.assign(Readable.from([text]), { receivedEncodedLength: 2 }),
        inflated: () => Object.assign(Readable.from([bytes, bytes]), { receivedEncodedLength: 2 }),
        encoded: () => Object.assign(Readable.from([bytes]), { receivedEncodedLength: 501 }),
        broken: () => new Readable({ read() { this.destroy(new Error("broken")); } }),
      };
      for (const isStock of [true, false]) {
        const app = Fastify({ bodyLimit: 500 });
        if (!isStock) await app.register(wireform);
        app.addHook("preParsing", async ({ headers }, _, payload) => replacements[String(headers["x-with"])]?.() ?? payload);
        app.setErrorHandler((error: any, _, reply) =>
          reply.code(error.statusCode).send([error.name, error.code, error.message, error instanceof errorCodes.FST_ERR_CTP_BODY_TOO_LARGE]));
        const schema = isStock ? {} : { body: json.codec<{ a: string }>() };
        app.post("/", { schema }, async (request) => request.body);
        app.post("/small", { schema, bodyLimit: 100 }, async (request) => request.body);
        const requests: [string, Buffer | Readable | string, object?][] = [
          ["/", bytes],
          ["/", inPieces(bytes, 1)],
          ["/", inPieces(bytes, 150)],
          ["/", text.padEnd(300)],
          ["/", text.padEnd(301)],
          ["/", inPieces(Buffer.concat([bytes, bytes]), 7)],
          ["/small", bytes],
          ["/", bytes, { "content-length": "5" }],
          ...Object.keys(replacements).map((name): [string, string, object] => ["/", "{}", { "x-with": name }]),
        ];
        const replies = [];
        for (const [url, payload, headers] of requests) {
          const reply = await app.inject({ method: "POST", url, payload, headers: { "content-type": "application/json", ...headers } });
          replies.push([reply.statusCode, reply.headers["content-type"], reply.body]);
        }
        console.log(JSON.stringify(replies));
      }`,
  });
  const [stock, own] = program
    .run()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(own).toEqual(stock);
  expect(own.map(([status]) => status)).toEqual([200, 200, 200, 200, 413, 413, 413, 400, 200, 413, 413, 400]);
});
