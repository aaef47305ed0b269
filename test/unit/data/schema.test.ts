import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { json } from "wireform";

function judge(schema: object) {
  return addFormats(new Ajv({ strictTuples: false, strictRequired: false })).compile(schema);
}

abstract class Payment {}
class Card extends Payment {
  /** @serial pattern=^\d{4}$ */
  digits!: string;
}
class Cash extends Payment {
  tendered!: number;
}
/** @serial as=tuple */
class Point {
  x = 0;
  y?: number;
}
class Order {
  /** @serial readOnly */
  orderId = 1n;
  /** @serial writeOnly */
  secret = "s";
  /** @serial alias=who */
  customerName!: string;
  /** @serial min=1 max=9 integer */
  count = 1;
  status: "new" | "paid" = "new";
  placedAt = new Date(0);
  note: string | null = null;
  bytes = new Uint8Array([1]);
  pair: [string, number?] = ["a"];
  byId: Record<number, boolean> = { 1: true };
  payments: Payment[] = [Object.assign(new Card(), { digits: "1234" })];
  /** @serial flatten */
  size!: { width: number };
  /** @serial as=table */
  path = [new Point()];
  origin = new Point();
  /** @serial view=admin */
  margin = 0.5;
  parent?: Order;
}
const order = Object.assign(new Order(), { customerName: "Ann", size: { width: 1 } });

test("the schema accepts what the writer writes", () => {
  const nested: Order = Object.assign(new Order(), order, { parent: order });
  for (const settings of [
    {},
    { naming: "snake_case", unknownMembers: "reject", omitNull: true, view: "admin", envelope: ["d"] },
  ] as const) {
    const validate = judge(json.schema<Order>(settings));
    expect(validate(json.toValue(nested, settings)), JSON.stringify(validate.errors)).toBe(true);
  }
  const cyclic: Order = Object.assign(new Order(), order, { payments: order.payments });
  cyclic.parent = cyclic;
  expect(judge(json.schema<Order>({ references: "preserve" }))(json.toValue(cyclic, { references: "preserve" }))).toBe(
    true,
  );
});

test("the schema and the reader agree on each change", () => {
  const validate = judge(json.schema<Order>());
  const data = json.toValue<Order>(order) as Record<string, unknown>;
  const values = [
    undefined,
    null,
    true,
    0,
    1.5,
    10,
    "x y",
    [],
    [1],
    ["a", 1, 2],
    {},
    { a: 1 },
    [{ $type: "Cash" }],
    [{ $type: "Card", digits: "1" }],
    [{ tendered: 1 }],
  ];
  let refused = 0;
  for (const name of [
    ...Object.keys(data).filter((key) => key !== "orderId"),
    "who",
    "secret",
    "parent",
    "undeclared",
  ]) {
    for (const value of values) {
      const text = JSON.stringify({ ...data, [name]: value });
      const isRead = json.safeParse<Order>(text).ok;
      expect(validate(JSON.parse(text)), `${name}: ${JSON.stringify(value)}`).toBe(isRead);
      refused += Number(!isRead);
    }
  }
  expect(refused).toBeGreaterThan(150);
});

test("a direction narrows it", () => {
  type Login = { /** @serial readOnly */ id: number; /** @serial writeOnly */ password: string };
  expect(json.schema<Login>()).toEqual({
    $schema: "https://json-schema.org/draft/2020-12/schema",
    type: "object",
    properties: { id: { type: "number", readOnly: true }, password: { type: "string", writeOnly: true } },
  });
  expect([
    json.schema<Login>({ direction: "read" }).required,
    json.schema<Login>({ direction: "write" }).required,
  ]).toEqual([["password"], ["id"]]);
  expect(judge(json.schema<Payment>())({ $type: Cash.name, tendered: 1 })).toBe(true);
});
