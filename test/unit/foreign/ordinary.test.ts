// TypeScript that was not written with Wireform in mind.

import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { type Codec, json, xml } from "wireform";
import { compile } from "../../support/compile.js";
import { failure, refusal } from "../../support/failure.js";

function roundTrips<T>(value: T, ...codecs: Codec<T, never>[]) {
  for (const codec of codecs) expect(codec.parse(codec.stringify(value))).toStrictEqual(value);
}

abstract class Field<T> {
  value!: T;
}
class Many<T> extends Field<T[]> {}
class Grid<T> extends Many<T[]> {}
class Noted<T, Note = Date, Owner extends { id: number } = { id: number }> extends Field<T> {
  note?: Note;
  owner?: Owner;
  ownerId?: Owner["id"];
}

test("a generic subclass takes its arguments from its base, or else its defaults", () => {
  const codecs = [json.codec<Field<Date[]>>(), xml.codec<Field<Date[]>>()];
  roundTrips(Object.assign(new Many<Date>(), { value: [new Date(0)] }), ...codecs);
  roundTrips(
    Object.assign(new Noted<Date[]>(), { value: [new Date(0)], note: new Date(1), owner: { id: 1 }, ownerId: 1 }),
    ...codecs,
  );
  expect(json.parse<Field<bigint[][]>>('{"$type":"Grid","value":[[1]]}')).toStrictEqual(
    Object.assign(new Grid(), { value: [[1n]] }),
  );
  expect(failure(() => json.parse<Field<string>>('{"$type":"Many","value":[]}')).code).toBe("variant");
});

class Named {
  constructor(public name: string) {}
}
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a mixin's constructor must be declared so
const Stamped = <Base extends new (...parts: any[]) => object>(base: Base) =>
  class extends base {
    at = new Date(0);
  };
const Note = Stamped(Named);

test("a mixin that a constant holds", () => {
  type Note = InstanceType<typeof Note>;
  roundTrips(new Note("a"), json.codec<Note>(), xml.codec<Note>());
  expect(xml.stringify(new Note("a"))).toMatch(/^<Note>/);
});

class Profile {
  id!: number;
  role = "guest";
  constructor(values: Partial<Profile>) {
    Object.assign(this, values);
    Object.freeze(this);
  }
}
class Trimmed {
  name: string;
  forgotten?: number;
  constructor(values: Pick<Trimmed, "name" | "forgotten">) {
    this.name = values.name.trim();
  }
}
class Model<T> {
  constructor(values: Partial<T>) {
    Object.assign(this, values);
  }
}
class Pet extends Model<Pet> {
  name!: string;
  legs = 4;
}

test("a constructor that takes one object of members", () => {
  expect(json.parse<Profile>('{"id":1}')).toStrictEqual(new Profile({ id: 1 }));
  expect(refusal(() => json.parse<Profile>("{}"))).toBe("missing at $.id");
  expect({ ...json.parse<Trimmed>('{"name":" a ","forgotten":1}') }).toEqual({ name: "a", forgotten: 1 });
  expect({ ...xml.parse<Pet>("<Pet><name>Rex</name><legs>3</legs></Pet>") }).toEqual({ name: "Rex", legs: 3 });
});

class Stack<T> extends Array<T> {
  get top() {
    return this.at(-1);
  }
}
class Tally extends Map<string, number> {}
class Tags extends Set<string> {}
class Shelf {
  days = new Stack<Date>();
  tally = new Tally([["a", 1]]);
  tags = new Tags(["x"]);
}

test("subclasses of Array, Map and Set", () => {
  const shelf = new Shelf();
  shelf.days.push(new Date(0));
  roundTrips(shelf, json.codec<Shelf>(), xml.codec<Shelf>());
  expect(json.parse<Stack<number>>("[3]").top).toBe(3);
});

class Entity {
  id = 1;
  toJSON() {
    return json.toValue(this);
  }
  toXml() {
    return xml.stringify(this);
  }
}
class Account extends Entity {
  name = "x";
  /** @serial writeOnly */
  password = "secret";
}
class Savings<T = number> extends Account {
  rate?: T;
}

test("this in a base class is written as the instance's own class", () => {
  const values = [new Entity(), new Account(), Object.assign(new Savings(), { rate: 2 })];
  expect(JSON.stringify(values)).toBe('[{"id":1},{"id":1,"name":"x"},{"id":1,"name":"x","rate":2}]');
  expect(new Account().toXml()).toBe("<Account><id>1</id><name>x</name></Account>");
  expect(json.stringify<Entity>(new Account())).toBe('{"id":1}');
});

const IMPORT = 'import { json } from "wireform";\n';

test("this finds subclasses in other modules, loads none, and is not broken by one", () => {
  const { run, warnings } = compile({
    "base.ts": `${IMPORT}export class Base { id = 1; toJSON() { return json.toValue({ data: this }); } }`,
    "unused.ts": `import { Base } from "./base.js"; class Unused extends Base { a = 1 } console.log("loaded");`,
    "main.ts": `import { Base } from "./base.js";
      class Sub extends Base { name = "x" } class Odd extends Base { done = Promise.resolve() }
      console.log(JSON.stringify([new Sub(), new Odd()]));`,
  });
  expect(run()).toBe('[{"data":{"id":1,"name":"x"}},{"data":{"id":1}}]');
  expect(warnings).toEqual([expect.stringContaining("Odd cannot be written as its own class")]);
});

