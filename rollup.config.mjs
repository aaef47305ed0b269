import typescript from "@rollup/plugin-typescript";
import { transformSync } from "esbuild";
import { readdirSync, rmSync } from "node:fs";
import { dts } from "rollup-plugin-dts";

// The sources are compiled once, to plain modules in this folder. Every bundle is then made from those.
const COMPILED = ".build";

const runtime = {
  index: "runtime/index",
  "runtime/json": "runtime/json/index",
  "runtime/xml": "runtime/xml/index",
  "runtime/msgpack": "runtime/msgpack/index",
  ...Object.fromEntries(
    ["json", "xml"].flatMap((format) =>
      readdirSync(`runtime/${format}/parts`)
        .flatMap((file) => /^(\w+)\.ts$/.exec(file)?.[1] ?? [])
        .map((part) => [`runtime/${format}-${part}`, `runtime/${format}/parts/${part}`]),
    ),
  ),
};
const servers = { fastify: "runtime/servers/fastify", nest: "runtime/servers/nest" };
const adapters = (names) =>
  Object.fromEntries(names.split(" ").map((name) => [name, `transformer/hosts/adapters/${name}`]));
const hosts = {
  transformer: "transformer/hosts/transformer",
  incremental: "transformer/hosts/incremental",
  unplugin: "transformer/hosts/unplugin",
  ...adapters("register bun jest loader nest-cli"),
};
/** Entry points that nobody imports by name. */
const internal = {
  command: "transformer/hosts/command",
  analysis: "transformer/hosts/cache/analysis",
  ...adapters("register-thread watch-folders"),
};
const external = [/^node:/, "typescript", "unplugin", "magic-string"];
// Recursive types make some modules call each other, but none does so while it loads.
const onwarn = (warning, warn) => warning.code === "CIRCULAR_DEPENDENCY" || warn(warning);

function compiled(entries, extension = "js") {
  return Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, `${COMPILED}/${path}.${extension}`]));
}

function bothFormats(options = {}) {
  return Object.entries({ es: "js", cjs: "cjs" }).map(([format, extension]) => ({
    dir: "dist",
    format,
    entryFileNames: `[name].${extension}`,
    chunkFileNames: `chunks/[name].${extension}`,
    generatedCode: "es2015",
    externalLiveBindings: false,
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    ...options,
  }));
}

function reachedFrom(entry, { getModuleIds, getModuleInfo }) {
  const reached = new Set([...getModuleIds()].filter((id) => id.replaceAll("\\", "/").endsWith(`/${entry}.js`)));
  for (const id of reached) for (const imported of getModuleInfo(id).importedIds) reached.add(imported);
  return reached;
}

/** A few large chunks load faster than many small ones, and V8 folds only the constants that are local to a chunk. */
function runtimeChunk(id, graph) {
  const format = /runtime[\\/](json|xml|msgpack)[\\/]/.exec(id)?.[1];
  if (/(index|parts[\\/]\w+)\.js$/.test(id) || id.startsWith("\0")) return undefined;
  if (/api[\\/]error\.js$|settings[\\/]version\.js$/.test(id)) return "error";
  if (format === "msgpack") return format;
  if (format === "xml") return reachedFrom(runtime["runtime/xml"], graph).has(id) ? "xml" : "xml-markup";
  if (/runtime[\\/]streams[\\/]/.test(id)) return "streams";
  if (reachedFrom(runtime["runtime/json"], graph).has(id)) return format ?? "core";
  const part = ["extras", "unions", "schema", "values"].find((name) =>
    reachedFrom(runtime[`runtime/json-${name}`], graph).has(id),
  );
  return part && (format ? `json-${part}` : part);
}

/** A run that finds its results in the cache loads this one chunk, which finds `analysis.cjs` in the folder above. */
function cacheChunk(id, graph) {
  return reachedFrom("transformer/hosts/cache/transform", graph).has(id) ? "cache" : undefined;
}

