import { expect, test } from "vitest";
import { checkWatch } from "./support/checks.ts";
import { checkRuns, documented, sourceProject } from "./support/hosts.ts";
import { EDITS, FEW_EDITS, firstReport, LAST_LINE, reportIn } from "./support/model.ts";

const TEST = 'import { report } from "../src/main";\ndeclare const test: any;\ntest("runs", () => void report);\n';
const BABEL = { presets: [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"] };

function project(then = "@swc/jest") {
  const files = { "package.json": {}, "babel.config.json": BABEL, "test/a.test.ts": TEST, "test/b.test.ts": TEST };
  return sourceProject("runners", "", { ...files, ...documented("jest.config.js") }).replace(
    "jest.config.js",
    "@swc/jest",
    then,
  );
}

const unindented = async (printed: string) => printed.replace(/^\s+/gm, "");

test.each([
  ["@swc/jest", EDITS],
  ["babel-jest", FEW_EDITS.slice(0, 2)],
  ["ts-jest", FEW_EDITS.slice(0, 2)],
])("before %s, it is never stale, and traces and coverage have the user's lines", async (then, edits) => {
  const folder = project(then);
  const output = await folder.succeed("jest --coverage --coverageReporters=json --maxWorkers=2");
  expect(output).toMatch(LAST_LINE);
  const coverage = JSON.parse(folder.read("coverage/coverage-final.json"));
  const { statementMap, s } = coverage[`${folder.path}/src/shape.ts`];
  expect(Object.keys(s).flatMap((key) => (s[key] === 0 ? [statementMap[key]] : []))).toEqual([]);
  expect(Math.max(...Object.values(statementMap).map(({ end }) => end.line))).toBe(11);
  await checkRuns(folder, () => folder.run("jest"), edits);
});

test.each(["--watchAll", "--watchAll --runInBand"])("%s is never stale", (flags) => {
  const folder = project().write({
    // Jest's own watcher may miss a file that is written together with its folder.
    "src/more/.keep": "",
    // Deleted, not filtered out: Jest matches a pattern against the whole path, which is partly random.
    "test/b.test.ts": null,
  });
  return checkWatch(folder, `jest ${flags}`, /Tests: +1 passed/, unindented);
});

test("--watch's search for tests follows imports of types", async () => {
  expect(reportIn(await unindented(await project().succeed("jest --findRelatedTests src/address.ts")))).toEqual(
    firstReport(),
  );
});

test("without the transform, the error names it", async () => {
  const folder = project().write({ "jest.config.js": 'module.exports = { transform: { "\\\\.ts$": "@swc/jest" } };' });
  expect((await folder.run("jest")).output).toContain("Make wireform/jest the transform");
});
