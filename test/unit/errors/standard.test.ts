import Ajv7 from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { json } from "wireform";
import { compile } from "../../support/compile.js";
import { failure } from "../../support/failure.js";

class Part {
  /** @serial writeOnly */
  key?: string;
  next: Part | null = null;
}

class Item {
  name!: string;
  at!: Date;
  kind: "a" | "b" | null = null;
  pair?: [string, number];
  only?: 1;
  /** @serial readOnly */
  part = new Part();
  parts: Part[] = [];
  marks?: { [key: `x-${string}`]: number };
  bytes?: Uint8Array;
}

const validator = json.validator<Item>();

test("a validator and a codec give an instance, or every issue", () => {
  expect("parse" in validator).toBe(false);
  for (const { validate } of [validator["~standard"], json.codec<Item>()["~standard"]]) {
    expect(validate({ name: "n", at: "2026-03-01", other: NaN })).toEqual({ value: expect.any(Item) });
    expect(validate({ name: 1, parts: [{ next: 1 }] }).issues).toEqual([
      { message: "expected a string, found 1", path: ["name"] },
      { message: "expected an object, found 1", path: ["parts", 0, "next"] },
      { message: 'Item needs the member "at"', path: ["at"] },
    ]);
  }
});

test("its JSON Schemas follow its settings, and its two sides can share one document", () => {
  const { input, output } = json.validator<Item>({ naming: "PascalCase" })["~standard"].jsonSchema;
  const target = "draft-2020-12";
  expect(input({ target })).toMatchObject({
    required: ["Name", "At"],
    $defs: { PartInput: { properties: { Key: {} } } },
  });
  expect(Object.keys(output({ target }).$defs.Part.properties)).toEqual(["Next"]);
  expect(failure(() => input({ target: "draft-04" })).code).toBe("setup");
});

const base = { name: "n", at: "2026-03-01T09:30:00Z" };
const VALID = [
  { at: "2026-03-01" },
  { kind: null },
  { pair: ["a", 1] },
  { parts: [{ next: { next: null } }] },
  { marks: { "x-a": 1 } },
  { only: 1 },
];
const INVALID = [
  { at: "soon" },
  { kind: "c" },
  { pair: ["a"] },
  { pair: ["a", 1, 2] },
  { parts: [{ next: 1 }] },
  { parts: [null] },
  { only: 2 },
];

test.each([
  ["draft-2020-12", Ajv2020],
  ["draft-07", Ajv7],
  ["openapi-3.0", Ajv7],
] as const)("under the target %s, Ajv agrees with the reader", (target, Ajv) => {
  const schema = json.schema<Item>({ target, direction: "read" });
  const validate = addFormats(new Ajv({ strictTuples: false })).compile(schema);
  for (const more of [...VALID, ...INVALID]) {
    const data = { ...base, ...more };
    expect([validate(data), "value" in validator["~standard"].validate(data)], JSON.stringify(more)).toEqual(
      Array(2).fill(VALID.includes(more)),
    );
  }
  if (target === "openapi-3.0")
    expect(JSON.stringify(schema)).not.toMatch(/"(null|const|\$schema|prefixItems|patternProperties|contentEncoding)"/);
});

test("refPrefix moves every reference, and nothing that only looks like one", () => {
  const schema = json.schema<{ $ref: "#/$defs/x"; part: Part }>({ refPrefix: "#/components/schemas/" });
  expect(schema.properties).toEqual({
    $ref: { type: "string", const: "#/$defs/x" },
    part: { $ref: "#/components/schemas/Part" },
  });
  expect(JSON.stringify(schema.$defs)).toContain('"#/components/schemas/Part"');
});

test("WireForm is the type of the wire form", () => {
  const { errors } = compile({
    "main.ts": `import type { WireForm } from "wireform";
      type Json = string | Json[] | { [key: string]: Json };
      class A { at!: Date; id?: bigint; tags!: Set<string>; by!: Map<string, Date>; pair!: [Date, 1]; any: unknown; json!: Json; run() {} }
      export const a: WireForm<A> = { at: "", id: "1", tags: [""], by: { k: "" }, pair: ["", 1], any: 1, json: [{ a: "" }] };
      // @ts-expect-error A Date is a string.
      export const b: WireForm<A> = { ...a, at: new Date() };`,
  });
  expect(errors).toEqual([]);
});