describe("{}", () => {
  /* eslint-disable @typescript-eslint/no-empty-object-type -- it is what is tested */
  interface Payload {}
  type Event = { payload: Payload; more?: {} | null; either?: { a: number } | {} };
  /* eslint-enable */
  const [events, xmlEvents] = [json.codec<Event>(), xml.codec<Event>()];

  test.each([[{ id: "a", deep: { b: [1, 2] } }], [{}], [""], ["x"], [0], [false], [[1, 2]]])("keeps %j", (payload) =>
    roundTrips({ payload, more: payload, either: { b: "c" } }, events, xmlEvents),
  );

  test("takes no null", () => {
    expect(refusal(() => events.parse('{"payload":null}'))).toBe("type at $.payload");
    expect(refusal(() => events.parse("{}"))).toBe("missing at $.payload");
    expect(refusal(() => json.patch<Event>({ payload: 1 }, '{"payload":null}'))).toBe("type at $.payload");
    for (const codec of [events, xmlEvents])
      expect(failure(() => codec.stringify({ payload: null as never })).code).toBe("type");
  });

  test("opens the documents of format version 1", () => {
    expect(xmlEvents.parse("<object><payload/></object>", { root: "object" })).toEqual({ payload: {} });
    expect(json.parse<Event>('{"$id":"1","payload":{"$id":"2"}}', { references: "preserve" })).toEqual({ payload: {} });
  });

  test("is not what Omit leaves", () => {
    expect(json.stringify<Omit<{ password: string }, "password">>({ password: "secret" })).toBe("{}");
  });
});

interface Sample {
  at: Date;
  map: Map<string, number>;
  pairs: Map<boolean, number>;
  set: Set<number>;
  bytes: Uint8Array;
  floats: Float64Array;
  either: Date | Map<string, number> | { a: number };
  any: unknown;
}

test("values from another realm", () => {
  const source = `({ at: new Date(0), map: new Map([["a", 1]]), pairs: new Map([[true, 1]]), set: new Set([1]), bytes: Uint8Array.of(1),
    floats: Float64Array.of(1), either: new Map([["b", 2]]), any: [new Date(0), new Map([["a", new Set([Uint8Array.of(1)])]])] })`;
  const [own, other] = [(0, eval)(source), runInNewContext(source)];
  for (const codec of [json.codec<Sample>(), xml.codec<Sample>()])
    expect(codec.stringify(other)).toBe(codec.stringify(own));
  expect(json.fromValue<Sample>(other)).toEqual(json.fromValue<Sample>(own));
  expect([...json.patch<Sample>(other, '{"map":{"a":null,"b":2}}').map]).toEqual([["b", 2]]);
  expect(failure(() => json.stringify<Set<string>>(other.map)).code).toBe("type");
  expect(failure(() => json.stringify<Map<string, string>>(new URLSearchParams("a=1&a=2") as never)).code).toBe("type");
});

test("contracts that cannot be meant get a warning, or an error where nothing could work", () => {
  const { errors, warnings } = compile({
    "main.ts": `${IMPORT}class Counter { #count = 0; get count() { return this.#count; } }
      class Marker { get kind() { return "marker"; } }
      /** @serial */ class Meant { a = 1; toJSON() { return 1; } }
      interface Stamp { format(): string }
      interface Row { id: number; save(): void }
      json.stringify<[Counter, Marker, Meant, Row]>(null!);
      json.parse<{ row: Row; stamp?: Stamp }>("");
      json.parse<{ stamp: Stamp }>("");
      /** @serial colour */ interface Tagged {}`,
  });
  expect([...errors, ...warnings].join("\n")).toMatchSnapshot();
});

class Checked {
  age = 0;
  name = "";
  constructor(values: Partial<Checked>) {
    if (values.age !== undefined && values.age < 0) throw new Error("too young");
    console.assert(values.name !== "", "no name");
  }
}

test("a member that the constructor only checks is still assigned", () => {
  expect({ ...json.parse<Checked>('{"age":7,"name":"Ann"}') }).toEqual({ age: 7, name: "Ann" });
});

test("this is written before a later subclass is declared", () => {
  const main = `${IMPORT}class Base { toJSON() { return json.toValue(this); } }
    class Early extends Base { a = 1; }
    console.log(JSON.stringify(new Early()));
    class Late extends Base { b = 2; }
    console.log(JSON.stringify(new Late()));`;
  expect(compile({ "main.ts": main }).run()).toBe('{"a":1}\n{"b":2}');
});

test("a converter serves its type with a narrower flag, as luxon infers one", () => {
  const main = `import { type Converter, json } from "wireform";
    class Stamp<IsValid extends boolean = boolean> { constructor(readonly ms: number, readonly isValid: IsValid) {} }
    /** @serial converts */
    export const stamp: Converter<Stamp, number> = { toWire: ({ ms }) => ms, fromWire: (ms) => new Stamp(ms, true) };
    type Times = { sure: Stamp<true>; either: Stamp<true> | Stamp<false> };
    console.log(json.stringify(json.parse<Times>('{"sure":1,"either":2}')));`;
  expect(compile({ "main.ts": main }).run()).toBe('{"sure":1,"either":2}');
});

test("in XML too, an instance in unknown is the text that its toJSON gives", () => {
  expect(xml.stringify<unknown>(new URL("https://example.com"), { root: "r" })).toBe("<r>https://example.com/</r>");
});
