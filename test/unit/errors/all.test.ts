import { describe, expect, test } from "vitest";
import { json, WireError, xml, type Converter } from "wireform";
import { failure } from "../../support/failure.js";

const made: string[] = [];

class Line {
  constructor(
    readonly sku: string,
    /** @serial min=1 */
    public quantity = 1,
  ) {
    made.push(`Line ${sku}`);
  }
}

class Address {
  city!: string;
  zip?: number;

  /** @serial afterRead */
  check() {
    made.push("Address");
  }
}

class Order {
  /** @xml attribute */
  id!: number;
  name!: string;
  /** @serial min=1 */
  lines!: Line[];
  /** @serial flatten */
  address!: Address;
  scores: Record<string, number> = {};

  /** @serial afterRead */
  check() {
    made.push("Order");
  }
}

const orders = json.codec<Order>({ errors: "all" });
const listed = (action: () => unknown) => failure(action).issues.map(({ code, path }) => `${code} ${path}`);

describe("errors: all", () => {
  const text = `{"id":"x","lines":[{"sku":"a"},{"sku":1,"quantity":0},
    {}],"zip":"z","city":"c","scores":{"a":1,"b":null,"c":[]}}`;
  const expected = [
    "type $.id",
    "type $.lines[1].sku",
    "range $.lines[1].quantity",
    "missing $.lines[2].sku",
    "type $.zip",
    "type $.scores.b",
    "type $.scores.c",
    "missing $.name",
  ];

  test("every issue is listed once, and nothing is made of a part that failed", () => {
    made.length = 0;
    expect(listed(() => orders.parse(text))).toEqual(expected);
    expect(made).toEqual(["Line a"]);
    expect(listed(() => orders.parse(text, { errors: "first" }))).toEqual(expected.slice(0, 1));
    expect(listed(() => orders.fromValue(JSON.parse(text)))).toEqual(expected);
    expect(listed(() => orders.parse(text.replace('"id"', "/* c */ id"), { relaxed: true }))).toEqual(expected);
  });

  test("an issue has its keys and its position, and no advice", () => {
    const error = failure(() => orders.parse(text));
    expect(error.issues[3]).toEqual({
      code: "missing",
      message: 'Line needs the member "sku"',
      path: "$.lines[2].sku",
      keys: ["lines", 2, "sku"],
      line: 2,
      column: 5,
    });
    expect(error.issues[5].message).toBe("expected a number, found null");
    expect(JSON.parse(JSON.stringify(error))).toEqual({
      code: "type",
      message: '$.id: expected a number, found "x"',
      issues: error.issues,
    });
    expect(new WireError("setup", "no").issues).toEqual([{ code: "setup", message: "no", path: "", keys: [] }]);
  });

  test("the same in XML", () => {
    made.length = 0;
    const document = `<Order id="x"><lines><sku>a</sku></lines><lines><sku><b/></sku><quantity>0</quantity></lines>
      <lines/><zip>z</zip><city>c</city><scores><a>1</a><b>b</b><c/></scores></Order>`;
    const error = failure(() => xml.parse<Order>(document, { errors: "all" }));
    expect(error.issues.map(({ path }) => path)).toEqual([
      "/Order/@id",
      "/Order/lines[2]/sku",
      "/Order/lines[2]/quantity",
      "/Order/lines[3]/sku",
      "/Order/zip",
      "/Order/scores/b",
      "/Order/scores/c",
      "/Order/name",
    ]);
    expect(error.issues[2].keys).toEqual(["Order", "lines", 2, "quantity"]);
    expect(made).toEqual(["Line a"]);
  });

  test("a list whose only item fails is not too short as well", () => {
    const rest = "<name>n</name><city>c</city>";
    expect(listed(() => xml.parse<Order>(`<Order id="1"><lines/>${rest}</Order>`, { errors: "all" }))).toEqual([
      "missing /Order/lines[1]/sku",
    ]);
    expect(listed(() => xml.parse<Order>(`<Order>${rest}</Order>`, { errors: "all" }))).toEqual([
      "missing /Order/@id",
      "range /Order",
    ]);
  });

  test("an object in another form lacks nothing besides", () => {
    const wrapped = "<r><l><Line><sku>a</sku></Line></l><n>x</n></r>";
    expect(listed(() => xml.parse<{ l: Line[]; n: number }>(wrapped, { root: "r", errors: "all" }))).toEqual([
      "unknown /r/l[1]/Line",
      "type /r/n",
    ]);
  });

  test("a table's column must be named by a string", () => {
    interface Table {
      /** @json as=table */
      t: { a: number }[];
    }
    const codeOf = (columns: string) =>
      failure(() => json.parse<Table>(`{"t":{"columns":[${columns}],"rows":[[1]]}}`)).code;
    expect([codeOf('xa"'), codeOf('"a",null')]).toEqual(["syntax", "type"]);
  });

  test("a syntax error ends the reading, and speaks for the whole", () => {
    const error = failure(() => orders.parse('{"id":"x","lines":[{"sku":1} {"sku":2}],"name":3}'));
    expect([error.code, ...error.issues.map(({ code }) => code)]).toEqual(["syntax", "type", "type", "syntax"]);
  });

  test("undeclared and repeated members", () => {
    const strict = { unknownMembers: "reject", duplicates: "reject", errors: "all" } as const;
    expect(listed(() => json.parse<Line>('{"a":{"b":1,"b":2},"quantity":1,"quantity":2,"c":0}', strict))).toEqual([
      "unknown $.a",
      "duplicate $.quantity",
      "unknown $.c",
      "missing $.sku",
    ]);
    expect(listed(() => xml.parse<Line>('<Line a="1"><b/><sku/><sku/><c/></Line>', strict))).toEqual([
      "unknown /Line/@a",
      "unknown /Line/b",
      "duplicate /Line/sku",
      "unknown /Line/c",
    ]);
  });

  test("tuples, sets, lists of numbers, rows and tables", () => {
    /** @serial as=tuple */
    interface Point {
      x: number;
      y: number;
    }
    interface Forms {
      pair: [string, number];
      tags: Set<string>;
      numbers: number[];
      point: Point;
      /** @json as=table */
      rows: { a: number }[];
    }
    const forms = `{"pair":[1,"a"],"tags":[1,"a",2],"numbers":[1,"2",3,null],"point":["1","2"],
      "rows":{"columns":["a"],"rows":[["x"],[1],["y"]]}}`;
    expect(failure(() => json.parse<Forms>(forms, { errors: "all" })).issues.map(({ keys }) => keys.join("."))).toEqual(
      [
        ...["pair.0", "pair.1", "tags.0", "tags.2", "numbers.1", "numbers.3", "point.0", "point.1"],
        ...["rows.rows.0.0", "rows.rows.2.0"],
      ],
    );
  });

  test("objects of mostly optional members", () => {
    type Sparse = { id: number; key: string } & Partial<Record<"a" | "b" | "c" | "d" | "e" | "f" | "g", number>>;
    expect(listed(() => json.parse<Sparse>('{"a":"","id":null,"b":1,"c":[]}', { errors: "all" }))).toEqual([
      "type $.a",
      "type $.id",
      "type $.c",
      "missing $.key",
    ]);
  });

  test("a union gives the issues of its nearest variant, and none of a variant that lost", () => {
    type Tagged = { kind: "a"; x: number; y: number } | { kind: "b"; x: string };
    expect(
      listed(() => json.parse<Tagged[]>('[{"kind":"a","x":""},{"kind":"c"},{"kind":"b","x":""}]', { errors: "all" })),
    ).toEqual(["type $[0].x", "missing $[0].y", "variant $[1].kind"]);
    type Shaped = { v: { n: number } } | { v: { n: string } };
    expect(
      listed(() => json.parse<[Shaped, Shaped, number]>('[{"v":{"n":1}},{"v":{"n":""}},""]', { errors: "all" })),
    ).toEqual(["type $[2]"]);
  });

  test("a reference into a part that failed is no issue of its own", () => {
    made.length = 0;
    const graph = '[{"$id":"1","sku":1},{"$ref":"1"},{"sku":2}]';
    expect(listed(() => json.parse<Line[]>(graph, { errors: "all", references: "preserve" }))).toEqual([
      "type $[0].sku",
      "type $[2].sku",
    ]);
    expect(made).toEqual([]);
  });

  test("a patch lists its issues, and changes nothing", () => {
    const target = { a: 1, b: { c: 1, d: 1 } };
    expect(listed(() => json.patch(target, '{"a":"","b":{"c":2,"d":""}}', { errors: "all" }))).toEqual([
      "type $.a",
      "type $.b.d",
    ]);
    expect(target).toEqual({ a: 1, b: { c: 1, d: 1 } });
  });

  test("there are at most 100, each with its own line", () => {
    const { issues } = failure(() =>
      json.parse<number[]>(JSON.stringify(Array(5000).fill("x".repeat(40)), null, 1), { errors: "all" }),
    );
    expect(issues.map(({ keys, line }) => [keys[0], line])).toEqual(Array.from({ length: 100 }, (_, i) => [i, i + 2]));
  });

  test("no issue quotes a secret, and a constructor's own words reach the sender", () => {
    const { issues } = failure(() => json.parse<Login>('{"user":"root","pin":"hunter2"}', { errors: "all" }));
    expect(issues.map(({ message }) => message)).toEqual(["that name is taken", "expected a number, found a string"]);
  });
});

export const userName: Converter<string, string> = {
  toWire: (name) => name,
  fromWire(name) {
    if (name === "root") throw new Error("that name is taken");
    return name;
  },
};

interface Login {
  /** @serial converter=userName */
  user: string;
  /** @serial writeOnly */
  pin: number;
}
