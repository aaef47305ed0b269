// `wireform/unplugin`: for Vite, Vitest, Rollup, Rolldown, esbuild, webpack and Rspack.

import { createUnplugin, type UnpluginInstance, type UnpluginOptions } from "unplugin";
import type { FilePlan } from "../link/plan.js";
import { setUpEsbuild } from "./bundlers/esbuild.js";
import { rollupHooks } from "./bundlers/rollup.js";
import { type BundlerOptions, Session, SOURCE_IDS } from "./bundlers/session.js";
import { viteHooks } from "./bundlers/vite.js";
import {
  type Compiler,
  type Loader,
  markRspackModule,
  markWebpackModule,
  setUpRspack,
  setUpWebpack,
} from "./bundlers/webpack.js";

const wireform: UnpluginInstance<BundlerOptions | undefined, false> = createUnplugin((options = {}, { framework }) => {
  const session = new Session(options);
  if (framework === "esbuild") return { name: "wireform", esbuild: { setup: (build) => setUpEsbuild(session, build) } };
  return {
    name: "wireform",
    enforce: "pre",
    transform: {
      // Rollup's way to say `enforce`.
      order: "pre",
      filter: { id: SOURCE_IDS },
      handler(code, id) {
        const scope = (this as { environment?: { name: string } }).environment?.name;
        const result = session.transform(code, id, scope);
        const fingerprint = session.serve(id, scope);
        const host = this.getNativeBuildContext?.();
        if (host?.framework === "webpack") markWebpackModule(host.loaderContext as Loader, fingerprint);
        if (host?.framework === "rspack") markRspackModule(host.loaderContext as Loader, host.compiler as Compiler);
        if (!result) return undefined;
        const map = result.text.generateMap({ source: id, hires: "boundary", includeContent: true });
        return {
          code: result.text.toString(),
          map: { ...map, sourcesContent: [code] },
          meta: { wireform: fingerprint },
          // A subclass that hands itself over must load even where package.json says "sideEffects": false.
          ...(linksSubclasses(result.plan) && { moduleSideEffects: true }),
        };
      },
    },
    vite: viteHooks(session),
    rollup: rollupHooks(session),
    rolldown: rollupHooks(session) as UnpluginOptions["rolldown"],
    webpack: (compiler) => setUpWebpack(session, compiler as Compiler),
    rspack: (compiler) => setUpRspack(session, compiler as Compiler),
  };
});

function linksSubclasses({ handovers, imports }: FilePlan): boolean {
  return handovers.length > 0 || imports.some(({ alias }) => alias === undefined);
}

export default wireform;
