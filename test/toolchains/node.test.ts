// Node, tsx, Bun and Deno.

import { readdirSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkWatch } from "./support/checks.ts";
import { checkRuns, command, documented, sourceProject } from "./support/hosts.ts";
import { FEW_EDITS, firstReport, LAST_LINE, reportIn } from "./support/model.ts";

const NODE = command("node --import wireform/register src/main.ts");
const TSX = command("node --import wireform/register --import tsx src/main.ts");
const BUN = command("bun --preload wireform/bun src/main.ts");
const COMMON_JS = { "package.json": {} };

describe.each([
  ["Node 26", "node26", ".ts", NODE, {}, undefined],
  ["tsx on Node 26", "node26", ".js", TSX, {}, FEW_EDITS],
  ["tsx on Node 26, CommonJS", "node26", "", TSX, COMMON_JS, FEW_EDITS],
  ["tsx", "runners", ".js", TSX, {}, FEW_EDITS],
  ["tsx, CommonJS", "runners", "", TSX, COMMON_JS, FEW_EDITS],
  ["Bun", "node26", ".js", BUN, {}, FEW_EDITS],
])("%s", (_, tools, extension, run, files, edits) => {
  test("is never stale, and its stack traces have the user's lines", async () => {
    const folder = sourceProject(tools, extension, files);
    expect(await folder.succeed(run)).toMatch(LAST_LINE);
    await checkRuns(folder, () => folder.run(run), edits);
  });
});

test.each([
  ["node26", ".ts", NODE],
  ["runners", ".js", TSX],
])("--watch is never stale (%s)", (tools, extension, run) =>
  checkWatch(
    sourceProject(tools, extension),
    run.replace("node", "node --watch"),
    /Completed running/,
    async (printed) => printed,
  ),
);

const COMPILER_SPY =
  'process.on("exit", () => console.log("compiler:", Object.keys(require.cache).some((name) => name.includes("/typescript/"))));';

test("a second run loads no compiler, and a damaged cache or a changed package is noticed", async () => {
  const folder = sourceProject("node26", ".ts", {
    "spy.cjs": COMPILER_SPY,
    "node_modules/place/package.json": { types: "a.d.ts" },
    "node_modules/place/a.d.ts": "export interface Place { city: string }",
    "node_modules/place/b.d.ts": "export interface Place { city: string; zip?: string }",
    "src/address.ts": 'export type { Place as Address } from "place";',
  });
  const run = () => folder.succeed(NODE.replace("node", "node -r ./spy.cjs"));
  expect(await Promise.all([run(), run(), run()]).then((all) => all.map(reportIn))).toEqual(
    Array(3).fill(firstReport()),
  );
  expect(await run()).toContain("compiler: false");
  folder.write({ "src/main.ts": folder.read("src/main.ts"), "src/notes.txt": "" });
  expect(await run()).toContain("compiler: false");

  const cache = join(folder.path, "node_modules/.cache/wireform");
  for (const spared of ["index.json", ""]) {
    for (const name of readdirSync(cache, { recursive: true }) as string[])
      if (name.endsWith(".json") && !(spared && name.endsWith(spared))) truncateSync(join(cache, name), 20);
    expect(reportIn(await run())).toEqual(firstReport());
  }
  // As a process leaves it that is killed while it analyses.
  folder.write({ [`node_modules/.cache/wireform/${readdirSync(cache)[0]}/lock`]: "4194303" });
  folder.write({ "node_modules/place/package.json": { types: "b.d.ts" } });
  expect(reportIn(await run()).wire.owner.address.zip).toBe("0150");
});

test("files that lead to no call never load the compiler, and one that comes to do so is transformed", async () => {
  const folder = sourceProject("node26", ".ts", {
    "spy.cjs": COMPILER_SPY,
    "src/tool.ts": `import { EOL } from "node:os";
      import { read } from "./read.ts";
      /** @param text JSON */
      class Tool { static run = (text: string) => read<{ a: number }>(text); }
      console.log(JSON.stringify(Tool.run('{"a":1,"b":2}')), EOL);`,
    "src/read.ts": "export const read = <T,>(text: string): T => JSON.parse(text);",
  });
  const run = () => folder.succeed("node -r ./spy.cjs --import wireform/register src/tool.ts");
  expect(await run()).toMatch(/{"a":1,"b":2}\s+compiler: false/);
  folder.write({ "src/read.ts": 'import { json } from "wireform";\nexport const { parse: read } = json;' });
  expect(await run()).toMatch(/{"a":1}\s+compiler: true/);
});

