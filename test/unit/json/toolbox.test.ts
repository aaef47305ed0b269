import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { json, xml } from "wireform";
import { textOf } from "../../support/streams.js";

class Options {
  /** @serial order=last */
  deleted = true;
  kind = "options" as const;
  size = 0;
  tags: string[] = [];
  owner: string | null = null;
  /** @serial required */
  version = 1;
  /** @serial order=1 */
  made = new Date(0).getFullYear();
}

test("omitDefault leaves out what reading would give again, and order=last comes last", () => {
  const [settings, changed] = [
    { omitDefault: true },
    Object.assign(new Options(), { size: 1, tags: ["a"], deleted: false }),
  ];
  const { made } = changed;
  expect(json.stringify(new Options(), settings)).toBe(`{"made":${made},"kind":"options","version":1}`);
  expect(json.stringify(changed, settings)).toBe(
    `{"made":${made},"kind":"options","size":1,"tags":["a"],"version":1,"deleted":false}`,
  );
  expect(json.toValue(changed, settings)).toEqual(JSON.parse(json.stringify(changed, settings)));
  expect(xml.stringify(new Options(), settings)).toBe(
    `<Options><made>${made}</made><kind>options</kind><version>1</version></Options>`,
  );
  expect(json.schema<Options>({ ...settings, direction: "write" }).required).toEqual(["made", "kind", "version"]);
});

describe("layout", () => {
  test("inlineSpaces: false tightens only what is on one line", () => {
    const settings = { indent: 2, width: 24, inlineSpaces: false };
    expect(json.stringify({ list: [0, 0, 0], point: { x: 1, y: 2 } }, settings)).toBe(
      '{\n  "list": [0,0,0],\n  "point": {"x":1,"y":2}\n}',
    );
  });

  test("wrap fills lines, also in a stream and under inlineArrays", async () => {
    const [list, settings] = [[100, 200, 300, 400, 500, 600], { indent: 2, width: 20, wrap: true }];
    expect(json.stringify(list, { ...settings, inlineArrays: true })).toBe("[\n  100, 200, 300,\n  400, 500, 600\n]");
    expect(await textOf(json.stringifyStream([list], settings))).toBe(
      "[\n  [\n    100, 200, 300,\n    400, 500, 600\n  ]\n]",
    );
  });

  test("align makes columns, with room for absent members", () => {
    const rows =
      '[{"id":1,"name":"Annabel","ok":true},{"id":200,"ok":false},{"id":30,"name":"Bo","ok":true},[1,22],[333,4]]';
    expect(json.format(rows, { indent: 2, width: 50, align: true }).split("\n")).toEqual([
      "[",
      '  {"id": 1,   "name": "Annabel", "ok": true},',
      '  {"id": 200,                    "ok": false},',
      '  {"id": 30,  "name": "Bo",      "ok": true},',
      "  [1,   22],",
      "  [333, 4]",
      "]",
    ]);
  });

  test("both leave comments where they are", () => {
    const text = "[\n  1, // one\n  2,\n  /* [\n  3,\n  4\n  ] */\n  5\n]";
    expect(json.format(text, { indent: 2, width: 20, wrap: true, align: true, relaxed: true })).toBe(
      json.format(text, { indent: 2, relaxed: true }),
    );
  });

  test("both keep the value, and pass the width only where plain layout does", () => {
    const scalar = fc.oneof(fc.integer(), fc.constantFrom("", "a, [b", '😀"', null));
    const row = fc.dictionary(fc.constantFrom("a", "bb", "c"), fc.oneof(scalar, fc.array(scalar, { maxLength: 2 })));
    const value = fc.oneof(
      fc.jsonValue(),
      fc.array(fc.oneof(row, fc.array(scalar))),
      fc.array(scalar, { size: "medium" }),
    );
    const property = fc.property(value, fc.integer({ min: 8, max: 70 }), fc.boolean(), (data, width, inlineSpaces) => {
      const [text, settings] = [JSON.stringify(data), { indent: 2, width, inlineSpaces }];
      const tooLong = (laidOut: string) => laidOut.split("\n").filter((line) => [...line].length > width);
      const arranged = json.format(text, { ...settings, wrap: true, align: true });
      expect(JSON.stringify(JSON.parse(arranged))).toBe(text);
      expect(tooLong(arranged)).toEqual(tooLong(json.format(text, settings)));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
