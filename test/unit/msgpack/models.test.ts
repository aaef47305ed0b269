// Tags, settings and unions, as the other formats have them.

import { decode, encode } from "@msgpack/msgpack";
import { describe, expect, test } from "vitest";
import { type Converter, json, msgpack } from "wireform";
import { failure, refusal } from "../../support/failure.js";
import { hexOf } from "../../support/hex.js";

export const cents: Converter<number, bigint> = {
  toWire: (value) => BigInt(value * 100),
  fromWire: (wire) => Number(wire) / 100,
};

export class Place {
  postCode = "";
}

export class Account {
  /** @serial readOnly */
  id = 1;
  /** @serial name=user alias=login min=2 @msgpack name=u */
  userName = "ann";
  /** @serial writeOnly */
  password = "";
  /** @serial view=admin */
  internalNote = "note";
  /** @serial converter=cents */
  balance = 1.5;
  /** @serial flatten */
  place = new Place();
  /** @serial omit=default */
  retryCount = 3;
  /** @serial as=unixSeconds */
  seenAt = new Date(5000);
  /** @serial ignore */
  wasRead = false;

  /** @serial afterRead */
  mark() {
    this.wasRead = true;
  }
}

describe("a class", () => {
  const account = Object.assign(new Account(), { password: "secret" });

  test("is a map by wire name", () => {
    expect(decode(msgpack.encode(account))).toEqual({ id: 1, u: "ann", balance: 150, postCode: "", seenAt: 5 });
    expect(decode(msgpack.encode(account, { naming: "snake_case", view: "admin" }))).toEqual({
      id: 1,
      u: "ann",
      internal_note: "note",
      balance: 150,
      post_code: "",
      seen_at: 5,
    });
    expect(json.stringify(account)).toContain('"user"');
  });

  test("is read in any order, under any of its names", () => {
    const bytes = encode({ SEEN_AT: 9, password: "p", id: 7, login: "bob", internal_note: "x", other: [{}] });
    expect(msgpack.parse<Account>(bytes, { naming: "snake_case", ignoreCase: true })).toStrictEqual(
      Object.assign(new Account(), { userName: "bob", password: "p", seenAt: new Date(9000), wasRead: true }),
    );
    expect(refusal(() => msgpack.parse<Account>(encode({ u: "b" })))).toBe("range at $.u");
    expect(refusal(() => msgpack.parse<Account>(encode({ u: "bb", login: "cc" }), { duplicates: "reject" }))).toBe(
      "duplicate at $.login",
    );
  });

  test("keeps its secrets, in errors and inside unknown", () => {
    expect(failure(() => msgpack.parse<Account>(encode({ password: 123456 }))).message).not.toContain("123456");
    expect(Object.keys(decode(msgpack.encode<unknown>(account)))).not.toContain("password");
  });

  test("may stand in an envelope", () => {
    const codec = msgpack.codec<Place>({ envelope: ["a", "b"] });
    expect(decode(codec.encode(new Place()))).toEqual({ a: { b: { postCode: "" } } });
    expect(codec.parse(encode({ x: 1, a: { b: { postCode: "E1" } } })).postCode).toBe("E1");
    expect(refusal(() => codec.parse(encode({ a: {} })))).toBe("missing at $.a.b");
  });
});

export class OldUser {
  name = "";
  fax = "";
  /** @serial extra */
  rest: Record<string, unknown> = {};
}

export class NewUser {
  /** @serial writeName=name alias=name */
  fullName = "";
  joinedAt = new Date(0);
  avatar = new Uint8Array();
  id = 0n;
  scores = new Map<number, number[]>();
}

describe("stored data", () => {
  test("of an older class reads into a newer one", () => {
    const stored = msgpack.encode(Object.assign(new OldUser(), { name: "Ann", fax: "1" }));
    expect(msgpack.parse<NewUser>(stored)).toStrictEqual(Object.assign(new NewUser(), { fullName: "Ann" }));
  });

  test("of a newer class passes through an older one whole", () => {
    const user = Object.assign(new NewUser(), {
      fullName: "Ann",
      joinedAt: new Date(1234),
      avatar: Uint8Array.of(1, 2),
      id: 2n ** 63n + 1n,
      scores: new Map([[1, [0.1, 2]]]),
    });
    const old = msgpack.parse<OldUser>(msgpack.encode(user));
    old.name = "Bea";
    expect(msgpack.parse<NewUser>(msgpack.encode(old))).toStrictEqual(Object.assign(user, { fullName: "Bea" }));
  });
});

/** @msgpack as=tuple */
export class Point<T> {
  constructor(
    readonly x: T,
    readonly label?: string,
    readonly z?: number,
  ) {}
}

export interface Sheet {
  /** @serial as=table */
  places: Place[];
  /** @serial as=pairs */
  pairs: Map<string, number>;
}

/** @serial as=tuple */
export class Card {
  name = "Ann";
  /** @serial view=admin */
  note = "none";
  /** @serial readOnly */
  retired: unknown = null;
  city = "Oslo";
}

