import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type TS from "typescript";
import { ts } from "../compiler/typescript.js";

/** Whether another project may read this one's .d.ts files. Nothing reads an application's, which Nest makes too. */
export function mayHaveReaders(program: TS.Program): boolean {
  const { declaration, composite, configFilePath } = program.getCompilerOptions();
  if (composite || !declaration) return composite === true;
  const path =
    typeof configFilePath === "string" && ts.findConfigFile(dirname(configFilePath), existsSync, "package.json");
  if (!path) return true;
  try {
    const manifest = JSON.parse(readFileSync(path, "utf8")) as Record<string, unknown>;
    const isApplication = manifest.private === true || existsSync(join(dirname(path), "nest-cli.json"));
    return !isApplication || ["main", "exports", "types", "typings"].some((field) => field in manifest);
  } catch {
    return true;
  }
}
