import { describe, expect, test } from "vitest";
import { type Converter, json, type NumberText, type RawJson } from "wireform";
import { refusal } from "../../support/failure.js";

class Inner {
  nullable: string | null = "default";
  optional?: string = "default";
  maybeNull?: number | null;
  needed = 1;
  byKey: Record<string, number | null> = {};
  next?: Inner;
}

class Outer {
  inner?: Inner;
  many: Map<string, Inner> = new Map();
}

class Card {
  kind = "card" as const;
  note: string | null = "default";
  amount!: NumberText;
  raw?: RawJson;
  number!: string;
}

class Cash {
  kind = "cash" as const;
  note?: string;
  amount!: NumberText;
  raw?: RawJson;
}

class Boxed {
  constructor(public inner: Inner) {}
}

export const unboxed: Converter<Boxed, Inner> = { toWire: ({ inner }) => inner, fromWire: (inner) => new Boxed(inner) };

class Holder {
  /** @serial converter=unboxed */
  boxed = new Boxed(new Inner());
  payment?: Card | Cash;
}

describe("a patch gives the same result whether or not the parent was there", () => {
  const present = () => Object.assign(new Outer(), { inner: Object.assign(new Inner(), { next: new Inner() }) });

  test.each([
    '{"nullable":null,"next":{}}',
    '{"optional":null,"maybeNull":null,"next":{"needed":2}}',
    '{"byKey":{"a":null,"b":1},"other":null,"next":{"nullable":null,"optional":null}}',
  ])("%s", (inner) => {
    const text = `{"inner":${inner}}`;
    expect(json.patch(new Outer(), text)).toStrictEqual(json.patch(present(), text));
  });

  test("in a dictionary", () => {
    const inner = json.patch(new Outer(), '{"many":{"a":{"nullable":null,"optional":null}}}').many.get("a")!;
    expect([inner.nullable, "optional" in inner]).toEqual([null, false]);
  });

  test("for a null that its member cannot take", () => {
    for (const target of [new Outer(), present()])
      expect(refusal(() => json.patch(target, '{"inner":{"needed":null}}'))).toBe("type at $.inner.needed");
  });
});

describe("a value that is read anew", () => {
  test("takes null as its own variant declares", () => {
    const card = json.patch(new Holder(), '{"payment":{"note":null,"kind":"card","amount":1,"number":"4"}}');
    expect(card.payment!.note).toBeNull();
    const { payment } = json.patch(card, '{"payment":{"kind":"cash","note":null,"number":null}}');
    expect(payment).toEqual(Object.assign(new Cash(), { amount: "1" }));
  });

  test("takes null behind a converter", () => {
    expect(json.patch(new Holder(), '{"boxed":{"nullable":null}}').boxed.inner.nullable).toBeNull();
  });

  test("keeps every digit", () => {
    const holder = json.parse<Holder>(
      '{"payment":{"kind":"card","amount":99999999999999.99,"raw":{"a": 1.10},"number":""}}',
    );
    expect(json.patch(holder, '{"payment":{"kind":"cash"}}').payment).toMatchObject({
      amount: "99999999999999.99",
      raw: '{"a": 1.10}',
    });
    const text = '{"payment":{"kind":"card","number":"","amount":1.000000000000000001}}';
    expect(json.patch(holder, text).payment!.amount).toBe("1.000000000000000001");
  });
});

test("inside unknown, a patch merges into what is an object on the wire, and replaces the rest", () => {
  const data = {
    map: new Map<unknown, unknown>([
      ["k", 1],
      [2, 2],
      [3, 3],
    ]),
    bytes: new Uint8Array(2),
    set: new Set([1]),
    at: new Date(0),
  };
  const patched = json.patch<{ data: unknown }>(
    { data },
    '{"data":{"map":{"j":2,"2":0,"3":null},"bytes":{"a":1},"set":{},"at":{}}}',
  );
  expect(patched.data).toEqual({
    map: new Map<unknown, unknown>([
      ["k", 1],
      [2, 0],
      ["j", 2],
    ]),
    bytes: { a: 1 },
    set: {},
    at: {},
  });
  expect(data.map.size).toBe(3);
});
