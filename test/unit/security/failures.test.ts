import { createReadStream } from "node:fs";
import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { json, WireError, xml } from "wireform";
import { failure } from "../../support/failure.js";
import { collect } from "../../support/streams.js";

const tick = () => new Promise((resolve) => setTimeout(resolve, 5));
const bytesOf = (text: string) => Buffer.from(text, "latin1");

async function itemsBeforeError<T>(items: AsyncIterable<T>): Promise<[T[], string]> {
  const taken: T[] = [];
  try {
    for await (const item of items) taken.push(item);
  } catch (error) {
    return [taken, (error as WireError).code];
  }
  throw new Error("The stream did not fail");
}

describe("only a WireError leaves a call", () => {
  test("with a huge name in its path", () => {
    const name = "日".repeat(1e7);
    expect(failure(() => json.parse<Record<string, number>>(`{"${name}":"x"}`)).path).toHaveLength(1e7 + 2);
    expect(failure(() => xml.parse<Record<string, number>>(`<r><${name}>x</${name}></r>`, { root: "r" })).code).toBe(
      "type",
    );
  });

  test("when a stream overflows the call stack", async () => {
    const settings = { maxDepth: 1e6 };
    const [list, element] = ["[".repeat(1e5) + "]".repeat(1e5), "<anyType>".repeat(1e5) + "</anyType>".repeat(1e5)];
    for (const items of [json.parseStream<unknown>([list], settings), xml.parseStream<unknown>([element], settings)])
      await expect(collect(items)).rejects.toSatisfy((error) => error instanceof WireError && error.code === "limit");
  });

  test("when user code throws what cannot be looked at", () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const value = {
      get a(): number {
        throw proxy;
      },
    };
    expect(failure(() => json.stringify<unknown>(value)).code).toBe("converter");
  });

  test("when a schema's naming function throws, or a stream is locked", async () => {
    const naming = (): string => JSON.parse("");
    expect(failure(() => json.schema<{ a: 1 }>({ naming })).cause).toBeInstanceOf(SyntaxError);
    const stream = new ReadableStream();
    stream.getReader();
    await expect(collect(json.parseStream<1>(stream))).rejects.toBeInstanceOf(WireError);
    expect(failure(() => json.stringifyStream<1>(stream)).code).toBe("type");
  });
});

describe.each([
  ["JSON", (source) => json.parseStream<number>(source), (source) => json.stringifyStream<number>(source)],
  ["XML", (source) => xml.parseStream<number>(source), (source) => xml.stringifyStream<number>(source)],
])("%s streams release their source", (_, read, write) => {
  const idle = (objectMode = false) => new Readable({ objectMode, read() {} });

  test("if they are cancelled unread", async () => {
    const [items, chunks] = [Readable.from([1]), createReadStream("/no/such/file")];
    await write(items).cancel();
    await read(chunks)[Symbol.asyncIterator]().return();
    await tick();
    expect([items.destroyed, chunks.destroyed]).toEqual([true, true]);
  });

  test("during a pending write", async () => {
    const source = idle(true);
    source.push(1);
    const reader = write(source).getReader();
    await reader.read();
    await reader.cancel();
    expect(source.destroyed).toBe(true);
  });

  test("during a pending read, which then ends", async () => {
    let isCancelled = false;
    const [node, web] = [idle(), new ReadableStream({ cancel: () => void (isCancelled = true) })];
    const stuck = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
    for (const source of [node, web, stuck]) {
      const items = read(source)[Symbol.asyncIterator]();
      const pending = items.next();
      await tick();
      expect(await Promise.all([items.return(), pending, items.next()])).toEqual(Array(3).fill({ done: true }));
    }
    expect([node.destroyed, isCancelled, web.locked]).toEqual([true, true, false]);
  });

  test("but leave the destroy method of any other iterable alone", async () => {
    const items = Object.assign([1], { destroy: () => items.pop() });
    await write(items).cancel();
    expect(items).toHaveLength(1);
  });
});

describe("encodings", () => {
  test.each([
    ["shift_jis", '["\x83\x41","\x82\xa2","\xff"]', ["ア", "い"]],
    ["iso-2022-jp", '["\x1b$B%"%"\x1b(B","\xff"]', ["アア"]],
    ["utf-16le", '[\0"\0\xfd\xff"\0,\0"\0a\0"\0,\0"\0\0\xdc"\0]\0', ["\ufffd", "a"]],
    ["utf-8", "[1,23\xff4]", [1]],
  ])("a stream in %s gives its right items before a bad byte, at any split", async (encoding, text, items) => {
    const bytes = bytesOf(text);
    for (let at = 0; at <= bytes.length; at++) {
      const chunks = [bytes.subarray(0, at), bytes.subarray(at)];
      expect(await itemsBeforeError(json.parseStream<unknown>(chunks, { encoding }))).toEqual([items, "encoding"]);
    }
  });

  test.each([
    ["gbk", "\x81\x30\x81\x30", "\x80"],
    ["gbk", "\xa2\xe3", "€"],
    ["koi8-u", "\xae\xbe", "ўЎ"],
    ["shift_jis", "\x7f", "\x7f"],
    ["ibm866", "\x7f", "\x7f"],
    ["euc-kr", "\xb0\xa1", "가"],
  ])("%s is read as the Encoding Standard says", (encoding, text, expected) => {
    expect(json.parse<string>(bytesOf(`"${text}"`), { encoding })).toBe(expected);
  });

  test.each([
    ["euc-kr", "\x81\x41", "갂"],
    ["big5", "\x87\x40", "䏰"],
    ["windows-874", "\xdb", undefined],
    ["windows-1253", "\xaa", undefined],
    ["euc-jp", "\x80", undefined],
  ])("%s is never misread", (encoding, text, expected) => {
    const result = json.safeParse<string>(bytesOf(`"${text}"`), { encoding });
    expect([expected, "encoding at column 2"]).toContain(
      result.ok ? result.value : `${result.error.code} at column ${result.error.column}`,
    );
  });

  test("a fault far into a document has its position", () => {
    const bytes = bytesOf(`"${"\x83\x41".repeat(20000)}\xff"`);
    expect(failure(() => json.parse<string>(bytes, { encoding: "shift_jis" })).column).toBe(20002);
  });
});
