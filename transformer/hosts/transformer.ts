// `wireform/transformer`: for ts-patch, and for any tool that takes a program transformer.

import type TS from "typescript";
import { loadCompiler, ts, useCompiler } from "../compiler/typescript.js";
import type { WireformOptions } from "../pipeline/defaults.js";
import type { Project } from "../pipeline/project.js";
import { transformerFor } from "./common/apply-to-tree.js";
import { optionsIn, withoutWireform } from "./common/config.js";
import { isTracked, projectFor } from "./common/project-cache.js";
import { buildError, toCompilerDiagnostic } from "./common/report.js";
import { warnOnce } from "./common/warn.js";

/** What ts-patch passes. */
interface Extras {
  ts: typeof TS;
  addDiagnostic(diagnostic: TS.Diagnostic): unknown;
}

const MISSING_INCREMENTAL =
  "Wireform: this build emits only changed files, so its serializers can go stale. Add this line to the plugins in " +
  'tsconfig.json: { "transform": "wireform/incremental", "transformProgram": true }';
const STALE_HOST =
  "Wireform: in watch or incremental mode this tool does not emit a file again when a model it uses changes, so its " +
  "serializers can go stale. Use wireform/unplugin instead.";

const reported = new WeakSet<Project>();

/** Rollup's plugin passes a function where the options go. Those of the tsconfig entry hold then. */
export default function wireform(
  program: TS.Program,
  options?: WireformOptions | (() => TS.Program),
  extras?: Extras,
): TS.TransformerFactory<TS.SourceFile> {
  const given = typeof options === "object" ? options : optionsIn(program.getCompilerOptions());
  if (extras?.addDiagnostic) return underTsPatch(program, given, extras);

  loadCompiler(program.getCurrentDirectory());
  const { incremental, composite } = program.getCompilerOptions();
  if (process.env.ROLLUP_WATCH || incremental || composite) warnOnce(STALE_HOST);
  let project = checked(projectFor(program, given));
  return (context) => (file) => {
    // A watching host goes on using this transformer with newer programs, which it does not show.
    if (project.program.getSourceFile(file.fileName)?.text !== file.text) {
      warnOnce(STALE_HOST);
      const rootNames = [...program.getRootFileNames(), file.fileName];
      const projectReferences = program.getProjectReferences() ?? [];
      project = checked(
        projectFor(
          ts.createProgram({ rootNames, options: withoutWireform(program.getCompilerOptions()), projectReferences }),
          given,
        ),
      );
    }
    return transformerFor(project)(context)(file);
  };
}

function checked(project: Project): Project {
  project.warnings.forEach(warnOnce);
  const diagnostics = project.diagnostics();
  if (diagnostics.length > 0) throw buildError(project.program, diagnostics);
  return project;
}

function underTsPatch(
  program: TS.Program,
  options: WireformOptions,
  extras: Extras,
): TS.TransformerFactory<TS.SourceFile> {
  useCompiler(extras.ts);
  const project = projectFor(program, options);
  if (!reported.has(project)) {
    reported.add(project);
    const { incremental, composite, watch, tscBuild } = program.getCompilerOptions();
    if ((incremental || composite || watch || tscBuild) && !isTracked(program)) warnOnce(MISSING_INCREMENTAL);
    project.warnings.forEach(warnOnce);
    for (const diagnostic of project.diagnostics()) extras.addDiagnostic(toCompilerDiagnostic(program, diagnostic));
  }
  return transformerFor(project);
}
