// `wireform/jest`: transform: { "\\.ts$": ["wireform/jest", { then: "@swc/jest" }] }

import { createRequire } from "node:module";
import { join } from "node:path";
import { UserError } from "../../compiler/user-error.js";
import type { Output } from "../cache/snapshot.js";
import { SourceTransformer } from "../cache/transform.js";
import { hashOf } from "../common/hash.js";
import { warnOnce } from "../common/warn.js";

export interface JestOptions {
  /** The transformer that compiles TypeScript, and its options. */
  then?: string;
  options?: object;
  tsconfig?: string;
}

/** What Jest passes with each file. */
export interface Context {
  config: { rootDir: string };
  configString: string;
  /** One for each test file. */
  cacheFS: unknown;
  instrument: boolean;
  transformerConfig?: unknown;
}

export interface Compiled {
  code: string;
  map?: object | string | null | undefined;
}

export interface JestTransformer {
  createTransformer?(options?: object): JestTransformer;
  getCacheKey?(text: string, path: string, context: Context): string;
  process(text: string, path: string, context: Context): Compiled;
}

const INLINE_MAP = /\/\/# sourceMappingURL=data:application\/json[^,]*,([\w+/=]*)\s*$/;

export function createTransformer({ then, options, tsconfig }: JestOptions = {}): JestTransformer {
  if (!then)
    throw new UserError('Wireform: name the transformer that follows, as in ["wireform/jest", { then: "@swc/jest" }].');
  const transformer = new SourceTransformer(tsconfig);
  // Generated code has no types, so ts-jest cannot check them.
  const nextOptions = then === "ts-jest" ? { ...options, diagnostics: false } : options;
  let next: JestTransformer | undefined;
  let testFile: unknown;

  const prepare = (text: string, path: string, context: Context): [JestTransformer, Output | undefined, Context] => {
    if (!next && process.argv.some((each) => each.startsWith("--watch"))) void stopRemembering(context);
    next ??= loadTransformer(then, nextOptions, context);
    if (testFile !== context.cacheFS) transformer.invalidate();
    testFile = context.cacheFS;
    const { output, error } = transformer.transform(path, text);
    if (error) throw error;
    // Jest adds the counters for coverage itself, by the map that leads to the user's lines.
    return [next, output, { ...context, instrument: false, transformerConfig: nextOptions }];
  };
  return {
    getCacheKey(text, path, context) {
      const [compiler, output, inner] = prepare(text, path, context);
      const code = output?.code ?? text;
      const key = compiler.getCacheKey?.(code, path, inner);
      return hashOf(JSON.stringify([key, code, text, path, context.instrument, context.configString]));
    },
    process(text, path, context) {
      const [compiler, output, inner] = prepare(text, path, context);
      const compiled = compiler.process(output?.code ?? text, path, inner);
      return output ? withMapTo(output, compiled) : compiled;
    },
  };
}

function loadTransformer(name: string, options: object | undefined, { config }: Context): JestTransformer {
  const loaded = createRequire(join(config.rootDir, "package.json"))(
    name.replace("<rootDir>", config.rootDir),
  ) as JestTransformer & { default?: JestTransformer };
  const module = loaded.default ?? loaded;
  return module.createTransformer?.(options) ?? module;
}

/** Under `--watch --runInBand`, Jest keeps each result in memory until its own file changes, and asks for no key. */
async function stopRemembering({ config }: Context): Promise<void> {
  try {
    const { createScriptTransformer } = createRequire(join(config.rootDir, "package.json"))("@jest/transform") as {
      createScriptTransformer: (config: object) => Promise<{ _cache: { transformedFiles: Map<string, unknown> } }>;
    };
    const results = (await createScriptTransformer(config))._cache.transformedFiles;
    results.get = () => undefined;
  } catch {
    warnOnce("Wireform: under --watch with --runInBand, this Jest keeps stale serializers. Leave out --runInBand.");
  }
}

function withMapTo(output: Output, { code, map }: Compiled): Compiled {
  const inline = INLINE_MAP.exec(code)?.[1];
  const own = map ?? (inline && Buffer.from(inline, "base64").toString());
  if (!own) return { code };
  const remap = createRequire(import.meta.url)("@jridgewell/remapping") as (
    maps: unknown[],
    load: () => null,
  ) => object;
  const whole = JSON.stringify(remap([own, output.map], () => null));
  const comment = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(whole).toString("base64")}`;
  return { code: `${code.replace(INLINE_MAP, "")}\n${comment}`, map: JSON.parse(whole) as object };
}

/** For Jest's `dependencyExtractor`. Imports of types count too, so that `--watch` runs the tests that an edit concerns. */
export function extract(code: string, _path: string, usual: (code: string) => Set<string>): Set<string> {
  return usual(code.replace(/\b(import|export)\s+type\b/g, "$1"));
}
