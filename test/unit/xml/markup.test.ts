import { describe, expect, test } from "vitest";
import { xml, type XmlComment, type XmlDocument, type XmlElement, type XmlNode } from "wireform";
import { compile } from "../../support/compile.js";
import { failure } from "../../support/failure.js";
import { collect } from "../../support/streams.js";

const element = (name: string, more: Partial<XmlElement> = {}): XmlElement => ({
  type: "element",
  name,
  attributes: [],
  children: [],
  ...more,
});

class Entry {
  content?: XmlElement;
  summary?: XmlNode[];
  note?: string | XmlElement;
  inner?: XmlDocument;
  /** @xml name=* */
  others: XmlElement[] = [];
}

describe("XmlDocument and XmlElement", () => {
  test("hold all of a document, in order", () => {
    const text =
      '<?xml version="1.0" standalone="yes"?>\n<?s h?><!DOCTYPE a [<!ENTITY e "x">]><p:a xmlns:p="u" p:b="1">t<![CDATA[<]]><!--c--><d/></p:a><!--e-->';
    const document = xml.parse<XmlDocument>(text);
    expect(document).toEqual({
      declaration: { version: "1.0", standalone: true },
      prolog: ["\n", { type: "instruction", target: "s", text: "h" }, { type: "doctype", text: 'a [<!ENTITY e "x">]' }],
      root: element("a", {
        namespace: "u",
        prefix: "p",
        attributes: [
          { name: "p", prefix: "xmlns", namespace: "http://www.w3.org/2000/xmlns/", value: "u" },
          { name: "b", prefix: "p", namespace: "u", value: "1" },
        ],
        children: [
          "t",
          { type: "cdata", text: "<" },
          { type: "comment", text: "c" },
          element("d", { namespace: "", prefix: "" }),
        ],
      }),
      epilog: [{ type: "comment", text: "e" }],
    });
    expect(xml.stringify(document, { indent: 2 })).toBe(text);
  });

  test("declare the prefixes that data made by hand needs", () => {
    const attributes = [
      { name: "x", namespace: "v", value: "\n" },
      { name: "y", namespace: "w", prefix: "p", value: "" },
      { name: "lang", prefix: "xml", value: "en" },
    ];
    const children = [element("b"), element("c", { namespace: "" }), element("d", { namespace: "z", prefix: "p" })];
    expect(xml.stringify(element("a", { namespace: "u", prefix: "p", attributes, children }))).toBe(
      '<p:a ns1:x="&#xA;" ns2:y="" xml:lang="en" xmlns:p="u" xmlns:ns1="v" xmlns:ns2="w"><p:b/><c/><p:d xmlns:p="z"/></p:a>',
    );
  });

  test("take the namespace that an element declares for itself", () => {
    const svg = element("svg", { attributes: [{ name: "xmlns", value: "urn:svg" }], children: [element("g")] });
    expect(xml.stringify(svg)).toBe('<svg xmlns="urn:svg"><g/></svg>');
    expect(failure(() => xml.stringify({ ...svg, namespace: "" } as XmlElement)).code).toBe("range");
  });

  test.each<[XmlNode, string]>([
    [element("a b"), "a name that XML allows"],
    [element("p:a"), "give prefix and namespace apart"],
    [element("a", { attributes: [{ name: 'x="1" y', value: "" }] }), "/r/a: expected a name"],
    [element("a", { attributes: ["x", "x"].map((name) => ({ name, value: "" })) }), "repeated"],
    [{ type: "comment", text: "--><a/><!--" }, 'without "--"'],
    [{ type: "instruction", target: "a", text: "?><a/>" }, 'without "?>"'],
    [{ type: "instruction", target: "XML", text: "" }, "other than the declaration"],
    ["\0", "U+0000"],
    [null as never, "an XmlNode"],
  ])("refuse to write %j", (node, words) => {
    expect(failure(() => xml.stringify(element("r", { children: [node] }))).message).toContain(words);
  });

  test("refuse a cycle, and a prolog that is not one", () => {
    const cyclic = element("a");
    cyclic.children.push(cyclic);
    expect(failure(() => xml.stringify(cyclic)).message).toContain("maxDepth");
    const prolog: XmlDocument["prolog"] = [{ type: "doctype", text: "a><b" }];
    expect(failure(() => xml.stringify<XmlDocument>({ prolog, root: element("a"), epilog: [] })).message).toContain(
      "not well-formed",
    );
  });

  test("are members, and take along the prefixes that their values use", () => {
    const inside = "<summary>a <b>c</b><!--d--></summary><note>n</note><inner><?p?><r/></inner><u>1</u>";
    const entry = xml.parse<Entry>(
      `<Entry xmlns:c="urn:c" xmlns:d="urn:d"><content t="c:T"><p/></content>${inside}</Entry>`,
    );
    expect([entry.summary!.length, entry.note, entry.inner!.root.name, entry.others[0].name]).toEqual([
      3,
      "n",
      "r",
      "u",
    ]);
    expect(xml.stringify(entry)).toBe(`<Entry><content t="c:T" xmlns:c="urn:c"><p/></content>${inside}</Entry>`);
    expect(xml.stringify(entry, { indent: 1 })).toContain("\n <summary>a <b>c</b><!--d--></summary>\n");
  });

  test("are a stream's items", async () => {
    const items = await collect(xml.parseStream<XmlElement>(["<r><a>1</a><", "b/></r>"]));
    expect(items.map(({ name }) => name)).toEqual(["a", "b"]);
  });
});

