// `wireform/bun`: bun --preload wireform/bun main.ts

import { readFileSync } from "node:fs";
import { SourceTransformer } from "../cache/transform.js";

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
      const { output, error } = transformer.transform(path, text);
      if (error) throw error;
      return { contents: output ? folded(output.code, text) : text, loader: path.endsWith("x") ? "tsx" : "ts" };
    });
  },
});

/** Bun takes no source map from a plugin. Generated code follows the user's lines, and on one line it stays out of coverage. */
function folded(code: string, original: string): string {
  const lines = code.split("\n");
  const generated = lines.splice(original.split("\n").length).filter((line) => !line.trimStart().startsWith("//"));
  return lines.join("\n") + (original.endsWith("\n") ? "" : "\n") + generated.join(" ");
}
