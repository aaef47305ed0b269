// What one variant hides, no other may show.

import { expect, test } from "vitest";
import { type Converter, json, xml } from "wireform";
import { failure } from "../../support/failure.js";

interface User {
  name: string;
  /** @serial writeOnly */
  password: string;
  /** @serial ignore */
  cache?: string;
  /** @serial view=admin */
  salary?: string;
  /** @serial readOnly */
  role?: string;
}
type Open = { title?: string; [key: string]: unknown };
const user: User = { name: "ann", password: "secret", cache: "secret", salary: "secret" };

test("writeOnly, ignored and out-of-view members are not written through another variant", () => {
  expect(json.stringify<User | Open>({ ...user, title: "t" })).toBe('{"title":"t","name":"ann"}');
  expect(json.stringify<User | Record<string, string>>(user)).toBe('{"name":"ann"}');
  expect(json.stringify<User | { password: string }>(user)).toBe('{"name":"ann"}');
  expect(json.stringify<User | Open>(user, { view: "admin" })).toBe('{"name":"ann","salary":"secret"}');
  expect(xml.stringify<{ v: User | Record<string, string> }>({ v: user })).toBe(
    "<object><v><name>ann</name></v></object>",
  );
});

test("nor at any depth", () => {
  const held = { list: [{ user }], n: 1 };
  const expected = '{"list":[{"user":{"name":"ann"}}],"n":1}';
  expect(json.stringify<{ list: { user: User }[] } | Open>(held)).toBe(expected);
  expect(json.stringify<{ list: { user: User }[] } | { list: unknown; n: number }>(held)).toBe(expected);
  expect(xml.stringify<{ v: { list: { user: User }[] } | Open }>({ v: held })).not.toContain("secret");
  expect(json.stringify<Map<string, User> | Map<string, Open>>(new Map([["a", user]]))).toBe('{"a":{"name":"ann"}}');
});

export const refusing: Converter<string, string> = {
  toWire: () => {
    throw new Error("no");
  },
  fromWire: (text) => text,
};

test("nor where the variant that hides them cannot be written", () => {
  interface Stuck extends User {
    /** @serial converter=refusing */
    code: string;
  }
  expect(failure(() => json.stringify<Stuck | Open>({ ...user, code: "c" })).cause).toEqual(new Error("no"));
});

test("a variant that does not fit hides nothing", () => {
  expect(json.stringify<User | { password: string }>({ password: "new" })).toBe('{"password":"new"}');
});

test("readOnly and hidden members are not read through an open variant", () => {
  const input = { name: "ann", password: "p", role: "admin", salary: "1", title: "t" };
  const expected = { name: "ann", password: "p", title: "t" };
  expect(json.parse<User | Open>(JSON.stringify(input))).toEqual(expected);
  expect(json.parse<{ u: User } | { u: unknown }>(JSON.stringify({ u: input }))).toEqual({ u: expected });
  expect(xml.parse<{ v: User | Open }>(xml.stringify({ v: input })).v).toEqual(expected);
});

class Account {
  name = "ann";
  /** @serial writeOnly */
  password = "secret";
  constructor(
    /** @xml ignore */
    public note = "n",
  ) {}
}
class Admin extends Account {
  /** @serial ignore */
  token = "secret";
}

test("an instance keeps its class's secrets where it is written by its own properties", () => {
  const admin = new Admin();
  const expected = { note: "n", name: "ann" };
  expect(json.toValue<unknown>([admin])).toEqual([expected]);
  expect(json.toValue<object>(admin)).toEqual(expected);
  expect(json.toValue<Open>(admin as never)).toEqual(expected);
  expect(xml.stringify<{ v: unknown }>({ v: admin })).toBe("<object><v><name>ann</name></v></object>");
  expect(json.fromValue<Account>(Object.assign(new Account(), { password: "given" })).password).toBe("given");
});

class Badge {
  constructor(
    public code: string,
    public note?: string,
    public rank?: number,
  ) {}
}

interface Folder {
  items?: (Badge | Folder)[];
  /** @serial ignore */
  code?: string;
}

test("a variant that fails only on a clash further down still keeps its member from the others", () => {
  const value = { items: [{ code: "inner", note: "", rank: 1 }], code: "outer", note: "", rank: 1 };
  expect(() => json.stringify<Badge | Folder>(value)).toThrow(/both fit/);
});

test("a Date is not written as an object whose required members are all writeOnly", () => {
  interface Login {
    /** @serial writeOnly */
    password: string;
  }
  const at = new Date(0);
  expect(json.stringify<{ at: Date } | Record<string, Login>>({ at })).toBe(JSON.stringify({ at }));
});
