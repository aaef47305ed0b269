import { xml, type XmlDocument, type XmlRest } from "wireform";
import { type Case, chunked, drain, joined, last, nested } from "./case.js";
import type { Left, Linked, Open, Point, Right, Scalars, Shape, Tree } from "./models.js";

const ROOT = { root: "r" };
const scalars = xml.codec<Scalars>({ ...ROOT, coerce: true });
const point = xml.codec<Point>(ROOT);
const points = xml.codec<{ p: Point[] }>(ROOT);
const unknown = xml.codec<unknown>(ROOT);

const documents = xml.codec<XmlDocument>();

interface Editable {
  p: Point[];
  k: number[];
  /** @xml extra */
  rest?: XmlRest;
}

/** Reads under an XmlRest, changes every list, and writes. */
function edit(text: string): string {
  const value = xml.parse<Editable>(text, ROOT);
  value.p.reverse();
  value.k.shift();
  return xml.stringify(value);
}

const run = (size: number, make: (i: number) => string) => joined(size, make, "");
const pointList = (size: number) => `<r>${run(size, (i) => `<p><x>${i}</x><y>1</y></p>`)}</r>`;
const entries = (size: number) => `<r>${run(size, (i) => `<k${i}>1</k${i}>`)}</r>`;
const attributes = (size: number, prefix = "") => run(size, (i) => ` ${prefix}a${i}="v"`);
const data = (size: number) => run(size, (i) => `<data>${i}</data>`);
const wrongLast = last(">1<", ">x<");
const LONG_URI = "u".repeat(1024);
const MARK = "<mark><b>true</b></mark>";

/** One long value. Ten characters stand for each item of the other cases. */
function member(name: keyof Scalars, spell: (length: number) => string, more?: Partial<Case>): Case {
  return {
    make: (size) => `<r><${name}>${spell(size * 10)}</${name}></r>`,
    spoil: last(`</${name}>`, `\u00c9!</${name}>`),
    work: (text) => scalars.parse(text),
    ...more,
  };
}

const unclosed = { spoil: last("</", "&</") };
const skipped = (make: Case["make"], more?: Partial<Case>): Case => ({
  make,
  work: (text) => point.parse(text),
  ...more,
});
const kept = (make: Case["make"]): Case => ({ make, work: (text) => unknown.parse(text) });

