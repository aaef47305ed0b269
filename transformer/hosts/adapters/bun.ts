// `wireform/bun`: bun --preload wireform/bun main.ts

import { readFileSync } from "node:fs";
import { SourceTransformer, textOf } from "../cache/transform.js";

declare const Bun: {
  plugin(plugin: {
    name: string;
    setup(build: {
      onLoad(options: { filter: RegExp }, load: (file: { path: string }) => object | undefined): void;
    }): void;
  }): void;
};

const transformer = new SourceTransformer();

Bun.plugin({
  name: "wireform",
  setup(build) {
    build.onLoad({ filter: /^(?!.*[\\/]node_modules[\\/]).*\.[cm]?tsx?$/ }, ({ path }) => {
      const text = readFileSync(path, "utf8");
      return { contents: textOf(transformer.transform(path, text)) ?? text, loader: path.endsWith("x") ? "tsx" : "ts" };
    });
  },
});
