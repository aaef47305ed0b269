// Constant names, and the engine's own JSON.stringify, must give what the general writer gives.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { json, xml } from "wireform";
import { failure, refusal } from "../../support/failure.js";

class Part {
  /** @serial name=aNameThatIsLongerThanAllTheRoomThatAWriterLeavesAfterItselfAndSoNeedsACheckOfItsOwnBeforeItIsStoredOrElseItWouldOverrun */
  long = 1;
  /** @serial name=é */
  short?: boolean;
  /** @serial writeOnly */
  secret = "";
}

class Whole {
  text = "";
  count: number | null = null;
  state: "on" | "a<b" = "on";
  tags: string[] = [];
  parts: Part[] = [];
  any: unknown = null;
  scores: Record<string, number[] | null> = {};
}

const wholes = fc
  .record({
    text: fc.oneof(fc.string(), fc.string({ unit: "grapheme", size: "large" })),
    count: fc.option(fc.double({ noNaN: true, noDefaultInfinity: true })),
    state: fc.constantFrom("on", "a<b"),
    tags: fc.array(fc.string()),
    parts: fc.array(
      fc.record({ long: fc.integer(), short: fc.option(fc.boolean(), { nil: undefined }), undeclared: fc.nat() }),
    ),
    any: fc.jsonValue({ maxDepth: 2 }),
    scores: fc.dictionary(
      fc.oneof(fc.string(), fc.constantFrom("toJSON", "__proto__", "7")),
      fc.option(fc.array(fc.nat(), { maxLength: 2 })),
      { maxKeys: 3 },
    ),
  })
  .map((fields) => Object.assign(new Whole(), fields) as Whole);

/** Names then come from the table, and no other way of writing applies. */
const GENERAL = { naming: (name: string) => name };
const codec = json.codec<Whole[]>();

test("every way of writing gives the same text", () => {
  const property = fc.property(fc.array(wholes), (list) => {
    const expected = codec.stringify(list, GENERAL);
    expect([codec.stringify(list), Buffer.from(codec.encode(list)).toString()]).toEqual([expected, expected]);
    expect(Buffer.from(codec.encode(list, { pooled: true })).toString()).toBe(expected);
    expect(codec.stringify(list, { indent: "\t" })).toBe(codec.stringify(list, { ...GENERAL, indent: "\t" }));
    const plain = list.map((whole) => Object.assign(whole, { any: null, scores: {} }));
    expect(xml.stringify(plain)).toBe(xml.stringify(plain, GENERAL));
  });
  fc.assert(property, { seed: 15 });
});

test("a long list is encoded as a short one is, typed or not", () => {
  const samples = fc.sample(wholes, { seed: 15, numRuns: 1500 });
  samples[700].text = "é\ud800\n".repeat(40000);
  for (const length of [15, 16, 63, 64, 65, 1500]) {
    const list = samples.slice(0, length);
    const expected = codec.stringify(list, GENERAL);
    const encoded = [codec.encode(list), json.encode(list), json.encode<unknown>(JSON.parse(expected))];
    for (const bytes of encoded) expect(Buffer.from(bytes).toString() === expected).toBe(true);
    expect(Buffer.from(json.encode(list, { indent: 1 })).toString() === codec.stringify(list, { indent: 1 })).toBe(
      true,
    );
  }
});

test("so is a long list inside a root object", () => {
  const pages = json.codec<{ before?: string; items: Whole[] | null; any: unknown; after?: number }>();
  const samples = fc.sample(wholes, { seed: 15, numRuns: 300 });
  for (const items of [null, samples.slice(0, 16), samples]) {
    const page = { after: 1, any: { list: samples.map(({ text }) => text) }, items, undeclared: 1 };
    const expected = pages.stringify(page, GENERAL);
    const encoded = [pages.encode(page), json.encode<unknown>(JSON.parse(expected))];
    for (const bytes of encoded) expect(Buffer.from(bytes).toString() === expected).toBe(true);
  }
  expect(refusal(() => pages.encode({ items: samples, any: 1, after: NaN }))).toBe("range at $.after");
});

test("so is a long list of strings, at the root or inside it", () => {
  const texts = [...fc.sample(fc.string({ unit: "binary" }), { seed: 15, numRuns: 300 }), "\ud800", null];
  for (const lines of [texts.slice(-15), texts.slice(-16), texts]) {
    expect(Buffer.from(json.encode<(string | null)[]>(lines)).toString()).toBe(JSON.stringify(lines));
    const page = { lines, undeclared: 1 };
    expect(Buffer.from(json.encode<{ lines: (string | null)[] }>(page)).toString()).toBe(JSON.stringify({ lines }));
  }
  expect(refusal(() => json.encode<string[]>(texts as string[]))).toBe("type at $[301]");
});

test("a long list is checked to its end when it is encoded", () => {
  const withLast = (fields: object) =>
    Array.from({ length: 100 }, (_, i) => Object.assign(new Whole(), i === 99 ? fields : {}));
  expect(refusal(() => codec.encode(withLast({ count: NaN })))).toBe("range at $[99].count");
  expect(failure(() => codec.encode(withLast({}), { maxBytes: 5000 })).code).toBe("limit");
  const written = Buffer.from(codec.encode(withLast({ any: new Part() }))).toString();
  expect(JSON.parse(written)[99].any).toEqual({ long: 1 });
});

