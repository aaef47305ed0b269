import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type Converter, json, type NumberText, type PatchOperation } from "wireform";
import { failure, refusal } from "../../support/failure.js";

/** @serial discriminator=kind */
export abstract class Pet {
  petName = "";
}

export class Dog extends Pet {
  /** @serial readOnly */
  chip = 0;
  /** @serial writeOnly */
  code?: string;
}

export class Cat extends Pet {
  lives = 9;
}

export class Range {
  constructor(readonly ends: number[]) {}
}

export const range: Converter<Range, { from: number; to: number }> = {
  toWire: ({ ends }) => ({ from: ends[0], to: ends[1] }),
  fromWire: ({ from, to }) => new Range([from, to]),
};

export class User {
  /** @serial readOnly */
  id = 1;
  /** @serial min=2 */
  fullName = "Ann";
  /** @serial writeOnly min=6 */
  password = "secret";
  /** @serial ignore */
  role = "user";
  /** @serial view=admin */
  notes = "n";
  nick?: string = "A";
  boss: string | null = null;
  born = new Date(0);
  /** @serial max=3 */
  pets: Pet[] = [Object.assign(new Dog(), { chip: 7, code: "hidden" }), new Cat()];
  tags = new Set(["a", "b"]);
  scores = new Map([
    [1, 10n],
    [2, 20n],
  ]);
  pair: [string, number] = ["x", 1];
  /** @serial converter=range */
  range = new Range([1, 2]);
  price = "1.5" as NumberText;
  /** @serial flatten */
  place = { city: "Oslo" };
  either: { a: number } | { a: number; /** @serial readOnly */ b?: number } = { a: 1 };
  /** @serial extra */
  more: Record<string, number> = {};

  /** @serial afterRead */
  check() {
    if (this.fullName === this.nick) throw new Error("the nick must differ");
  }
}

const patched = (operations: PatchOperation[] | string, settings = {}) =>
  json.applyPatch(new User(), operations, settings);

describe("a typed patch", () => {
  test("changes the target in place, with values of the declared types", () => {
    const user = new User();
    const { pets, tags } = user;
    const [dog] = pets;
    const result = json.applyPatch(user, [
      { op: "test", path: "/born", value: "1970-01-01T01:00:00+01:00" },
      { op: "test", path: "/pets/1/kind", value: "Cat" },
      { op: "replace", path: "/born", value: "2020-01-01" },
      { op: "replace", path: "/pets/1/lives", value: 8 },
      { op: "add", path: "/pets/-", value: { kind: "Cat", petName: "Tom" } },
      { op: "move", from: "/pets/0", path: "/pets/2" },
      { op: "remove", path: "/tags/0" },
      { op: "add", path: "/scores/3", value: 30 },
      { op: "replace", path: "/pair/1", value: 2 },
      { op: "replace", path: "/range/to", value: 5 },
      { op: "copy", from: "/city", path: "/boss" },
      { op: "remove", path: "/nick" },
      { op: "add", path: "/a~1b", value: 1 },
      { op: "replace", path: "/password", value: "longer" },
    ]);
    expect([result === user, user.pets === pets, user.tags === tags, pets[2] === dog]).toEqual([
      true,
      true,
      true,
      true,
    ]);
    expect(pets).toStrictEqual([
      Object.assign(new Cat(), { lives: 8 }),
      Object.assign(new Cat(), { petName: "Tom" }),
      dog,
    ]);
    expect(user).toMatchObject({
      born: new Date("2020-01-01"),
      tags: new Set(["b"]),
      pair: ["x", 2],
      boss: "Oslo",
      password: "longer",
    });
    expect([user.scores.get(3), user.range, "nick" in user, user.more]).toEqual([
      30n,
      new Range([1, 5]),
      false,
      { "a/b": 1 },
    ]);
  });

  test("follows naming and views, and keeps every digit", () => {
    const text =
      '[{"op":"add","path":"/pets/0/pet_name","value":"Rex"},{"op":"add","path":"/notes","value":"m"},{"op":"add","path":"/price","value":0.10000000000000000001}]';
    const user = patched(text, { naming: "snake_case", view: "admin" });
    expect([user.pets[0].petName, user.notes, user.price]).toEqual(["Rex", "m", "0.10000000000000000001"]);
    expect(refusal(() => json.applyPatch(user, '[{"op":"test","path":"/price","value":0.1}]'))).toBe(
      "range at $.price",
    );
  });

  test("copies no hidden member, and replaces the root member by member", () => {
    expect(patched([{ op: "copy", from: "/pets/0", path: "/pets/-" }]).pets[2]).toStrictEqual(new Dog());
    const value = { ...(json.toValue(new User()) as object), fullName: "Bo", nick: undefined, id: 5 };
    expect(patched([{ op: "replace", path: "", value }])).toEqual(
      Object.assign(new User(), { fullName: "Bo", nick: undefined }),
    );
  });

  test.each<[PatchOperation, string]>([
    [{ op: "replace", path: "/id", value: 2 }, "unknown at $.id"],
    [{ op: "add", path: "/role", value: 2 }, "unknown at $.role"],
    [{ op: "add", path: "/notes", value: 2 }, "unknown at $.notes"],
    [{ op: "replace", path: "/pets/0/chip", value: 2 }, "unknown at $.pets[0].chip"],
    [{ op: "add", path: "/either/b", value: 2 }, "unknown at $.either.b"],
    [{ op: "test", path: "/password", value: "secret" }, "unknown at $.password"],
    [{ op: "copy", from: "/password", path: "/boss" }, "unknown at $.password"],
    [{ op: "move", from: "/pets/0/code", path: "/boss" }, "unknown at $.pets[0].code"],
    [{ op: "add", path: "/pets/0/lives", value: 1 }, "unknown at $.pets[0].lives"],
    [{ op: "replace", path: "/pets/0/kind", value: "Cat" }, "type at $.pets[0].kind"],
    [{ op: "add", path: "/pets/0", value: { kind: "Cat", lives: "x" } }, "type at $.pets[0].lives"],
    [{ op: "add", path: "/pets/9", value: {} }, "range at $.pets[9]"],
    [{ op: "add", path: "/pets/0", value: { kind: "Cat" } }, "range at $.pets"],
    [{ op: "move", from: "/nick", path: "/born" }, "type at $.born"],
    [{ op: "replace", path: "/fullName", value: "B" }, "range at $.fullName"],
    [{ op: "copy", from: "/fullName", path: "/nick" }, "converter at $"],
    [{ op: "remove", path: "/fullName" }, "missing at $.fullName"],
    [{ op: "remove", path: "/pair/0" }, "type at $.pair[0]"],
    [{ op: "add", path: "/born/x", value: 1 }, "type at $.born.x"],
    [{ op: "add", path: "name", value: 1 }, "type at $[4].path"],
    [{ op: "drop", path: "/nick" }, "type at $[4].op"],
  ])("%j is refused, and leaves the target untouched", (operation, expected) => {
    const user = new User();
    const earlier = [
      { op: "remove", path: "/scores/1" },
      { op: "remove", path: "/tags/0" },
      { op: "add", path: "/pets/-", value: { kind: "Cat" } },
      { op: "add", path: "/x", value: 1 },
    ];
    expect(refusal(() => json.applyPatch(user, [...earlier, operation]))).toBe(expected);
    expect(user).toStrictEqual(new User());
    expect(json.stringify(user)).toBe(json.stringify(new User()));
  });

  test("names the operation that fails, and never quotes a secret", () => {
    const { message } = failure(() =>
      patched([
        { op: "remove", path: "/nick" },
        { op: "add", path: "/password", value: 12345 },
      ]),
    );
    expect(message).toMatch(/^operation 1: \$\.password/);
    expect(message).not.toContain("12345");
  });
});