describe("by position", () => {
  test("a member that is out of view, or retired, keeps its place", () => {
    const card = Object.assign(new Card(), { note: "internal", city: "Rome" });
    const seen = Object.assign(new Card(), { city: "Rome" });
    expect(decode(msgpack.encode(card))).toEqual(["Ann", null, null, "Rome"]);
    expect(msgpack.parse<Card>(msgpack.encode(card), { view: "admin" })).toStrictEqual(seen);
    expect(msgpack.parse<Card>(encode(["Ann", "internal", ["old"], "Rome"]))).toStrictEqual(seen);
    expect(msgpack.parse<Card>(msgpack.encode(card, { view: "admin" }), { view: "admin" })).toStrictEqual(card);
  });

  test("as=tuple drops the absent members at its end", () => {
    const points = [new Point(1), new Point(1, undefined, 2)];
    expect(hexOf(msgpack.encode(points))).toBe("92 91 01 93 01 c0 02");
    expect(msgpack.parse<Point<number>[]>(msgpack.encode(points))).toStrictEqual(points);
    expect(refusal(() => msgpack.parse<Point<number>>(encode([1, "a", 2, 3])))).toBe("type at $");
    expect(refusal(() => msgpack.parse<Point<number>>(encode([])))).toBe("missing at $.x");
    expect(json.stringify(points[0])).toBe('{"x":1}');
  });

  test("as=table and as=pairs are as in JSON", () => {
    const sheet: Sheet = { places: [new Place(), new Place()], pairs: new Map([["a", 1]]) };
    expect(decode(msgpack.encode(sheet))).toEqual(json.toValue(sheet));
    expect(msgpack.parse<Sheet>(msgpack.encode(sheet))).toStrictEqual(sheet);
  });

  test("tuples may have a rest in the middle", () => {
    type Row = [string, ...number[][], boolean];
    const row: Row = ["a", [1], [], [2.5, 3], true];
    expect(msgpack.parse<Row[]>(msgpack.encode<Row[]>([row, ["b", false]]))).toEqual([row, ["b", false]]);
  });
});

/** @serial discriminator=kind */
export abstract class Shape {}

/** @serial name=circle alias=round */
export class Circle extends Shape {
  radius = 1;
}

/** @serial name=2 */
export class Group extends Shape {
  parts: Shape[] = [];
}

/** @serial ignore */
export class Star extends Shape {}

export interface Named {
  name: string;
  /** @serial omit=empty */
  tags?: string[];
  inner?: { a: number };
}

export interface Dated {
  at?: Date;
  /** @serial writeOnly */
  secret?: string;
  inner?: { b: number };
}

describe("unions", () => {
  test("find a discriminator wherever it stands", () => {
    const group = Object.assign(new Group(), { parts: [new Circle()] });
    expect(msgpack.encode<Shape>(group)).toEqual(encode({ kind: 2, parts: [{ kind: "circle", radius: 1 }] }));
    expect(msgpack.parse<Shape>(encode({ parts: [{ radius: 1, kind: "round" }], kind: 2 }))).toStrictEqual(group);
    expect(msgpack.parse<Shape>(encode({ radius: 1 }))).toStrictEqual(new Circle());
    expect(refusal(() => msgpack.parse<Shape>(encode({ kind: "square" })))).toBe("variant at $.kind");
  });

  test("take classes through variants, if those are MessagePack's", () => {
    const variants = [msgpack.codec<Star>()];
    expect(msgpack.parse<Shape>(msgpack.encode<Shape>(new Star(), { variants }), { variants })).toStrictEqual(
      new Star(),
    );
    expect(failure(() => msgpack.encode<Shape>(new Star(), { variants: [json.codec<Star>()] })).code).toBe("setup");
  });

  test("tell a date and bytes from text", () => {
    const values = [new Date(1), "1970-01-01", Uint8Array.of(1), 1, [1]];
    const codec = msgpack.codec<(Date | string | Uint8Array | number | number[])[]>();
    expect(codec.parse(codec.encode(values))).toStrictEqual(values);
  });

  test("merge the plain variants that fit, and hide what one hides", () => {
    const value = { name: "a", tags: ["t"], at: new Date(1), inner: { a: 1, b: 2 } };
    const bytes = msgpack.encode<Named | Dated>({ ...value, secret: "s" });
    expect(decode(bytes)).toEqual(value);
    expect(msgpack.parse<Named | Dated>(bytes)).toEqual(value);
    const lists = msgpack.codec<{ a: number }[] | { b: number }[]>();
    const items = Array.from({ length: 20 }, () => ({ a: 1, b: 2 }));
    expect(lists.parse(lists.encode(items))).toEqual(items);
  });

  test("reach maxDepth in linear time, with the discriminator last", () => {
    let data: object = { kind: "circle" };
    for (let i = 0; i < 490; i++) data = { parts: [data], kind: 2 };
    expect(msgpack.parse<Shape>(encode(data, { maxDepth: 1000 }))).toBeInstanceOf(Group);
  });
});

export class Node {
  next: Node | null = null;
  others: Node[] = [];
}

test("a cycle is an error, or is dropped", () => {
  const node = new Node();
  node.others.push(new Node(), node);
  expect(refusal(() => msgpack.encode(node))).toBe("cycle at $.others[1]");
  expect(refusal(() => json.stringify(node))).toBe("cycle at $.others[1]");
  expect(decode(msgpack.encode(node, { references: "ignore" }))).toEqual({
    next: null,
    others: [{ next: null, others: [] }],
  });
});
