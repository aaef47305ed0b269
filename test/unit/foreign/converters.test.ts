import { expect, test } from "vitest";
import { type Converter, json, type NumberText, xml } from "wireform";
import { compile } from "../../support/compile.js";
import { failure } from "../../support/failure.js";

class Cents {
  constructor(readonly count: bigint) {}
}
/** @serial converts */
export const cents: Converter<Cents, NumberText> = {
  toWire: ({ count }) => String(count),
  fromWire: (text) => new Cents(BigInt(text)),
};
export const centsInWords: Converter<Cents, string> = {
  toWire: ({ count }) => `${count} cents`,
  fromWire: (text) => new Cents(BigInt(parseInt(text))),
};

class Bag<T> {
  constructor(private readonly items: T[] = []) {}
  all() {
    return this.items;
  }
}
/** @serial converts */
export const bag = { toWire: <T>(value: Bag<T>) => value.all(), fromWire: <T>(items: T[]) => new Bag(items) };

enum Level {
  Low,
  High,
}
/** @serial converts */
export const level: Converter<Level, boolean> = { toWire: (value) => value === Level.High, fromWire: Number };

class Order {
  level: Level | Date = Level.High;
  total = new Cents(1n);
  tip?: Cents | null = null;
  byDay = new Map([["mon", [new Cents(2n)]]]);
  /** @serial converter=centsInWords */
  spoken: Cents[] = [new Cents(3n)];
  /** @json as=string */
  quoted = new Cents(4n);
  either: Cents | { note: string } = new Cents(5n);
  bags = new Bag([new Bag([new Date(0)]), new Bag([new Date(1)])]);
  coins = new Bag([new Cents(6n)]);
}

test("converts serves every use of its type, and a member's own converter overrides it", () => {
  const text = json.stringify(new Order());
  expect(JSON.parse(text)).toEqual({
    level: true,
    total: 1,
    tip: null,
    byDay: { mon: [2] },
    spoken: ["3 cents"],
    quoted: "4",
    either: 5,
    bags: [[new Date(0).toJSON()], [new Date(1).toJSON()]],
    coins: [6],
  });
  expect(json.parse<Order>(text)).toStrictEqual(new Order());
  expect(xml.parse<Order>(xml.stringify(new Order()))).toStrictEqual(new Order());
  expect(json.patch(new Order(), '{"total":9}').total).toStrictEqual(new Cents(9n));
});

export const dayNumber: Converter<Date, number> = {
  toWire: (date) => +date / 864e5,
  fromWire: (days) => new Date(days * 864e5),
};
/** @serial converter=dayNumber */
type Days = Date[];

test("a converter on an alias of a list reaches its items", () => {
  expect(json.stringify<Days>(json.parse<Days>("[1,2]"))).toBe("[1,2]");
});

const IMPORT = 'import { json, xml, type Converter } from "wireform";\n';

test("converts for built-in types, from a module that nothing imports, and for one format", () => {
  const { run } = compile({
    "converters.ts": `${IMPORT}
      /** @json converts */ export const date: Converter<Date, number> = { toWire: (d) => +d, fromWire: (n) => new Date(n) };
      /** @serial converts */ export const text: Converter<string, string> = { toWire: (s) => s.trim(), fromWire: (s) => s.trim() };
      /** @serial converts */ export const pattern: Converter<RegExp, string> = { toWire: (r) => r.source, fromWire: (s) => new RegExp(s) };`,
    "main.ts": `${IMPORT}
      class M { at = new Date(5); /** @serial as=date */ on = new Date(0); names: Record<string, string> = { a: " b " }; re = /x/ }
      console.log(json.stringify(new M()), xml.stringify(new M()).includes("1970-01-01T"));`,
  });
  expect(run()).toBe('{"at":5,"on":"1970-01-01","names":{"a":"b"},"re":"x"} true');
});

