// Literal members, classes, and what is said when nothing fits.

import { describe, expect, test } from "vitest";
import { json, xml } from "wireform";
import { failure, refusal } from "../../support/failure.js";

type Dispatch<T, P> = { op: 0; t: T; d: P };
type Payload =
  Dispatch<"a", { id: string }> | Dispatch<"b", { id: Date }> | Dispatch<"c", number> | { op: 1; t: null; d: null };

test("as many literal members are tested as it takes, in any order", () => {
  expect(json.parse<Payload>('{"d":{"id":"1970-01-01"},"t":"b","op":0}').d).toEqual({ id: new Date(0) });
  expect(json.parse<Payload>('{"op":1,"t":null,"d":null}').op).toBe(1);
  expect(refusal(() => json.parse<Payload>('{"op":0,"t":"a","d":{"id":1}}'))).toBe("type at $.d.id");
  expect(refusal(() => json.parse<Payload>('{"op":0,"t":"z","d":1}'))).toBe("variant at $.t");
  expect(refusal(() => json.parse<Payload>('{"op":0,"d":1}'))).toBe("missing at $.t");
  expect(refusal(() => json.stringify<Payload>({ op: 0, t: "a", d: { id: 1 } } as never))).toBe("type at $.d.id");
  const held = { v: { op: 0, t: "b", d: { id: new Date(0) } } as Payload };
  expect(xml.parse<{ v: Payload }>(xml.stringify(held))).toEqual(held);
});

describe("a literal member that comes last", () => {
  type Mark =
    { n?: unknown; /** @serial alias=sort */ kind: "a" } | { n?: unknown; /** @serial alias=sort */ kind: "b" };
  type Sign = { n?: unknown; kind: "a" } | { n?: unknown; kind: "b"; since?: Date };

  test.each([
    '"n":0,"m":10.25,"o":true,"p":false,"q":null,"r":"kind","":1',
    '"n":{"kind":"a"},"m":["kind","a"]',
    '"n":"\\",\\"kind\\":\\"a","é":-1e3',
    '"kin":"a","kinds":"a", "n" : 1',
  ])("is found after %s", (before) => {
    for (const name of ["kind", "\\u006bind"]) expect(json.parse<Sign>(`{${before},"${name}":"b"}`).kind).toBe("b");
  });

  test("is found under its other names", () => {
    expect(json.parse<Mark>('{"n":1,"sort":"b","m":2}').kind).toBe("b");
    expect(json.parse<Sign>('{"n":1,"KIND":"b","m":2}', { ignoreCase: true }).kind).toBe("b");
    expect(json.parse<Sign>('{"n":1,"Kind":"b","m":2}', { naming: "PascalCase" }).kind).toBe("b");
  });

  test.each(["01", "1.", "1.e1", "1x", "nul", "truth", "falsy", '"\t"', '"\\x"', "", "1,"])(
    "is not looked at past the bad value %j",
    (value) => expect(failure(() => json.parse<Sign>(`{"n":${value},"kind":"z"}`)).code).toBe("syntax"),
  );
});

test("a variant that takes any text there stays in the running", () => {
  type Event = { kind: "a"; a: number } | { kind: "b"; b: number } | { kind: string };
  for (const settings of [{}, { duplicates: "reject" as const }])
    expect(json.parse<Event>('{"kind":"a"}', settings)).toEqual({ kind: "a" });
});

class HeadV1 {
  eyes!: number;
}
class HeadV2 {
  eyes!: number;
  noses!: number;
}
class PersonV1 {
  head!: HeadV1;
}
class PersonV2 {
  head!: HeadV2;
}
class Pointer {
  target!: string;
}
class Described {
  title?: string;
  note?: string;
}
class Price {
  cents!: number;
}
class Free {
  why!: string;
}
class Old {
  constructor(
    public item: Price | Free,
    public version: number,
  ) {
    if (item instanceof Price) item.cents *= 100;
    if (version !== 1) throw new Error("not version 1");
  }
}
class New {
  note?: string;
  constructor(
    public item: Price | Free,
    public version: number,
  ) {
    if (version !== 2) throw new Error("not version 2");
  }
}

