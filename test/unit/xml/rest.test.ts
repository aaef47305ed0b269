import { describe, expect, test } from "vitest";
import { type Converter, json, xml, type XmlElement, type XmlNode, type XmlRest } from "wireform";
import { failure } from "../../support/failure.js";
import { collect, textOf } from "../../support/streams.js";
import { Dependency, Kept, Pom } from "../../support/xml-models.js";

const POM = `\ufeff<?xml version="1.0"?>
<!-- licence -->
<project xmlns='urn:pom'
         xmlns:x="urn:x" x:a='1'>
  <modelVersion>4</modelVersion>
  <artifactId note="n">app<!-- why --></artifactId>

  <properties>
    <b>2</b> <!-- two -->
    <a>1</a>
  </properties>
  <dependencies>
    <!-- first -->
    <dependency>
      <artifactId>one</artifactId>
      <optional> 1 </optional>
      <x:y />
    </dependency>
    <x:between/>
    <dependency><artifactId>two</artifactId></dependency>
  </dependencies>
</project>
<?after?>
`;
const pom = xml.codec<Pom>();

function edited(change: (value: Pom) => unknown, text = POM, settings = {}): string {
  const value = pom.parse(text);
  change(value);
  const written = pom.stringify(value, settings);
  expect(json.toValue(pom.parse(written))).toEqual(json.toValue(value));
  return written;
}

