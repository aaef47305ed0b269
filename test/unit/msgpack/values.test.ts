// Each kind of value, against the specification's forms and two other libraries.

import { decode, encode } from "@msgpack/msgpack";
import fc from "fast-check";
import { Packr } from "msgpackr";
import { describe, expect, test } from "vitest";
import { msgpack, type NumberText, type RawJson } from "wireform";
import { failure, refusal } from "../../support/failure.js";
import { fromHex, hexOf } from "../../support/hex.js";

const seeded = { seed: 20, numRuns: 300 };
const packr = new Packr({ useRecords: false, variableMapSize: true });
const anything = msgpack.codec<unknown>();

describe("the shortest form", () => {
  test.each([
    [0, "00"],
    [127, "7f"],
    [128, "cc 80"],
    [256, "cd 01 00"],
    [65536, "ce 00 01 00 00"],
    [2 ** 31, "ce 80 00 00 00"],
    [2 ** 32, "cf 00 00 00 01 00 00 00 00"],
    [-32, "e0"],
    [-33, "d0 df"],
    [-129, "d1 ff 7f"],
    [-32769, "d2 ff ff 7f ff"],
    [-(2 ** 31) - 1, "d3 ff ff ff ff 7f ff ff ff"],
    [-0, "ca 80 00 00 00"],
    [1.5, "ca 3f c0 00 00"],
    [0.1, "cb 3f b9 99 99 99 99 99 9a"],
    [2 ** 60, "ca 5d 80 00 00"],
    [-Infinity, "ca ff 80 00 00"],
  ])("of %d", (value, hex) => {
    expect(hexOf(msgpack.encode(value))).toBe(hex);
    expect(msgpack.parse<number>(fromHex(hex))).toBe(value);
  });

  test.each([0, 15, 16, 31, 32, 63, 64, 255, 256, 4097, 65535, 65536])("of a length of %d", (length) => {
    const keys = Array.from({ length }, (_, i) => [`k${i}`, 0]);
    const texts = ["a", "é", "日"].flatMap((each) => [each.repeat(length), each.repeat(length / 3)]);
    for (const value of [...texts, new Uint8Array(length), Array(length).fill(1), Object.fromEntries(keys)]) {
      expect(Buffer.compare(anything.encode(value), encode(value))).toBe(0);
      expect(anything.parse(encode(value))).toEqual(value);
    }
    const record = Object.fromEntries(keys);
    expect(Buffer.compare(msgpack.encode<Record<string, number>>(record), encode(record))).toBe(0);
  });

  test("of a map that has fewer or more members than its type suggests", () => {
    type Wide = Record<`${"a" | "b" | "c" | "d"}${1 | 2 | 3 | 4 | 5}`, number | null>;
    const keys = [..."abcd"].flatMap((letter) => [..."12345"].map((digit) => letter + digit));
    for (const count of [0, 15, 16, 20]) {
      const value = Object.fromEntries(keys.map((key, i) => [key, i < count ? i : null])) as Wide;
      const kept = Object.fromEntries(Object.entries(value).slice(0, count));
      for (const bytes of [msgpack.encode(value, { omitNull: true }), msgpack.encode<Partial<Wide>>(kept)]) {
        expect(decode(bytes)).toEqual(kept);
        expect(bytes.length).toBe(encode(kept).length);
      }
    }
  });
});

test("any value goes both ways with @msgpack/msgpack and msgpackr", () => {
  const text = fc.string({ unit: "grapheme", maxLength: 80 });
  const date = fc.date({ noInvalidDate: true, min: new Date(-1e14), max: new Date(1e14) });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        text,
        fc.maxSafeInteger().map((n) => n % 2 ** 31 || 0),
        fc.double().map((n) => n || 0.5),
        fc.boolean(),
        fc.constant(null),
        date,
      ),
      fc.array(tie("value")),
      fc.dictionary(
        text.filter((key) => key !== "__proto__"),
        tie("value"),
        { noNullPrototype: true },
      ),
    ),
  }));
  fc.assert(
    fc.property(value, (given) => {
      const bytes = anything.encode(given);
      expect(anything.parse(encode(given))).toEqual(given);
      expect(anything.parse(packr.pack(given))).toEqual(given);
      expect(decode(bytes)).toEqual(given);
      expect(new Packr({ useRecords: false, int64AsType: "number" }).unpack(bytes)).toEqual(given);
    }),
    seeded,
  );
});

