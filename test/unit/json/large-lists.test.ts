// Root lists of 8 MiB and more are read in pieces.

import { expect, test } from "vitest";
import { json } from "wireform";
import { failure } from "../../support/failure.js";

class Row {
  id = 0;
  text = "";
}

const texts = ["plain", "é日本語😀".repeat(40), '"\n'.repeat(50), "x".repeat(900)];
const rows = Array.from({ length: 32000 }, (_, id) => (id % 97 ? { id, text: texts[id % 4]! } : null));
rows[5000] = { id: 1.5, text: "😀".repeat(700000) };
const text = JSON.stringify(rows);
const parse = (input: string | Uint8Array, maxBytes = 1e9) => json.parse<(Row | null)[]>(input, { maxBytes });

test.each([
  ["text", text],
  ["indented text", `\ufeff ${JSON.stringify(rows, null, 1)}\n`],
  ["UTF-8", Buffer.from(text)],
  ["UTF-16", Buffer.from(text, "utf16le")],
])("every item is read from %s", (_, input) => {
  expect(input.length).toBeGreaterThan(8 << 20);
  const read = parse(input);
  expect(read.at(-1)).toBeInstanceOf(Row);
  expect(JSON.stringify(read) === text).toBe(true);
});

test("a lone surrogate is kept", () => {
  expect(parse(`${text.slice(0, -1)},{"text":"a\ud800"}]`).at(-1)!.text).toBe("a\ud800");
});

test("faults are reported as in any document", () => {
  const head = text.slice(0, -1);
  expect(failure(() => parse(`${head},{"id":"x"}]`))).toMatchObject({ code: "type", path: "$[32000].id" });
  for (const ending of ["", ",]", "]]", "] 1", " {}]", "]\0"])
    expect(failure(() => parse(head + ending)).code).toBe("syntax");
  expect(failure(() => parse(text, Buffer.byteLength(text) - 1)).code).toBe("limit");
  expect(json.safeParse<Row[]>(text).ok).toBe(false);
});

test("long output is decoded in pieces that split no character", () => {
  expect(json.stringify<(Row | null)[]>(rows) === text).toBe(true);
});

test("a piece may end anywhere, for a codec too", () => {
  const codec = json.codec<(Row | number)[]>();
  for (let shift = 0; shift < 12; shift++) {
    const items = `${" ".repeat(shift)}[1234567,{"id":0,"text":"${"x".repeat(262100)}"},${'12345678,{"id":1,"text":"😀"},'.repeat(20)}`;
    const whole = `${items}{"id":2,"text":"${"y".repeat(9e6)}"}]`;
    for (const input of [whole, Buffer.from(whole)])
      expect(JSON.stringify(codec.parse(input)) === whole.trim()).toBe(true);
  }
});
