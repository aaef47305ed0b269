import { decodeMulti, encode } from "@msgpack/msgpack";
import { expect, test } from "vitest";
import { msgpack } from "wireform";
import { fromHex } from "../../support/hex.js";
import { collect, split, untilFailure } from "../../support/streams.js";

export class Reading {
  constructor(
    readonly sensorName: string,
    readonly values: number[],
    readonly at: Date,
  ) {}
}

const readings = Array.from(
  { length: 40 },
  (_, i) => new Reading("é".repeat(i * 5), Array(i).fill(i + 0.1), new Date(i)),
);
const stored = async () => Buffer.concat(await collect(msgpack.encodeStream(readings)));

test("a stream is a run of values, which may be split anywhere", async () => {
  const bytes = await stored();
  expect([...decodeMulti(bytes)]).toEqual(readings.map((each) => ({ ...each })));
  for (const sizes of [[1], [2, 3], [7, 1000], [1e6]])
    expect(await collect(msgpack.parseStream<Reading>(split(bytes, ...sizes)))).toStrictEqual(readings);
  expect(await collect(msgpack.parseStream<Reading>([]))).toEqual([]);
});

test("its first bytes are never taken for a byte order mark", async () => {
  expect(await collect(msgpack.parseStream<unknown>([fromHex(`ef bb ${"61".repeat(27)} 00`)]))).toEqual([
    -17,
    "a".repeat(27),
    0,
  ]);
  expect(await collect(msgpack.parseStream<number>([fromHex("ff fe 00 00")]))).toEqual([-1, -2, 0, 0]);
});

test("settings hold for each value", async () => {
  const settings = { naming: "snake_case", envelope: ["d"] } as const;
  const bytes = Buffer.concat(await collect(msgpack.encodeStream(readings, settings)));
  expect(decodeMulti(bytes).next().value).toMatchObject({ d: { sensor_name: "" } });
  expect(await collect(msgpack.parseStream<Reading>(split(bytes, 9), settings))).toStrictEqual(readings);
});

test("a cut stream gives its whole items, then an error at its offset in the whole stream", async () => {
  const bytes = (await stored()).subarray(0, -1);
  const { delivered, error } = await untilFailure(msgpack.parseStream<Reading>(split(bytes, 100)));
  expect(delivered).toHaveLength(39);
  expect(error).toMatchObject({ code: "syntax", path: "$[39].at", offset: bytes.length - 9 });
});

test("a bad item ends the stream, or is left out", async () => {
  const chunks = [encode([1]), encode(["a", "b"]), encode([3])];
  const { delivered, error } = await untilFailure(msgpack.parseStream<[number, number?]>(chunks, { errors: "all" }));
  expect([delivered, error.issues.map(({ path }) => path)]).toEqual([[[1]], ["$[1][0]", "$[1][1]"]]);
  const offsets = [];
  const kept = msgpack.parseStream<[number]>(chunks, { onInvalidItem: ({ offset }) => offsets.push(offset) });
  expect([await collect(kept), offsets]).toEqual([[[1], [3]], [3]]);
  expect((await untilFailure(msgpack.parseStream<number>(["1"]))).error.message).toContain("chunks of bytes");
});

test("a length over maxBytes is refused before its bytes are waited for", async () => {
  for (const head of ["db 10 00 00 00", "dd 10 00 00 00"]) {
    let pulled = 0;
    function* endless() {
      for (yield fromHex(head); ; pulled++) yield new Uint8Array(10);
    }
    expect((await untilFailure(msgpack.parseStream<unknown>(endless(), { maxBytes: 1e6 }))).error.code).toBe("limit");
    expect(pulled).toBe(0);
  }
});

test("the items before a faulty one are written", async () => {
  const { delivered, error } = await untilFailure(msgpack.encodeStream([[1], [2, "a"]] as number[][]));
  expect([[...decodeMulti(Buffer.concat(delivered))], error.path]).toEqual([[[1]], "$[1][1]"]);
});
