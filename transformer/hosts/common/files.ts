// Nothing here needs the compiler.

import { statSync } from "node:fs";
import { resolve } from "node:path";

/** As the compiler spells file names. */
export function compilerPath(...parts: string[]): string {
  return resolve(...parts).replaceAll("\\", "/");
}

/** Empty for a file that is not there. */
export function stampOf(name: string): string {
  try {
    const stats = statSync(name, { throwIfNoEntry: false });
    return stats ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}` : "";
  } catch {
    // A file stands where the path has a folder.
    return "";
  }
}

export function isInstalled(name: string): boolean {
  return /[\\/]node_modules(?:[\\/]|$)/.test(name);
}
