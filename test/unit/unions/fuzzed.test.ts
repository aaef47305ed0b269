// Corners of the rules for unions, of the kind that the fuzzer finds.

import { expect, test } from "vitest";
import { json } from "wireform";
import { refusal } from "../../support/failure.js";

export class Shallow {
  declare c: string | null;
  declare d?: { c: string | null; v?: Shallow | Deep };
  declare v?: unknown;
}

export class Deep {
  declare c: string;
  declare d?: Shallow | Deep;
  declare v?: unknown;
}

test("a tie far down does not let a variant win that would drop it", () => {
  const text = '{"c":"1","d":{"c":"2","d":{"c":"3","d":{"c":null},"v":4}}}';
  expect(refusal(() => json.parse<Shallow | Deep>(text))).toMatch(/^variant/);
});

export class Guarded {
  /** @serial writeOnly */
  declare secret?: string;
  /** @serial readOnly */
  declare id?: number;
}

test("a class keeps its members back from a plain variant that a literal selects", () => {
  const codec = json.codec<{ kind: "a"; secret?: string; id?: number } | { kind: "b" } | Guarded>();
  expect(codec.stringify({ kind: "a", secret: "s", id: 1 })).toBe('{"kind":"a","id":1}');
  expect(codec.parse('{"kind":"a","secret":"s","id":1}')).toEqual({ kind: "a", secret: "s" });
});

type Linked = { next?: Linked; at?: Linked } | { next?: Linked; at?: Date };

test("a cycle through a variant that turns out not to fit is not unrolled", () => {
  const value: Linked = { at: new Date(0) };
  value.next = value;
  const codec = json.codec<{ first: Linked }>({ references: "preserve" });
  const { first } = codec.parse(codec.stringify({ first: value }));
  expect(first.next).toBe(first);
});

export class Bare {
  declare next?: Mixed;
}

type Mixed = { items: unknown; note: string | null } | { items?: Mixed[] } | Bare;

test("a tie inside a member is not settled by a variant that fits no better and takes it as unknown", () => {
  const codec = json.codec<Mixed>();
  expect(refusal(() => codec.parse(codec.stringify({ items: [new Bare()] })))).toBe("variant at $.items[0]");
  expect(codec.parse('{"items":[{}],"note":"better"}')).toEqual({ items: [{}], note: "better" });
});
