import { describe, expect, test } from "vitest";
import { json, type WireError, xml } from "wireform";
import { failure } from "../../support/failure.js";

class Row {
  id!: number;
  tags: number[] = [];
}

function listener() {
  const told: string[] = [];
  const onInvalidItem = ({ issues }: WireError) => void told.push(issues.map(({ path }) => path).join(" "));
  return { told, onInvalidItem, unknownMembers: (path: string) => void told.push(path) };
}

async function idsOf(rows: AsyncIterable<Row>) {
  const ids = [];
  for await (const { id } of rows) ids.push(id);
  return ids;
}

describe("onInvalidItem", () => {
  test("the nearest list leaves the item out", () => {
    const { told, onInvalidItem } = listener();
    const rows = json.parse<Row[]>('[{"id":1,"tags":[1,"x",2]},{"id":"2"},null,{"id":4}]', { onInvalidItem });
    expect(rows).toEqual([
      { id: 1, tags: [1, 2] },
      { id: 4, tags: [] },
    ]);
    expect(told).toEqual(["$[0].tags[1]", "$[1].id", "$[2]"]);
  });

  test("in XML, later items keep their places in paths", () => {
    const { told, onInvalidItem } = listener();
    const text = "<ArrayOfRow><Row/><Row><id>2</id><tags>x</tags><tags>1</tags><tags>y</tags></Row></ArrayOfRow>";
    expect(xml.parse<Row[]>(text, { onInvalidItem })).toEqual([{ id: 2, tags: [1] }]);
    expect(told).toEqual(["/ArrayOfRow/Row[1]/id", "/ArrayOfRow/Row[2]/tags[1]", "/ArrayOfRow/Row[2]/tags[3]"]);
  });

  test("with errors: all, an item's issues are its own and not the document's", () => {
    const { told, onInvalidItem } = listener();
    type Page = { n: number; items: { a: number; b: number }[]; m: number };
    const { issues } = failure(() =>
      json.parse<Page>('{"n":"","items":[{"a":""}],"m":""}', { onInvalidItem, errors: "all" }),
    );
    expect(issues.map(({ path }) => path)).toEqual(["$.n", "$.m"]);
    expect(told).toEqual(["$.items[0].a $.items[0].b"]);
    expect(json.fromValue<Page>({ n: 1, items: [{}], m: 2 }, { onInvalidItem, errors: "all" })).toEqual({
      n: 1,
      items: [],
      m: 2,
    });
  });

  test("a malformed item, a tuple's item and what the function throws end the call", () => {
    const { told, onInvalidItem } = listener();
    expect(failure(() => json.parse<Row[]>('[{"id":"x",}]', { onInvalidItem })).code).toBe("syntax");
    expect(failure(() => json.parse<[number, number]>('[1,"x"]', { onInvalidItem })).path).toBe("$[1]");
    expect(told).toEqual([]);
    const rethrow = (error: WireError) => {
      throw error;
    };
    expect(failure(() => json.parse<number[][]>('[[1],["x"]]', { onInvalidItem: rethrow })).path).toBe("$[1][0]");
    expect(failure(() => json.parse<Row[]>("[]", { onInvalidItem, references: "preserve" })).code).toBe("setup");
  });

  test("a variant does not win by leaving items out", () => {
    const { told, onInvalidItem } = listener();
    expect(json.parse<{ v: number[] } | { v: string[] }>('{"v":["a"]}', { onInvalidItem })).toEqual({ v: ["a"] });
    expect(told).toEqual([]);
  });

  test.each([1, 7, 1000])("streams, in chunks of %i", async (size) => {
    const chunks = (text: string) => text.match(new RegExp(`[^]{1,${size}}`, "g"))!;
    const items = ['{"id":1}', '{"id":"x","tags":0}', "5", '{"id":4,"tags":[null]}', '{"id":5}'];
    for (const settings of [{}, { relaxed: true }, { framing: "lines" as const }]) {
      const { told, onInvalidItem } = listener();
      const text = settings.framing ? items.join("\n") : `[${items.join()}]`;
      expect(await idsOf(json.parseStream<Row>(chunks(text), { ...settings, onInvalidItem, errors: "all" }))).toEqual([
        1, 4, 5,
      ]);
      expect(told).toEqual(["$[1].id $[1].tags", "$[2]", "$[3].tags[0]"]);
    }
    const { told, onInvalidItem } = listener();
    const text = "<a><Row><id>x</id><more/></Row><Row/><Row><id>3</id></Row></a>";
    expect(await idsOf(xml.parseStream<Row>(chunks(text), { onInvalidItem }))).toEqual([3]);
    expect(told).toEqual(["/a/Row[1]/id", "/a/Row[2]/id"]);
  });

  test("far into a document, paths and lines are still right", () => {
    const errors: WireError[] = [];
    const data = Array.from({ length: 3000 }, (_, i) => ({ 'a,"b': "[,".repeat(i % 400), id: i % 7 === 0 ? null : i }));
    json.parse<{ rows: Row[] }>(JSON.stringify({ rows: data }, null, 1), {
      onInvalidItem: (error) => errors.push(error),
    });
    expect(errors.map(({ path, line }) => [path, line])).toEqual(
      data.flatMap(({ id }, i) => (id === null ? [[`$.rows[${i}].id`, 5 + i * 4]] : [])),
    );
  });
});

