import { expect, test } from "vitest";
import { checkRebuilds, checkWatch, outputOf } from "./support/checks.ts";
import { documented, sourceProject } from "./support/hosts.ts";

/** As `nest new` has them. */
const STOCK = {
  declaration: true,
  removeComments: true,
  incremental: true,
  isolatedModules: true,
  experimentalDecorators: true,
};

const project = (files = documented("nest-cli.json")) =>
  sourceProject("runners", ".js", { "package.json": { private: true }, ...files }, STOCK);

test("nest build is never stale, and does not warn", () => checkRebuilds(project(), "nest build"));

test("nest build --watch is never stale", () => checkWatch(project(), "nest build --watch", /Found 0 errors/));

test("without the plugin the error names it, and with it the old output goes", async () => {
  const folder = project({ "nest-cli.json": "{}" });
  await folder.succeed("nest build");
  expect(await outputOf(folder)).toContain('Add "wireform/nest-cli"');
  expect(await folder.write(documented("nest-cli.json")).run("nest build")).toEqual({
    status: 1,
    output: expect.stringContaining("Build again"),
  });
  await folder.succeed("nest build");
  expect(await outputOf(folder)).toContain('"wire"');
});
