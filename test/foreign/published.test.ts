// Types that build as their packages publish them.

import { expect, test } from "vitest";
import { linesOf, program } from "./support.js";

test("estree's Program, whose regular expressions have no wire form", () => {
  const source = `import type { Program } from "estree"; import { parse } from "acorn";
    const codec = json.codec<Program>();
    const tree = parse("/a/g, 1", { ecmaVersion: 2022 });
    const back = codec.parse(JSON.stringify(tree));
    console.log(JSON.stringify((back.body[0] as any).expression.expressions));
    try { codec.stringify(tree as unknown as Program); } catch (error) { console.log((error as Error).message); }`;
  const [literals, message] = linesOf(source);
  expect(JSON.parse(literals)).toEqual([
    { type: "Literal", raw: "/a/g", regex: { pattern: "a", flags: "g" } },
    { type: "Literal", raw: "1", value: 1 },
  ]);
  expect(message).toMatch(/expressions\[0\]\.value: RegExp has no wire form; .*converts/);
});

test.each([
  ["openapi-types", "OpenAPIV3", "Document"],
  ["openapi-types", "OpenAPIV3_1", "Document"],
  ["openapi3-ts", "oas30", "OpenAPIObject"],
  ["openapi3-ts", "oas31", "OpenAPIObject"],
])("%s %s", (from, namespace, type) => {
  const schema = { type: "object", properties: { id: { $ref: "#/Id" } } };
  const document = {
    openapi: "3.0.0",
    info: { title: "Pets", version: "1" },
    paths: {
      "/pets": { get: { responses: { 200: { description: "ok", content: { "application/json": { schema } } } } } },
    },
  };
  const built = program(`import type { ${namespace} } from "${from}";
    const codec = json.codec<${namespace}.${type}>();
    console.log(codec.stringify(codec.parse(${JSON.stringify(JSON.stringify(document))})));`);
  expect([JSON.parse(built.run()), built.warnings]).toEqual([document, []]);
});

test("Stripe.Event with one converter, and EventBase with its payload", () => {
  const event = {
    id: "evt_1",
    object: "event",
    api_version: null,
    created: 1,
    livemode: false,
    pending_webhooks: 0,
    request: null,
    type: "account.application.authorized",
    data: { object: { id: "ca_1", object: "application", name: "Shop" } },
  };
  const lines = linesOf(`import Stripe from "stripe";
    /** @serial converts */
    export const decimal: Converter<Stripe.Decimal, string> = { toWire: (d) => d.toString(), fromWire: (text) => Stripe.Decimal.from(text) };
    const text = ${JSON.stringify(JSON.stringify(event))};
    const [events, bases] = [json.codec<Stripe.Event>(), json.codec<Stripe.EventBase>()];
    console.log(events.stringify(events.parse(text)));
    console.log(bases.stringify(bases.parse(text)));`);
  expect(lines.map((line) => JSON.parse(line))).toEqual([event, event]);
}, 180_000);
