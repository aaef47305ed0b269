import { json, type NumberText, type RawJson } from "wireform";
import { type Case, chunked, drain, joined, last, nested } from "./case.js";
import type { Left, Linked, Open, Peer, Point, Right, Row, Scalars, Shape, Trailing, Tree } from "./models.js";

const scalars = json.codec<Scalars>();
const points = json.codec<Point[]>();
const peer = json.codec<Peer>({ references: "preserve" });

const numbers = (size: number) => `[${joined(size, String)}]`;
const pointList = (size: number) => `[${joined(size, (i) => `{"x":${i},"y":1}`)}]`;
const entries = (size: number) => `{${joined(size, (i) => `"k${i}":1`)}}`;
const wrongLast = last(":1", ":true");

/** One long value. Ten characters stand for each item of the other cases. */
function member(name: keyof Scalars, spell: (length: number) => string, more?: Partial<Case>): Case {
  return {
    make: (size) => `{"${name}":${spell(size * 10)}}`,
    spoil: (text) => text.replace(/("?)}$/, "\u00c9!$1}"),
    work: (text) => scalars.parse(text, { coerce: true }),
    ...more,
  };
}

function ofPoints(settings: Parameters<typeof points.parse>[1], make = pointList): Case {
  return { make, spoil: last(":1", ":[]"), work: (text) => points.parse(text, settings) };
}

export const JSON_CASES: Record<string, Case> = {
  "a string with escapes": member("text", (n) => `"${"é\\n日".repeat(n / 4)}"`, { spoil: last("\\n", "\\q") }),
  "a long number": member("count", (n) => `0.${"1".repeat(n)}`),
  "a number in quotes": member("count", (n) => `"0.${"1".repeat(n)}"`),
  "a long bigint": member("big", (n) => "1".repeat(n), { meetsLimit: true }),
  "a date's fraction": member("at", (n) => `"2026-03-01T09:30:00.${"1".repeat(n)}Z"`),
  "a day's fraction": member("day", (n) => `"2026-03-01T09:30:00.${"1".repeat(n)}+02:00"`),
  "a date in words": member("sent", (n) => `"Sun, 01 Mar 2026 09:30:00 GMT"${" ".repeat(n)}`, {
    spoil: (text) => text.replace(/"( +)}/, '$1!"}'),
  }),
  "a template of text": member("email", (n) => `"${"@.".repeat(n / 2)}"`),
  "a template of numbers": member("version", (n) => `"${"1".repeat(n)}.1"`),
  "a URL's path": member("url", (n) => `"https://example.com/${"é".repeat(n / 4)}"`, { spoil: last("https:", "") }),
  "a URL's host": member("url", (n) => `"https://${joined(n, (i) => String.fromCharCode(0x4e00 + (i % 20000)), "")}"`, {
    meetsLimit: true,
  }),
  base64: member("bytes", (n) => `"${"AAAA".repeat(n / 4)}"`),
  flags: member("access", (n) => `"${joined(n / 5, () => "Read")}"`),
  "a checked length": member("note", (n) => `"${"😀".repeat(n / 2)}"`, { spoil: last("😀", "\\") }),
  "a converter": member("words", (n) => `"${"a,".repeat(n / 2)}"`, { spoil: last(",", "\\q") }),
  "a writeOnly member": member("secret", (n) => entries(n / 10), { spoil: wrongLast }),
  NumberText: {
    make: (n) => `1.${"0".repeat(n * 10)}`,
    spoil: (text) => `${text}e`,
    work: (text) => json.parse<NumberText>(text),
  },
  RawJson: { make: pointList, work: (text) => json.parse<RawJson>(text) },
  literals: {
    make: (n) => `[${joined(n, () => '"paid"')}]`,
    spoil: last("paid", "gone"),
    work: (text) => json.parse<("new" | "paid")[]>(text),
  },
  "all issues": {
    make: (n) => `[${joined(n, (i) => `{"x":${i},"y":${i < n - 100 ? 1 : 2}}`)}]`,
    spoil: (text) => text.replaceAll('"y":2', '"y":[]'),
    work: (text) => points.parse(text, { errors: "all" }),
  },
  "items that are left out, and members that are reported": {
    make: (n) => `[${joined(n, (i) => `{"x":${i % 2 ? i : null},"y":1,"z":1}`)}]`,
    work: (text) => points.parse(text, { onInvalidItem() {}, unknownMembers() {} }),
  },
  numbers: { make: numbers, work: (text) => json.parse<number[]>(text) },
  "a typed array": { make: numbers, spoil: last("]", ",0.5]"), work: (text) => json.parse<Int32Array>(text) },
  "a Set of bigints": { make: numbers, work: (text) => json.parse<Set<bigint>>(text) },
  "a Set of bigints that hash alike": {
    make: (n) => `[${joined(n, (i) => String(BigInt(i) << 64n))}]`,
    work: (text) => json.parse<Set<bigint>>(text),
    meetsLimit: true,
  },
  "long keys of one length": {
    make: (n) => `{${joined(n / 250, (i) => `"${"k".repeat(16384)}${i}":1`)}}`,
    work: (text) => json.parse<Record<string, number>>(text),
    meetsLimit: true,
  },
  "one long key": {
    make: (n) => `{"${"日".repeat(n * 10)}":1}`,
    spoil: wrongLast,
    work: (text) => json.parse<Record<string, number>>(text),
  },
  "a Record": { make: entries, spoil: wrongLast, work: (text) => json.parse<Record<string, number>>(text) },
  "Records with a lone index": {
    make: (n) => `[${joined(n * 2, () => '{"1000":1}')}]`,
    spoil: wrongLast,
    work: (text) => json.parse<Record<string, number>[]>(text),
  },
  "a Map": { make: entries, spoil: wrongLast, work: (text) => json.parse<Map<string, number>>(text) },
  pairs: {
    make: (n) => `[${joined(n, (i) => `[true,${i}]`)}]`,
    spoil: last("true", "0"),
    work: (text) => json.parse<Map<boolean, number>>(text),
  },
  "index signatures": {
    make: entries,
    spoil: wrongLast,
    work: (text) => json.parse<{ [key: `k${number}`]: number; [key: `x-${string}`]: string }>(text),
  },
  extra: { make: entries, work: (text) => json.parse<Open>(text) },
  unknown: { make: (n) => nested(n, '{"a":', pointList(n), "}"), work: (text) => json.parse<unknown>(text) },
  objects: ofPoints({}),
  "skipped members": { make: entries, work: (text) => json.parse<Point>(text) },
  "a missing member": {
    make: (n) => entries(n).replace(/}$/, ',"id":1}'),
    spoil: last("id", "ID"),
    work: (text) => json.parse<{ id: number }>(text),
  },
  "a recursive class": {
    make: (n) =>
      nested(
        n,
        '{"children":[',
        joined(n, () => '{"value":1}'),
        "]}",
        2,
      ),
    spoil: wrongLast,
    work: (text) => json.stringify(json.parse<Tree>(text)),
  },
  "discriminators that come last": {
    make: (n) => nested(n, '{"inner":', `{"points":${numbers(n)},"kind":"Circle"}`, ',"kind":"Square"}'),
    spoil: last("Circle", "Oval"),
    work: (text) => json.parse<Shape>(text),
  },
  "overlapping plain variants, nested": {
    make: (n) => nested(n, '{"next":', `{"data":${numbers(n)},"mark":{"b":true}}`, ',"mark":{"b":true}}'),
    spoil: last("]", ",true]"),
    work: (text) => json.stringify<Linked>(json.parse<Linked>(text)),
  },
  "overlapping plain variants, in a list": {
    make: (n) => `[${joined(n / 4, () => '{"next":{"mark":{"a":true}},"mark":{"b":true}}')}]`,
    spoil: last("true", "1"),
    work: (text) => json.stringify<Linked[]>(json.parse<Linked[]>(text)),
  },
  "overlapping variants, with many members": {
    make: (n) => entries(n / 2).replace(/}$/, ',"mark":{"b":true}}'),
    work: (text) => json.parse<Linked | Record<string, unknown>>(text, { duplicates: "reject" }),
  },
  "overlapping classes, nested": {
    make: (n) => nested(n, '{"next":', `{"data":${numbers(n)},"mark":{"b":true}}`, ',"mark":{"b":true}}'),
    spoil: last("]", ",true]"),
    work: (text) => json.parse<Left | Right>(text),
  },
  "tables with the rows first": {
    make: (n) =>
      `{"rows":${nested(n, '{"rows":[[', `{"rows":[[null,${numbers(n)}]],"columns":["rows","data"]}`, ']],"columns":["rows"]}', 4)}}`,
    work: (text) => json.parse<Row>(text),
  },
  "tuples with items after the rest": {
    make: (n) =>
      nested(
        n,
        "[",
        joined(n, () => "[1]"),
        ",1]",
      ),
    work: (text) => json.parse<Trailing>(text),
  },
  references: {
    make: (n) => `{"$id":"1","peers":[${joined(n, (i) => `{"$id":"${i}","parent":{"$ref":"1"}}`)}]}`,
    spoil: last('"1"', '"2"'),
    work: (text) => peer.stringify(peer.parse(text)),
  },
  "references to a list that is converted": {
    make: (n) =>
      `{"samples":{"$id":"1","$values":${numbers(n)}},"peers":[${joined(n, () => '{"samples":{"$ref":"1"}}')}]}`,
    work: (text) => peer.parse(text),
    meetsLimit: true,
  },
  "Json.NET's metadata": {
    make: (n) => nested(n, '{"$a":', numbers(n), "}"),
    work: (text) => json.parse<unknown>(text, { jsonNet: true }),
  },
  "naming and ignoreCase": ofPoints({ naming: "PascalCase", ignoreCase: true }),
  "duplicates and unknownMembers": ofPoints({ duplicates: "reject", unknownMembers: "reject" }),
  relaxed: ofPoints({ relaxed: true }, (n) => `[${joined(n, (i) => `/* ${i} */{x:1,'y':1,}`)}]`),
  "an envelope": ofPoints({ envelope: ["data"] }, (n) => `{"other":${entries(n)},"data":[{"x":1}]}`),
  "another encoding": {
    make: (n) => `"${"\x83\x41".repeat(n * 5)}"`,
    spoil: last("\x83\x41", "\xff"),
    work: (text) => json.parse<string>(Buffer.from(text, "latin1"), { encoding: "shift_jis" }),
  },
  fromValue: {
    make: (n) =>
      nested(
        n,
        '{"children":[',
        joined(n, () => '{"value":1}'),
        "]}",
        2,
      ),
    spoil: wrongLast,
    work: (text) => json.fromValue<Tree>(JSON.parse(text)),
  },
  "a patch": { make: entries, spoil: wrongLast, work: (text) => json.patch<Record<string, number>>({}, text) },
  "a patch that makes objects": {
    make: (n) =>
      nested(n, '{"inner":', `{"points":${numbers(n)},"inner":null}`, ',"kind":"Square"}').replace(
        '"inner":null',
        '$&,"kind":"Circle"',
      ),
    work: (text) => json.patch<{ inner?: Shape }>({}, text),
  },
  "a patch that repeats a member": {
    make: (n) => `{${joined(n, () => '"data":{}')}}`,
    work: (text) => json.patch<{ data: unknown }>({ data: JSON.parse(entries(text.length / 100)) }, text),
    meetsLimit: true,
  },
  "layout under width": { make: pointList, work: (text) => json.format(text, { indent: 2, width: 80 }) },
  "layout under wrap": { make: numbers, work: (text) => json.format(text, { indent: 2, width: 80, wrap: true }) },
  "layout under align": { make: pointList, work: (text) => json.format(text, { indent: 2, width: 80, align: true }) },
  "a JSON Patch": {
    make: (n) => `[${joined(n / 20, (i) => `{"op":"add","path":"/k${i}","value":${numbers(14)}}`)}]`,
    work: (text) => json.applyPatch<Record<string, number[]>>({}, text),
  },
  "a stream": {
    make: pointList,
    spoil: wrongLast,
    work: (text) => drain(json.parseStream<Point>(chunked(text, 4096))),
  },
  "a stream's one huge item": {
    make: (n) => `[${pointList(n)}]`,
    spoil: wrongLast,
    work: (text) => drain(json.parseStream<Point[]>(chunked(text))),
  },
  "a stream's long comment": {
    make: (n) => `[/*${"*".repeat(n * 10)}*/1]`,
    work: (text) => drain(json.parseStream<number>(chunked(text), { relaxed: true })),
  },
};
