import { expect, test } from "vitest";
import { json } from "wireform";
import { compile } from "../../support/compile.js";
import { failure } from "../../support/failure.js";

test("maxDepth allows exactly that many levels, both ways", () => {
  const nested = (levels: number) => "[".repeat(levels) + "]".repeat(levels);
  expect(json.stringify(json.parse<unknown>(nested(1000)))).toBe(nested(1000));
  expect(failure(() => json.parse<unknown>(nested(1001))).code).toBe("limit");
  expect(failure(() => json.stringify<unknown>(JSON.parse(nested(1001)))).code).toBe("limit");
  expect(failure(() => json.parse<number[][]>("[[]]", { maxDepth: 1 })).path).toBe("$[0]");
});

test("maxBytes counts bytes, both ways", () => {
  expect(json.parse<string>('"é"', { maxBytes: 4 })).toBe("é");
  expect(failure(() => json.parse<string>('"é"', { maxBytes: 3 })).code).toBe("limit");
  expect(failure(() => json.stringify("é", { maxBytes: 3 })).code).toBe("limit");
});

test("a bigint has 4,096 digits at most", () => {
  expect(json.parse<bigint>(`-${"9".repeat(4096)}`)).toBe(1n - 10n ** 4096n);
  for (const read of [() => json.parse<bigint>("9".repeat(4097)), () => json.parse<unknown>("9".repeat(4097))])
    expect(failure(read).code).toBe("limit");
});

const HEADER = 'import { json, xml, WireError } from "wireform"; declare const gc: () => void, process: any;';

test("huge input is refused within a 256 MB heap", () => {
  const { run } = compile({
    "main.ts": `${HEADER}
      const deep = '{"x":' + "[".repeat(50_000_000), digits = "9".repeat(50_000_000), large = new Uint8Array(2 ** 28 + 1);
      for (const call of [
        () => json.parse<{ a?: 1 }>(deep),
        () => json.parse<unknown>(deep),
        () => json.parse<unknown>(deep, { relaxed: true }),
        () => json.format(deep),
        () => json.parse<bigint>(digits),
        () => json.parse<unknown>(digits),
        () => json.parse<unknown>(large),
        () => json.format(large),
        () => xml.parse<{ a?: 1 }>("<object>" + "<x>".repeat(10_000_000)),
      ]) {
        try { call(); } catch (error) { console.log((error as WireError).code); }
      }`,
  });
  expect(run("main.js", ["--max-old-space-size=256"]).split("\n")).toEqual(Array(9).fill("limit"));
});

test("after a large document the buffers shrink, and a kept string pins little", () => {
  const { run } = compile({
    "main.ts": `${HEADER}
      const used = () => { gc(); gc(); const { heapUsed, external } = process.memoryUsage(); return (heapUsed + external) / 2 ** 20; };
      const before = used();
      const list = (count: number) => Array.from({ length: count }, (_, i) => "a string of some length " + i);
      const kept = [60_000, 60_000, 60_000, 60_000, 60_000, 60_000, 900_000].flatMap((count) => [
        json.parse<string[]>(json.stringify(list(count)))[count / 2],
        xml.parse<string[]>(xml.stringify(list(count)))[count / 2],
      ]);
      console.log(kept.length, used() - before < 4);`,
  });
  expect(run("main.js", ["--expose-gc"])).toBe("14 true");
});

test("no result depends on the time zone, the locale or Node's Buffer", () => {
  const { run } = compile({
    "setup.ts": `declare const process: any;
      process.env.TZ = "Pacific/Kiritimati";
      process.env.LC_ALL = "tr_TR";
      delete (globalThis as any).Buffer;`,
    "main.ts": `import "./setup.js"; ${HEADER}
      type Row = { at: Date; /** @serial as=date */ day: Date; TITLE: string[] };
      const text = '{"at":"2024-01-01T23:00:00","day":"2024-01-01","title":["é\\\\n😀","' + "x".repeat(50) + '"]}';
      const row = json.parse<Row>(new TextEncoder().encode(text), { ignoreCase: true });
      console.log(json.stringify(xml.parse<Row>(xml.encode(row)), { naming: "camelCase" }));`,
  });
  expect(run()).toBe(`{"at":"2024-01-01T23:00:00.000Z","day":"2024-01-01","title":["é\\n😀","${"x".repeat(50)}"]}`);
});

class Post {
  constructor(readonly title: string) {
    if (title.length > 3) throw new RangeError(`bad title: ${title}`);
  }
}

test("only a real overflow of the call stack is a limit", () => {
  expect(failure(() => json.parse<Post>('{"title":"Maximum call stack size exceeded"}')).code).toBe("converter");
  expect(failure(() => json.parse<unknown>("[".repeat(200_000), { maxDepth: 1e6 })).code).toBe("limit");
});
