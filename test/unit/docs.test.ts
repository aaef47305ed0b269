import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { CODES } from "../../transformer/model/diagnostics.js";
import { OPTIONS } from "../../transformer/tags/options.js";
import { compile } from "../support/compile.js";

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (path: string) => readFileSync(path, "utf8");
const examplesIn = (page: string) =>
  [...read(page).matchAll(/^```ts\n(.*?)^```/gms)]
    .map(([, code]) => code)
    .filter((code) => code.includes('from "wireform"'));

test.each(pages.filter((page) => examplesIn(page).length > 0))(
  "the examples in %s compile, and print what they say",
  (page) => {
    const examples = examplesIn(page);
    const { run } = compile(Object.fromEntries(examples.map((code, i) => [`example${i}.ts`, code])));
    examples.forEach((code, i) => {
      const stated = [...code.matchAll(/^\s*\/\/ → (.*)/gm)].map(([, line]) => line);
      expect(run(`example${i}.js`)).toBe(stated.join("\n"));
    });
  },
);

test.each(pages)("the links in %s lead somewhere", (page) => {
  for (const [, file, anchor] of read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)) {
    const target = file ? join(dirname(page), file) : page;
    expect(existsSync(target), target).toBe(true);
    const headings =
      anchor &&
      [...read(target).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replaceAll(" ", "-")
          .replace(/[^\w-]/g, ""),
      );
    if (headings) expect(headings).toContain(anchor);
  }
});

test("the reference has every option and every build error", () => {
  for (const name of Object.keys(OPTIONS)) expect(read("docs/tags.md")).toMatch(new RegExp(`\`${name}[\`=[]`));
  for (const code of Object.values(CODES)) expect(read("docs/errors.md")).toContain(`| ${code} |`);
});

test.each(["order", "config-file", "rss", "soap", "pom", "xml-to-json", "msgpack"])(
  "examples/%s runs under ts-patch",
  (name) => {
    execFileSync(process.execPath, ["node_modules/ts-patch/bin/tspc.js", "-p", `examples/${name}`], {
      stdio: "inherit",
    });
    expect(execFileSync(process.execPath, [`examples/${name}/dist/main.js`], { encoding: "utf8" })).toMatchSnapshot();
  },
);