describe("classes", () => {
  test("nested members break a tie", () => {
    expect(json.parse<PersonV1 | PersonV2>('{"head":{"eyes":2,"noses":1}}')).toBeInstanceOf(PersonV2);
    expect(json.parse<PersonV1 | PersonV2>('{"head":{"eyes":2}}')).toBeInstanceOf(PersonV1);
    const document = "<object><v><head><eyes>2</eyes><noses>1</noses></head></v></object>";
    expect(xml.parse<{ v: PersonV1 | PersonV2 }>(document).v).toBeInstanceOf(PersonV2);
  });

  test("a required member that is present beats more optional ones", () => {
    expect(json.parse<Pointer | Described>('{"target":"t","title":"a","note":"b"}')).toBeInstanceOf(Pointer);
  });

  test("a constructor's error rules its class out, and what it changed is not kept", () => {
    const read = (version: number) => json.parse<Old | New>(`{"item":{"cents":5},"version":${version}}`);
    expect([read(1).constructor, read(1).item]).toEqual([Old, { cents: 500 }]);
    expect([read(2).constructor, read(2).item]).toEqual([New, { cents: 5 }]);
    expect(failure(() => read(3)).message).toMatch(/not version \d.*not version \d/);
  });
});

class Count {
  v!: number;
  self?: Count | Label;
}
class Label {
  v!: string;
  self?: Count | Label;
}
class Even {
  constructor(
    public n: number,
    public self?: Even | Odd,
  ) {
    if (n % 2) throw new Error("odd");
  }
}
class Odd {
  x?: 1;
  constructor(
    public n: number,
    public self?: Even | Odd,
  ) {
    if (!(n % 2)) throw new Error("even");
  }
}

test("an id leads to the variant that won", () => {
  const labels = json.parse<(Count | Label)[]>('[{"$id":"1","self":{"$ref":"1"},"v":"s"},{"$ref":"1"}]', {
    references: "preserve",
  });
  expect([labels[0].constructor, labels[1] === labels[0], labels[0].self === labels[0]]).toEqual([Label, true, true]);
  const odds = json.parse<(Even | Odd)[]>('[{"$id":"1","self":{"$ref":"1"},"n":1},{"$ref":"1"}]', {
    references: "preserve",
  });
  expect([odds[0].constructor, odds[1] === odds[0], odds[0].self === odds[0]]).toEqual([Odd, true, true]);
});

describe("when no variant fits", () => {
  type Schema =
    { $ref: string } | { type: "array"; items: Schema } | { title?: number; properties?: Record<string, Schema> };
  const wrong = { properties: { a: { properties: { b: { title: "x" } } } } } as never;

  test("the nearest one's own fault comes with its full path", () => {
    expect(failure(() => json.parse<Schema>(JSON.stringify(wrong)))).toMatchObject({
      code: "type",
      path: "$.properties.a.properties.b.title",
      column: 48,
    });
    expect(refusal(() => json.stringify<Schema>(wrong))).toBe("type at $.properties.a.properties.b.title");
    const path = "type at /object/v/properties/a/properties/b/title";
    expect(refusal(() => xml.parse<{ v: Schema }>(xml.stringify<{ v: unknown }>({ v: wrong })))).toBe(path);
    expect(refusal(() => xml.stringify<{ v: Schema }>({ v: wrong }))).toBe(path);
  });

  test("the message stays within 400 characters", () => {
    const { path, message } = failure(() =>
      json.parse<Schema>(`${'{"properties":{"a":'.repeat(400)}1${"}}".repeat(400)}`),
    );
    expect(path).toBe(`$${".properties.a".repeat(400)}`);
    expect(message.length).toBeLessThanOrEqual(400);
    expect(message).toContain("expected Schema, found 1");
  });
});
