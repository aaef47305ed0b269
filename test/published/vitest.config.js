import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ["*.test.ts"],
    testTimeout: 120_000,
    // The codecs are megabytes of code that is already built.
    server: { deps: { external: [/\/dist\//] } },
  },
  cacheDir: "../../node_modules/.vite",
});
