// `fromValue` and `toValue` have a way of their own, which must not differ from the way through text.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { json, type JsonSettings, WireError } from "wireform";
import { failure, refusal } from "../../support/failure.js";

enum Level {
  Low,
  High,
}

class Place {
  cityName = "";
}

abstract class Pet {
  name = "";
}
class Cat extends Pet {
  lives = 9;
}
class Dog extends Pet {}

class Person {
  /** @serial name=full_name alias=fn */
  fullName = "";
  /** @serial min=0 integer */
  userAge?: number;
  bornAt: Date | null = null;
  /** @serial as=name */
  level?: Level;
  big?: bigint;
  /** @serial writeOnly */
  pin?: string;
  /** @serial readOnly */
  id = 0;
  /** @serial view=admin */
  note?: string;
  /** @serial flatten */
  place = new Place();
  pair?: [string, number];
  tags?: Set<string>;
  byId?: Map<number, boolean>;
  pets?: Pet[];
  either?: string | number[] | { kind: "a"; x: number } | { kind: "b" } | { y: string };
  any?: unknown;
  friends?: Person[];
}

const people = json.codec<Person>();

const scalar = fc.constantFrom(null, true, 0, 1, -1.5, "", "1", "a", "High", "2026-03-01", "Cat", "Dog");
const { person } = fc.letrec((tie) => {
  const mostly = (valid: fc.Arbitrary<unknown>) =>
    fc.oneof({ arbitrary: valid, weight: 25 }, { arbitrary: fc.oneof(scalar, fc.constantFrom([], {})), weight: 1 });
  const some = (members: Record<string, fc.Arbitrary<unknown>>) =>
    fc.record(Object.fromEntries(Object.entries(members).map(([name, each]) => [name, mostly(each)])), {
      requiredKeys: [],
      noNullPrototype: true,
    });
  const text = fc.constantFrom("", "a", "é");
  return {
    person: some({
      ...Object.fromEntries(
        ["full_name", "fn", "pin", "note", "cityName", "city_name", "other"].map((name) => [name, text]),
      ),
      userAge: fc.nat(),
      user_age: fc.nat(),
      bornAt: fc.constantFrom(null, "2026-03-01T09:30:00.000Z", "2026-03-01"),
      level: fc.constantFrom("Low", "High"),
      big: fc.constantFrom(1, "9007199254740993"),
      id: fc.nat(),
      pair: fc.tuple(mostly(text), mostly(fc.nat())),
      tags: fc.array(mostly(text), { maxLength: 2 }),
      byId: some({ 1: fc.boolean(), 20: fc.boolean() }),
      pets: fc.array(fc.constantFrom({ $type: "Cat", lives: 1 }, { name: "d", $type: "Dog" }), { maxLength: 2 }),
      either: fc.constantFrom("s", [1], { kind: "a", x: 1 }, { kind: "b", y: "" }, { y: "" }),
      any: fc.oneof(scalar, fc.constant({ a: [1, { b: null }] })),
      friends: fc.oneof({ maxDepth: 1 }, fc.constant([]), fc.array(tie("person"), { maxLength: 1 })),
    }),
  };
});

function outcome(action: () => unknown) {
  try {
    return { value: action() };
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    return { issues: error.issues.map(({ code, path }) => `${code} ${path}`) };
  }
}

test.each<JsonSettings>([
  {},
  { naming: "snake_case", view: "admin", omitNull: true },
  { coerce: true, errors: "all" },
  { unknownMembers: "reject", duplicates: "reject" },
  { ignoreCase: true, dateFormat: "isoShort" },
])("fromValue(JSON.parse(t)) is parse(t), and toValue is what is written, under %j", (settings) => {
  let valid = 0;
  const property = fc.property(person, fc.nat(), (data, mask) => {
    const text = JSON.stringify(
      Object.fromEntries(Object.entries(data as object).filter((_, i) => (mask >> i) & (mask >> (i + 9)) & 1)),
    );
    const parsed = outcome(() => people.parse(text, settings));
    expect(outcome(() => people.fromValue(JSON.parse(text), settings))).toStrictEqual(parsed);
    if (!parsed.value) return;
    valid++;
    const value = parsed.value as Person;
    const written = outcome(() => json.stringify<unknown>(people.toValue(value, settings)));
    expect(written).toEqual(outcome(() => people.stringify(value, settings)));
  });
  fc.assert(property, { seed: 16, numRuns: 400 });
  expect(valid).toBeGreaterThan(10);
});

