// Documents are kept as hex here, since every case is text.

import { encode } from "@msgpack/msgpack";
import { msgpack } from "wireform";
import { type Case, chunked, drain, joined, nested } from "./case.js";
import type { Point } from "./models.js";

type Branch = { children: Branch[]; pad?: number[]; kind: "a" } | { children: Branch[]; pad?: number[]; kind: "b" };
type Loose = { next?: Loose; pad?: number[]; a?: number } | { next?: Loose; pad?: number[]; b?: number };

function of(jsonText: (size: number) => string, work: (bytes: Uint8Array) => unknown): Case {
  return {
    make: (size) => Buffer.from(encode(JSON.parse(jsonText(size)), { maxDepth: 1000 })).toString("hex"),
    work: (hex) => work(Buffer.from(hex, "hex")),
  };
}

const points = msgpack.codec<Point[]>();
const numbers = (size: number) => `[${joined(size, String)}]`;
const pointList = (size: number) => `[${joined(size, (i) => `{"x":${i},"y":1,"w":2}`)}]`;
const entries = (size: number) => `{${joined(size, (i) => `"k${i}":1`)}}`;
const ignore = () => undefined;

export const MSGPACK_CASES: Record<string, Case> = {
  "a string": of(
    (n) => `"${"é\ufffd日".repeat(n)}"`,
    (bytes) => msgpack.parse<string>(bytes),
  ),
  numbers: of(numbers, (bytes) => msgpack.parse<number[]>(bytes)),
  objects: of(pointList, (bytes) => points.parse(bytes)),
  "unknown members that are told of": of(pointList, (bytes) => points.parse(bytes, { unknownMembers: ignore })),
  "items that are left out": of(numbers, (bytes) => points.parse(bytes, { onInvalidItem: ignore })),
  "a dictionary": of(entries, (bytes) => msgpack.parse<Record<string, number>>(bytes, { duplicates: "reject" })),
  unknown: of(pointList, (bytes) => msgpack.parse<unknown>(bytes)),
  "nested discriminators that come last": of(
    (n) => nested(n, '{"children":[', `{"children":[],"pad":${numbers(n)},"kind":"a"}`, '],"kind":"b"}', 2),
    (bytes) => msgpack.parse<Branch>(bytes),
  ),
  "nested variants that are merged": of(
    (n) => nested(n, '{"next":', `{"pad":${numbers(n)}}`, ',"a":1,"b":1}'),
    (bytes) => msgpack.parse<Loose>(bytes),
  ),
  "one streamed item in small chunks": of(pointList, (bytes) => drain(msgpack.parseStream<Point[]>(chunked(bytes)))),
};
