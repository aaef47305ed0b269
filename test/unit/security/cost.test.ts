import Ajv from "ajv/dist/2020.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { json, type JsonCodec, xml } from "wireform";
import { compile } from "../../support/compile.js";
import { failure, refusal } from "../../support/failure.js";
import { collect } from "../../support/streams.js";

const times = (count: number, make: (i: number) => string, separator = ",") =>
  Array.from({ length: count }, (_, i) => make(i)).join(separator);

type Email = Lowercase<`${string}@${string}.${string}`>;

describe("template literal types", () => {
  const codecs: JsonCodec<string>[] = [
    json.codec<Email>(),
    json.codec<`${number}${number}.${bigint}`>(),
    json.codec<`${number}-${number}`>(),
    json.codec<`${string}.${string}e${number}`>(),
    json.codec<`${string}${string}-${Uppercase<string>}`>(),
    json.codec<`a${Capitalize<string>}a`>(),
  ];
  const schemas = [
    json.schema<Email>(),
    json.schema<`${number}${number}.${bigint}`>(),
    json.schema<`${number}-${number}`>(),
    json.schema<`${string}.${string}e${number}`>(),
    json.schema<`${string}${string}-${Uppercase<string>}`>(),
    json.schema<`a${Capitalize<string>}a`>(),
  ];

  test.each(codecs.map((codec, i) => [i, codec] as const))(
    "type %i takes what its schema's pattern does",
    (i, codec) => {
      const judge = new Ajv().compile(schemas[i]);
      const unit = fc.constantFrom(..."aaA01..-@eÉ😀");
      const texts = fc.sample(fc.string({ unit, maxLength: 7 }), { seed: 14, numRuns: 20000 });
      const taken = texts.filter((text) => codec.safeParse(JSON.stringify(text)).ok);
      expect(taken).toEqual(texts.filter((text) => judge(text)));
      expect(taken.length).toBeGreaterThan(0);
    },
  );

  test("match text of any length", () => {
    const long = "@.".repeat(500000);
    expect(json.parse<Email>(`"${long}"`)).toHaveLength(1e6);
    expect(refusal(() => json.parse<Email>(`"${long}A"`))).toBe("type at $");
    expect(json.parse<`${string}@${string}`>(`"${"日".repeat(6e6)}@"`)).toHaveLength(6e6 + 1);
  });
});

describe("keys that hash alike", () => {
  const alike = (count: number, spell: (key: bigint) => string, separator?: string) =>
    times(count, (i) => spell(BigInt(i + 1) << 64n), separator);
  const longKey = (i: number) => "k".repeat(16384) + (1000 + i);

  test("are read up to their limit", () => {
    expect(json.parse<Set<bigint>>(`[${alike(4096, String)}]`).size).toBe(4096);
    expect(json.parse<Set<bigint>[]>(`[${times(5000, () => `[${1n << 64n}]`)}]`)).toHaveLength(5000);
    expect(json.parse<Set<bigint>>(`[${times(9000, (i) => String((1n << 70n) + BigInt(i)))}]`).size).toBe(9000);
    expect(json.parse<bigint[]>(`[${alike(5000, String)}]`)).toHaveLength(5000);
    expect(json.parse<Set<string>>(`[${times(300, (i) => `"${"k".repeat(16384 + i)}"`)}]`).size).toBe(300);
  });

  test.each<[string, () => unknown]>([
    ["a Set", () => json.parse<Set<bigint>>(`[${alike(4097, String)}]`)],
    ["a Set of unknown", () => json.parse<Set<unknown>>(`[${alike(9000, (key) => String(key + 1n))}]`)],
    ["a Map", () => json.parse<Map<bigint, 0>>(`{${alike(4097, (key) => `"${key}":0`)}}`)],
    ["pairs", () => json.parse<Map<bigint | boolean, 0>>(`[${alike(4097, (key) => `[${key},0]`)}]`)],
    ["XML", () => xml.parse<{ a: Set<bigint> }>(`<object>${alike(4097, (key) => `<a>${key}</a>`, "")}</object>`)],
    ["long names", () => json.parse<unknown>(`[${times(257, (i) => `{"${longKey(i)}":0}`)}]`)],
    ["long items", () => json.parse<Set<string>>(`[${times(257, (i) => `"${longKey(i)}"`)}]`)],
    ["long XML names", () => xml.parse<unknown>(`<r>${times(257, (i) => `<${longKey(i)}/>`, "")}</r>`, { root: "r" })],
  ])("are refused beyond it in %s", (_, read) => expect(failure(read).code).toBe("limit"));
});

