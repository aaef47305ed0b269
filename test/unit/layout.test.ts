import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { Linter } from "eslint";
import { expect, test } from "vitest";
import { layerRules, LAYERS } from "../../scripts/layers.js";

const foldersUnder = (folder) => [
  folder,
  ...readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? foldersUnder(`${folder}/${entry.name}`) : [],
  ),
];
const filesIn = (folder) => readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
const folders = ["runtime", "transformer"].flatMap(foldersUnder);

test("each source folder is small, says what it is for, and has its place in the order of imports", () => {
  expect(folders.filter((folder) => filesIn(folder).length > 16)).toEqual([]);
  expect(folders.filter((folder) => !existsSync(join(folder, "README.md")))).toEqual([]);
  expect(folders.filter((folder) => !LAYERS.has(folder))).toEqual(["transformer"]);
});

test.each([
  ["runtime/io/a.ts", "../bytes/memory.js", 0],
  ["runtime/bytes/a.ts", "../io/input.js", 1],
  ["runtime/xml/read/a.ts", "../../json/scan/scanner.js", 1],
  ["runtime/json/read/a.ts", "../index.js", 1],
  ["runtime/io/a.ts", "node:fs", 1],
  ["transformer/generate/a.ts", "../formats/json/read.js", 1],
])("the linter judges an import in %s of %s", (file, specifier, count) => {
  expect(new Linter().verify(`import "${specifier}";`, layerRules, file)).toHaveLength(count);
});
