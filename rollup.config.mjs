import typescript from "@rollup/plugin-typescript";
import { rmSync } from "node:fs";
import { dts } from "rollup-plugin-dts";
import { shortenNames } from "./scripts/shorten-names.js";

const runtime = {
  index: "runtime/index.ts",
  "runtime/json": "runtime/json/index.ts",
  "runtime/xml": "runtime/xml/index.ts",
};
const hosts = {
  transformer: "transformer/hosts/transformer.ts",
  incremental: "transformer/hosts/incremental.ts",
  unplugin: "transformer/hosts/unplugin.ts",
};
const external = [/^node:/, "typescript", "unplugin", "magic-string"];
const compile = (outDir = "dist") => typescript({ noEmit: false, noEmitOnError: true, outDir });
// Recursive types make some modules call each other, but none does so while it loads.
const onwarn = (warning, warn) => warning.code === "CIRCULAR_DEPENDENCY" || warn(warning);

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
  if (id.endsWith("index.ts")) return undefined;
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
  transform: (_, id) => (id.endsWith("build.ts") ? "export const TUNED = false;" : undefined),
};

rmSync("dist", { recursive: true, force: true });

export default [
  {
    input: runtime,
    output: bothFormats({ manualChunks: runtimeChunk, esModule: true }),
    plugins: [compile(), internalTypes],
    onwarn,
  },
  {
    input: runtime,
    output: { ...bothFormats({ manualChunks: runtimeChunk })[0], dir: "dist/compact", plugins: [shortenNames()] },
    plugins: [compile("dist/compact"), untuned],
    onwarn,
  },
  {
    input: { ...hosts, command: "transformer/hosts/command.ts" },
    external,
    output: bothFormats({ exports: "auto", interop: "auto" }),
    plugins: [compile()],
    onwarn,
  },
  ...Object.entries({ index: runtime.index, ...hosts }).map(([name, input]) => ({
    input,
    external,
    output: [{ file: `dist/${name}.d.ts` }, { file: `dist/${name}.d.cts`, plugins: [exportAssignment] }],
    plugins: [dts()],
  })),
];
