import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { BENCH } from "../support/project.js";
import type { Run } from "../support/report.js";

const SCRIPT = join(BENCH, "dist/engines/rows.js");
const QUIET = ["--disable-gpu", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

async function inChromium(): Promise<Run> {
  const folders = process.env.PATH!.split(delimiter);
  const executablePath = folders.map((folder) => join(folder, "chromium")).find(existsSync);
  if (!executablePath) throw new Error("This needs chromium on PATH.");
  const { outputFiles } = buildSync({ entryPoints: [SCRIPT], bundle: true, minify: true, write: false });
  const browser = await chromium.launch({ executablePath, args: QUIET });
  try {
    const page = await browser.newPage();
    const printed = page.waitForEvent("console", { timeout: 0 });
    await page.evaluate(outputFiles[0].text);
    return {
      engine: `Chromium ${parseInt(browser.version())}`,
      results: JSON.parse((await printed).text()),
      figures: [],
    };
  } finally {
    await browser.close();
  }
}

function inBun(): Run {
  const bun = (argument: string) =>
    execFileSync(join(BENCH, "node_modules/.bin/bun"), [argument], { encoding: "utf8" });
  return { engine: `Bun ${bun("--version").trim()}`, results: JSON.parse(bun(SCRIPT)), figures: [] };
}

export const OTHER_ENGINES: Record<string, () => Run | Promise<Run>> = { chromium: inChromium, bun: inBun };
