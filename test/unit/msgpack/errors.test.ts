import { encode, ExtData } from "@msgpack/msgpack";
import { describe, expect, test } from "vitest";
import { msgpack } from "wireform";
import { failure, refusal } from "../../support/failure.js";
import { fromHex } from "../../support/hex.js";

export let made = 0;

export class Line {
  constructor(
    readonly sku: string,
    /** @serial min=1 */
    readonly count: number,
  ) {
    made++;
  }
}

export interface Order {
  id: number;
  lines: Line[];
  notes?: Record<string, Date>;
  key?: Uint8Array;
}

const codec = msgpack.codec<Order>();

test("an error has a path and an offset", () => {
  const bytes = encode({ id: 1, lines: [{ sku: "a", count: 1 }, { sku: 5 }] });
  const error = failure(() => codec.parse(bytes));
  expect(error.message).toBe(`$.lines[1].sku (offset ${bytes.length - 1}): expected a string, found 5`);
  expect(error.issues).toEqual([
    {
      code: "type",
      message: "expected a string, found 5",
      path: "$.lines[1].sku",
      keys: ["lines", 1, "sku"],
      offset: bytes.length - 1,
    },
  ]);
  expect(failure(() => codec.parse(encode([]))).offset).toBe(0);
});

test("an error in writing has a path, however the heads before it have moved", () => {
  const notes = Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`n${i}`, i < 19 ? new Date(0) : 1]));
  const lines = Array.from({ length: 20 }, () => new Line("é".repeat(20), 1));
  expect(refusal(() => codec.encode({ id: 1, lines, notes } as never))).toBe("type at $.notes.n19");
  expect(refusal(() => codec.encode({ id: 1, lines: [...lines, { sku: "a" }] } as never))).toBe(
    "type at $.lines[20].count",
  );
});

test("input that is cut anywhere is a syntax error, whatever the buffer held before", () => {
  const whole = codec.encode({
    id: 70000,
    lines: [new Line("é".repeat(40), 0.1 + 1)],
    notes: { a: new Date(1) },
    key: Uint8Array.of(1),
  });
  for (let length = 0; length < whole.length; length++) {
    for (const read of [codec.parse, msgpack.codec<unknown>().parse, msgpack.codec<{ other?: 1 }>().parse]) {
      read(whole);
      const { code, offset } = failure(() => read(whole.subarray(0, length)));
      expect([code, offset <= length]).toEqual(["syntax", true]);
    }
  }
  expect(failure(() => codec.parse(Buffer.concat([whole, whole]))).offset).toBe(whole.length);
});

test.each(["db ff ff ff ff", "c6 ff ff ff ff", "dd ff ff ff ff 01", "df 7f ff ff ff a0 01", "c9 ff ff ff ff ff"])(
  "the length in %s is checked before anything is made",
  (hex) => {
    const error = failure(() =>
      msgpack.parse<string | Uint8Array | number[] | Record<string, number> | Date>(fromHex(hex)),
    );
    expect([error.code, error.offset]).toEqual(["syntax", 0]);
  },
);

test.each([
  ["a3 61 ff 62", 2],
  ["a2 c0 80", 1],
  ["a3 ed a0 80", 1],
  ["a4 f4 90 80 80", 1],
  ["a2 61 c3 a0", 2],
])("the invalid UTF-8 in %s is found, whether it is read or skipped", (hex, offset) => {
  const inMap = fromHex(`82 a1 61 ${hex} a0 01`);
  for (const read of [msgpack.codec<{ a: string }>().parse, msgpack.codec<{ b?: 1 }>().parse]) {
    const error = failure(() => read(inMap));
    expect([error.code, error.path, error.offset]).toEqual(["encoding", "$.a", offset + 3]);
  }
});

test("an extension is skipped in an undeclared member, and is an error elsewhere", () => {
  const bytes = encode({ a: 1, b: [new ExtData(5, Uint8Array.of(0xc1))] });
  expect(msgpack.parse<{ a: number }>(bytes)).toEqual({ a: 1 });
  for (const read of [
    msgpack.codec<{ b: Date[] }>().parse,
    msgpack.codec<unknown>().parse,
    msgpack.codec<{ a: number; [key: string]: unknown }>().parse,
  ])
    expect(failure(() => read(bytes)).message).toMatch(/^\$\.b\[0\] \(offset 7\): .*an extension of type 5/);
});

test("the byte that is never used, and input that is no bytes, are refused", () => {
  expect(refusal(() => msgpack.parse<{ a?: 1 }>(fromHex("81 a1 62 c1")))).toBe("syntax at $.b");
  expect(failure(() => codec.parse("{}" as never)).message).toContain("a Uint8Array");
});

test("the limits hold both ways", () => {
  const deep = new Uint8Array(1002).fill(0x91, 0, 1001);
  expect(failure(() => msgpack.parse<unknown>(deep)).code).toBe("limit");
  expect(failure(() => msgpack.parse<{ b?: 1 }>(Buffer.concat([fromHex("81 a1 61"), deep]))).code).toBe("limit");
  expect(failure(() => msgpack.parse<unknown>(new Uint8Array(1e6).fill(0x91), { maxDepth: Infinity })).code).toBe(
    "limit",
  );
  expect(refusal(() => msgpack.encode([[[1]]], { maxDepth: 2 }))).toBe("limit at $[0][0]");
  expect(failure(() => msgpack.parse<string>(encode("abc"), { maxBytes: 3 })).code).toBe("limit");
  expect(failure(() => msgpack.encode("a".repeat(1e5), { maxBytes: 1000 })).code).toBe("limit");
});

describe("reading on", () => {
  const bytes = encode({
    other: 1,
    lines: [{ sku: 1, count: 0 }, { sku: "a", count: 1 }, { count: 1 }],
    notes: { a: 1, b: new Date(0), c: [2] },
  });

  test('errors: "all" gives each issue, and makes nothing that has failed', () => {
    made = 0;
    const { issues } = failure(() => codec.parse(bytes, { errors: "all", unknownMembers: "reject" }));
    expect(issues.map(({ code, path }) => `${code} ${path}`)).toEqual([
      "unknown $.other",
      "type $.lines[0].sku",
      "range $.lines[0].count",
      "missing $.lines[2].sku",
      "type $.notes.a",
      "type $.notes.c",
      "missing $.id",
    ]);
    expect(made).toBe(1);
  });

  test("onInvalidItem and unknownMembers are told of paths far into a document", () => {
    const lines = Array.from({ length: 3000 }, (_, i) => ({ x: [i], sku: "a", count: i % 2 }));
    const [invalid, unknown] = [[], []];
    const order = codec.parse(encode({ id: 1, lines }), {
      onInvalidItem: ({ path }) => invalid.push(path),
      unknownMembers: (path) => unknown.push(path),
    });
    expect(order.lines).toHaveLength(1500);
    expect(unknown).toEqual(lines.map((_, i) => `$.lines[${i}].x`));
    expect(invalid).toEqual(lines.flatMap((_, i) => (i % 2 ? [] : `$.lines[${i}].count`)));
  });
});
