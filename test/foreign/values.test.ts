// Value classes from real packages, each with at most one converter.

import { expect, test } from "vitest";
import { linesOf, program } from "./support.js";

/** Writes `value` as a `Model` in both formats, reads it back, and judges the result by `isSame`. */
const roundTrip = (value: string, isSame: string) => `
  const value: Model = Object.assign(new Model(), ${value});
  for (const codec of [json.codec<Model>(), xml.codec<Model>()]) {
    const text = codec.stringify(value), back = codec.parse(text);
    check(${isSame}, text);
    console.log(text);
  }`;

test("decimal.js keeps every digit", () => {
  const source = `import { Decimal } from "decimal.js";
    /** @serial converts */
    export const decimal: Converter<Decimal, NumberText> = { toWire: (d) => d.toString(), fromWire: (text) => new Decimal(text) };
    class Model { price!: Decimal; /** @xml attribute xsd=decimal */ huge!: Decimal; parts: (Decimal | null)[] = []; }
    ${roundTrip(
      `{ price: new Decimal("99999999999999999.99"), huge: new Decimal("1.5e21"), parts: [new Decimal("0.1")] }`,
      "back.price.equals(value.price) && back.huge.equals(value.huge) && back.parts[0] instanceof Decimal",
    )}`;
  expect(linesOf(source)).toEqual([
    '{"price":99999999999999999.99,"huge":1.5e+21,"parts":[0.1]}',
    '<Model huge="1500000000000000000000"><price>99999999999999999.99</price><parts>0.1</parts></Model>',
  ]);
});

const ID = "64b7f0c2a1b2c3d4e5f60718";

test("bson's ObjectId", () => {
  const source = `import { ObjectId } from "bson";
    /** @serial converts */
    export const id: Converter<ObjectId, string> = { toWire: (id) => id.toHexString(), fromWire: (hex) => new ObjectId(hex) };
    class Model { _id!: ObjectId; owner?: ObjectId | { name: string }; }
    ${roundTrip(`{ _id: new ObjectId("${ID}"), owner: new ObjectId("${ID}") }`, "back._id.equals(value._id) && back.owner instanceof ObjectId")}`;
  expect(linesOf(source)[0]).toBe(`{"_id":"${ID}","owner":"${ID}"}`);
});

test("luxon keeps the offset", () => {
  const source = `import { DateTime } from "luxon";
    /** @serial converts */
    export const dateTime: Converter<DateTime, string> = { toWire: (at) => at.toISO()!, fromWire: (text) => DateTime.fromISO(text, { setZone: true }) };
    class Model { at!: DateTime; byName = new Map<string, DateTime>(); }
    const at = DateTime.fromISO("2026-03-01T09:30:00+05:30", { setZone: true });
    ${roundTrip(`{ at, byName: new Map([["a", at]]) }`, `back.at.equals(at) && back.byName.get("a")!.offset === 330`)}`;
  expect(linesOf(source)[1]).toContain("<at>2026-03-01T09:30:00.000+05:30</at>");
});

test("dayjs, whose class is not exported", () => {
  const source = `import dayjs, { type Dayjs } from "dayjs";
    /** @serial converts */
    export const day: Converter<Dayjs, Date> = { toWire: (at) => at.toDate(), fromWire: (date) => dayjs(date) };
    class Model { at!: Dayjs; /** @serial as=date */ on!: Dayjs; either!: Dayjs | boolean; }
    ${roundTrip("{ at: dayjs(5), on: dayjs(0), either: dayjs(7) }", "back.at.isSame(value.at) && dayjs.isDayjs(back.either)")}`;
  expect(linesOf(source)[0]).toBe(
    '{"at":"1970-01-01T00:00:00.005Z","on":"1970-01-01","either":"1970-01-01T00:00:00.007Z"}',
  );
});

const TEMPORAL = {
  Instant: "2026-03-01T09:30:00.123456789Z",
  PlainDate: "2026-03-01",
  PlainTime: "09:30:00",
  PlainDateTime: "2026-03-01T09:30:00",
  PlainYearMonth: "2026-03",
  PlainMonthDay: "03-01",
  ZonedDateTime: "2026-03-01T09:30:00+01:00[Europe/Paris]",
  Duration: "P1DT2H",
};

test.each([
  ["@js-temporal/polyfill", 'import { Temporal } from "@js-temporal/polyfill";', undefined],
  ["temporal-polyfill", 'import { Temporal } from "temporal-polyfill";', undefined],
  ["Node", "", ["lib.esnext.d.ts", "lib.dom.d.ts"]],
])("the Temporal of %s needs no converter", (_, imports, lib) => {
  const each = (make: (name: string, text: string) => string) =>
    Object.entries(TEMPORAL).map(([name, text]) => make(name, text));
  const source = `${imports}
    class Model { ${each((name) => `${name}!: Temporal.${name};`).join(" ")} either!: Temporal.PlainDate | boolean; }
    ${roundTrip(
      `{ ${each((name, text) => `${name}: Temporal.${name}.from("${text}")`).join()}, either: Temporal.PlainDate.from("2020-01-01") }`,
      each((name) => `back.${name} instanceof Temporal.${name}`).join(" && ") +
        " && JSON.stringify(back) === JSON.stringify(value)",
    )}
    const bad = json.safeParse<Temporal.PlainDate>('"2026-02-30"');
    console.log(bad.ok || bad.error.code);`;
  const built = program(source, lib);
  const [text, , code] = built.run().split("\n");
  expect(JSON.parse(text)).toEqual({ ...TEMPORAL, either: "2020-01-01" });
  expect([code, built.warnings]).toEqual(["converter", []]);
});

test("without a converter these are written as JSON.stringify has them, and reading names the fix at the member", () => {
  const imports = `import { Decimal } from "decimal.js"; import { DateTime } from "luxon"; import dayjs from "dayjs"; import { ObjectId } from "bson";\n`;
  const source = `${imports}const value = { p: new Decimal("12.50"), l: DateTime.fromISO("2026-01-02") as DateTime, d: dayjs(0), id: new ObjectId() };
    console.log(json.stringify(value) === JSON.stringify(value));`;
  expect(linesOf(source)).toEqual(["true"]);
  const { errors } = program(
    `${imports}class M { p!: Decimal; l!: DateTime; d!: dayjs.Dayjs; id!: ObjectId }\njson.parse<M>("");`,
  );
  expect(errors).toEqual(
    ["p", "l", "d", "id"].map((name) =>
      expect.stringMatching(`^main.ts\\(4,\\d+\\): TS91004: Wireform: M.${name}: .*converts`),
    ),
  );
});

test("MobX's collections are written and patched", () => {
  const source = `import { autorun, makeAutoObservable } from "mobx";
    class Model { counts = new Map([["a", 1]]); tags = new Set(["x"]); list = [1]; pairs = new Map([[true, 1]]); constructor() { makeAutoObservable(this); } }
    const model = new Model();
    autorun(() => console.log(model.counts.get("b")));
    console.warn = () => {};
    json.patch(model, '{"counts":{"a":null,"b":2}}');
    console.log(json.stringify(model), xml.stringify(model).length > 0);`;
  expect(linesOf(source)).toEqual([
    "undefined",
    "2",
    '{"counts":{"b":2},"tags":["x"],"list":[1],"pairs":[[true,1]]} true',
  ]);
});