describe("integers", () => {
  test("a bigint has 64 bits, and no more", () => {
    for (const value of [0n, -5n, 2n ** 53n + 1n, 2n ** 64n - 1n, -(2n ** 63n)]) {
      expect(msgpack.parse<bigint>(msgpack.encode(value))).toBe(value);
      expect(BigInt(decode(msgpack.encode(value), { useBigInt64: true }) as bigint)).toBe(value);
    }
    expect(refusal(() => msgpack.encode({ id: 2n ** 64n }))).toBe("range at $.id");
    expect(refusal(() => msgpack.encode([-(2n ** 63n) - 1n]))).toBe("range at $[0]");
  });

  test("none is changed in silence", () => {
    const odd = fromHex("cf 00 20 00 00 00 00 00 01");
    expect(refusal(() => msgpack.parse<number>(odd))).toBe("range at $");
    expect(msgpack.parse<number>(odd, { largeIntegers: "round" })).toBe(2 ** 53);
    expect(anything.parse(odd)).toBe(2n ** 53n + 1n);
    expect(msgpack.parse<number | bigint>(odd)).toBe(2n ** 53n + 1n);
    for (const id of [2n ** 60n, 2 ** 60])
      expect(msgpack.parse<number | bigint>(msgpack.encode<number | bigint>(id))).toBe(id);
    for (const float of [1.5, 2 ** 60, NaN])
      expect(refusal(() => msgpack.parse<bigint>(msgpack.encode(float)))).toBe("type at $");
  });

  test("a literal is found in any of its forms", () => {
    expect(msgpack.parse<1 | 2>(fromHex("d3 00 00 00 00 00 00 00 02"))).toBe(2);
    expect(msgpack.parse<1n | 9007199254740992n>(msgpack.encode(2n ** 53n))).toBe(2n ** 53n);
    expect(msgpack.parse<1n | 2n>(fromHex("02"))).toBe(2n);
    expect(msgpack.parse<"a" | "b">(fromHex("db 00 00 00 01 62"))).toBe("b");
  });
});

describe("timestamps", () => {
  test.each([
    [0, "d6 ff 00 00 00 00"],
    [1, "d7 ff 00 3d 09 00 00 00 00 00"],
    [2 ** 32 * 1000, "d7 ff 00 00 00 01 00 00 00 00"],
    [2 ** 34 * 1000, "c7 0c ff 00 00 00 00 00 00 00 04 00 00 00 00"],
    [-1, "c7 0c ff 3b 8b 87 c0 ff ff ff ff ff ff ff ff"],
  ])("of %d ms", (time, hex) => {
    expect(hexOf(msgpack.encode(new Date(time)))).toBe(hex);
    expect(msgpack.parse<Date>(fromHex(hex))).toEqual(new Date(time));
  });

  test("reach as far as a Date does", () => {
    for (const time of [8.64e15, -8.64e15])
      expect(msgpack.parse<Date>(msgpack.encode(new Date(time))).getTime()).toBe(time);
    expect(refusal(() => msgpack.parse<Date>(fromHex("c7 0c ff 00 00 00 00 7f ff ff ff ff ff ff ff")))).toBe(
      "range at $",
    );
    expect(refusal(() => msgpack.encode(new Date(NaN)))).toBe("range at $");
  });

  test("may have a longer head, but no other size or too many nanoseconds", () => {
    expect(msgpack.parse<Date>(fromHex("c9 00 00 00 04 ff 00 00 00 01"))).toEqual(new Date(1000));
    for (const hex of ["d5 ff 00 00", "d7 ff ff ff ff fc 00 00 00 00"])
      expect(failure(() => msgpack.parse<Date>(fromHex(hex))).message).toContain("malformed");
  });
});

test("bytes are bin, and share nothing with the input", () => {
  const input = fromHex("c4 02 01 ff");
  const bytes = msgpack.parse<Uint8Array>(input);
  expect(hexOf(msgpack.encode(bytes))).toBe("c4 02 01 ff");
  input.fill(0);
  msgpack.parse<Uint8Array>(fromHex("c4 02 07 07"));
  expect(bytes).toStrictEqual(Uint8Array.of(1, 255));
});

test("a pooled result keeps bytes that spell a NaN", () => {
  const value = fromHex("00 00 00 00 00 00 01 00 00 00 00 00 f0 7f 01 02 03 04 05 06 f4 ff");
  expect(msgpack.encode(value, { pooled: true })).toEqual(encode(value));
});