describe("a document with an XmlRest", () => {
  const ONE = /\n {4}<dependency>\n[^]*?<\/dependency>/;

  test.each<[string, (value: Pom) => unknown, string | RegExp, string]>([
    ["nothing", () => {}, "", ""],
    ["a text", (value) => (value.artifactId = "a&b"), ">app<", ">a&amp;b<"],
    ["a boolean", (value) => (value.dependencies[0].optional = false), "> 1 <", ">false<"],
    ["an entry", (value) => (value.properties.a = "9"), "<a>1", "<a>9"],
    ["an entry that goes", (value) => delete value.properties.a, "\n    <a>1</a>", ""],
    ["a new entry", (value) => (value.properties.c = ""), "<a>1</a>", "$&\n    <c/>"],
    ["a member that was absent", (value) => (value.version = "2"), "</artifactId>", "$&\n  <version>2</version>"],
    ["a default", (value) => (value.dependencies[1].scope = "test"), "two</artifactId>", "$&<scope>test</scope>"],
    [
      "a list that was absent",
      (value) => value.modules.push("m"),
      "</artifactId>",
      "$&\n  <modules>\n    <module>m</module>\n  </modules>",
    ],
    ["the first item, which goes", (value) => value.dependencies.shift(), ONE, ""],
    ["an item that is copied", (value) => value.dependencies.push({ ...value.dependencies[1] }), /\n.*two<.*/, "$&$&"],
  ])("changes only in %s", (_, change, before, after) => {
    expect(edited(change)).toBe(POM.replace(before, after));
  });

  test("moves each item with all that is in it", () => {
    const written = edited((value) => value.dependencies.reverse());
    expect(written.indexOf("two</artifactId>")).toBeLessThan(written.indexOf(ONE.exec(POM)![0]));
    expect(written).toHaveLength(POM.length);
  });

  test("indents a new item as its siblings are, with their line breaks", () => {
    const added = Object.assign(new Dependency(), { groupId: "g" });
    const members = "<groupId>g</groupId> <artifactId/> <scope>compile</scope> <optional>false</optional>".split(" ");
    const inside = `\r\n\t\t<dependency>${members.map((each) => `\r\n\t\t\t${each}`).join("")}\r\n\t\t</dependency>\r\n\t`;
    for (const empty of ["<dependencies/>", "<dependencies>\r\n\t</dependencies>"])
      expect(edited((value) => value.dependencies.push(added), `<project>\r\n\t${empty}\r\n</project>`)).toBe(
        `<project>\r\n\t<dependencies>${inside}</dependencies>\r\n</project>`,
      );
  });

  test("survives structuredClone, and is no part of JSON", () => {
    const value = pom.parse(POM);
    expect(pom.stringify(structuredClone(value))).toBe(POM);
    for (const text of [
      json.stringify(value),
      JSON.stringify(value),
      json.stringify<unknown>(value),
      xml.stringify<unknown>(value),
    ])
      expect(text).not.toMatch(/rest|modelVersion/);
    expect(failure(() => pom.stringify({ ...value, rest: {} as XmlRest })).message).toContain(
      "an XmlRest that reading has made",
    );
  });

  test("takes its declarations along when a part is written elsewhere", () => {
    const [one] = pom.parse(POM).dependencies;
    expect(xml.stringify(one).replace(/\n */g, "")).toBe(
      '<dependency xmlns="urn:pom" xmlns:x="urn:x"><artifactId>one</artifactId><optional> 1 </optional><x:y /></dependency>',
    );
    for (const root of ["<project/>", '<p:project xmlns:p="urn:other" xmlns:x="urn:not-x"/>']) {
      const moved = xml.parse<XmlElement>(edited((value) => value.dependencies.push(one), root));
      const { children, namespace } = (moved.children[0] as XmlElement).children[0] as XmlElement;
      expect(namespace).toBe(moved.namespace);
      expect(children).toContainEqual(expect.objectContaining({ name: "y", namespace: "urn:x" }));
    }
  });

  test("gives way to the settings for its root and prolog", () => {
    const text = '<?xml version="1.0" encoding="latin1"?>\n<!--c--><other/>';
    const value = pom.parse(text, { root: "*" });
    expect(pom.stringify(value)).toBe(text.replace("latin1", "UTF-8"));
    expect(pom.stringify(value, { declaration: false, prolog: "<?p?>", root: "r" })).toBe("<?p?><r/>");
    expect(pom.stringify(value, { envelope: ["Body"] })).toBe("<Body><other/></Body>");
  });

  test("keeps an element that a later one overrides only as long as that", () => {
    const text = "<project><version a='1'>1</version><version>2</version></project>";
    expect(edited((value) => (value.version = "3"), text)).toBe(text.replace(">2<", ">3<"));
    expect(edited((value) => delete value.version, text)).toBe("<project></project>");
  });

  test("expands the entities that its output might not declare", () => {
    const doctype = '<!DOCTYPE project [<!ENTITY e "a&#38;#38;\'"><!ENTITY m "<b/>"><!ATTLIST project d CDATA "x">]>';
    expect(edited(() => {}, `${doctype}<project a='&e;'><u>&e;&m;<!--&e;--></u></project>`)).toBe(
      `${doctype}<project a='a&amp;&apos;'><u>a&amp;'<b/><!--&e;--></u></project>`,
    );
    expect(pom.stringify(pom.parse("\n<project><u>&nbsp;</u></project>", { relaxed: true }))).toBe(
      "\n<project><u>\xa0</u></project>",
    );
  });

  test("has the path of a value that cannot be written", () => {
    const value = pom.parse(POM);
    value.dependencies[1].artifactId = "\0";
    expect(failure(() => pom.stringify(value)).message).toContain("/project/dependencies/dependency[2]/artifactId");
  });

  test("streams", async () => {
    const text = '<all xmlns:x="urn:x"><Dependency x:a="1"><!--c--><scope>a</scope></Dependency></all>';
    const items = await collect(xml.parseStream<Dependency>(text.split("")));
    expect(await textOf(xml.stringifyStream<Dependency>(items, { root: "all" }))).toBe(
      '<all><Dependency x:a="1" xmlns:x="urn:x"><!--c--><scope>a</scope></Dependency></all>',
    );
  });
});