test("two converters for one type are a build error", () => {
  const converter = (name: string) =>
    `/** @serial converts */ export const ${name}: Converter<Date, number> = null!;\n`;
  const { errors } = compile({ "main.ts": `${IMPORT}${converter("one")}${converter("two")}json.stringify(1);` });
  expect(errors).toEqual([expect.stringMatching(/^main.ts\(3,.*91013.*one and two both convert Date/)]);
});

class Email {
  readonly #address: string;
  private constructor(address: string) {
    this.#address = address;
  }
  static fromJSON(address: string) {
    if (!address.includes("@")) throw new Error("no @");
    return new Email(address);
  }
  toJSON() {
    return this.#address;
  }
}
/** @serial as=toJSON */
class Point {
  constructor(
    public x: number,
    public y: number,
  ) {}
  static from([x, y]: [number, number]) {
    return new Point(x, y);
  }
  toJSON(): [number, number] {
    return [this.x, this.y];
  }
}
interface Contact {
  /** @xml attribute */
  email: Email;
  home: Point;
}

test("a class with no members, or as=toJSON, is what its toJSON gives", () => {
  const contact = { email: Email.fromJSON("a@b"), home: new Point(1, 2) };
  expect(json.stringify<Contact>(contact)).toBe(JSON.stringify(contact));
  for (const codec of [json.codec<Contact>(), xml.codec<Contact>()]) {
    const back = codec.parse(codec.stringify(contact));
    expect([back.email.toJSON(), back.home]).toStrictEqual(["a@b", new Point(1, 2)]);
    expect(failure(() => codec.stringify({ ...contact, email: "a@b" as never })).code).toBe("type");
  }
  expect(failure(() => json.parse<Email>('"ab"')).code).toBe("converter");
});

const PACKAGE = {
  "node_modules/models/package.json": '{ "name": "models", "type": "module", "main": "index.js" }',
  "node_modules/models/index.js": `
    export class Money { constructor(cents) { this.cents = cents; } toJSON() { return this.cents + "c"; } static fromJSON(text) { return new Money(parseInt(text)); } }
    export class Size { constructor(width) { this.width = width; } toJSON() { return this.width + "px"; } }`,
  "node_modules/models/index.d.ts": `
    export declare class Money { cents: number; constructor(cents: number); toJSON(): string; static fromJSON(text: string): Money }
    export declare class Size { width: number; constructor(width: number); toJSON(): string }
    export declare class Handle { constructor(socket: object); open: boolean }
    export interface Options { name: string; secret?: string; match?: RegExp; label?: string | (() => string) | RegExp; hooks?: (() => void)[] }
    export interface Job { inner: { done: Promise<void> }; handle: Handle }`,
};

test("the documents of format version 1 still open where a class has both members and toJSON", () => {
  const { run, warnings } = compile({
    ...PACKAGE,
    "main.ts": `${IMPORT}import { Money, Size } from "models";
      class User { name = ""; hash = ""; toJSON() { return this.name; } }
      class M { user = new User(); money = new Money(0); size = new Size(0); either: Money | string = "" }
      const fromJson = json.parse<M>('{"user":{"name":"a","hash":"h"},"money":{"cents":5},"size":{"width":2},"either":{"cents":1}}');
      const fromXml = xml.parse<M>("<M><user><name>a</name><hash>h</hash></user><money><cents>5</cents></money><size><width>2</width></size></M>");
      console.log(json.stringify(json.parse<M>(json.stringify(fromJson))));
      console.log(xml.stringify(xml.parse<M>(xml.stringify(fromXml))));`,
  });
  expect(run().split("\n")).toEqual([
    '{"user":{"name":"a","hash":"h"},"money":"5c","size":{"width":2},"either":{"cents":1}}',
    "<M><user><name>a</name><hash>h</hash></user><money>5c</money><size><width>2</width></size><either/></M>",
  ]);
  expect(warnings.map((warning) => /main\.ts.*TS91019: Wireform: M\.(\w+)/.exec(warning)?.[1])).toEqual([
    "user",
    "size",
    "either",
  ]);
});

test("what has no wire form in a package's type is left out, and declare module tags its members", () => {
  const { run } = compile({
    ...PACKAGE,
    "main.ts": `${IMPORT}import type { Options } from "models";
      declare module "models" { interface Options { /** @serial writeOnly */ secret?: string } }
      for (const codec of [json.codec<Options>(), xml.codec<Options>()]) {
        console.log(codec.stringify({ name: "a", secret: "s", label: () => "" }));
        for (const more of [{ match: /x/ }, { label: /x/ }, { hooks: [() => {}] }])
          try { console.log(codec.stringify({ name: "a", ...more })); } catch (error) { console.log((error as any).path); }
      }
      console.log(json.parse<Options>('{"name":"a","match":{},"label":"b"}'), xml.parse<Options>("<Options><name>a</name><match>x</match></Options>"));`,
  });
  expect(run().split("\n")).toEqual([
    ...['{"name":"a"}', "$.match", "$.label", "$.hooks"],
    ...["<Options><name>a</name></Options>", "/Options/match", "/Options/label", "/Options/hooks"],
    "{ name: 'a', label: 'b' } { name: 'a' }",
  ]);
});

test("trouble in a package is reported at the user's own member, with a fix that works there", () => {
  const { errors } = compile({
    ...PACKAGE,
    "main.ts": `${IMPORT}import type { Job } from "models";\nclass M { job!: Job }\njson.parse<M>("");`,
  });
  expect(errors.join("\n")).toMatchSnapshot();
});
