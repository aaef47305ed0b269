// For the hosts that run source: the blocks of docs/setup.md, and the checks that each has to pass.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { CHECKOUT, type Folder } from "./folder.ts";
import { EDITS, firstReport, MISTAKE, MODEL, reportIn } from "./model.ts";
import { folderWith, tsconfig } from "./project.ts";

const blocks = [...readFileSync(join(CHECKOUT, "docs/setup.md"), "utf8").matchAll(/^```\w+\n(.*?)\n```/gms)].map(
  ([, text]) => text,
);

/** The file whose name opens a block. */
export function documented(name: string) {
  const block = blocks.find((text) => new RegExp(`^(//|#) ${name}\\n`).test(text))!;
  return { [name]: `${block.slice(block.indexOf("\n") + 1)}\n` };
}

/** A command, which must be a block. */
export function command(text: string) {
  expect(blocks).toContain(text);
  return text;
}

/** The model, with this extension in its imports, now and in each edit. */
export function sourceProject(tools: string, extension: string, files = {}, options = {}) {
  const folder = folderWith(tools);
  const respelled = (text) =>
    typeof text === "string" ? text.replace(/("\.\.?\/\w+)\.js"/g, `$1${extension}"`) : text;
  const write = folder.write.bind(folder);
  folder.write = (all) => write(Object.fromEntries(Object.entries(all).map(([name, text]) => [name, respelled(text)])));
  return folder.write({ "package.json": { type: "module" }, "tsconfig.json": tsconfig(options), ...MODEL, ...files });
}

/** Makes each edit in turn, with the caches warm. `run` gives the status and the output of a new run. */
export async function checkRuns(folder: Folder, run: () => Promise<{ status: number; output: string }>, edits = EDITS) {
  const report = firstReport();
  for (const { name, make, change } of [{ name: "the first run", make() {}, change() {} }, ...edits]) {
    make(folder);
    change?.(report);
    // The second run finds nothing changed, and must fail all the same.
    for (let attempts = change ? 1 : 2; attempts > 0; attempts--) {
      const { status, output } = await run();
      if (change) expect([reportIn(output.replace(/^\s+/gm, "")), status], name).toEqual([report, 0]);
      else expect([output, status === 0], name).toEqual([expect.stringMatching(MISTAKE), false]);
    }
  }
}
