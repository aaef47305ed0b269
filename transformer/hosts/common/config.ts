import type TS from "typescript";
import { ts } from "../../compiler/typescript.js";
import { UserError } from "../../compiler/user-error.js";
import type { WireformOptions } from "../../pipeline/defaults.js";
import { compilerPath } from "./files.js";
import { formatDiagnostics } from "./report.js";

type PluginEntry = { transform?: string } & WireformOptions;

/** `path` is a tsconfig file or its folder. Without one, the nearest tsconfig.json from `directory` up is taken. */
export function findConfig(path: string | undefined, directory: string): string {
  const given = path && compilerPath(directory, path);
  const found = given
    ? ts.sys.directoryExists(given)
      ? compilerPath(given, "tsconfig.json")
      : given
    : ts.findConfigFile(compilerPath(directory), (name) => ts.sys.fileExists(name));
  if (!found || !ts.sys.fileExists(found))
    throw new UserError(
      `Wireform: ${found ? `${found} does not exist` : `no tsconfig.json in or above ${directory}`}.`,
    );
  return found;
}

export function readConfig(path: string): TS.ParsedCommandLine {
  return ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic(diagnostic) {
      throw new UserError(formatDiagnostics([diagnostic]));
    },
  })!;
}

/** A config and those that it references, each after its own references. */
export function configsUnder(
  path: string,
  seen = new Map<string, TS.ParsedCommandLine>(),
): [string, TS.ParsedCommandLine][] {
  if (seen.has(path)) return [];
  const config = readConfig(path);
  seen.set(path, config);
  const references = (config.projectReferences ?? []).map((reference) => ts.resolveProjectReferencePath(reference));
  return [...references.flatMap((reference) => configsUnder(reference, seen)), [path, config]];
}

/** A config with no files of its own, which only lists other projects. */
export function isSolution({ fileNames, projectReferences }: TS.ParsedCommandLine): boolean {
  return fileNames.length === 0 && projectReferences !== undefined;
}

function pluginsIn({ plugins }: TS.CompilerOptions): PluginEntry[] {
  return (Array.isArray(plugins) ? plugins : []) as PluginEntry[];
}

/** The options of the `wireform/transformer` entry in tsconfig `plugins`. */
export function optionsIn(options: TS.CompilerOptions): WireformOptions {
  return { defaults: pluginsIn(options).find(({ transform }) => transform === "wireform/transformer")?.defaults };
}

/** For a host that runs Wireform itself: a compiler that ts-patch has patched would run it a second time. */
export function withoutWireform(options: TS.CompilerOptions): TS.CompilerOptions {
  // By descriptors, because the parsed tsconfig, which places option errors, is not enumerable.
  const copy = Object.defineProperties({}, Object.getOwnPropertyDescriptors(options));
  const plugins = pluginsIn(options).filter(({ transform }) => !transform?.startsWith("wireform/"));
  return Object.assign(copy, { plugins: plugins as TS.PluginImport[] });
}