const TEST = (runner: string) => `import { test } from "${runner}";
import { json } from "wireform";
import { report } from "../src/main.ts";
test("works", () => console.log(report, json.stringify<{ a: 1 }>({ a: 1, b: 2 } as any)));`;

test("node --test and bun test, from a file that the tsconfig leaves out", async () => {
  const folder = sourceProject("node26", ".ts", { "test/a.test.ts": TEST("node:test"), ...documented("bunfig.toml") });
  expect(await folder.succeed("node --import wireform/register --test")).toContain('false} {"a":1}');
  expect(await folder.write({ "test/a.test.ts": TEST("bun:test") }).succeed("bun test")).toContain('false} {"a":1}');
  expect(reportIn(await folder.succeed("bun src/main.ts"))).toEqual(firstReport());
});

test.each([
  "node --enable-source-maps --import wireform/register --test --experimental-test-coverage",
  "bun test --preload wireform/bun --coverage",
])("%s finds only the user's lines uncovered", async (run) => {
  const folder = sourceProject("node26", ".ts", { "test/a.test.ts": TEST("node:test") });
  folder.write({ "src/shape.ts": `${folder.read("src/shape.ts")}\nexport function unused() {\n  return 1;\n}\n` });
  expect(await folder.succeed(run)).toMatch(/shape\.ts .*\| 1[45](-1[56])?$/m);
});

test("a CommonJS script with no imports, and a near miss on every run", async () => {
  const script = `const { json }: typeof import("wireform") = require("wireform");
    class Q { /** @serail writeOnly */ a = 1; }
    module.exports = json.parse<Q>('{"a":2}');
    console.log(module.exports);`;
  const folder = sourceProject("node26", ".ts", { ...COMMON_JS, "src/main.ts": script });
  for (const run of [NODE, NODE, TSX, BUN])
    expect(await folder.succeed(run), run).toMatch(/main\.ts\(2,\d+\).*91023[^]*Q \{\s+a: 2/);
});

test.each([
  ["node src/main.ts", "node --import wireform/register"],
  ["tsx src/main.ts", "--import wireform/register --import tsx"],
  ["node --import tsx --import wireform/register src/main.ts", "Put --import wireform/register first"],
  ["bun src/main.ts", "--preload wireform/bun"],
  ["deno run src/main.ts", "run the output in Deno"],
])("%s says what to do", async (run, step) => {
  expect((await sourceProject("node26", ".ts").run(run)).output).toContain(step);
});

test("Bun encodes a long list in its own way, with the same bytes and checks", async () => {
  const script = `import { json } from "wireform";
    interface Item { id: number; text: string }
    const items = Array.from({ length: 3000 }, (_, id) => ({ id, text: 'é😀"\\ud800\\n'.repeat(id % 30) }));
    const encode = (list: Item[]) => new TextDecoder().decode(json.encode(list));
    console.log(encode(items.map((item) => ({ ...item, undeclared: 1 }))) === JSON.stringify(items));
    try { encode([...items, { id: NaN, text: "" }]); } catch (error: any) { console.log(error.path); }
    console.log((json as any).format("[1, 2]"));`;
  const folder = sourceProject("node26", ".ts", { "src/main.ts": script });
  expect(await folder.succeed(BUN)).toContain("true\n$[3000].id\n[1,2]");
});

test("Deno runs built output", async () => {
  const folder = sourceProject("node26", ".js");
  const [build, run] = command("npx wireform build && deno run dist/main.js").split(" && ");
  await folder.succeed(build);
  expect(reportIn(await folder.succeed(run))).toEqual(firstReport());
});

test.each([
  ["tsup", "dist/main.js"],
  ["tsdown", "dist/main.mjs"],
])("%s", async (tool, main) => {
  const folder = sourceProject("node26", ".js", documented(`${tool}.config.js`));
  await folder.succeed(tool);
  expect(reportIn(await folder.succeed(`node ${main}`))).toEqual(firstReport());
});