class Peer {
  peers: Peer[] = [];
  samples?: Float64Array;
}

class Sheet {
  /** @json as=table */
  rows: Sheet[] = [];
}

test("references cannot have a list copied without end", () => {
  const text = (count: number) =>
    `{"samples":{"$id":"1","$values":[${times(5000, () => "0")}]},"peers":[${times(count, () => '{"samples":{"$ref":"1"}}')}]}`;
  expect(json.parse<Peer>(text(100), { references: "preserve" }).peers[99].samples).toHaveLength(5000);
  expect(failure(() => json.parse<Peer>(text(5000), { references: "preserve" })).code).toBe("limit");
});

test("a table's rows are not read again for a second list of columns", () => {
  expect(refusal(() => json.parse<Sheet>('{"rows":{"columns":[],"rows":[],"columns":[]}}'))).toBe(
    "duplicate at $.rows.columns",
  );
});

test("a URL's host has a limit, and its other parts have none", () => {
  const long = "é".repeat(2000);
  expect(json.parse<URL>(`"https://${long}@example.com/${long}"`).host).toBe("example.com");
  expect(failure(() => json.parse<URL>(`" ht\\tTps:\\\\${long}"`)).code).toBe("limit");
});

test("a patch may repeat a member only so often", () => {
  expect(json.patch({ a: 0 }, `{${times(33, (i) => `"a":${i}`)}}`)).toEqual({ a: 32 });
  expect(refusal(() => json.patch({ a: 0 }, `{${times(34, () => '"a":1')}}`))).toBe("limit at $.a");
});

describe("XML", () => {
  const attributes = (count: number) => times(count, (i) => ` p:a${i}=""`, "");

  test("a namespace's length has a limit, and so have its copies", () => {
    const text = (length: number, count: number) => `<object xmlns:p="${"u".repeat(length)}"${attributes(count)}/>`;
    expect(xml.parse<{ a?: 1 }>(text(1024, 6000))).toEqual({});
    expect(failure(() => xml.parse<{ a?: 1 }>(text(1025, 1))).code).toBe("limit");
    expect(Object.keys(xml.parse<unknown>(text(128, 20000), { root: "object" }) as object)).toHaveLength(20000);
    expect(failure(() => xml.parse<unknown>(text(1024, 6000), { root: "object" })).code).toBe("limit");
  });

  test("an attribute is repeated under two prefixes of one namespace, but not of two", () => {
    const text = (uri: string) => `<object xmlns:p="u" xmlns:q="${uri}" p:a="" q:a=""/>`;
    expect(xml.parse<{ b?: 1 }>(text("v"))).toEqual({});
    expect(failure(() => xml.parse<{ b?: 1 }>(text("u"))).code).toBe("syntax");
  });

  test("a prefix is out of scope after its element, however many there were", () => {
    const text = (last: string) =>
      `<object xmlns:k="u">${times(300, (i) => `<a xmlns:p${i}="u"/>`, "")}<${last}:a/></object>`;
    expect(xml.parse<{ b?: 1 }>(text("k"))).toEqual({});
    expect(failure(() => xml.parse<{ b?: 1 }>(text("p299"))).message).toContain("is not declared");
  });

  test("a stream's entities may expand a hundredfold, and no further", async () => {
    const text = (length: number) =>
      `<!DOCTYPE r [<!ENTITY e "${"x".repeat(length)}">]><r>${"<string>&e;</string>".repeat(2000)}</r>`;
    expect(await collect(xml.parseStream<string>(text(1900)))).toHaveLength(2000);
    await expect(collect(xml.parseStream<string>(text(100000)))).rejects.toMatchObject({ code: "limit" });
  });
});

test("objects with a lone index fit a small heap", () => {
  const main = `import { json } from "wireform";
    const list = json.parse<Record<string, number>[]>("[" + Array(50000).fill('{"1000":1}') + "]");
    console.log(list.length, list[0]);`;
  expect(compile({ "main.ts": main }).run("main.js", ["--max-old-space-size=64"])).toBe("50000 { '1000': 1 }");
});
