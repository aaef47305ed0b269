import { expect, test } from "vitest";
import { judgesOf } from "./support/judge.js";

const judgeOf = (source: string, document: unknown) => judgesOf(import.meta.dirname, source, [document])[0];

test("accepts what TypeScript does, with undeclared members", () => {
  const documents = [{ a: 1 }, { a: 1, other: 2 }, { a: "1" }, { a: null }, {}];
  const judges = judgesOf(import.meta.dirname, "type Subject = { a: number };", documents);
  expect(judges.map(Boolean)).toEqual([true, true, false, false, false]);
});

test("takes an enum's values for its members", () => {
  const source = 'enum Kind { A = "a", B = "b" } type Subject = { kind: Kind.A; other: Kind };';
  expect(judgeOf(source, { kind: "a", other: "b" })).toBeDefined();
  expect(judgeOf(source, { kind: "b", other: "b" })).toBeUndefined();
  expect(judgeOf(source, { kind: "a", other: "c" })).toBeUndefined();
});

test("refuses a type that does not compile", () => {
  expect(() => judgeOf("type Subject = Absent;", {})).toThrow("Cannot find name");
});

test.each<[string, string, unknown, unknown, string[]]>([
  ["a dropped member", "{ a: 1; b?: 2 }", { a: 1, b: 2 }, { a: 1 }, ["$.b"]],
  ["a dropped null", "{ a?: null }", { a: null }, {}, ["$.a"]],
  ["a changed value", "{ a: string | number }", { a: 1 }, { a: "1" }, ["$.a"]],
  ["a changed kind", "{ a: unknown }", { a: {} }, { a: [] }, ["$.a"]],
  ["an added item", "number[]", [1], [1, 2], ["$"]],
  ["a member of an item", "{ a?: 1 }[]", [{}, { a: 1 }], [{}, {}], ["$.1.a"]],
  ["a member of a tuple's item", "[{ a: 1 }, { b: 1 }]", [{ a: 1, b: 1 }, { b: 1 }], [{ a: 1 }, {}], ["$.1.b"]],
  ["no undeclared member", "{ a: 1 }", { a: 1, b: 2, constructor: 3 }, { a: 1 }, []],
  ["a member of each variant that fits", "{ a: 1 } | { b: 2 }", { a: 1, b: 2 }, {}, ["$.a", "$.b"]],
  ["no member of a variant that does not", "{ a: 1 } | { b: 2; c: 3 }", { a: 1, b: 2 }, { a: 1 }, []],
  ["nested members of both", "{ n: { a: 1 } } | { n: { b: 2 } }", { n: { a: 1, b: 2 } }, { n: { a: 1 } }, ["$.n.b"]],
  ["a key of an index signature", "{ [key: `x-${string}`]: 1 }", { "x-a": 1, y: 1 }, {}, ["$.x-a"]],
  ["a key of an intersection", "{ a: 1 } & Record<string, number>", { a: 1, __b: 2 }, { a: 1 }, ["$.__b"]],
  ["all that is in unknown", "{ a: unknown }", { a: [{ b: 1 }] }, { a: [{}] }, ["$.a.0.b"]],
])("reports %s", (_, type, document, written, lost) => {
  const judge = judgeOf(`type Subject = ${type};`, document)!;
  expect(judge(document).lost).toEqual([]);
  expect(judge(written).lost).toEqual(lost);
});
