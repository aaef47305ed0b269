import { expect, test } from "vitest";
import { xml } from "wireform";
import { failure, refusal } from "../../support/failure.js";
import { collect, textOf } from "../../support/streams.js";

/** @serial dataContract="" */
export class Person {
  /** @serial pattern=^[A-Z] */
  name = "A";
  friend: Person | null = null;
  pals: Person[] = [];
  byName = new Map<string, Person>();
  tag: unknown = null;
}

export class Child extends Person {}

export class Fixed {
  constructor(
    public next: Fixed | null,
    readonly id: number,
  ) {}
}

const people = xml.codec<Person>({ references: "preserve" });
const Z =
  'xmlns:z="http://schemas.microsoft.com/2003/10/Serialization/" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';

test("shared objects, lists and dictionaries, and cycles through them, come back", () => {
  const [ann, bo] = [new Person(), new Child()];
  ann.friend = bo;
  bo.friend = ann;
  ann.pals = bo.pals = [ann, bo];
  bo.byName = ann.byName.set("self", ann);
  const text = people.stringify(ann, { indent: 2 });
  expect(text).toMatch(/<pals z:Id="i\d" z:Size="2">/);
  const read = people.parse(text);
  expect(read).toEqual(ann);
  expect([read.friend!.friend, read.pals[0], read.byName.get("self")].every((each) => each === read)).toBe(true);
  expect([read.friend instanceof Child, read.pals === read.friend!.pals, read.byName === read.friend!.byName]).toEqual([
    true,
    true,
    true,
  ]);
});

test("only what is met again has an id", () => {
  expect(people.stringify(new Person())).toBe(xml.stringify(new Person()));
});

test("text that .NET shares is checked at each use", () => {
  const text = (name: string) =>
    `<Person z:Id="1" ${Z}><tag z:Id="2" i:type="s:string" xmlns:s="http://www.w3.org/2001/XMLSchema">${name}</tag><name z:Ref="2" i:nil="true"/></Person>`;
  expect(people.parse(text("Ann"))).toMatchObject({ tag: "Ann", name: "Ann" });
  expect(refusal(() => people.parse(text("ann")))).toBe("range at /Person/name");
});

test("a cycle may run through a constructor", () => {
  const codec = xml.codec<Fixed>({ references: "preserve" });
  const first = new Fixed(null, 1);
  first.next = new Fixed(first, 2);
  const read = codec.parse(codec.stringify(first));
  expect([read.id, read.next!.id, read.next!.next === read]).toEqual([1, 2, true]);
});

test.each([
  ['<friend z:Ref="9" i:nil="true"/>', "no earlier object"],
  ['<pals z:Ref="1" i:nil="true"/>', "expected Person[], but"],
  ['<name z:Ref="1" i:nil="true"/>', "expected text, but"],
  ['<friend z:Id="1"/>', "used twice"],
  ['<friend z:Ref="1"><name>B</name></friend>', "cannot have content"],
])("%s is refused", (inside, words) => {
  expect(failure(() => people.parse(`<Person z:Id="1" ${Z}>${inside}</Person>`))).toMatchObject({
    code: "reference",
    message: expect.stringContaining(words),
  });
});

test("without the setting, a reference is an error that names it", () => {
  for (const member of ["friend", "name"])
    expect(
      failure(() => xml.parse<Person>(`<Person ${Z}><${member} z:Ref="1" i:nil="true"/></Person>`)).message,
    ).toContain('"preserve"');
});

test("each item of a stream has its own ids, and ignore drops back edges", async () => {
  const ann = new Person();
  ann.pals.push((ann.friend = ann));
  const text = await textOf(xml.stringifyStream<Person>([ann, ann], { references: "preserve" }));
  const items = await collect(xml.parseStream<Person>([text], { references: "preserve" }));
  expect(items.map((each) => each.friend === each)).toEqual([true, true]);
  expect(xml.parse<Person>(xml.stringify(ann, { references: "ignore" }))).toEqual(new Person());
});

/** @xml entry=Code,Price */
type Prices = Map<string, number>;

class Shop {
  /** @xml item=Line */
  prices: Prices = new Map([["a", 1]]);
  /** @xml entry=k,v */
  stock: Record<string, number> = { b: 2 };
}

test("entry= names a dictionary's key and value", () => {
  const text =
    "<Shop><prices><Line><Code>a</Code><Price>1</Price></Line></prices><stock><k>b</k><v>2</v></stock></Shop>";
  expect(xml.stringify(new Shop())).toBe(text);
  expect(xml.parse<Shop>(text.replace(">1<", ">3<")).prices.get("a")).toBe(3);
});
