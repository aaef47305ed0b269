import { describe, expect, test } from "vitest";
import { freePort } from "../support/port.ts";
import { eventually } from "./support/checks.ts";
import { checkRuns, documented, sourceProject } from "./support/hosts.ts";
import { EDITS, firstReport, MISTAKE, reportIn } from "./support/model.ts";
import { keepRunning } from "./support/project.ts";

/** As `create-next-app` has it. */
const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: "ES2022",
    module: "esnext",
    moduleResolution: "bundler",
    skipLibCheck: true,
    noEmit: true,
  },
  include: ["next-env.d.ts", "**/*.ts", "**/*.tsx", ".next/types/**/*.ts", ".next/dev/types/**/*.ts"],
  exclude: ["node_modules"],
};

const ROUTE =
  'import { report } from "../src/main";\nexport const dynamic = "force-static";\nexport const GET = () => new Response(report);\n';
const SOME_EDITS = EDITS.filter(({ name }) => /a tag alone|two imports|new folder|mistake/.test(name));

function project(files = documented("next.config.ts")) {
  return sourceProject("next", "", {
    "tsconfig.json": TSCONFIG,
    "app/route.ts": ROUTE,
    "src/globals.d.ts": null,
    ...files,
  });
}

describe.each(["--turbopack", "--webpack"])("%s", (bundler) => {
  test("a second build is never stale", async () => {
    const folder = project();
    const build = async () => {
      const { status, output } = await folder.run(`next build ${bundler}`);
      return { status, output: status === 0 ? folder.read(".next/server/app/index.body") : output };
    };
    await checkRuns(folder, build, SOME_EDITS.slice(0, bundler === "--webpack" ? 3 : undefined));
  }, 400_000);

  test("next dev is never stale", async () => {
    const folder = project();
    const port = await freePort();
    const running = keepRunning(folder, `next dev ${bundler} --hostname 127.0.0.1 --port ${port}`);
    const report = firstReport();
    for (const { name, make, change } of [{ name: "the first load", make() {}, change() {} }, ...SOME_EDITS]) {
      make(folder);
      change?.(report);
      await eventually(async () => {
        const text = await (await fetch(`http://127.0.0.1:${port}/`)).text();
        if (change) expect(reportIn(text), name).toEqual(report);
        else expect(running.output, name).toMatch(MISTAKE);
      });
    }
  });
});

test("without the loader, the error names it", async () => {
  expect((await project({}).run("next build")).output).toContain("Add wireform/loader");
});
