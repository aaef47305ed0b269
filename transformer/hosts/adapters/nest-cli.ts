// `wireform/nest-cli`: for `plugins` in nest-cli.json.
//
// Nest emits only the files that its builder takes for changed, and calls a plugin after the builder has decided that.
// But the builder emits each file through the program, with all of Nest's transformers. So the first such call of a
// build also emits whatever Wireform knows to be stale, and a few files are made to look changed, so that one comes.

import { existsSync, rmSync } from "node:fs";
import type TS from "typescript";
import { loadCompiler, ts } from "../../compiler/typescript.js";
import { fingerprintOf } from "../../link/plan.js";
import type { Project } from "../../pipeline/project.js";
import { transformerFor } from "../common/apply-to-tree.js";
import { optionsIn } from "../common/config.js";
import { hashOf } from "../common/hash.js";
import { projectFor } from "../common/project-cache.js";
import { toCompilerDiagnostic } from "../common/report.js";
import { warnOnce } from "../common/warn.js";

/** More than one, since an edit may delete one. */
const ALWAYS_CHANGED = 3;

/** What each file's output was made from. Nothing before the first build. */
let emitted: Map<string, string> | undefined;
let builds = 0;
const watched = new WeakSet<TS.Program>();

export function before(_options: unknown, program: TS.Program): TS.TransformerFactory<TS.SourceFile> {
  loadCompiler(program.getCurrentDirectory());
  const project = projectFor(program, optionsIn(program.getCompilerOptions()));
  project.warnings.forEach(warnOnce);
  if (!watched.has(program)) keepFresh(project);
  watched.add(program);
  return transformerFor(project);
}

function keepFresh(project: Project): void {
  const { program, sources } = project;
  const states = new Map(
    sources.map((file) => {
      const plan = project.planFor(file);
      return [file.fileName, hashOf(file.text + (plan ? fingerprintOf(plan) : ""))];
    }),
  );
  const hadBuildInfo = dropBuildInfo(program);
  // A first build with nothing remembered emits every file anyway.
  const known = (emitted ??= hadBuildInfo ? new Map<string, string>() : new Map(states));
  const errors = project.diagnostics().map((each) => toCompilerDiagnostic(program, each));
  if (errors.length > 0) known.clear();
  builds++;
  [...sources]
    .sort((a, b) => a.text.length - b.text.length)
    .slice(0, ALWAYS_CHANGED)
    .forEach(markChanged);

  const emit = program.emit.bind(program);
  let isFirst = true;
  if (hadBuildInfo) {
    setImmediate(() => {
      if (!isFirst) return;
      console.error(
        "Wireform: Nest has kept the output of a build without the plugin, which is now forgotten. Build again.",
      );
      process.exitCode = 1;
    });
  }
  program.emit = (target, writeFile, cancellation, onlyDeclarations, transformers, ...rest) => {
    // The builder also emits declarations, in memory, to compare them.
    if (!transformers?.before?.length || onlyDeclarations === true)
      return emit(target, writeFile, cancellation, onlyDeclarations, transformers, ...rest);
    const diagnostics = isFirst ? errors : [];
    const stale = isFirst ? sources.filter((file) => known.get(file.fileName) !== states.get(file.fileName)) : [];
    isFirst = false;
    // The builder keeps these errors with the file, until that changes.
    if (target && diagnostics.length > 0) markChanged(target);
    if (errors.length > 0) return { emitSkipped: true, diagnostics };
    for (const file of stale) {
      if (!emit(file, undefined, cancellation, undefined, transformers).emitSkipped)
        known.set(file.fileName, states.get(file.fileName)!);
    }
    return emit(target, writeFile, cancellation, onlyDeclarations, transformers, ...rest);
  };
}

/** A watching compiler keeps its source files, and its next builder compares their versions with this one's. */
function markChanged(file: TS.SourceFile & { version?: string }): void {
  file.version = `${file.version?.replace(/-wireform-\d+$/, "")}-wireform-${builds}`;
}

/** With it, the next `nest build` might emit nothing at all. Says whether there was one. */
function dropBuildInfo(program: TS.Program): boolean {
  const path = ts.getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions());
  const existed = path !== undefined && existsSync(path);
  if (existed) rmSync(path);
  Object.assign(program, { emitBuildInfo: (): TS.EmitResult => ({ emitSkipped: false, diagnostics: [] }) });
  return existed;
}
