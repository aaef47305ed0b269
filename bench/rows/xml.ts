import { XMLBuilder, XMLParser } from "fast-xml-parser";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { SaxesParser } from "saxes";
import * as txml from "txml";
import { type Codec, json, xml, type XmlDocument, type XmlElement } from "wireform";
import { type Account, makeAccount, makeOrder, type Order } from "../models/records.js";
import { received, type Row } from "../support/measure.js";
import { times } from "../support/random.js";

/** The texts in a tree of any library's, in document order. */
function leaves(node: unknown): string[] {
  if (node instanceof Date) return [node.toJSON()];
  if (typeof node !== "object") return node === undefined ? [] : [String(node)];
  return node === null
    ? []
    : "tagName" in node
      ? leaves(Reflect.get(node, "children"))
      : Object.values(node).flatMap(leaves);
}

function saxes(text: string): string[] {
  const texts: string[] = [];
  const parser = new SaxesParser({ xmlns: true });
  parser.on("text", (part) => texts.push(part));
  parser.write(text).close();
  return texts;
}

function rowsFor<T>(name: string, item: string, codec: Codec<T[]>, values: T[]): Row[] {
  // Guessing types would change post codes, and only slows it.
  const parser = new XMLParser({ parseTagValue: false });
  const builder = new XMLBuilder();
  return [
    {
      name: `XML parse ${name}`,
      target: [15, 15],
      inputs: [received(codec.stringify(values))],
      baseline: (text: string) => parser.parse(text),
      wireform: (text: string) => codec.parse(text),
      peers: { txml: (text: string) => (txml as unknown as { parse(text: string): unknown }).parse(text), saxes },
      comparable: leaves,
    },
    {
      name: `XML encode ${name}`,
      target: [10, 8],
      inputs: [
        {
          values,
          data: {
            [`ArrayOf${item}`]: { [item]: JSON.parse(JSON.stringify(values), (_, value) => value ?? undefined) },
          },
        },
      ],
      baseline: ({ data }: { data: object }) => Buffer.from(builder.build(data)),
      wireform: ({ values }: { values: T[] }) => codec.encode(values),
      comparable: (bytes: Uint8Array) => Buffer.from(bytes).toString(),
    },
  ];
}

const documents = xml.codec<XmlDocument>();

/** The names of the elements in either library's tree, in document order. */
function elementNames(tree: unknown): string[] {
  if (Array.isArray(tree)) return tree.flatMap(elementNames);
  if (typeof tree !== "object" || tree === null) return [];
  if ("epilog" in tree) return elementNames((tree as XmlDocument).root);
  const { type, name, children } = tree as XmlElement;
  if (typeof type === "string") return type === "element" ? [name, ...elementNames(children)] : [];
  return Object.entries(tree).flatMap(([key, inside]) =>
    /^[:#?]/.test(key) ? [] : [key.replace(/.*:/, ""), ...elementNames(inside)],
  );
}

function documentRow(name: string, texts: string[]): Row {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    parseTagValue: false,
    trimValues: false,
    commentPropName: "#comment",
  });
  return {
    name: `XML parse ${name} as XmlDocument`,
    target: [8, 8],
    inputs: texts.map(received),
    baseline: (text: string) => parser.parse(text),
    wireform: (text: string) => documents.parse(text),
    comparable: elementNames,
  };
}

/** The baseline is fast-xml-parser. */
export function xmlRows(corpus: string | undefined): Row[] {
  const folder = corpus && join(corpus, "xml-real");
  const files = folder ? readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8")) : [];
  return [
    documentRow("1,000 accounts", [xml.stringify(json.fromValue<Account[]>(times(1000, makeAccount)), { indent: 2 })]),
    ...(folder ? [documentRow("real files", files)] : []),
    ...rowsFor("1,000 orders", "Order", xml.codec<Order[]>(), json.fromValue<Order[]>(times(1000, makeOrder))),
    ...rowsFor(
      "1,000 accounts",
      "Account",
      xml.codec<Account[]>(),
      json.fromValue<Account[]>(times(1000, makeAccount)),
    ),
  ];
}
