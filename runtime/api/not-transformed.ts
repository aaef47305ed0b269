import { WireError } from "./error.js";

interface Host {
  Bun?: unknown;
  Deno?: unknown;
  process?: {
    env?: Record<string, string | undefined>;
    argv?: string[];
    execArgv?: string[];
    getBuiltinModule?(name: string): { existsSync(path: string): boolean };
  };
}

/** The step of docs/setup.md for the host that this seems to run in. */
function stepForHost(): string {
  const { Bun, Deno, process } = globalThis as Host;
  if (Deno) return "Build with `wireform build`, and run the output in Deno";
  const { env = {}, argv, execArgv = [] } = process ?? {};
  if (Bun) return 'Run bun with --preload wireform/bun, or add "wireform/bun" to preload in bunfig.toml';
  if (env.JEST_WORKER_ID)
    return "Make wireform/jest the transform in Jest's configuration, with your own as its `then`";
  if (env.VITEST)
    return "Add wireform.vite(), from wireform/unplugin, to Vitest's plugins: it does not run wireform/transformer";
  if (env.NEXT_RUNTIME ?? env.TURBOPACK ?? env.NEXT_PHASE) return "Add wireform/loader to the rules in next.config";
  if (!argv?.length) return "Add wireform/unplugin to your bundler";
  if (execArgv.some((each) => /\btsx\b/.test(each))) return "Run it with node --import wireform/register --import tsx";
  if (/\.[cm]?tsx?$/.test(argv[1] ?? "")) return "Run it with node --import wireform/register";
  if (process!.getBuiltinModule?.("node:fs").existsSync("nest-cli.json"))
    return 'Add "wireform/nest-cli" to compilerOptions.plugins in nest-cli.json, and use the tsc builder';
  return 'Build with `wireform build`, or add wireform/unplugin to your bundler, or add { "transform": "wireform/transformer" } to "plugins" in tsconfig.json and build with tspc';
}

export function notTransformed(): never {
  throw new WireError(
    "setup",
    `This call was not transformed at build time. ${stepForHost()}. If that is done, call the function directly: to pass one around, pass a codec.`,
  );
}