test("a constant may fall anywhere near the end of the buffer", async () => {
  for (let size = 16000; size < 16400; size++) {
    const whole = Object.assign(new Whole(), { text: "x".repeat(size), parts: [new Part(), new Part()] });
    // A stream has a new buffer each time.
    const [asJson, asXml] = await Promise.all(
      [json.stringifyStream([whole]), xml.stringifyStream([whole])].map((stream) => new Response(stream).text()),
    );
    expect([json.parse<Whole[]>(asJson), xml.parse<Whole[]>(asXml)]).toEqual([[whole], [whole]]);
  }
});

describe.each([{}, { indent: 1 }])("under %o", (settings) => {
  const write = (fields: object) => codec.stringify([Object.assign(new Whole(), fields)], settings);

  test.each([
    [{ text: 1 }, "type at $[0].text"],
    [{ count: NaN }, "range at $[0].count"],
    [{ state: "off" }, "type at $[0].state"],
    [{ tags: ["a", undefined] }, "type at $[0].tags[1]"],
    [{ parts: [{ long: 1, short: 0 }] }, "type at $[0].parts[0].é"],
    [{ parts: [new Map()] }, "type at $[0].parts[0]"],
    [{ any: { a: [Infinity] } }, "range at $[0].any.a[0]"],
    [{ any: [Symbol()] }, "type at $[0].any[0]"],
    [{ scores: { a: [1], b: [NaN] } }, "range at $[0].scores.b[0]"],
    [{ scores: { a: undefined } }, "type at $[0].scores.a"],
    [{ scores: new Map() }, "type at $[0].scores"],
    [{ scores: [] }, "type at $[0].scores"],
  ])("%o is still refused", (fields, expected) => expect(refusal(() => write(fields))).toBe(expected));

  test("what JSON.stringify would write otherwise is not left to it", () => {
    const tags = Object.assign(["a"], { toJSON: () => "other" });
    const [written] = JSON.parse(write({ tags, any: { map: new Map([["k", 1]]), big: 1n, part: new Part(), tags } }));
    expect([written.tags, written.any]).toEqual([["a"], { map: { k: 1 }, big: 1, part: { long: 1 }, tags: ["a"] }]);
  });

  test("a dictionary is its own entries, less those that a class hides", () => {
    const inherits = Object.assign(Object.create({ inherited: [1] }), { own: [2] });
    const withToJson = Object.defineProperty({ own: [2] }, "toJSON", { value: () => "other" });
    for (const scores of [inherits, withToJson]) expect(JSON.parse(write({ scores }))[0].scores).toEqual({ own: [2] });
    const part = Object.assign(new Part(), { long: "a", short: "b", secret: "c" }) as object as Record<string, string>;
    expect(JSON.parse(json.stringify<Record<string, string>>(part, settings))).toEqual({ long: "a", short: "b" });
  });
});

test("a key may fall anywhere near the end of the buffer", async () => {
  for (let size = 16300; size < 16460; size++) {
    const items = [{ ["x".repeat(size)]: {}, ["k".repeat(59)]: { ["é".repeat(59)]: 1 } }];
    const text = await new Response(json.stringifyStream<Record<string, Record<string, number>>>(items)).text();
    expect(JSON.parse(text)).toEqual(items);
  }
});

test("unknown data keeps its limits", () => {
  const shared = Array.from({ length: 40 }).reduce<unknown>((half) => [half, half], "x".repeat(100));
  expect(failure(() => json.encode<unknown>(shared, { maxBytes: 1e6 })).code).toBe("limit");
  expect(refusal(() => json.encode<unknown>([[[]]], { maxDepth: 2 }))).toBe("limit at $[0][0]");
  expect(json.encode<unknown>([[]], { maxDepth: 2 })).toHaveLength(4);
});

test("a fault in an XML element has its path, and the depth counts", () => {
  const whole = Object.assign(new Whole(), { tags: ["a", "\0"] });
  expect(refusal(() => xml.stringify(whole))).toBe("range at /Whole/tags[2]");
  expect(failure(() => xml.stringify({ a: 1 }, { maxDepth: 1 })).code).toBe("limit");
});

export class Renamed {
  userID = 1;
  /** @serial name=fixedName */
  otherName = 2;
  innerPart = { postCode: "a" };
}

test("a policy that the build knows is compiled in, and any other still works", () => {
  const codec = json.codec<Renamed>({ naming: "snake_case" });
  const texts = {
    snake_case: '{"user_id":1,"fixedName":2,"inner_part":{"post_code":"a"}}',
    PascalCase: '{"UserID":1,"fixedName":2,"InnerPart":{"PostCode":"a"}}',
  };
  expect(codec.stringify(new Renamed())).toBe(texts.snake_case);
  expect(codec.stringify(new Renamed(), { naming: "PascalCase" })).toBe(texts.PascalCase);
  expect(json.stringify(new Renamed())).toContain('"userID"');
  for (const [naming, text] of Object.entries(texts) as ["snake_case", string][]) {
    expect(codec.parse(text.replace("1", "5"), { naming }).userID).toBe(5);
    expect(codec.parse(text.replace("1", "5"), { naming: "kebab-case" }).userID).toBe(1);
  }
  expect(() => json.stringify({ aB: 1, a_b: 2 }, { naming: "snake_case" })).toThrow("two members");
});