test("text stays text", () => {
  for (const text of ["\ufeffa", "\ufffd", "a\0b", "😀".repeat(40), ""])
    expect(msgpack.parse<string>(msgpack.encode(text))).toBe(text);
  expect(msgpack.parse<[string, number, string]>(fromHex("93 a0 ff a1 61"))).toEqual(["", -1, "a"]);
  for (const text of ["\ud800", `${"a".repeat(100)}\udc00`, `${"a".repeat(5000)}\ud800`])
    expect(refusal(() => msgpack.encode({ text }))).toBe("range at $.text");
});

test("NumberText keeps its digits as text, and RawJson is text", () => {
  const value = { price: "19.90" as NumberText, raw: "[1]" as RawJson };
  expect(decode(msgpack.encode(value))).toEqual(value);
  expect(msgpack.parse<NumberText>(encode(1.5))).toBe("1.5");
  expect(refusal(() => msgpack.parse<NumberText>(encode("a")))).toBe("type at $");
});

export enum Level {
  Low = 1,
  High = 300,
}

describe("keys", () => {
  test("that are numbers are written as numbers, and read from text too", () => {
    expect(hexOf(msgpack.encode(new Map([[-1, "a"]])))).toBe("81 ff a1 61");
    expect(hexOf(msgpack.encode<Record<number, boolean>>({ 7: true }))).toBe("81 07 c3");
    expect(hexOf(msgpack.encode(new Map([[Level.High, 1]])))).toBe("81 cd 01 2c 01");
    const large = new Map([[2n ** 63n + 1n, 1]]);
    expect(msgpack.parse<typeof large>(msgpack.encode(large))).toEqual(large);
    expect(msgpack.parse<Map<Level, number>>(fromHex("81 01 05"))).toEqual(new Map([[Level.Low, 5]]));
    expect(msgpack.parse<Map<number, number>>(encode({ 7: 1 }))).toEqual(new Map([[7, 1]]));
  });

  test("of any other type stand in a map too", () => {
    const value = new Map([[{ x: 1 }, new Map([[true, new Date(0)]])]]);
    expect(hexOf(msgpack.encode(value))).toBe("81 81 a1 78 01 81 c3 d6 ff 00 00 00 00");
    expect(msgpack.parse<typeof value>(msgpack.encode(value))).toEqual(value);
    expect(anything.parse(anything.encode(value))).toEqual(value);
    expect(refusal(() => msgpack.parse<Map<boolean, string>>(fromHex("82 c2 a0 c3 01")))).toBe("type at $[1]");
  });

  test("that are numbers count as their text wherever a name is wanted", () => {
    const bytes = fromHex("82 01 02 a1 61 03");
    expect(msgpack.parse<Partial<Record<Level, number>>>(bytes)).toEqual({ [Level.Low]: 2 });
    expect(msgpack.parse<{ a: number; [key: number]: number }>(bytes)).toEqual({ 1: 2, a: 3 });
    expect(msgpack.parse<Record<string, number>>(bytes)).toEqual({ 1: 2, a: 3 });
  });

  test("that are no names are refused where they would be kept, and are otherwise unknown", () => {
    const bytes = fromHex("82 c3 02 a1 61 03");
    for (const read of [
      msgpack.codec<Record<string, number>>().parse,
      msgpack.codec<{ a: number; [key: string]: number }>().parse,
    ])
      expect(failure(() => read(bytes)).message).toContain("a string or a number as a key");
    expect(msgpack.parse<{ a: number }>(bytes)).toEqual({ a: 3 });
    expect(failure(() => msgpack.parse<{ a: number }>(bytes, { unknownMembers: "reject" })).code).toBe("unknown");
  });

  test("never reach a prototype", () => {
    const bytes = anything.encode(JSON.parse('{"__proto__":{"a":1}}'));
    for (const value of [anything.parse(bytes), msgpack.parse<Record<string, { a: number }>>(bytes)])
      expect([Object.keys(value), Object.getPrototypeOf(value)]).toEqual([["__proto__"], Object.prototype]);
  });
});

test("coerce reads what toValue and another library have stored", () => {
  type Stored = { at: Date; key: Uint8Array; id: bigint; count: number; name: string; isOn: boolean };
  const bytes = encode({ at: "2026-03-01T00:00:00.000Z", key: "Af8=", id: "12", count: "3", name: 4, isOn: "true" });
  expect(failure(() => msgpack.parse<Stored>(bytes)).message).toContain("coerce");
  expect(msgpack.parse<Stored>(bytes, { coerce: true })).toEqual({
    at: new Date("2026-03-01"),
    key: Uint8Array.of(1, 255),
    id: 12n,
    count: 3,
    name: "4",
    isOn: true,
  });
});
