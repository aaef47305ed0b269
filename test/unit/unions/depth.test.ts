// Nested unions reach maxDepth, and do a bounded amount of work at each level.

import { expect, test } from "vitest";
import { type Codec, type Converter, json, xml } from "wireform";
import { failure } from "../../support/failure.js";

let conversions = 0;
export const counted: Converter<number, number> = {
  toWire: (n) => (conversions++, n),
  fromWire: (n) => (conversions++, n),
};
interface Leaf {
  /** @serial converter=counted */
  n?: number;
}

type ByKind = (Leaf & { next?: ByKind; v: number }) | (Leaf & { next?: ByKind; v: boolean });
type Merged = (Leaf & { next?: Merged; v?: boolean }) | (Leaf & { next?: Merged | null; w?: boolean });
type ByNested =
  (Leaf & { next?: ByNested; v: { a: boolean } }) | (Leaf & { next?: ByNested | null; v: { b: boolean } });

class Yes {
  /** @serial converter=counted */
  n?: number;
  constructor(
    public v: boolean,
    public next?: Yes | No,
  ) {
    if (!v) throw new Error("no");
  }
}
class No {
  /** @serial converter=counted */
  n?: number;
  w?: boolean;
  constructor(
    public v: boolean,
    public next?: Yes | No,
  ) {
    if (v) throw new Error("yes");
  }
}

const LEVELS = 996;

function chain(make: (next: unknown) => object) {
  let value = Object.assign(make(undefined), { n: 1 });
  for (let level = 1; level < LEVELS; level++) value = make(value);
  return { v: value };
}

const graph = { references: "preserve" } as const;
const cases: [string, object, Codec<unknown>[]][] = [
  [
    "a member's kind",
    chain((next) => ({ next, v: true })),
    [json.codec<{ v: ByKind }>(), json.codec<{ v: ByKind }>(graph), xml.codec<{ v: ByKind }>()],
  ],
  [
    "nothing",
    chain((next) => ({ next, v: true, w: true })),
    [json.codec<{ v: Merged }>(), json.codec<{ v: Merged }>(graph), xml.codec<{ v: Merged }>()],
  ],
  [
    "a nested member",
    chain((next) => ({ next, v: { b: true } })),
    [json.codec<{ v: ByNested }>(), json.codec<{ v: ByNested }>(graph), xml.codec<{ v: ByNested }>()],
  ],
  [
    "a constructor",
    chain((next) => new No(false, next as No)),
    [json.codec<{ v: Yes | No }>(), json.codec<{ v: Yes | No }>(graph), xml.codec<{ v: Yes | No }>()],
  ],
];

test.each(cases)("variants told apart by %s", (_, value, codecs) => {
  for (const codec of codecs) {
    conversions = 0;
    const text = codec.stringify(value);
    expect(codec.stringify(codec.parse(text))).toBe(text);
    expect(conversions).toBeLessThan(40);
    conversions = 0;
    const damaged = text.replace(/"n":1|<n>1/, (start) => `${start.slice(0, -1)}true`);
    expect(failure(() => codec.parse(damaged)).path.split(/[./]next/)).toHaveLength(LEVELS);
  }
});

interface Count extends Leaf {
  /** @json as=jsonText */
  next?: Count | Flag;
  v: { a: boolean };
}
interface Flag extends Leaf {
  /** @json as=jsonText */
  next?: Count | Flag | null;
  v: { b: boolean };
}

test("a union inside JSON text inside a union is not tried over and over", () => {
  let text = '{"v":{"b":true},"n":1}';
  const quoted = (inner: string) => `"${inner.replace(/["\\]/g, (mark) => (mark === '"' ? "\\u0022" : "\\u005c"))}"`;
  for (let level = 0; level < 30; level++) text = `{"next":${quoted(text)},"v":{"b":true}}`;
  conversions = 0;
  expect(json.parse<Count | Flag>(text).next!.next!.v).toEqual({ b: true });
  expect(conversions).toBeLessThan(10);
});
