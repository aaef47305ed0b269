import typescript from "@rollup/plugin-typescript";
import { rmSync } from "node:fs";
import { dts } from "rollup-plugin-dts";

// The sources are compiled once, to plain modules in this folder. Every bundle is then made from those.
const COMPILED = ".build";

const runtime = {
  index: "runtime/index",
  "runtime/json": "runtime/json/index",
  "runtime/xml": "runtime/xml/index",
};
const hosts = {
  transformer: "transformer/hosts/transformer",
  incremental: "transformer/hosts/incremental",
  unplugin: "transformer/hosts/unplugin",
};
const command = { command: "transformer/hosts/command" };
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

/** One chunk for each format keeps its constants local, where V8 folds them. */
function runtimeChunk(id) {
  if (id.endsWith("index.js")) return undefined;
  return /runtime[\\/](json|xml)[\\/]/.exec(id)?.[1] ?? "core";
}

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
    input: Object.values({ ...runtime, ...hosts, ...command }).map((path) => `${path}.ts`),
    external,
    treeshake: false,
    output: { dir: COMPILED, preserveModules: true, preserveModulesRoot: "." },
    // `npm run typecheck` checks the types.
    plugins: [typescript({ noEmit: false, noCheck: true, declaration: true, outDir: COMPILED })],
    onwarn,
  },
  {
    input: compiled(runtime),
    output: bothFormats({ manualChunks: runtimeChunk, esModule: true }),
    plugins: [internalTypes],
    onwarn,
  },
  {
    input: compiled(runtime),
    output: { ...bothFormats({ manualChunks: runtimeChunk })[0], dir: "dist/compact" },
    plugins: [untuned],
    onwarn,
  },
  {
    input: compiled({ ...hosts, ...command }),
    external,
    output: bothFormats({ exports: "auto", interop: "auto" }),
    onwarn,
  },
  ...Object.entries(compiled({ index: runtime.index, ...hosts }, "d.ts")).map(([name, input]) => ({
    input,
    external,
    output: [{ file: `dist/${name}.d.ts` }, { file: `dist/${name}.d.cts`, plugins: [exportAssignment] }],
    plugins: [dts()],
  })),
];
