import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { OnLoadResult, PluginBuild } from "esbuild";
import { UserError } from "../../compiler/user-error.js";
import { isSource, type Session } from "./session.js";

/**
 * esbuild loads every file in every build, so it only has to be told what to watch. That includes folders, for new
 * subclasses, which unplugin's own loader cannot pass on.
 */
export function setUpEsbuild(session: Session, build: PluginBuild): void {
  const announced = new Set<unknown>();
  build.onStart(() => {
    session.invalidate();
    announced.clear();
  });
  build.onLoad({ filter: /\.[cm]?tsx?$/, namespace: "file" }, ({ path }) => {
    const result = isSource(path) ? load(session, path) : undefined;
    // Any result at all would keep the file from other plugins.
    if (!result) return undefined;
    const inputs = [...session.workspaces.values()]
      .filter((workspace) => !announced.has(workspace) && announced.add(workspace))
      .map((workspace) => workspace.inputs());
    return {
      ...result,
      watchFiles: inputs.flatMap(({ files }) => files),
      watchDirs: inputs.flatMap(({ directories }) => directories),
    };
  });
}

function load(session: Session, path: string): OnLoadResult | undefined {
  try {
    const text = session.transform(readFileSync(path, "utf8"), path)?.text;
    if (!text) return undefined;
    const map = text.generateMap({ source: basename(path), hires: "boundary", includeContent: true });
    return {
      contents: `${text.toString()}\n//# sourceMappingURL=${map.toUrl()}`,
      loader: path.endsWith("x") ? "tsx" : "ts",
    };
  } catch (error) {
    if (error instanceof UserError) return { errors: [{ text: error.message }] };
    throw error;
  }
}
