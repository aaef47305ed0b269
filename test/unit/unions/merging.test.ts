// Several plain object types fit one value.

import { describe, expect, test } from "vitest";
import { type Codec, json, xml } from "wireform";
import { failure, refusal } from "../../support/failure.js";

/** Through JSON's one pass, through its general path, and through XML. */
function roundTrips<T>(asJson: Codec<{ v: T }>, asXml: Codec<{ v: T }>, v: T) {
  const text = asJson.stringify({ v });
  expect(JSON.parse(text)).toStrictEqual({ v });
  expect(asJson.parse(text)).toStrictEqual({ v });
  expect(asJson.parse(text, { duplicates: "reject", unknownMembers: "reject" })).toStrictEqual({ v });
  expect(asJson.parse(asJson.stringify({ v }, { naming: "PascalCase" }), { naming: "PascalCase" })).toStrictEqual({
    v,
  });
  expect(asXml.parse(asXml.stringify({ v }, { indent: 2 }), { unknownMembers: "reject" })).toStrictEqual({ v });
}

type Link = { href: string };
type Note = {
  /** @xml attribute */
  lang?: string;
  title?: string;
  tags?: string[];
};
type Deep = { user: { id: number }; list: { a: number }[] } | { user: { name: string }; list: { b: number }[]; c?: 1 };

describe("the result has every member that a variant that fits declares", () => {
  test.each([
    { href: "h" },
    { title: "t" },
    { href: "h", title: "t" },
    { href: "h", title: "t", lang: "en", tags: ["a", "b"] },
  ])("%j", (value) => roundTrips(json.codec<{ v: Link | Note }>(), xml.codec<{ v: Link | Note }>(), value));

  test("at every depth, and in lists", () => {
    const value = { user: { id: 1, name: "n" }, list: [{ a: 1, b: 2 }], c: 1 as const };
    roundTrips<Deep>(json.codec<{ v: Deep }>(), xml.codec<{ v: Deep }>(), value);
    expect(json.parse<[Link] | Note[]>('[{"href":"h","title":"t","x":1}]')).toEqual([{ href: "h", title: "t" }]);
  });

  test("but not those of a variant that does not fit", () => {
    const text = '{"user":{"id":1,"name":"n"},"list":[{"a":1}]}';
    expect(json.parse<Deep>(text)).toEqual({ user: { id: 1 }, list: [{ a: 1 }] });
    expect(json.stringify<Deep>(JSON.parse(text))).toBe('{"user":{"id":1},"list":[{"a":1}]}');
    expect(refusal(() => json.parse<Deep>(text, { unknownMembers: "reject" }))).toBe("unknown at $.user.name");
  });

  test("beside a variant that a literal selects", () => {
    type Shape = { kind: "dot" } | { kind: "line"; length: number } | Link | Note;
    roundTrips<Shape>(json.codec<{ v: Shape }>(), xml.codec<{ v: Shape }>(), {
      kind: "line",
      length: 1,
      href: "h",
      title: "t",
    });
    expect(refusal(() => json.parse<Shape>('{"kind":"line"}'))).toBe("missing at $.length");
    expect(json.parse<Shape>('{"kind":"star","href":"h"}')).toEqual({ href: "h" });
  });

  test("under an XML root that is named after one of them", () => {
    const text = xml.stringify<Link | Note>({ href: "h", title: "t", lang: "en" });
    expect(text).toBe('<Note lang="en"><title>t</title><href>h</href></Note>');
    expect(xml.parse<Link | Note>(text)).toEqual({ href: "h", title: "t", lang: "en" });
  });

  test("through flatten and extra", () => {
    type Flat = {
      /** @serial flatten */
      link: Link;
      /** @serial extra */
      rest: Record<string, string>;
    };
    const value = { link: { href: "h" }, rest: { other: "o" }, title: "t" };
    const text = json.stringify<Flat | Note>(value);
    expect(JSON.parse(text)).toEqual({ href: "h", other: "o", title: "t" });
    expect(json.parse<Flat | Note>(text)).toEqual(value);
  });

  test("and is one object to the references that lead to it", () => {
    type Node = { next?: Node; a: number } | { next?: Node; b: number };
    const codec = json.codec<Node[]>({ references: "preserve" });
    const node: Node = { a: 1, b: 2 };
    node.next = node;
    const [first, second] = codec.parse(codec.stringify([node, node]));
    expect([first === second, first.next === first, first]).toEqual([true, true, node]);
  });
});

