// The cache's files. Each is written whole and then renamed, so a reader sees all of it or none, whatever other
// processes do and whenever one is killed. A cache that cannot be written or read only costs time.

import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { hashOf } from "../common/hash.js";

/** Another process may still be using what is younger. */
const KEPT_MS = 3_600_000;

export function findUp(folder: string, name: string): string | undefined {
  if (existsSync(join(folder, name))) return join(folder, name);
  return dirname(folder) === folder ? undefined : findUp(dirname(folder), name);
}

export class Store {
  readonly folder: string;

  constructor(tsconfig: string) {
    const modules = findUp(dirname(tsconfig), "node_modules") ?? join(dirname(tsconfig), "node_modules");
    this.folder = join(modules, ".cache", "wireform", hashOf(tsconfig));
  }

  read<T>(name: string): T | undefined {
    try {
      return JSON.parse(readFileSync(join(this.folder, `${name}.json`), "utf8")) as T;
    } catch {
      return undefined;
    }
  }

  write(name: string, value: unknown): void {
    const draft = join(this.folder, `${name}.${process.pid}.${Math.random().toString(36).slice(2)}`);
    try {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(draft, JSON.stringify(value));
      renameSync(draft, join(this.folder, `${name}.json`));
    } catch {
      // The next run analyses again.
    }
  }

  prune(kept: Set<string>): void {
    try {
      for (const file of readdirSync(this.folder)) {
        const path = join(this.folder, file);
        if (!kept.has(file.replace(/\.json$/, "")) && Date.now() - statSync(path).mtimeMs > KEPT_MS) rmSync(path);
      }
    } catch {
      // Another process is pruning too.
    }
  }
}