export class Money {
  #cents: number;
  constructor(cents: number) {
    this.#cents = cents;
  }
  add(cents: number): number {
    return (this.#cents += cents);
  }
}

export const money: Converter<Money, number> = {
  toWire: (value) => value.add(0) / 100,
  fromWire: (wire) => new Money(wire * 100),
};

/** @xml discriminator */
export class Animal extends Kept {
  /** @xml attribute */
  legs = 4;
}

export class Bird extends Animal {
  span = 0;
}

export class Label extends Kept {
  /** @xml text */
  text = "";
}

export class Account extends Kept {
  /** @serial writeOnly */
  password = "";
  /** @xml attribute writeOnly */
  pin = "";
  /** @serial ignore */
  role = "user";
  /** @serial readOnly */
  id = 7;
  /** @serial view=admin */
  notes?: string;
  /** @serial alias=old */
  fullName?: string;
  /** @serial converter=money */
  balance?: Money;
  /** @serial omit=default */
  level = 1;
  seen: Date[] = [];
  limit: number | null = 5;
  pet?: Animal;
  either?: string | number;
  any?: unknown;
  body?: XmlNode[];
  /** @serial flatten */
  place?: { city: string };
}

describe("an XmlRest beside other features", () => {
  const account = xml.codec<Account>();
  const XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';
  const rewritten = (inside: string, change: (value: Account) => unknown = () => {}, settings = {}) => {
    const value = account.parse(`<Account ${XSI}>${inside}<id>7</id></Account>`, settings);
    change(value);
    return account.stringify(value, settings).replace(/^<Account[^>]*>|<id>7<\/id>|<\/Account>$/g, "");
  };

  test("never writes what the model hides", () => {
    const text = '<Account pin="s1"><password>s2</password><role>s3</role><id>1</id><notes>s4</notes><u/></Account>';
    const value = account.parse(text, { view: "admin" });
    expect(account.stringify(value)).toBe("<Account><id>7</id><u/></Account>");
    expect(account.stringify(value, { view: "admin" })).toContain("s4");
    expect(JSON.stringify(structuredClone(value.rest))).not.toMatch(/s[123]/);
  });

  test.each([
    "<old>Ann</old>",
    "<balance>4.50</balance><level>01</level>",
    "<seen>2020-01-01T01:00:00+01:00</seen><u/><seen>2021-01-01T00:00:00Z</seen>",
    '<limit i:nil="1" why="none"></limit>',
    "<limit> </limit>",
    '<pet legs="02" i:type="Bird" u=""><!--c--></pet>',
    '<either xmlns:s="http://www.w3.org/2001/XMLSchema" i:type="s:int">1</either>',
    "<any b='1'>t<z/> <a/><z/></any>",
    '<body type="xhtml">a <b>c</b><!--d--></body>',
    "<city><![CDATA[Oslo]]></city>",
  ])("leaves %s as it is", (inside) => {
    expect(rewritten(inside)).toBe(inside);
  });

  test.each<[string, (value: Account) => unknown, string]>([
    ["<old>Ann</old>", (value) => (value.fullName = "Bo"), "<old>Bo</old>"],
    ["<balance>4.50</balance>", (value) => value.balance!.add(1), "<balance>4.51</balance>"],
    ["<level>2</level>", (value) => (value.level = 1), ""],
    [
      "<seen a='1'>2020-01-01T00:00:00Z</seen><u/><seen>2021-01-01T00:00:00Z</seen>",
      (value) => value.seen.shift(),
      "<u/><seen>2021-01-01T00:00:00Z</seen>",
    ],
    ["<seen>2020-01-01T00:00:00Z</seen>", (value) => value.seen[0].setTime(0), "<seen>1970-01-01T00:00:00.000Z</seen>"],
    ['<limit i:nil="true" a=""/>', (value) => (value.limit = 3), '<limit a="">3</limit>'],
    ['<limit a="">3</limit>', (value) => (value.limit = null), '<limit a="" i:nil="true"></limit>'],
    [
      "<pet i:type='Bird' legs='2'><u/></pet>",
      (value) => (value.pet!.legs = 1),
      "<pet i:type='Bird' legs='1'><u/></pet>",
    ],
    ["<pet><u/></pet>", (value) => (value.pet = new Bird()), '<pet i:type="Bird" legs="4"><span>0</span></pet>'],
    [
      '<either xmlns:s="http://www.w3.org/2001/XMLSchema" i:type="s:int">1</either>',
      (value) => (value.either = "1"),
      '<either xmlns:s="http://www.w3.org/2001/XMLSchema">1</either>',
    ],
    ["<any b='1'><z/></any>", (value) => (value.any = { y: "2" }), "<any><y>2</y></any>"],
    ['<body type="xhtml">a <b>c</b></body>', (value) => value.body!.push("d"), '<body type="xhtml">a <b>c</b>d</body>'],
    ["<city><![CDATA[Oslo]]></city>", (value) => (value.place!.city = "<"), "<city><![CDATA[<]]></city>"],
    ["<city>Oslo</city><u/>", (value) => delete value.place, "<u/>"],
  ])("changes %s", (inside, change, expected) => {
    expect(rewritten(inside, change)).toBe(expected);
  });

  test("follows naming and ignoreCase", () => {
    const change = (value: Account) => (value.level = 3);
    expect(
      rewritten("<full_name>A</full_name><LEVEL>2</LEVEL>", change, { naming: "snake_case", ignoreCase: true }),
    ).toBe("<full_name>A</full_name><LEVEL>3</LEVEL>");
    const value = account.parse("<Account><full_name>A</full_name></Account>", { naming: "snake_case" });
    expect(account.stringify(value)).toContain("<fullName>A</fullName>");
  });

  test("takes what reject would refuse, and lists all errors", () => {
    expect(account.safeParse("<Account u=''>t<u/></Account>", { unknownMembers: "reject" }).ok).toBe(true);
    const result = account.safeParse("<Account><level>x</level><pet legs='y'/></Account>", { errors: "all" });
    expect(!result.ok && result.error.issues.map(({ path }) => path)).toEqual(["/Account/level", "/Account/pet/@legs"]);
  });

  test("keeps its root's xsi:type, and the name of a union's root", () => {
    const text = `<Animal ${XSI} i:type="Bird" u="1"/>`;
    expect(xml.stringify<Animal>(xml.parse<Animal>(text))).toBe(text);
    const named = "<project><u/></project>";
    expect(xml.stringify<Pom | Dependency>(xml.parse<Pom | Dependency>(named))).toBe(named);
  });

  test("changes text around elements only where that has one meaning", () => {
    const change = (text: string) => xml.stringify(Object.assign(xml.parse<Label>(text), { text: "new" }));
    expect(change("<Label>\n  old<!--c--><u/>\n</Label>")).toBe("<Label>new<!--c--><u/></Label>");
    expect(xml.stringify(xml.parse<Label>("<Label>a <g/> b</Label>"))).toBe("<Label>a <g/> b</Label>");
    expect(failure(() => change("<Label>a <g/> b</Label>")).message).toContain("mixed");
  });
});

/** @xml name=b */
export class Bold {
  /** @xml text */
  text = "";
}

/** @xml fallback */
export class Other extends Animal {}

export class Page extends Kept {
  /** @xml mixed */
  parts: (string | Bold)[] = [];
}

export class Settings extends Kept {
  old?: number;
  seconds = 0;
  n: number[] = [];
  pairs: Record<string, string> = {};
  group: { /** @xml attribute */ when?: string }[] = [];
  /** @xml item=i */
  wrapped: string[] = [];
  pet?: Animal;

