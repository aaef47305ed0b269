import type TS from "typescript";
import { ts } from "../../compiler/typescript.js";
import type { Project } from "../../pipeline/project.js";
import { transformerFor } from "../common/apply-to-tree.js";
import { optionsIn, withoutWireform } from "../common/config.js";
import { projectFor, trackContracts } from "../common/project-cache.js";
import { toCompilerDiagnostic } from "../common/report.js";
import { warnOnce } from "../common/warn.js";

type Builder = TS.EmitAndSemanticDiagnosticsBuilderProgram;

/** One tsconfig's builds, each of which emits only what the last has left stale. */
export class Compilation {
  private project: Project | undefined;

  readonly createProgram: TS.CreateProgram<Builder> = (
    rootNames = [],
    options = {},
    host,
    previous,
    configErrors,
    projectReferences = [],
  ) => {
    const program = ts.createProgram({
      rootNames,
      options: withoutWireform(options),
      host,
      oldProgram: this.project?.program,
      configFileParsingDiagnostics: configErrors,
      projectReferences,
    });
    trackContracts(program, optionsIn(options));
    this.project = projectFor(program, optionsIn(options));
    return ts.createEmitAndSemanticDiagnosticsBuilderProgram(program, host!, previous, configErrors);
  };

  /** Gives the errors. As with `tsc`, type errors stop the output only under `noEmitOnError`; Wireform's always do. */
  emit(builder: Builder): readonly TS.Diagnostic[] {
    const project = this.project!;
    project.warnings.forEach(warnOnce);
    const syntax = builder.getSyntacticDiagnostics();
    const own = project.diagnostics().map((each) => toCompilerDiagnostic(project.program, each));
    const checked = [
      ...builder.getConfigFileParsingDiagnostics(),
      ...builder.getOptionsDiagnostics(),
      ...builder.getGlobalDiagnostics(),
      ...(syntax.length > 0 ? syntax : [...builder.getSemanticDiagnostics(), ...own]),
    ];
    const transformers = { before: [transformerFor(project)] };
    const emitted =
      own.length > 0 ? [] : builder.emit(undefined, undefined, undefined, undefined, transformers).diagnostics;
    return ts.sortAndDeduplicateDiagnostics([...checked, ...emitted]);
  }
}
