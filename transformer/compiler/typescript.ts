import { createRequire } from "node:module";
import { join } from "node:path";
import type TS from "typescript";
import { UserError } from "./user-error.js";

/** The compiler that made the program at hand. Its enums differ between versions, so no other copy may be used. */
export let ts: typeof TS;

export function useCompiler(compiler: typeof TS): void {
  if (!hasApi(compiler.version))
    throw new UserError(`Wireform needs TypeScript 5.9 or later, and this build runs on ${compiler.version}.`);
  ts = compiler;
}

/** Loads the project's compiler. TypeScript 7 has no API for transformers, so a companion package supplies one. */
export function loadCompiler(directory: string): void {
  const [own, companion] = ["typescript", "@typescript/typescript6"].map(
    (name) => findPackage(name, join(directory, "package.json")) ?? findPackage(name, import.meta.url),
  );
  const usable = [own, companion].find((each) => each && hasApi(each.version));
  if (usable) return useCompiler(usable.load());
  throw new UserError(
    `Wireform needs the compiler API of TypeScript 5.9 or 6${own ? `, and this project has TypeScript ${own.version}` : ""}. ` +
      "Install it with: npm install --save-dev @typescript/typescript6",
  );
}

function hasApi(version: string): boolean {
  return /^(5\.9|6)\./.test(version);
}

function findPackage(name: string, from: string): { version: string; load(): typeof TS } | undefined {
  const require = createRequire(from);
  try {
    const { version } = require(`${name}/package.json`) as { version: string };
    return { version, load: () => require(name) as typeof TS };
  } catch (error) {
    if (/^(ERR_)?(MODULE_NOT_FOUND|PACKAGE_PATH_NOT_EXPORTED)$/.test((error as { code?: string }).code ?? ""))
      return undefined;
    throw error;
  }
}
