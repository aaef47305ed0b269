// Plain data that already has its wire form goes to the engine's JSON.stringify. That must never show in the result.

import fc from "fast-check";
import { expect, test } from "vitest";
import { json } from "wireform";
import { watchDirect } from "../../fuzz/direct.js";
import { failure, refusal } from "../../support/failure.js";

type Data = string | number | boolean | null | Data[] | { [key: string]: Data };
type Figure = { kind: "dot"; at: [number, number] } | { kind: "ring"; radius: number; label?: string };

interface Spec {
  title?: string;
  level?: "low" | "high" | 3;
  owner?: { name: string; mail: string | null; age?: number };
  figures?: Figure[];
  link?: { $ref: string } | { type?: string; note?: string };
  twin?: { a: number; b: number } | { b: number; a: number; c?: number };
  big?: bigint;
  code?: `id-${number}`;
  present?: object;
  data?: Data;
  [key: `x-${string}`]: number;
}

const codec = json.codec<Spec>();
/** Any other setting leaves the work to the usual writer. */
const USUAL = { maxDepth: 1000 };

function written(value: unknown): [string, boolean] {
  const [text, wasDirect] = watchDirect(codec, value, () => codec.stringify(value));
  expect(text).toBe(codec.stringify(value, USUAL));
  expect(Buffer.from(watchDirect(codec, value, () => codec.encode(value))[0]).toString()).toBe(text);
  expect(watchDirect(codec, value, () => codec.stringify(value, { indent: 2 }))[0]).toBe(
    codec.stringify(value, { ...USUAL, indent: 2 }),
  );
  return [text, wasDirect];
}

test.each([
  { title: "é\n\ud800", level: 3, owner: { name: "a", mail: null } },
  {
    title: undefined,
    figures: [
      { kind: "dot", at: [1, -0] },
      { kind: "ring", radius: 1e21 },
    ],
  },
  { link: { $ref: "#" }, "x-a": 1 },
  { link: { note: "n" }, present: { any: [null] }, data: { 7: [1, "a", { b: null }], a: true } },
])("%j goes as it stands", (value) => expect(written(value)).toEqual([JSON.stringify(value), true]));

const withHidden = Object.defineProperty({ name: "a", mail: null }, "age", { value: 4 });
const withDefault = new Proxy({ name: "a", mail: null }, { get: (target, key) => (key === "age" ? 4 : target[key]) });
const OWNER = '{"owner":{"name":"a","mail":null,"age":4}}';

test.each([
  ["another order", { owner: { age: 4, name: "a", mail: null } }, OWNER],
  ["an undeclared member", { owner: { name: "a", mail: null, age: 4, password: "p" } }, OWNER],
  ["a member that is not enumerable", { owner: withHidden }, OWNER],
  ["a member that only a proxy knows", { owner: withDefault }, OWNER],
  ["an inherited member", { owner: Object.assign(Object.create({ age: 4 }), { name: "a", mail: null }) }, OWNER],
  ["a toJSON", { owner: { name: "a", mail: null, age: 4, toJSON: () => 1 } }, OWNER],
  ["a declared member after another key", { "x-a": 1, title: "t" }, '{"title":"t","x-a":1}'],
  ["a key that no signature takes", { title: "t", "y-a": 1 }, '{"title":"t"}'],
  ["variants that tie", { twin: { b: 1, a: 2 } }, '{"twin":{"a":2,"b":1}}'],
  ["members of two variants", { link: { note: "n", $ref: "#" } }, '{"link":{"$ref":"#","note":"n"}}'],
  ["a bigint", { big: 1n }, '{"big":1}'],
])("%s takes the usual writer", (_, value, text) => expect(written(value)).toEqual([text, false]));

test.each([
  [{ title: null }, "type at $.title"],
  [{ level: "mid" }, "type at $.level"],
  [{ owner: { name: "a" } }, "type at $.owner.mail"],
  [{ owner: { name: undefined, mail: null } }, "type at $.owner.name"],
  [{ owner: { mail: null, "x-a": 1 } }, "type at $.owner.name"],
  [{ figures: [{ kind: "ring", radius: NaN }] }, "range at $.figures[0].radius"],
  [{ figures: [{ kind: "dot", at: [1] }] }, "type at $.figures[0].at"],
  [{ figures: [{ kind: "dot", at: [1, 2, 3] }] }, "type at $.figures[0].at"],
  [{ figures: [{ kind: "line" }] }, "variant at $.figures[0]"],
  [{ figures: [undefined] }, "type at $.figures[0]"],
  [{ code: "id-x" }, "type at $.code"],
  [{ big: 1.5 }, "type at $.big"],
  [{ present: null }, "type at $.present"],
  [{ data: [new Date(0)] }, "type at $.data[0]"],
  [{ "x-a": "1" }, 'type at $["x-a"]'],
])("%j is still refused", (value, expected) => {
  for (const write of [codec.stringify, codec.encode])
    expect(watchDirect(codec, value, () => refusal(() => write(value)))).toEqual([expected, false]);
});

test("a cycle, and data that is too deep, are still refused", () => {
  const cyclic: Data[] = [];
  cyclic.push(cyclic, cyclic);
  const deep = Array.from({ length: 1001 }).reduce<Data>((inner) => [inner], 1);
  expect([cyclic, deep].map((data) => failure(() => json.stringify<Data>(data)).code)).toEqual(["cycle", "limit"]);
});

test("any JSON value is written as the built-in writes it", () => {
  const property = fc.property(fc.jsonValue(), (value) => {
    const text = JSON.stringify(value);
    expect([json.stringify<Data>(value), Buffer.from(json.encode<Data>(value)).toString()]).toEqual([text, text]);
  });
  fc.assert(property, { seed: 15 });
});

type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";
type Wide = { id: number } & Partial<Record<`${"a" | "b" | "c" | "d" | "e"}${Digit}`, number | null>>;

test("an object with very many optional members is written by its own names, wherever it keeps them", () => {
  const values = [
    { e9: null, other: 1, a0: 1, id: 2 },
    Object.defineProperty({ e9: null, id: 2 }, "a0", { value: 1 }),
    Object.assign(Object.create({ a0: 1 }), { e9: null, id: 2 }),
    new Proxy({ e9: null, id: 2 }, { get: (target, key) => (key === "a0" ? 1 : target[key]) }),
  ];
  for (const value of values) expect(json.stringify<Wide>(value, USUAL)).toBe('{"id":2,"a0":1,"e9":null}');
  expect(json.stringify<Wide>(values[0], { omitNull: true, naming: "PascalCase" })).toBe('{"Id":2,"a0":1}');
  expect(refusal(() => json.stringify<Wide>({ a0: 1 }, USUAL))).toBe("type at $.id");
});

test("such an object is checked as a small one is", () => {
  type Rest = Omit<Wide, "id">;
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- `{}` takes any value but null.
  type Present = { x: {} } & Rest;
  expect(refusal(() => json.stringify<Present>({ x: null }, { omitNull: true }))).toBe("type at $.x");
  const map = Object.assign(new Map([["k", 1]]), { x: "a" });
  expect(refusal(() => json.stringify<{ x: string | null } & Rest>(map))).toBe("type at $");
});