describe("fromValue", () => {
  test("keeps an instance's renamed, flattened and hidden members, and its class", () => {
    const ann = Object.assign(new Person(), { fullName: "Ann", userAge: 3, pin: "1", pets: [new Cat(), new Dog()] });
    ann.place.cityName = "Oslo";
    for (const settings of [{}, { naming: "kebab-case" as const }, { unknownMembers: "reject" as const }]) {
      const copy = json.fromValue<{ a: Person[] }>({ a: [ann] }, settings).a[0];
      expect(copy).toStrictEqual(ann);
      expect(copy.place).not.toBe(ann.place);
    }
  });

  test("keeps an instance's extra members, and what its toJSON leaves out for being writeOnly", () => {
    const open = Object.assign(new Open(), { rest: { x: 1 } });
    expect(json.fromValue<Open>(open)).toStrictEqual(open);
    const account = Object.assign(new Account(), { userName: "u", password: "p" });
    expect(json.fromValue<Account>(account)).toStrictEqual(account);
  });

  test("does not look at undeclared members, on either way", () => {
    const cycle: Record<string, unknown> = {};
    cycle.self = cycle;
    const withJunk = (data: object) =>
      Object.defineProperty({ ...data, nan: NaN, cycle, symbol: Symbol(), id: NaN }, "trap", {
        enumerable: true,
        get: () => expect.unreachable(),
      });
    const data = withJunk({ full_name: "a", either: withJunk({ y: "y" }), pets: [withJunk({ $type: "Dog" })] });
    expect(people.fromValue(data)).toMatchObject({ fullName: "a", either: { y: "y" } });
    expect(people.fromValue(data, { ignoreCase: true }).pets).toStrictEqual([new Dog()]);
    expect(people.fromValue(withJunk({ data }), { envelope: ["data"] }).fullName).toBe("a");
    expect(refusal(() => people.fromValue(withJunk({ userAge: -1 })))).toBe("range at $.userAge");
  });

  test("lists a value that JSON cannot spell among the other issues", () => {
    const { issues } = failure(() =>
      people.fromValue({ full_name: 1, userAge: NaN, bornAt: new Date(NaN), any: /x/, pin: 2 }, { errors: "all" }),
    );
    expect(issues.map(({ path }) => path)).toEqual(["$.full_name", "$.userAge", "$.bornAt", "$.any", "$.pin"]);
  });

  test("takes no member from a polluted prototype", () => {
    Object.assign(Object.prototype, { pin: "evil" });
    try {
      expect(Object.values(people.fromValue({}))).not.toContain("evil");
    } finally {
      delete (Object.prototype as { pin?: string }).pin;
    }
  });

  test("shares nothing with its input", () => {
    const data = { any: { list: [{}] }, either: [1] };
    const { any, either } = people.fromValue(data) as typeof data;
    expect([any.list[0] === data.any.list[0], either === data.either]).toEqual([false, false]);
  });
});

test("a cycle, and one object used billions of times, are refused both ways", () => {
  const loop = new Person();
  loop.friends = [loop];
  expect(failure(() => people.toValue(loop)).code).toBe("cycle");
  const data: { friends: unknown[] } = { friends: [] };
  data.friends.push(data);
  expect(failure(() => people.fromValue(data)).code).toBe("cycle");
  let laughs: unknown[] = Array(100).fill("x".repeat(1000));
  for (let i = 0; i < 6; i++) laughs = Array(100).fill(laughs);
  expect(failure(() => json.fromValue<unknown>(laughs)).code).toBe("limit");
  expect(failure(() => json.toValue<unknown>(laughs)).code).toBe("limit");
});

class Open {
  a = 1;
  /** @serial extra */
  rest: Record<string, unknown> = {};
}

class Account {
  /** @serial name=user */
  userName = "";
  /** @serial writeOnly */
  password!: string;

  toJSON(): unknown {
    return json.toValue(this);
  }
}
