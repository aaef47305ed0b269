import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { json, WireError } from "wireform";
import type { Catalog, FeatureCollection } from "../../bench/models/corpus.js";
import { corpus } from "./folder.js";

const cases = (prefix: string) =>
  readdirSync(join(corpus, "json-conformance"))
    .filter((name) => name.startsWith(prefix))
    .map((name) => [name, readFileSync(join(corpus, "json-conformance", name))] as const);
const asSkipped = (bytes: Buffer) =>
  json.safeParse<{ other?: 1 }>(Buffer.concat([Buffer.from('{"x":'), bytes, Buffer.from("}")]));

test("all the conformance cases are there", () => {
  expect([cases("y_").length, cases("n_").length, cases("i_").length]).toEqual([95, 188, 35]);
});

test.each(cases("y_"))("%s equals JSON.parse", (_, bytes) => {
  expect(json.parse<unknown>(bytes)).toEqual(JSON.parse(bytes.toString()));
  expect(json.parse<unknown>(bytes.toString())).toEqual(JSON.parse(bytes.toString()));
  expect(asSkipped(bytes).ok).toBe(true);
});

test.each(cases("n_"))("%s is refused, read or skipped", (_, bytes) => {
  expect(() => json.parse<unknown>(bytes)).toThrow(WireError);
  expect(() => json.format(bytes)).toThrow(WireError);
  expect(asSkipped(bytes).ok).toBe(false);
});

test.each(cases("i_"))("%s is refused, or read as JSON.parse reads it", (name, bytes) => {
  const result = json.safeParse<unknown>(bytes);
  if (!result.ok) return void expect(result.error).toBeInstanceOf(WireError);
  const text = new TextDecoder(
    /utf-?16be/i.test(name) ? "utf-16be" : /utf-?16le/i.test(name) ? "utf-16le" : "utf-8",
  ).decode(bytes);
  const rounded = JSON.stringify(result.value, (_, value) => (typeof value === "bigint" ? Number(value) : value));
  expect(rounded).toBe(JSON.stringify(JSON.parse(text)));
});

test("citm_catalog.json is read into a typed model and written back", () => {
  const bytes = readFileSync(join(corpus, "citm_catalog.json"));
  const catalog = json.parse<Catalog>(bytes, { unknownMembers: "reject" });
  expect(json.stringify(catalog)).toBe(JSON.stringify(JSON.parse(bytes.toString())));
});

test("canada.json is read into a typed model and written back", () => {
  const text = readFileSync(join(corpus, "canada.json"), "utf8");
  expect(json.stringify(json.parse<FeatureCollection>(text, { unknownMembers: "reject" }))).toBe(
    JSON.stringify(JSON.parse(text)),
  );
});
