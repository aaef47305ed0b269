// `wireform build`. It does not go through the compiler's own --build, which goes by file times, and so would take the
// output of a plain `tsc` as up to date.

import type TS from "typescript";
import { loadCompiler, ts } from "../../compiler/typescript.js";
import { configsUnder, findConfig, isSolution } from "../common/config.js";
import { compilerPath } from "../common/files.js";
import { formatDiagnostics } from "../common/report.js";
import { Compilation } from "./compilation.js";

/** False if there were errors. */
export function build(project: string | undefined): boolean {
  return projectsIn(project).every(([, config]) => {
    const { fileNames, options, projectReferences } = config;
    const host = ts.createIncrementalCompilerHost(options);
    const previous = ts.readBuilderProgram(options, host);
    const compilation = new Compilation();
    const configErrors = ts.getConfigFileParsingDiagnostics(config);
    const errors = compilation.emit(
      compilation.createProgram(fileNames, options, host, previous, configErrors, projectReferences),
    );
    print(errors);
    return errors.length === 0;
  });
}

/** Each project has a watcher of its own, which sees the .d.ts files of its references change. */
export function watch(project: string | undefined): void {
  for (const [path] of projectsIn(project)) {
    const compilation = new Compilation();
    const host = ts.createWatchCompilerHost(
      path,
      undefined,
      ts.sys,
      compilation.createProgram,
      (diagnostic) => print([diagnostic]),
      () => {},
    );
    host.afterProgramCreate = (builder) => {
      const errors = compilation.emit(builder);
      print(errors);
      console.log(`${path}: ${errors.length} ${errors.length === 1 ? "error" : "errors"}. Watching for changes.`);
    };
    ts.createWatchProgram(host);
  }
}

export function projectsIn(project: string | undefined): [string, TS.ParsedCommandLine][] {
  loadCompiler(compilerPath(project ?? "."));
  return configsUnder(findConfig(project, process.cwd())).filter(([, config]) => !isSolution(config));
}

function print(diagnostics: readonly TS.Diagnostic[]): void {
  process.stdout.write(formatDiagnostics(diagnostics));
}
