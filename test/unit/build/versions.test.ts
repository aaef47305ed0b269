// Generated code and the runtime can come from different versions, or from two copies of one.

import { buildSync } from "esbuild";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as jsonRuntime from "wireform/runtime/json";
import * as xmlRuntime from "wireform/runtime/xml";
import { compile } from "../../support/compile.js";

const CALLS = `import { json, xml, WireError } from "wireform";
  class Note { text = ""; }
  for (const call of [
    () => json.parse<Note>("{}"),
    () => json.safeParse<Note[]>("[]"),
    () => json.stringify(new Note(), { indent: 2 }),
    () => json.parseStream<Note>(["[]"]),
    () => json.codec<Note>().encode(new Note()),
    () => json.patch(new Note(), "{}"),
    () => json.schema<Note>(),
    () => xml.parse<Note>("<Note/>"),
    () => xml.stringifyStream([new Note()]),
  ]) {
    try { call(); console.log("ran"); } catch (error) { console.log((error as WireError).code, /Rebuild/.test(String(error))); }
  }`;

test.each([
  ["states no version, as that of 0.1.0 does", (code) => code.replace(/.*VERSION.*|version: \d+,?/g, "")],
  ["needs a later version", (code) => code.replace(/(VERSION !== |version: )\d+/g, "$1 99")],
  ["meets a runtime that does not check", (code) => code.replace(/VERSION/g, "ABSENT")],
])("code that %s is told to rebuild", (_, change) => {
  const { run, output, folder } = compile({ "main.ts": CALLS });
  writeFileSync(join(folder, "out/changed.js"), change(output()));
  expect(run().split("\n")).toEqual(Array(9).fill("ran"));
  expect(run("changed.js").split("\n")).toEqual(Array(9).fill("setup true"));
});

const SHARED_IN_0_1 = `
  Choices Seen Shape Union bigintFromText bigintToText bytesFromBase64 bytesFromHex bytesToBase64 bytesToHex call
  check choiceFromText choiceToText codec convert dateFromText dateFromUnix dateToUnix dayToText decode dialect
  encode enter entriesOf extraKey fill fromPairs get inFloat32 inRange isEmpty isObject isRecord lastOf linked list
  msDateToText numberFromKey numberFromText numberToText outOfView own parse parseStream plain put readChoice
  readDate readUnion readUnknown resolve safeParse stringToText stringify stringifyStream tagOf template threw
  toItems toPairs urlFromText urlToText withLength writeDate writeNothing writeUnion writeUnknown wrongLength`;
const JSON_IN_0_1 = `
  ReadGraph WriteGraph columnsOf escape format fromValue givenBytes givenDate givenPairs holder layout lenient
  markInline matchChoice mergeOrRead parseList patch patchThroughWire patchUnion patchUnknown readAnyNumber
  readBigint readEnvelope readJsonText readLiteral readNever readNumberTuple readNumbers readRaw readTable readTag
  relax safeParseList schema toValue unpatchable unwrapValues writeBigint writeChoice writeEnvelope writeJsonText
  writeMsDate writeNever writeRaw writeTable`;
const XML_IN_0_1 = `
  Tag append booleanText checkOrder collect dateText decimalText encodeName isAttributeEntry isNamed lostEmpty
  lostNull numberText openEntry readBoolean readNamed readNothing readNumber trim unionFromText unionToText
  withoutSpace writeAttributeEntry writeDouble writeNamed writeUnknownEntry`;

test("all that the code of 0.1.0 imports is still exported, so that it bundles", () => {
  const missing = (runtime, names) => names.match(/\w+/g).filter((name) => !(name in runtime));
  expect(missing(jsonRuntime, SHARED_IN_0_1 + JSON_IN_0_1)).toEqual([]);
  expect(missing(xmlRuntime, SHARED_IN_0_1 + XML_IN_0_1)).toEqual([]);
});

test("a codec from another copy of the package joins a call, in Node and in a bundle of both builds", () => {
  const { run, folder } = compile({
    "tools.cts": `import { json } from "wireform";
      export abstract class Tool {}
      export class Saw extends Tool {}
      /** @serial ignore */
      export class Drill extends Tool {
        /** @serial min=1 */
        bits = 1;
        boughtAt?: Date;
      }
      export const drill = json.codec<Drill>();`,
    "main.ts": `import { json } from "wireform";
      import { drill, type Tool } from "./tools.cjs";
      for (const members of ['"bits":2', '"bits":0', '"boughtAt":"soon"']) {
        const result = json.safeParse<Tool[]>(\`[{"$type":"Drill",\${members}}]\`, { variants: [drill] });
        console.log(result.ok ? json.stringify(result.value, { variants: [drill] }) : result.error.code + result.error.path);
      }`,
  });
  const expected = '[{"$type":"Drill","bits":2}]\nrange$[0].bits\ntype$[0].boughtAt';
  expect(run()).toBe(expected);
  buildSync({
    entryPoints: [join(folder, "out/main.js")],
    bundle: true,
    minify: true,
    outfile: join(folder, "out/bundle.js"),
  });
  expect(run("bundle.js")).toBe(expected);
});