test("a member that would be read as different values is an error, unless one variant fits better", () => {
  type Stamp = { at: Date; a?: number } | { at: string; b?: number };
  const error = failure(() => json.parse<Stamp>('{"at":"2026-03-01"}'));
  expect([error.code, error.path]).toEqual(["variant", "$.at"]);
  expect(json.parse<Stamp>('{"at":"2026-03-01","a":1}').at).toBeInstanceOf(Date);
  expect(json.parse<Stamp>('{"at":"soon"}').at).toBe("soon");
});

test("a member of type never rules its variant out", () => {
  type Body = { fields: number; note?: string; text?: never } | { text: string; fields?: never };
  expect(json.parse<Body>('{"text":"a"}')).toEqual({ text: "a" });
  expect(refusal(() => json.parse<Body>('{"fields":1,"note":"n","text":"a"}'))).toBe("type at $.text");
  expect(refusal(() => json.stringify<Body>({ fields: 1, note: "n", text: "a" } as never))).toBe("type at $.text");
  const document = "<object><v><fields>1</fields><note>n</note><text>a</text></v></object>";
  expect(refusal(() => xml.parse<{ v: Body }>(document))).toBe("type at /object/v/text");
  expect(failure(() => json.parse<Body>('{"fields":1,"text":"a"}')).message).toMatch(/at "text".*at "fields"/);
  expect(json.parse<{ text?: never }>('{"text":"a"}')).toEqual({});
});

describe("index signatures", () => {
  interface Extended {
    title?: string;
    [key: `x-${string}`]: number;
    [key: `at-${string}`]: Date;
  }
  const value = { title: "t", "x-a": 1, "at-b": new Date(0) };

  test("each take their own keys, and any other is unknown", () => {
    const text = JSON.stringify({ ...value, other: true });
    expect(json.parse<Extended>(text)).toEqual(value);
    expect(json.stringify<Extended>({ ...value, other: true } as Extended)).toBe(JSON.stringify(value));
    expect(xml.parse<Extended>(xml.stringify<Extended>(value).replace("</title>", "</title><other/>"))).toEqual(value);
    expect(refusal(() => json.parse<Extended>(text, { unknownMembers: "reject" }))).toBe("unknown at $.other");
    expect(refusal(() => json.parse<Extended>('{"x-a":"1"}'))).toBe('type at $["x-a"]');
    expect(json.patch<Extended>({ ...value }, '{"x-a":null,"at-c":"1970-01-01","z":1}')).toEqual({
      title: "t",
      "at-b": new Date(0),
      "at-c": new Date(0),
    });
    expect(Object.keys(json.schema<Extended>().patternProperties!)).toHaveLength(2);
  });

  test("a pattern comes before string", () => {
    type Paths = { [key: string]: { get?: string }; [key: `x-${string}`]: any }; // eslint-disable-line @typescript-eslint/no-explicit-any
    expect(json.parse<Paths>('{"/a":{"get":"g","z":1},"x-n":{"z":1}}')).toEqual({
      "/a": { get: "g" },
      "x-n": { z: 1 },
    });
  });
});

test("a variant that a literal selects gets its nulls, though another declares more of the members", () => {
  type Event = { kind: "one"; v: number; a: boolean | null } | { kind: "two" } | { c: string; d: string; v: number };
  const text = '{"kind":"one","c":"x","d":"y","v":1}';
  for (const duplicates of ["last", "reject"] as const)
    expect(json.parse<Event>(text, { duplicates })).toEqual({ kind: "one", c: "x", d: "y", v: 1, a: null });
});

test("a member on whose type the variants differ decides which of them fit, whichever came last", () => {
  type Event = { owner: { id: number; login: string }; team?: string } | { owner: { id: number }; org?: string };
  const full = { owner: { id: 1, login: "ann" }, team: "t", org: "o" };
  const bare = { owner: { id: 1 }, org: "o" };
  for (const value of [full, bare, bare, full]) expect(json.parse<Event>(JSON.stringify(value))).toEqual(value);
});

test("an empty list in XML does not choose between variants that exclude each other", () => {
  type Value = { names: string[]; sizes?: never } | { sizes: number[]; names?: never };
  expect(xml.parse<Value>("<r><sizes>1</sizes></r>", { root: "r" })).toEqual({ sizes: [1] });
  expect(xml.safeParse<Value>("<r/>", { root: "r" })).toMatchObject({ error: { code: "variant" } });
});
