// What other programs' files bring to an ordinary model.

import { describe, expect, test } from "vitest";
import { xml } from "wireform";
import { failure } from "../../support/failure.js";
import { collect, textOf } from "../../support/streams.js";

class Doc {
  /** @xml extra */
  rest: Record<string, unknown> = {};
}

class Text {
  /** @xml text */
  value = "";
  /** @xml attribute */
  a?: string;
}

const anyRoot = xml.codec<unknown>();

describe("extra on a Record", () => {
  const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

  test.each([
    '<Doc><t xml:space="preserve"> </t></Doc>',
    '<s:Doc xmlns:s="urn:s"><a>1</a></s:Doc>',
    '<Doc xmlns="urn:s"><a>1</a></Doc>',
    `<Doc ${XSI} xsi:schemaLocation="a b"><c reason="r" xsi:nil="true"/></Doc>`,
    `<Doc xmlns:xsd="http://www.w3.org/2001/XMLSchema" ${XSI}><b xsi:type="xsd:string" id="1">x</b><b xsi:type="xsd:decimal">0.00000001</b></Doc>`,
    `<Doc xmlns:ns1="urn:c" ${XSI}><a xsi:type="ns1:Contact"><n xsi:type="ns1:Code">x</n></a></Doc>`,
  ])("writes back %s", (text) => {
    expect(xml.stringify(xml.parse<Doc>(text))).toBe(text);
  });

  test("keeps its form, and writes a changed value as its own type", () => {
    const doc = xml.parse<Doc>(
      `<Doc ${XSI} xmlns:s="http://www.w3.org/2001/XMLSchema"><d xsi:type="s:decimal" a="">1.50</d></Doc>`,
    );
    expect(doc.rest).toEqual({ d: 1.5 });
    doc.rest.d = "text";
    expect(xml.stringify(doc)).toBe("<Doc><d>text</d></Doc>");
  });
});

test("an element in the midst of a text member is an error, and one beside it is skipped", () => {
  expect(failure(() => xml.parse<Text>("<Text>Alarm in <g>5</g> minutes</Text>")).message).toContain("mixed");
  expect(xml.parse<Text>("<Text> <g/>a<g/> </Text>").value).toBe(" a ");
});

/** @xml name=row */
class Row {}

/** @xml namespace=urn:a */
class Reply {
  id?: string;
  /** @xml namespace="" */
  bare?: string;
  /** @xml name=* */
  rows: Row[] = [];
}

describe("a member's element in the wrong namespace", () => {
  const read = (inside: string) => xml.parse<Reply>(`<n:Reply xmlns:n="urn:a" xmlns:o="urn:o">${inside}</n:Reply>`);

  test.each(["<id>1</id>", "<row/>", "<n:bare/>"])("%s is an error", (inside) => {
    expect(failure(() => read(inside)).message).toContain('namespace=""');
  });

  test("is skipped beside the real one, and in a third namespace", () => {
    expect(read("<id>1</id><n:id>2</n:id><row/><n:row/>")).toMatchObject({ id: "2", rows: [{}] });
    expect(read("<o:id>1</o:id>").id).toBeUndefined();
  });
});

class Blanks {
  a: number | null = 1;
  b?: Date;
  /** @xml attribute */
  c: boolean | null = true;
  /** @xml attribute */
  d?: "x" | "y";
  e?: string;
  f?: { needed: number };
  g: (bigint | null)[] = [];
  h = 0;
}

test("blank text is null or absent, unless the member is text or needs a value", () => {
  expect(xml.parse<Blanks>('<Blanks c="" d=" "><a/><b> </b><e> </e><f> </f><g/></Blanks>')).toEqual({
    a: null,
    c: null,
    e: " ",
    g: [null],
    h: 0,
  });
  for (const inside of ["<h/>", "<a>x</a>", "<f><other/></f>"])
    expect(xml.safeParse<Blanks>(`<Blanks>${inside}</Blanks>`).ok).toBe(false);
});

class Lists {
  /** @xml attribute as=list */
  box: [number, string] = [0, "a"];
  /** @xml as=list */
  row: number[][] = [];
  /** @xml text as=list */
  tags = new Set<string>();
}

test("as=list is one text", () => {
  const lists = xml.parse<Lists>('<Lists box=" 1  b "><row>1\n2</row><row/>x y</Lists>');
  expect(lists).toEqual({ box: [1, "b"], row: [[1, 2], []], tags: new Set(["x", "y"]) });
  expect(xml.stringify(lists)).toBe('<Lists box="1 b"><row>1 2</row><row/>x y</Lists>');
  expect(failure(() => xml.parse<Lists>('<Lists box="1 b c"/>')).message).toContain("/@box");
  expect(failure(() => xml.stringify({ ...lists, tags: new Set(["a b"]) } as Lists)).message).toContain(
    "no white space",
  );
});

test('root: "*" takes any root, as unknown does', () => {
  expect(anyRoot.parse("<a><b>1</b></a>")).toEqual({ b: "1" });
  expect(xml.parse<Text>("<other>t</other>", { root: "*" }).value).toBe("t");
  expect(xml.stringify(new Text(), { root: "*" })).toBe("<Text/>");
  expect(anyRoot.safeParse("<a/>", { root: "b" }).ok).toBe(false);
});