/** @xml name=b */
export class Bold {
  /** @xml mixed */
  parts: (string | Bold)[] = [];
}

export class Paragraph {
  /** @xml attribute */
  id?: number;
  /** @xml mixed */
  parts: (string | Bold | XmlElement | XmlComment)[] = [];
}

describe("mixed", () => {
  test("keeps text and elements in order, on one line", () => {
    const text = '<Paragraph id="1">a <b>x<b>y</b></b> <i>z</i><!--c-->&amp;</Paragraph>';
    const { parts } = xml.parse<Paragraph>(text);
    expect(parts.map((part) => (typeof part === "string" ? part : part instanceof Bold ? "B" : part.type))).toEqual([
      "a ",
      "B",
      " ",
      "element",
      "comment",
      "&",
    ]);
    expect(xml.stringify(xml.parse<Paragraph>(text), { indent: 2 })).toBe(text);
  });

  test("joins text across what it does not hold, and refuses an element that it has no class for", () => {
    expect(xml.parse<Bold>("<b>a<!--c--><![CDATA[b]]></b>").parts).toEqual(["ab"]);
    expect(failure(() => xml.parse<Bold>("<b>a<i>b</i></b>")).message).toMatch(/\/b\/i.*XmlElement/);
  });
});

test("types that have no place where they stand are build errors", () => {
  const members = [
    "/** @xml mixed */ a: number[] = []",
    "a?: XmlRest",
    "a?: XmlComment",
    "a?: XmlElement | Date",
    "/** @xml as=list */ a: A0[] = []",
    "/** @xml extra */ a?: XmlElement",
  ];
  const classes = members.map((member, i) => `class A${i} { ${member} }\nxml.parse<A${i}>("");`);
  const { errors } = compile({
    "main.ts": `import { xml, type XmlRest, type XmlComment, type XmlElement } from "wireform";\n${classes.join("\n")}`,
  });
  const expected = [
    "mixed needs",
    "only for a member",
    "can only be the item",
    "can only be the item",
    "as=list needs",
    "extra needs",
  ];
  expect(errors).toEqual(expected.map((words) => expect.stringContaining(words)));
});

describe("xml.format", () => {
  test("indents elements, and leaves all text as it is spelled", () => {
    const doctype = '<!DOCTYPE a [<!ENTITY e "<x/>">]>';
    const kept = [
      "<p>t <b><c/></b></p>",
      "<w><b/> <i/></w>",
      "<s xml:space='preserve'><b/></s>",
      "<t> </t>",
      "<e a='>'>&e;</e>",
      "<!--c-->",
    ];
    const text = `<?xml version="1.0"?>${doctype}<a>\n${kept.join("")}<n><m/></n></a>`;
    const lines = [...kept, "<n>", "  <m/>", "</n>"].map((line) => `\n  ${line}`).join("");
    expect(xml.format(text)).toBe(`<?xml version="1.0"?>\n${doctype}\n<a>${lines}\n</a>`);
    expect(xml.format(xml.format(text), { indent: 0 })).toBe(text.replace("\n", ""));
    expect(xml.format("<a><b><c/></b></a>", { indent: "\t", newline: "\r\n", indentDepth: 1 })).toBe(
      "<a>\r\n\t<b><c/></b>\r\n</a>",
    );
  });

  test("refuses what is not XML", () => {
    expect(failure(() => xml.format("<a><b></a>")).message).toContain("</b>");
  });
});
