import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { compile } from "../support/compile.js";

const { dependencies } = JSON.parse(readFileSync(join(import.meta.dirname, "package.json"), "utf8"));
export const packages = Object.fromEntries(
  Object.keys(dependencies).map((name) => [name, join(import.meta.dirname, "node_modules", name)]),
);

const PRELUDE = `import { json, xml, type Converter, type NumberText } from "wireform";
  const check = (isRight: boolean, what: string) => { if (!isRight) throw new Error(what); };\n`;

/** Builds a program beside the real packages. */
export function program(source: string, lib = ["lib.es2022.d.ts", "lib.dom.d.ts"]) {
  return compile(
    { "main.ts": PRELUDE + source },
    { packages, compilerOptions: { target: ts.ScriptTarget.ES2022, lib } },
  );
}

export const linesOf = (source: string, lib?: string[]) => program(source, lib).run().split("\n");