  constructor(public code = "") {
    super();
    this.code = code.toUpperCase();
  }

  /** @serial afterRead */
  migrate() {
    if (this.old !== undefined) Object.assign(this, { seconds: this.old * 60, old: undefined });
  }
}

describe("what stands beside a change", () => {
  test("in mixed content, text stays on its side of an undeclared element", () => {
    const text = "<Page>Click <a>here</a> to <b>go</b></Page>";
    const page = xml.parse<Page>(text);
    expect(xml.stringify(page)).toBe(text);
    page.parts[0] = "Tap ";
    expect(xml.stringify(page)).toBe(text.replace("Click", "Tap"));
  });

  test.each<[string, (value: Settings) => unknown, string]>([
    ["<old>2</old><code>a</code>", () => {}, "<seconds>120</seconds><code>A</code>"],
    ["<n a='x'>1</n><n a='y'>2</n>", (value) => (value.n = [2, 3]), "<n a='x'>2</n><n a='y'>3</n>"],
    ["<n a='x'>1</n><n a='y'>2</n>", (value) => value.n.reverse(), "<n a='y'>2</n><n a='x'>1</n>"],
    ["\n <n>1</n> <!--one-->\n", (value) => value.n.push(2), "\n <n>1</n> <!--one-->\n <n>2</n>\n"],
    [
      "<pairs><p:a>1</p:a><i:a>2</i:a><b/></pairs>",
      (value) => (value.pairs.b = "9"),
      "<pairs><p:a>1</p:a><i:a>2</i:a><b>9</b></pairs>",
    ],
    ["<group><x when='1'/></group>", (value) => (value.group[0].when = "2"), "<group when=\"2\"><x when='1'/></group>"],
    ["<wrapped><i>a</i><o/></wrapped>", (value) => value.wrapped.pop(), "<wrapped><o/></wrapped>"],
    ["<pet i:type='New'/>", (value) => (value.pet!.legs = 6), "<pet i:type='New' legs=\"6\"/>"],
    ["]]<n>1</n>>", (value) => value.n.pop(), "]]&gt;"],
  ])("%j", (inside, change, expected) => {
    const document = (content: string) =>
      `<Settings xmlns:p="u" xmlns:i="http://www.w3.org/2001/XMLSchema-instance">${content}</Settings>`;
    const value = xml.parse<Settings>(document(inside));
    change(value);
    expect(xml.stringify(value)).toBe(document(expected));
    expect(xml.parse<Settings>(document(expected)).n).toEqual(value.n);
  });
});
