// `wireform/loader`: for Turbopack's rules, and any chain of webpack-style loaders. It must run first.

import { dirname, normalize } from "node:path";
import { type Dependencies, SourceTransformer } from "../cache/transform.js";

export interface LoaderContext {
  resourcePath: string;
  getOptions(): { tsconfig?: string };
  async(): (error: unknown, code?: string, map?: object) => void;
  addDependency(file: string): void;
  addContextDependency(folder: string): void;
}

const transformers = new Map<string | undefined, SourceTransformer>();
let turn: Promise<void> | undefined;

/** A loader is not told when a build starts. So the disk is looked at anew, once for all the files that are waiting. */
function nextTurn(): Promise<void> {
  return (turn ??= new Promise((resolve) => {
    setImmediate(() => {
      turn = undefined;
      for (const each of transformers.values()) each.invalidate();
      resolve();
    });
  }));
}

export default function wireformLoader(this: LoaderContext, text: string, map?: object): void {
  const done = this.async();
  const { tsconfig } = this.getOptions();
  const transformer =
    transformers.get(tsconfig) ?? transformers.set(tsconfig, new SourceTransformer(tsconfig)).get(tsconfig)!;
  nextTurn()
    .then(() => transformer.transform(this.resourcePath, text))
    .then(({ output, error, dependencies }) => {
      declare(this, dependencies);
      done(error ?? null, output?.code ?? text, output?.map ?? map);
    }, done);
}

/** A folder stands for all that is under it, new files included. */
function declare(context: LoaderContext, { files, folders }: Dependencies): void {
  const listed = new Set(folders.flatMap(([name, listing]) => (listing && !isGenerated(name) ? [name] : [])));
  for (const folder of listed) if (!listed.has(dirname(folder))) context.addContextDependency(normalize(folder));
  for (const file of files)
    if (!listed.has(dirname(file)) && !isGenerated(file)) context.addDependency(normalize(file));
}

/** Next.js includes types that it writes during each build. */
function isGenerated(path: string): boolean {
  return path.includes("/.next/");
}
