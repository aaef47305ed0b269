// Lists of numbers have loops of their own, and new engines spell long ones. That must never show in the result.

import fc from "fast-check";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { json } from "wireform";
import { failure, refusal } from "../../support/failure.js";

class Track {
  takenAt = new Date(0);
  /** @serial min=0 */
  speeds: number[] = [];
  pairs: [number, number][] = [];
  points: [number, number, number?][] = [];
  rows: number[][] = [];
}

const codec = json.codec<Track>();
const trackWith = (fields: object) => Object.assign(new Track(), fields);
const thirds = (length: number) => Array.from({ length }, (_, i) => i + 1 / 3);
const pairs = (length: number) => thirds(length).map((third) => [third, -third]);
const endingIn = (list: unknown[], last: unknown) => [...list, last];

test("lists of any length and of any numbers equal the built-in's", () => {
  const number = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer(), fc.constant(1 / 3));
  const list = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 90, size: "max" });
  const tracks = fc.record({
    speeds: list(number),
    pairs: list(fc.tuple(number, number)),
    points: list(fc.array(number, { minLength: 2, maxLength: 3 })),
    rows: list(fc.array(number, { maxLength: 16, size: "max" })),
  });
  const property = fc.property(tracks.map(trackWith), (track) => {
    expect(Buffer.from(codec.encode(track)).toString()).toBe(JSON.stringify(track));
    expect(codec.stringify(track, { indent: 1 })).toBe(JSON.stringify(track, undefined, 1));
  });
  fc.assert(property, { seed: 15, numRuns: 50 });
  const long = trackWith({ speeds: thirds(20000), pairs: pairs(20000), rows: [thirds(5000), ...pairs(20)] });
  expect(codec.stringify(long) === JSON.stringify(long)).toBe(true);
});

test.each([
  [{ speeds: endingIn(thirds(20), NaN) }, "range at $.speeds[20]"],
  [{ speeds: endingIn(thirds(20), "1") }, "type at $.speeds[20]"],
  [{ speeds: Object.assign(thirds(20), { length: 21 }) }, "type at $.speeds[20]"],
  [{ pairs: endingIn(pairs(20), [1, Infinity]) }, "range at $.pairs[20][1]"],
  [{ pairs: endingIn(pairs(20), [1, 2, 3]) }, "type at $.pairs[20]"],
  [{ points: endingIn(pairs(20), [1]) }, "type at $.points[20]"],
  [{ rows: endingIn(pairs(20), new Float64Array(2)) }, "type at $.rows[20]"],
  [{ rows: [null, ...pairs(20)] }, "type at $.rows[0]"],
])("a wrong item is refused, with its path (%#)", (fields, expected) => {
  expect(refusal(() => codec.encode(trackWith(fields)))).toBe(expected);
});

test("limits and settings apply", () => {
  const track = trackWith({ pairs: pairs(5000) });
  expect(refusal(() => codec.encode(track, { maxDepth: 2 }))).toBe("limit at $.pairs[0]");
  expect(failure(() => codec.encode(track, { maxBytes: 50000 })).code).toBe("limit");
  expect(json.stringify<number[]>([...thirds(20), NaN], { nonFinite: "string" })).toMatch(/\d,"NaN"]$/);
  const shared = Array.from<number[]>({ length: 20 }).fill([1 / 3]);
  const graph = json.stringify(shared, { references: "preserve" });
  const read = json.parse<number[][]>(graph, { references: "preserve" });
  expect(read[19]).toBe(read[0]);
});

test("no toJSON of a list has a say", () => {
  const disguised = (list: unknown[]) => Object.assign(list, { toJSON: () => "other" });
  const expected = JSON.stringify(trackWith({ speeds: thirds(20), pairs: pairs(20), rows: pairs(20) }));
  const fields = { speeds: disguised(thirds(20)), pairs: disguised(pairs(20)), rows: pairs(20).map(disguised) };
  expect(codec.stringify(trackWith(fields))).toBe(expected);

  const foreign = trackWith({ speeds: runInNewContext("Array.from(list)", { list: thirds(100) }) });
  const plain = JSON.stringify(foreign);
  Object.assign(Array.prototype, { toJSON: () => "other" });
  let written;
  try {
    written = codec.stringify(foreign);
  } finally {
    Reflect.deleteProperty(Array.prototype, "toJSON");
  }
  expect(written).toBe(plain);
});

test("lists of integers are read as the built-in reads them, whatever interrupts them and wherever", () => {
  const others = ["0", "-0", "-7", "1.5", "2.0", "1e3", "999999999", "2147483648", "12345678901", " 5 ", "\n\t6"];
  for (const at of [0, 3, 4, 5, 255, 256, 32767, 32768, 32769, 70000])
    for (const other of others) {
      const text = `[${Array.from({ length: at }, (_, i) => `${i * 31},`).join("")}${other},8, 9]`;
      const [read, expected] = [json.parse<number[]>(text), JSON.parse(text)];
      expect(read.length === at + 3 && read.every((number, i) => Object.is(number, expected[i]))).toBe(true);
    }
});

test.each(["01,1", ",1", "1,", "1 1,1", "+1,1", "1,,1", "1.,1", '"1",1', "null,1", "9007199254740993,1"])(
  "%s is refused after integers",
  (rest) => expect(failure(() => json.parse<number[]>(`[1,2,3,4,5,6,${rest}]`)).path).toMatch(/^\$(\[[67]])?$/),
);

test("a list of integers shares nothing with the next, and settings apply inside it", () => {
  expect(json.parse<number[][]>("[[1,2,3,4,5,6,7],[9,8,7,6,5]]")).toEqual([
    [1, 2, 3, 4, 5, 6, 7],
    [9, 8, 7, 6, 5],
  ]);
  const text = '[1,2,3,4,5,"6",/* seven */7,8,]';
  expect(json.parse<number[]>(text, { coerce: true, relaxed: true })).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  expect(failure(() => json.parse<number[]>("[1,2,3,4,5,6,")).code).toBe("syntax");
});