describe("unknownMembers as a function", () => {
  test("is told of each skipped member, every time", () => {
    const { told, unknownMembers } = listener();
    const text = '[{"x":{"y":1},"id":1},{"x":{"y":1},"id":2,"z z":0}]';
    expect(json.parse<Row[]>(text, { unknownMembers })).toHaveLength(2);
    json.fromValue<Row[]>(JSON.parse(text), { unknownMembers });
    const paths = ["$[0].x", "$[1].x", '$[1]["z z"]'];
    expect(told).toEqual([...paths, ...paths]);
  });

  test("in XML, of elements and attributes", () => {
    const { told, unknownMembers } = listener();
    expect(xml.parse<Row>('<Row a="1"><id>1</id>words<b><c/></b></Row>', { unknownMembers }).id).toBe(1);
    expect(told).toEqual(["/Row/@a", "/Row/b"]);
  });

  test("of the attributes of a wrapped list and a dictionary", () => {
    const { told, unknownMembers } = listener();
    xml.parse<Row[]>('<a x="1"/>', { root: "a", unknownMembers });
    xml.parse<{ m: Record<string, number> }>('<a><m y="1"/></a>', { root: "a", unknownMembers });
    expect(told).toEqual(["/a/@x", "/a/m/@y"]);
  });

  test("in a patch that changes a variant, of what the patch holds", () => {
    const { told, ...listeners } = listener();
    type Holder = { v: { k: "a"; a: number } | { k: "b"; b: number[]; c?: number } };
    const holder = (): Holder => ({ v: { k: "a", a: 1 } });
    expect(json.patch(holder(), '{"v":{"k":"b","b":[1,"x"],"z":0}}', listeners)).toEqual({ v: { k: "b", b: [1] } });
    expect(told).toEqual(["$.v.b[1]", "$.v.z"]);
    expect(json.patch(holder(), '{"v":{"k":"b","b":[]}}', { unknownMembers: "reject" }).v.k).toBe("b");
    const bad = '{"v":{"k":"b","b":1,"c":true}}';
    expect(failure(() => json.patch(holder(), bad, { errors: "all" })).issues.map(({ path }) => path)).toEqual([
      "$.v.b",
      "$.v.c",
    ]);
    expect(failure(() => json.patch(holder(), bad)).issues[0].message).toBe("expected a list, found 1");
  });

  test("once, and only for what the winning variants skip", () => {
    const { told, unknownMembers } = listener();
    type Either = { v: { n: number }; a?: 1 } | { v: { n: string }; b?: 1 };
    expect(json.parse<Either>('{"v":{"n":"s","x":1},"b":1,"y":1}', { unknownMembers })).toEqual({
      v: { n: "s" },
      b: 1,
    });
    expect(told).toEqual(["$.v.x", "$.y"]);
  });
});
