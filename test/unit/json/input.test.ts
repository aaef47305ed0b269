import { describe, expect, test } from "vitest";
import { json } from "wireform";
import { failure } from "../../support/failure.js";

type Person = { firstName: string };
const TEXT = '{"firstName":"Zoë €"}';

describe("encodings", () => {
  const utf16 = (text: string) => Buffer.from(text, "utf16le");
  test.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
    ["UTF-16LE", utf16(TEXT)],
    ["UTF-16LE with a mark", utf16(`\ufeff${TEXT}`)],
    ["UTF-16BE", utf16(TEXT).swap16()],
    ["UTF-16BE with a mark", utf16(`\ufeff${TEXT}`).swap16()],
    ["text with a mark", `\ufeff${TEXT}`],
  ])("%s", (_, input) => {
    expect(json.parse<Person>(input)).toEqual({ firstName: "Zoë €" });
    expect(json.format(input)).toBe(TEXT);
  });

  test("Windows-1252 needs the setting", () => {
    const bytes = Buffer.from('{\n"firstName":"Zo\xeb \x80\x93\x9f"}', "latin1");
    expect(failure(() => json.parse<Person>(bytes))).toMatchObject({
      code: "encoding",
      path: "$.firstName",
      line: 2,
      column: 16,
      message: expect.stringContaining("encoding"),
    });
    expect(json.parse<Person>(bytes, { encoding: "windows-1252" }).firstName).toBe("Zoë €“Ÿ");
    expect(failure(() => json.parse<Person>(bytes, { encoding: "klingon" })).code).toBe("encoding");
  });

  test("invalid bytes are never U+FFFD, read or skipped", () => {
    for (const bad of ["c080", "c1bf", "e09fbf", "eda080", "f4908080", "e282", "d0", "80"]) {
      for (const before of ["", "я", "語", "я".repeat(40), "語".repeat(40)]) {
        const bytes = Buffer.concat([Buffer.from(`{"a":"${before}`), Buffer.from(bad, "hex"), Buffer.from('"}')]);
        expect([
          failure(() => json.parse<unknown>(bytes)).code,
          failure(() => json.parse<{ b?: 1 }>(bytes)).code,
        ]).toEqual(["encoding", "encoding"]);
      }
    }
    expect(failure(() => json.parse<string>(utf16('\n"a\ud800"')))).toMatchObject({
      code: "encoding",
      line: 2,
      column: 3,
    });
  });
});

describe("relaxed", () => {
  const CASES = [
    ['{"a":1,}', "a trailing comma"],
    ['{"a":1 // c\n}', "a comment"],
    ['/* é */{"a":1}', "a comment"],
    ["{'a':1}", "a single quote"],
    ["{a:1}", "a bare key"],
  ];

  test.each(CASES)("%j is read under it, and names it otherwise", (text, cause) => {
    expect(json.parse<{ a: number }>(text, { relaxed: true })).toEqual({ a: 1 });
    expect(failure(() => json.parse<{ a: number }>(text))).toMatchObject({
      code: "syntax",
      message: expect.stringContaining(`${cause}, which the relaxed setting`),
    });
  });

  test("leaves strings alone", () => {
    expect(json.parse<string[]>(String.raw`['a"b\'c\\', "// /* ,]",]`, { relaxed: true })).toEqual([
      "a\"b'c\\",
      "// /* ,]",
    ]);
  });

  test("is no looser than that, and keeps positions", () => {
    for (const text of ["[,]", "[1,,]", "{,}", "[a]", "{a:b}", "[1] /*", "{a b:1}", "[1/**/2]"])
      expect(failure(() => json.parse<unknown>(text, { relaxed: true })).code).toBe("syntax");
    expect(failure(() => json.parse<{ b: string }>("{/* é */ a: '\"', b: 1}", { relaxed: true }))).toMatchObject({
      path: "$.b",
      column: 21,
    });
  });
});

describe("messages", () => {
  test.each([
    [" \n", "empty input"],
    ["<!DOCTYPE html><html>", "HTML"],
    ['{"firstName":""}{"firstName":""}', 'more follows: a second document; parseStream with framing: "lines"'],
    ['{"FirstName":""}', 'found "FirstName", which the ignoreCase setting can match'],
    ['{"first_name":""}', "the naming setting"],
    ['{"firstName":"a', "the end of the input"],
  ])("%j", (text, words) => expect(failure(() => json.parse<Person>(text)).message).toContain(words));

  test("what was found is cut short", () => {
    expect(failure(() => json.parse<number>(`"${"x".repeat(9999)}"`)).message.length).toBeLessThan(120);
  });
});
