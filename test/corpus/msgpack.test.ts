// Yusuke Kawasaki's msgpack-test-suite: values, each with every valid encoding.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { msgpack } from "wireform";
import { failure } from "../support/failure.js";
import { fromHex, hexOf } from "../support/hex.js";
import { corpus } from "./folder.js";

const suite = JSON.parse(readFileSync(join(corpus, "msgpack/msgpack-test-suite.json"), "utf8"));
const cases = (Object.values(suite).flat() as Record<string, never>[]).map(({ msgpack: forms, ...values }) => ({
  name: JSON.stringify(values),
  forms: (forms as string[]).map(fromHex),
  values,
}));

const anything = msgpack.codec<unknown>();
const KINDS = {
  nil: [msgpack.codec<null>()],
  bool: [msgpack.codec<boolean>()],
  binary: [msgpack.codec<Uint8Array>(), fromHex],
  number: [msgpack.codec<number>()],
  bignum: [msgpack.codec<bigint>(), BigInt],
  string: [msgpack.codec<string>()],
  array: [msgpack.codec<unknown[]>()],
  map: [msgpack.codec<Record<string, unknown>>()],
  timestamp: [
    msgpack.codec<Date>(),
    ([seconds, nanoseconds]) => new Date(seconds * 1000 + Math.floor(nanoseconds / 1e6)),
  ],
};

const isFloat = (form: Uint8Array) => form[0] === 0xca || form[0] === 0xcb;

test("the suite is whole", () => expect(cases.flatMap(({ forms }) => forms).length).toBeGreaterThan(200));

describe.each(cases)("$name", ({ forms, values }) => {
  test("is skipped in each form, and refused when cut", () => {
    for (const form of forms) {
      const inMap = Buffer.concat([fromHex("82 a1 78"), form, fromHex("a1 61 01")]);
      expect(msgpack.parse<{ a: number }>(inMap)).toEqual({ a: 1 });
      expect(failure(() => anything.parse(form.subarray(0, -1))).code).toBe("syntax");
    }
  });

  test.each(Object.keys(values))("as %s", (kind) => {
    if (kind === "ext") {
      for (const form of forms)
        expect(failure(() => anything.parse(form)).message).toContain(`extension of type ${values.ext[0]}`);
      return;
    }
    const [codec, make = (value) => value] = KINDS[kind];
    const value = make(values[kind]);
    const isLarge = kind === "bignum" && !Number.isSafeInteger(Number(value));
    // A float beyond 2^53 is no exact integer.
    for (const form of forms.filter((each) => !(isLarge && isFloat(each)))) {
      expect(codec.parse(form)).toStrictEqual(value);
      expect(anything.parse(form)).toStrictEqual(kind === "bignum" && !isLarge ? Number(value) : value);
    }
    // A Date has no room for the nanoseconds.
    if (kind === "timestamp" && values.timestamp[1] % 1e6 !== 0) return;
    const isInteger = typeof value === "bigint" || Number.isSafeInteger(value);
    const wanted = forms.filter((form) => !(isInteger && isFloat(form)));
    const written = codec.encode(value);
    expect(wanted.map(hexOf)).toContain(hexOf(written));
    expect(written.length).toBe(Math.min(...wanted.map(({ length }) => length)));
  });
});
