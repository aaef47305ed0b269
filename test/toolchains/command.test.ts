import { expect, inject, test } from "vitest";
import {
  checkBuild,
  checkFailure,
  checkRebuilds,
  checkRecovery,
  checkWatch,
  eventually,
  outputOf,
} from "./support/checks.ts";
import { MODEL } from "./support/model.ts";
import { folderWith, INCREMENTAL, keepRunning, modelProject, TRANSFORMER, tsconfig } from "./support/project.ts";
import { checkReferences, referencingProject } from "./support/references.ts";

test.each(["ts5.9", "ts6", "ts7"])("builds beside %s", (tools) => checkBuild(modelProject(tools), "wireform build"));

test("a build error fails the build", () => checkFailure(modelProject("ts7"), "wireform build"));

test("a type error fails the build", async () => {
  const folder = modelProject("ts7", {}, { "src/wrong.ts": 'export const count: number = "one";' });
  expect(await folder.run("wireform build")).toEqual({
    status: 1,
    output: expect.stringMatching(/wrong.ts\(1,14\).*TS2322/),
  });
});

test("an error in the tsconfig fails the build", async () => {
  const { status, output } = await modelProject("ts7", { strcit: true }).run("wireform build");
  expect([status, output]).toEqual([1, expect.stringMatching(/tsconfig.json\(\d+,\d+\).*strcit/)]);
});

// These builds keep nothing between runs, so this also shows that the edits' reports are those of a clean build.
test("a clean build follows every edit", () => {
  const folder = modelProject("ts7");
  return checkRebuilds(folder, "wireform build", { beforeEach: () => folder.write({ dist: null }) });
});

test("an incremental build is never stale", () =>
  checkRebuilds(modelProject("ts7", { composite: true }), "wireform build"));

test("an incremental build emits only what changed", async () => {
  const folder = modelProject("ts7", { incremental: true });
  await folder.succeed("wireform build");
  folder.write({ "dist/square.js": "untouched", "dist/main.js": "old" }).replace("src/note.ts", "= 1", "= 2");
  await folder.succeed("wireform build");
  expect(folder.read("dist/square.js")).toBe("untouched");
  expect(folder.read("dist/main.js")).toContain("readDrawing");
});

test("replaces what a plain tsc has emitted", async () => {
  const folder = modelProject("ts6", { composite: true });
  await folder.succeed("tsc --build");
  await checkBuild(folder, "wireform build");
});

test("--watch is never stale", () => checkWatch(modelProject("ts7"), "wireform build --watch", / 0 errors/));

test("--watch recovers, and follows the tsconfig", () =>
  checkRecovery(modelProject("ts7"), "wireform build --watch", / 0 errors/));

test("builds references first", () => checkReferences("ts7", "wireform build -p app"));

test("--watch follows references, from a solution", async () => {
  const folder = referencingProject("ts7").write({ "tsconfig.json": { files: [], references: [{ path: "app" }] } });
  keepRunning(folder, "wireform build --watch");
  let previous = "first";
  for (const [name, value] of Object.entries({ first: "a", second: "b", third: "c" })) {
    folder.replace("lib/src/item.ts", previous, name);
    await eventually(async () => expect(await outputOf(folder, "app/dist/main.js")).toBe(`Item{"${name}":"${value}"}`));
    previous = name;
  }
});

test("takes defaults from the tsconfig, and transforms once under a patched compiler", async () => {
  const plugins = [{ ...TRANSFORMER, defaults: { naming: "snake_case" } }, INCREMENTAL];
  const folder = folderWith().write({
    "package.json": { type: "module" },
    "tsconfig.json": tsconfig({ plugins }),
    "src/globals.d.ts": MODEL["src/globals.d.ts"],
    "src/main.ts": 'import { json } from "wireform";\nconsole.log(json.stringify({ firstName: "Ann" }));',
  });
  await folder.install(`${inject("tarball")} typescript@6.0 ts-patch@4`);
  await folder.succeed("ts-patch install");
  for (const command of ["wireform build", "tsc"]) {
    await folder.write({ dist: null }).succeed(command);
    expect(await outputOf(folder), command).toBe('{"first_name":"Ann"}');
  }
});

test("expand prints the generated code", async () => {
  const folder = modelProject("ts7");
  expect(await folder.succeed("wireform expand src/main.ts")).toMatch(/class Drawing[^]*function readDrawing\(/);
  expect(await folder.succeed("wireform expand src/note.ts")).toBe("Wireform generates nothing for src/note.ts.");
  await checkFailure(folder, "wireform expand src/main.ts");
});

test("--help names each command", async () => {
  expect(await folderWith("ts7").succeed("wireform --help")).toMatch(
    /wireform build.*\n.*wireform expand.*\n.*wireform check/,
  );
});

test.each([
  ["wireform", "name a command"],
  ["wireform biuld", 'no command "biuld"'],
  ["wireform build --fast", "--fast"],
  ["wireform build src/main.ts", "takes no file"],
  ["wireform build -p nowhere", "nowhere does not exist"],
  ["wireform expand", "takes one file"],
  ["wireform expand nothing.ts", "nothing.ts does not exist"],
])("%s says what is wrong", async (command, problem) => {
  const { status, output } = await folderWith("ts7").run(command);
  expect([status, output]).toEqual([1, expect.stringContaining(problem)]);
  expect(output).not.toMatch(/^\s+at /m);
});
