// The W3C's cases for XML 1.0 and namespaces.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { xml, type XmlDocument, type XmlNode, type XmlRest } from "wireform";
import { corpus } from "./folder.js";

const read = (name: string) => readFileSync(join(corpus, "xml-conformance", name));
const cases: { file: string; wellFormed: boolean; canonical?: string }[] = JSON.parse(read("cases.json").toString());

/** The cases in which Wireform departs from the suite. */
const DEPARTURES: Record<string, string> = {
  "eduni/errata-2e/E61.xml": "It is read. It declares UTF-16 in UTF-8, as .NET does in what it writes to a string.",
};

const ESCAPES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;" };
const escaped = (text: string) => text.replace(/[&<>"\t\n\r]/g, (character) => ESCAPES[character]);
const spelled = ({ prefix, name }) => (prefix ? `${prefix}:${name}` : name);

/** The suite's canonical form, which has no comments, and has attributes in order. */
function canonical(node: XmlNode | XmlDocument["prolog"][number]): string {
  if (typeof node === "string") return escaped(node);
  if (node.type === "cdata") return escaped(node.text);
  if (node.type === "instruction") return `<?${node.target} ${node.text}?>`;
  if (node.type === "doctype") return node.text.match(/<\?[^]*?\?>/g)?.join("") ?? "";
  if (node.type !== "element") return "";
  const attributes = node.attributes.map((each) => [spelled(each), escaped(each.value)]);
  const start = attributes.sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, value]) => ` ${name}="${value}"`);
  return `<${spelled(node)}${start.join("")}>${node.children.map(canonical).join("")}</${spelled(node)}>`;
}

const canonicalOf = ({ prolog, root, epilog }: XmlDocument) =>
  [...prolog, root, ...epilog].map((node) => (typeof node === "string" ? "" : canonical(node))).join("");

test("all the cases are there", () => {
  expect([cases.length, cases.filter(({ wellFormed }) => wellFormed).length]).toEqual([1718, 767]);
});

test("only the listed cases disagree, whether they are read as nodes, read as unknown or formatted", () => {
  const readers = [
    (bytes: Buffer) => xml.parse<XmlDocument>(bytes),
    (bytes: Buffer) => xml.parse<unknown>(bytes),
    (bytes: Buffer) => xml.format(bytes),
  ];
  for (const reader of readers) {
    const disagreeing = cases.flatMap(({ file, wellFormed }) => {
      try {
        reader(read(file));
        return wellFormed ? [] : [[file, "read"]];
      } catch (error) {
        expect(error.name, file).toBe("WireError");
        return wellFormed ? [[file, error.message]] : [];
      }
    });
    expect(disagreeing.filter(([file]) => !(file in DEPARTURES))).toEqual([]);
    expect(disagreeing.map(([file]) => file).sort()).toEqual(Object.keys(DEPARTURES).sort());
  }
});

test("the values are those of the canonical forms", () => {
  const known = cases.filter((each) => each.canonical && !(each.file in DEPARTURES));
  expect(known.length).toBeGreaterThan(250);
  for (const { file, canonical } of known) {
    // Some forms start with the notations, which are no part of any value.
    const expected = read(canonical!)
      .toString()
      .replace(/<!DOCTYPE[^]*?\]>\n/, "");
    expect.soft(canonicalOf(xml.parse<XmlDocument>(read(file))), file).toBe(expected);
  }
});

class Whole {
  /** @xml extra */
  rest?: XmlRest;
}

test("each well-formed case is written back with the same values, as a document and through an XmlRest", () => {
  for (const { file } of cases.filter((each) => each.wellFormed && !(each.file in DEPARTURES))) {
    const document = xml.parse<XmlDocument>(read(file));
    const viaRest = xml.encode(xml.parse<Whole>(read(file), { root: "*" }));
    for (const written of [xml.encode(document), viaRest])
      expect.soft(canonicalOf(xml.parse<XmlDocument>(written)), file).toBe(canonicalOf(document));
  }
});