/** Comments are a third of the runtime's text, and Node has to scan them at each start. */
const withoutComments = {
  name: "without-comments",
  renderChunk: (code) => transformSync(code.replace(/^\s*\/\*\*[^]*?\*\//gm, ""), { target: "esnext" }).code,
};

/**
 * `format` needs no transformer, so `wireform` itself has it. On Node it is loaded at its first call, so that
 * importing the package loads no reader. Bundlers ask for the `module` condition, and get a plain import.
 */
const lazyFormat = {
  name: "lazy-format",
  resolveId: (id, importer) =>
    id.endsWith("/format.js") && /runtime[\\/]index\.js$/.test(importer)
      ? `\0${id.includes("xml") ? "xml-markup" : "json-extras"}`
      : null,
  load: (id) =>
    /^\0(xml-markup|json-extras)$/.test(id)
      ? `import { VERSION } from "./${COMPILED}/runtime/settings/version.js";
         export const format = (input, settings) =>
           LOAD_LATE("./runtime/${id.slice(1)}.cjs").format({ version: VERSION }, input, settings);`
      : null,
  renderChunk(code, _, { format }) {
    if (!code.includes("LOAD_LATE")) return null;
    // To import `node:module` would take a millisecond of each start.
    const inModule = 'process.getBuiltinModule("module").createRequire(import.meta.url)';
    return code.replaceAll("LOAD_LATE", format === "cjs" ? "require" : inModule);
  },
};

/** In CommonJS a default export is `module.exports` itself, and its declaration has to say so. */
const exportAssignment = {
  name: "export-assignment",
  renderChunk: (code) => code.replace(/export \{ (\w+) as default \};/, "export = $1;"),
};

/** `wireform/runtime/*` resolves for a type checker, but offers it nothing: it is no public interface. */
const internalTypes = {
  name: "internal-types",
  generateBundle({ format }) {
    const fileName = `runtime/internal.d.${format === "cjs" ? "cts" : "ts"}`;
    this.emitFile({ type: "asset", fileName, source: "// For generated code only.\nexport {};\n" });
  },
};

/** Leaves out the code that only saves time on Node. */
const untuned = {
  name: "untuned",
  transform: (_, id) => (id.endsWith("build.js") ? "export const TUNED = false;" : undefined),
};

for (const folder of ["dist", COMPILED]) rmSync(folder, { recursive: true, force: true });

export default [
  {
    input: Object.values({ ...runtime, ...servers, ...hosts, ...internal }).map((path) => `${path}.ts`),
    external,
    treeshake: false,
    output: { dir: COMPILED, preserveModules: true, preserveModulesRoot: "." },
    // `npm run typecheck` checks the types.
    plugins: [typescript({ noEmit: false, noCheck: true, declaration: true, outDir: COMPILED })],
    onwarn,
  },
  {
    input: compiled({ ...runtime, ...servers }),
    output: bothFormats({ manualChunks: runtimeChunk, esModule: true }),
    plugins: [internalTypes, lazyFormat, withoutComments],
    onwarn,
  },
  {
    input: compiled(runtime),
    output: { ...bothFormats({ manualChunks: runtimeChunk })[0], dir: "dist/compact" },
    plugins: [untuned],
    onwarn,
  },
  {
    input: compiled({ ...hosts, ...internal }),
    external,
    output: bothFormats({ exports: "auto", interop: "auto", manualChunks: cacheChunk }),
    onwarn,
  },
  ...Object.entries(compiled({ index: runtime.index, ...servers, ...hosts }, "d.ts")).map(([name, input]) => ({
    input,
    external,
    output: [{ file: `dist/${name}.d.ts` }, { file: `dist/${name}.d.cts`, plugins: [exportAssignment] }],
    plugins: [dts()],
    // A file that is imported only for its effect declares nothing.
    onwarn: (warning, warn) => warning.code === "EMPTY_BUNDLE" || warn(warning),
  })),
];