export const XML_CASES: Record<string, Case> = {
  "an XmlDocument, in and out": {
    make: (n) => pointList(n / 2),
    work: (text) => documents.stringify(documents.parse(text)),
  },
  "an edit of objects": { make: (n) => pointList(n / 5), spoil: wrongLast, work: edit },
  "an edit of scalars between others": { make: (n) => `<r>${run(n / 5, (i) => `\n <k>${i}</k><u/>`)}</r>`, work: edit },
  "an edit under many declarations": {
    make: (n) =>
      pointList(n / 5)
        .replace("<r>", `<r${run(n / 5, (i) => ` xmlns:n${i}="u"`)}>`)
        .replaceAll("<p>", '<p xmlns:o="u">'),
    work: edit,
  },
  "xml.format": { make: pointList, work: (text) => xml.format(text) },
  "a DOCTYPE's declarations": {
    make: (n) => `<!DOCTYPE r [${run(n, (i) => `<!ATTLIST e${i} a CDATA "v">`)}]><r><x>1</x><y>1</y></r>`,
    work: (text) => point.parse(text),
  },
  "shared objects": {
    make: (n) =>
      `<r xmlns:z="http://schemas.microsoft.com/2003/10/Serialization/">${run(n / 2, (i) => `<p z:Id="${i}"><x>1</x><y>1</y></p><p z:Ref="${i}"/>`)}</r>`,
    work: (text) => xml.parse<{ p: Point[] }>(text, { root: "r", references: "preserve" }),
  },
  "text with references": member("text", (n) => "é&amp;\r\n".repeat(n / 8), unclosed),
  "text in CDATA and between comments": member("text", (n) => "<![CDATA[]]]]><!--c-->".repeat(n / 20), unclosed),
  "a long number": member("count", (n) => `0.${"1".repeat(n)}`),
  "a long bigint": member("big", (n) => "1".repeat(n), { meetsLimit: true }),
  "a date's fraction": member("at", (n) => `2026-03-01T09:30:00.${"1".repeat(n)}Z`),
  "a literal": member("status", (n) => `${" ".repeat(n)}new`, { spoil: (text) => text.replaceAll(" ", "1") }),
  "a template": member("email", (n) => "@.".repeat(n / 2)),
  base64: member("bytes", (n) => "AAAA\n".repeat(n / 5)),
  flags: member("access", (n) => "Read ".repeat(n / 5)),
  "a converter": member("words", (n) => "a,".repeat(n / 2), unclosed),
  "a writeOnly member": member("secret", (n) => entries(n / 10).slice(3, -4), { spoil: wrongLast }),
  objects: { make: pointList, spoil: wrongLast, work: (text) => points.stringify(points.parse(text)) },
  "naming, ignoreCase and duplicates": {
    make: pointList,
    spoil: wrongLast,
    work: (text) => points.parse(text, { naming: "PascalCase", ignoreCase: true, duplicates: "reject" }),
  },
  "a Set": { make: (n) => `<r>${data(n)}</r>`, work: (text) => xml.parse<{ data: Set<bigint> }>(text, ROOT) },
  "a Record": { make: entries, spoil: wrongLast, work: (text) => xml.parse<Record<string, number>>(text, ROOT) },
  "a Map": { make: entries, spoil: wrongLast, work: (text) => xml.parse<Map<string, number>>(text, ROOT) },
  extra: { make: entries, work: (text) => xml.stringify(xml.parse<Open>(text, ROOT)) },
  unknown: kept((n) => `<r>${nested(n, "<a>", entries(n), "</a>")}</r>`),
  "skipped elements": skipped(entries),
  "one long name": skipped((n) => `<r><${"日".repeat(n * 10)}/></r>`),
  "long names of one length": {
    ...kept((n) => `<r>${run(n / 250, (i) => `<${"k".repeat(16384)}${i}/>`)}</r>`),
    meetsLimit: true,
  },
  "attributes on one element": skipped((n) => `<r${attributes(n)}/>`, { spoil: last("/>", ' z="" z=""/>') }),
  "attributes in a long namespace": skipped((n) => `<r xmlns:p="${LONG_URI}"${attributes(n, "p:")}/>`),
  "kept names in a long namespace": {
    ...kept((n) => `<r xmlns:p="${LONG_URI}"${attributes(n, "p:")}/>`),
    meetsLimit: true,
  },
  "a namespace that grows too": skipped((n) => `<r xmlns:p="${"u".repeat(n * 10)}"${attributes(n, "p:")}/>`, {
    meetsLimit: true,
  }),
  "namespaces in scope": skipped(
    (n) => `<r${run(n, (i) => ` xmlns:n${i}="u${i}"`)}>${run(n, (i) => `<n${i}:a/>`)}</r>`,
  ),
  "one prefix declared again and again": skipped(
    (n) => `<r${run(n, (i) => ` xmlns:n${i}="u${i}"`)}>${run(n, () => '<q:a xmlns:q="u"/>')}</r>`,
  ),
  "declared entities": kept(
    (n) => `<!DOCTYPE r [${run(n, (i) => `<!ENTITY e${i} "v">`)}]><r>${run(n, (i) => `&e${i};`)}</r>`,
  ),
  "a recursive class": {
    make: (n) =>
      `<r>${nested(
        n,
        "<children>",
        run(n, () => "<children><value>1</value></children>"),
        "</children>",
      )}</r>`,
    spoil: wrongLast,
    work: (text) => xml.stringify(xml.parse<Tree>(text, ROOT)),
  },
  subclasses: {
    make: (n) =>
      `<r xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:type="Circle">${nested(
        n,
        '<inner i:type="Square">',
        run(n, () => "<points>1</points>"),
        "</inner>",
      )}</r>`,
    spoil: wrongLast,
    work: (text) => xml.parse<Shape>(text, ROOT),
  },
  "overlapping plain variants, nested": {
    make: (n) => `<r>${nested(n, "<next>", data(n) + MARK, `</next>${MARK}`)}</r>`,
    spoil: last("</data>", "x</data>"),
    work: (text) => xml.stringify<Linked>(xml.parse<Linked>(text, ROOT), ROOT),
  },
  "overlapping variants, with many members": {
    make: (n) => entries(n / 2).replace("</r>", `${MARK}$&`),
    work: (text) => xml.parse<Linked | Record<string, unknown>>(text, ROOT),
  },
  "overlapping classes, nested": {
    make: (n) => `<r>${nested(n, "<next>", data(n) + MARK, `</next>${MARK}`)}</r>`,
    spoil: last("</data>", "x</data>"),
    work: (text) => xml.parse<Left | Right>(text, ROOT),
  },
  "an envelope": {
    make: (n) => entries(n).replace("</r>", "<Point/>$&"),
    work: (text) => xml.parse<Point>(text, { envelope: ["r"] }),
  },
  "another encoding": {
    make: (n) => `<?xml version="1.0" encoding="Shift_JIS"?><r>${"\x83\x41".repeat(n * 5)}</r>`,
    spoil: last("\x83\x41", "\xff"),
    work: (text) => unknown.parse(Buffer.from(text, "latin1")),
  },
  "a stream": {
    make: (n) => `<r>${run(n, (i) => `<Point xmlns:n${i}="u"><x>1</x></Point>`)}</r>`,
    spoil: wrongLast,
    work: (text) => drain(xml.parseStream<Point>(chunked(text, 4096))),
  },
  "a stream's one huge item": {
    make: (n) => `<r><Point>${entries(n)}<x>1</x></Point></r>`,
    spoil: wrongLast,
    work: (text) => drain(xml.parseStream<Point>(chunked(text))),
  },
  "a stream whose items all expand an entity": {
    make: (n) =>
      `<!DOCTYPE r [<!ENTITY a "${"x".repeat(500)}"><!ENTITY b "${"&a;".repeat(500)}">]><r>${run(n, () => "<Point>&b;<x>1</x></Point>")}</r>`,
    work: (text) => drain(xml.parseStream<Point>(text)),
    meetsLimit: true,
  },
};
