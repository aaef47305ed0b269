import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import wireform from "./dist/unplugin.js";

const compact = (path) => fileURLToPath(new URL(`dist/compact/${path}.js`, import.meta.url));
/** The build of the runtime that hosts other than Node get. */
const COMPACT = [
  { find: /^wireform$/, replacement: compact("index") },
  { find: /^wireform\/(runtime\/[\w-]+)$/, replacement: compact("$1") },
];

/** Each suite's own calls go through the built transformer, and run against the built runtime. */
function suite(name, include, alias = []) {
  return {
    plugins: [wireform.vite()],
    resolve: { alias },
    // Without isolation, a worker loads the compiler once, and not for each file.
    test: { name, include, isolate: false, testTimeout: 60_000, server: { deps: { external: [/\/dist\//] } } },
  };
}

export default defineConfig({
  test: {
    // By default one core is left idle.
    maxWorkers: "100%",
    projects: [
      suite("unit", ["test/unit/**/*.test.ts"]),
      suite("compact", ["test/unit/{json,xml,msgpack,errors,data,dotnet,unions,foreign,security}/*.test.ts"], COMPACT),
      suite("corpus", ["test/corpus/*.test.ts"]),
      suite("foreign", ["test/foreign/*.test.ts"]),
      suite("servers", ["test/servers/*.test.ts"]),
      suite("xmllint", ["test/xmllint/*.test.ts"]),
      suite("dotnet", ["test/dotnet/*.test.ts"]),
    ],
  },
});
