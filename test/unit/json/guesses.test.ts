// Objects in `unknown` are read by guessing the next name, once many alike have gone before.

import fc from "fast-check";
import { expect, test } from "vitest";
import { json } from "wireform";
import { refusal } from "../../support/failure.js";

/** Enough to win back what any irregular input before has lost. */
const REPEATS = 6000;

const after = (usual: string, last: string) => `[${`${usual},`.repeat(REPEATS)}${last}]`;
const lastOf = (text: string) => json.parse<unknown[]>(text).at(-1);

test.each([
  '{"a":1,"b":{"a":2,"b":3}}',
  '{"":1,"__proto__":{"x":1},"10":2,"2":3,"toString":4}',
  '{ "a" : 1 ,\n\t"b"\r\n:\n[ { "a" : null } ] }',
  `{"${"long".repeat(11)}":1,"${"long".repeat(12)}":2,"é":3,"\\u0061":4}`,
  '{"a":1,"a":2}',
])("%s is read as the built-in reads it", (text) => {
  const read = lastOf(after(text, text));
  expect(JSON.stringify(read)).toBe(JSON.stringify(JSON.parse(text)));
  expect(Object.getPrototypeOf(read)).toBe(Object.prototype);
});

test.each(['{"b":1{"a":1}}', '{"b":1{"a":1}', '{,"b":1}', '{"b":1,"a":}', '{"b":1,"a"', '{"b":1,"a":1,}'])(
  "a guess does not let %s through",
  (wrong) => {
    // One name follows both a comma and a brace. The others keep the guessing on.
    const usual = `{"b":1,"a":{"a":1}${[..."cdefghijklmnopqrs"].map((name) => `,"${name}":1`).join("")}}`;
    expect(refusal(() => lastOf(after(usual, wrong)))).toMatch(/^syntax at \$\[6000]/);
  },
);

test("guesses hold in a stream, wherever its chunks end", async () => {
  const usual = '{"name":"x", "inner":{"id":1,"identifier":[{"id":2}]},"id":null}';
  const bytes = Buffer.from(after(usual, usual));
  async function* chunks() {
    for (let p = 0; p < bytes.length; p += 101) yield bytes.subarray(p, p + 101);
  }
  const items: unknown[] = [];
  for await (const item of json.parseStream<unknown>(chunks())) items.push(item);
  expect(items).toEqual(JSON.parse(bytes.toString()));
});

test("the depth limit holds for an object that was guessed", () => {
  const text = after('{"a":{"a":1}}', '{"a":{"a":{"a":1}}}');
  expect(refusal(() => json.parse<unknown>(text, { maxDepth: 3 }))).toBe("limit at $[6000].a.a");
});

test("an object that is nearly the usual one is read or refused as the built-in does", () => {
  const usual = '{"name":"x", "names":[{"id":1,"identifier":2}],"inner":{"id":true},"id":null}';
  const outcome = (read: () => unknown) => {
    try {
      return JSON.stringify(read());
    } catch {
      return "refused";
    }
  };
  lastOf(after(usual, usual));
  const edits = [fc.nat(usual.length), fc.nat(2), fc.constantFrom("", ...'{}[],:" sd1\n')] as const;
  const property = fc.property(...edits, (at, cut, added) => {
    const text = `[${`${usual},`.repeat(20)}${usual.slice(0, at)}${added}${usual.slice(at + cut)}]`;
    expect(outcome(() => json.parse<unknown>(text))).toBe(outcome(() => JSON.parse(text)));
  });
  fc.assert(property, { seed: 15, numRuns: 3000 });
});
