import { expect, test } from "vitest";
import { checkOpenApi, checkUsers, INVALID, recipes, serve, usePackedPackage, VALID, WRITTEN } from "./support.js";

usePackedPackage();

const onPlatform = (source: string, platform: string) =>
  platform === "Express"
    ? source
    : `import { FastifyAdapter } from "@nestjs/platform-fastify";\n${source}`
        .replace("create(AppModule", "create(AppModule, new FastifyAdapter()")
        .replace(
          'setup("docs", app, SwaggerModule.createDocument(app, new DocumentBuilder().build())',
          "$&, { ui: false }",
        );

test.each(["Express", "Fastify"])("the recipe, on %s", async (platform) => {
  const { request, output } = await serve({ "main.ts": onPlatform(recipes["nest.ts"], platform) });
  await checkUsers(request);
  expect(output()).toContain("Hello, Ann");
  expect((await request("/users?page=2&tags=a")).data).toEqual({ page: 2, tags: ["a"] });
  expect(await request("/users?page=x")).toMatchObject({
    status: 400,
    data: { issues: [{ in: "query", path: "$.page" }] },
  });
  const paths = await checkOpenApi((await request("/docs-json")).data);
  expect(paths["/users"].get.parameters.map(({ name }) => name)).toEqual(["page", "tags"]);
});

const MIXED = `
  import { Body, Controller, Get, HttpCode, Module, Param, Post, Query, Req, UnprocessableEntityException, UseGuards } from "@nestjs/common";
  import { NestFactory } from "@nestjs/core";
  import { ApiResponse, DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
  import { json } from "wireform";
  import { Returns, schemaConverter, useWireform } from "wireform/nest";
  import { User, userCodec } from "./users.js";

  interface Address { id: bigint }
  const other = json.codec<Address[]>();

  @Controller()
  class Routes {
    @ApiResponse({ status: 404, description: "None" }) @Returns(userCodec) @Post("users")
    @UseGuards({ canActivate: (context) => context.switchToHttp().getRequest().body.name !== "Eve" })
    async create(@Body({ schema: userCodec }) user: User) { return user; }

    @Post("exact") @HttpCode(200) @Returns(other)
    exact(@Body({ schema: other }) list: Address[]) { return list; }

    @Returns(userCodec) @Post("edited")
    @UseGuards({ canActivate: (context) => Boolean((context.switchToHttp().getRequest().body.name = "Guard")) })
    edited(@Body({ schema: userCodec }) user: User) { return user; }

    @Get("list")
    list(@Query("n", { schema: json.codec<number[]>() }) list: number[]) { return list; }

    @Post("plain")
    plain(@Body() body: unknown, @Req() request: any) { return { body, raw: String(request.rawBody) }; }

    @Post("part/:id")
    part(@Param("id", { schema: json.codec<number>() }) id: number, @Body("user", { schema: userCodec }) user: User) {
      return { id, greeting: user.greeting() };
    }

    @Returns(userCodec) @Get("wrong")
    wrong() { return new User(); }
  }

  @Module({ controllers: [Routes] })
  class AppModule {}

  const app = await NestFactory.create(AppModule, { rawBody: true });
  useWireform(app, { bodyLimit: 1000, exceptionFactory: (error) => new UnprocessableEntityException(error.toJSON()) });
  const document = SwaggerModule.createDocument(app, new DocumentBuilder().build(), { standardSchemaConverter: schemaConverter() });
  SwaggerModule.setup("docs", app, document, { ui: false });
  await app.listen(Number(process.env.PORT), "127.0.0.1");`;

test.each(["Express", "Fastify"])("codecs beside guards and plain routes, on %s", async (platform) => {
  const { request } = await serve({ "main.ts": onPlatform(MIXED, platform) });
  expect((await request("/users", VALID)).data).toEqual(WRITTEN);
  expect((await request("/users", { ...INVALID, name: "Eve" })).status).toBe(403);
  expect(await request("/users", INVALID)).toMatchObject({ status: 422, data: { issues: { length: 4 } } });
  expect((await request("/exact", '[{"id":9007199254740993}]')).text).toBe('[{"id":9007199254740993}]');
  expect((await request("/plain", '{"a": 1}')).data).toEqual({ body: { a: 1 }, raw: '{"a": 1}' });
  for (const text of ["{", platform === "Express" ? "1" : '{"\\u005f_proto__":{}}'])
    expect((await request("/plain", text)).status).toBe(400);
  expect((await request("/edited", VALID)).data.name).toBe("Guard");
  expect((await request("/list?n=1")).data).toEqual([1]);
  expect((await request("/list?n=1&n=x")).data.issues).toMatchObject([{ path: "$.n[1]", keys: ["n", 1] }]);
  expect((await request("/plain", ["x".repeat(1000)])).status).toBe(413);
  expect((await request("/part/7", { user: VALID })).data).toEqual({ id: 7, greeting: "Hello, Ann" });
  expect((await request("/wrong")).status).toBe(500);
  const paths = await checkOpenApi((await request("/docs-json")).data);
  expect(Object.keys(paths["/users"].post.responses)).toEqual(["201", "404"]);
  expect(paths["/exact"].post.responses["2XX"].content["application/json"].schema.items.required).toEqual(["id"]);
});