test("relaxed reads the common slips, and each error names it", () => {
  for (const [text, value] of [
    ['\n<?xml version="1.0"?><A/>', {}],
    ["<A><s>&nbsp;&yuml;&hellip;&euro;</s></A>", { s: "\xa0ÿ…€" }],
    ["<A><b>True</b><t>TRUE</t></A>", { b: true, t: true }],
  ] as const) {
    const codec = xml.codec<{ s?: string; b?: boolean; t?: true }>({ root: "A" });
    expect(codec.parse(text, { relaxed: true })).toEqual(value);
    expect(failure(() => codec.parse(text)).message).toContain("relaxed");
  }
});

test("prolog is checked, and written after the declaration", async () => {
  const prolog = '<?xml-stylesheet href="a.xsl"?><!DOCTYPE Text>';
  expect(xml.stringify(new Text(), { prolog, declaration: true, indent: 2 })).toBe(
    `<?xml version="1.0" encoding="UTF-8"?>\n${prolog}\n<Text/>`,
  );
  expect(await textOf(xml.stringifyStream<Text>([], { prolog: "<!--é-->" }))).toBe(
    "<!--é--><ArrayOfText></ArrayOfText>",
  );
  for (const wrong of ["text", "<a/>", "<!--", "<!DOCTYPE>"])
    expect(() => xml.stringify(new Text(), { prolog: wrong })).toThrow(/setting prolog/);
});

test("a prefix from namespaces is declared if a value names it", () => {
  const namespaces = { w14: "urn:w14", q: "urn:q", unused: "urn:u" };
  expect(xml.stringify<Text>({ a: "x w14", value: "q:Name unused" }, { namespaces })).toBe(
    '<Text xmlns:w14="urn:w14" xmlns:q="urn:q" a="x w14">q:Name unused</Text>',
  );
});

describe("a DOCTYPE", () => {
  const MARKUP = '<!DOCTYPE r [<!ENTITY i "<Text a=\'&t;\'>&t;\n</Text>"><!ENTITY t "x"><!ENTITY two "&i;&i;">]>';

  test.each(["<!DOCTYPE A [<!ELEMENT A (b,c|d)>]>", "<!DOCTYPE A SYSTEM>", "<!DOCTYPE A [<!ATTLIST A b CDATA>]>"])(
    "%s is refused",
    (doctype) => {
      expect(failure(() => anyRoot.parse(`${doctype}<A/>`)).message).toContain("in the DOCTYPE");
    },
  );

  test("gives defaults, which reject lets pass, and normalises tokens", () => {
    const doctype = '<!DOCTYPE Text [<!ATTLIST Text a NMTOKENS " d  e" other CDATA "o">]>';
    expect(xml.parse<Text>(`${doctype}<Text/>`, { unknownMembers: "reject" }).a).toBe("d e");
    expect(xml.parse<Text>(`${doctype}<Text a=" x  y "/>`).a).toBe("x y");
  });

  test("expands entities that hold markup, in documents and streams, and keeps the numbers of lines", async () => {
    const text = `${MARKUP}<r>&two;<!--&i;--><Text>&t;</Text></r>`;
    const expected = [{ a: "x", value: "x\n" }, { a: "x", value: "x\n" }, { value: "x" }];
    expect(xml.parse<Text[]>(text, { root: "r" })).toEqual(expected);
    expect(await collect(xml.parseStream<Text>(text.split("")))).toEqual(expected);
    expect(failure(() => anyRoot.parse(`${MARKUP}<r>&two;\n</x>`)).message).toContain("line 3");
  });

  test("cannot make a small document large", () => {
    const entities = Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(9)}">`).join("");
    const parameters = entities.replaceAll("ENTITY", "ENTITY %").replaceAll("&", "&#37;");
    const defaults = Array.from({ length: 2000 }, (_, i) => `a${i} CDATA ""`).join(" ");
    for (const text of [
      `<!DOCTYPE r [<!ENTITY e0 "<a/>">${entities}]><r>&e12;</r>`,
      `<!DOCTYPE r [<!ENTITY % e0 "<!---->">${parameters}%e12;]><r/>`,
      `<!DOCTYPE r [<!ATTLIST a ${defaults}>]><r>${"<a/>".repeat(2000)}</r>`,
    ])
      expect(() => xml.parse<Row>(text, { root: "r" })).toThrow(expect.objectContaining({ code: "limit" }));
  });
});

test("a declared encoding that the bytes contradict is refused, unless the setting is given", async () => {
  const declaring = (name: string) => `<?xml version="1.0" encoding="${name}"?><a>é</a>`;
  for (const [bytes, encoding] of [
    [Buffer.from(`\ufeff${declaring("ISO-8859-1")}`), "utf-8"],
    [Buffer.from(`\ufeff${declaring("UTF-8")}`, "utf16le"), "utf-16le"],
    [Buffer.from(declaring("US-ASCII")), "utf-8"],
  ] as const) {
    expect(() => anyRoot.parse(bytes)).toThrow(expect.objectContaining({ code: "encoding" }));
    await expect(collect(xml.parseStream<unknown>([bytes]))).rejects.toMatchObject({ code: "encoding" });
    expect(anyRoot.parse(bytes, { encoding })).toBe("é");
  }
});