describe("a patch on unknown", () => {
  test("reaches no prototype and no hidden member", () => {
    const target: unknown = { dog: Object.assign(new Dog(), { code: "hidden" }) };
    json.applyPatch(target, [{ op: "add", path: "/__proto__", value: { a: 1 } }]);
    expect([Object.getPrototypeOf(target), Object.keys(target as object)]).toEqual([
      Object.prototype,
      ["dog", "__proto__"],
    ]);
    for (const path of ["/constructor/prototype/a", "/dog/code"])
      expect(failure(() => json.applyPatch(target, [{ op: "add", path, value: 1 }])).code).toMatch(/missing|unknown/);
  });

  test("has limits on its length and its copies", () => {
    const doubling = Array(40).fill({ op: "copy", from: "", path: "/-" });
    const target: unknown = ["text"];
    for (const operations of [doubling, Array(10001).fill({ op: "test", path: "/0", value: "text" })])
      expect(failure(() => json.applyPatch(target, operations)).code).toBe("limit");
    expect(target).toEqual(["text"]);
  });

  test("does all of it or nothing", () => {
    const step = fc.constantFrom("a", "b", "0", "1", "-");
    const pointer = fc.array(step, { maxLength: 2 }).map((steps) => steps.map((each) => `/${each}`).join(""));
    const op = fc.constantFrom("add", "add", "remove", "replace", "move", "copy");
    const operation = fc.record({ op, path: pointer, from: pointer, value: fc.constantFrom(1, [2], { b: 3 }) });
    const start = '{"b":{"b":1,"a":2},"a":[1,{"a":1}]}';
    const property = fc.property(fc.array(operation, { maxLength: 4 }), (operations) => {
      const [whole, stepwise]: unknown[] = [JSON.parse(start), JSON.parse(start)];
      let expected = start;
      try {
        for (const each of operations) json.applyPatch(stepwise, [each]);
        expected = JSON.stringify(stepwise);
        json.applyPatch(whole, operations);
      } catch {
        failure(() => json.applyPatch(whole, operations));
      }
      expect(JSON.stringify(whole)).toBe(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
