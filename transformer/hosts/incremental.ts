// `wireform/incremental`: a ts-patch program transformer that keeps --incremental, --watch and --build fresh.

import type TS from "typescript";
import { useCompiler } from "../compiler/typescript.js";
import { UserError } from "../compiler/user-error.js";
import type { Project } from "../pipeline/project.js";
import { optionsIn } from "./common/config.js";
import { projectFor, trackContracts } from "./common/project-cache.js";
import { toCompilerDiagnostic } from "./common/report.js";

export default function incremental(
  program: TS.Program,
  _host: unknown,
  _options: unknown,
  extras: { ts: typeof TS },
): TS.Program {
  if (typeof extras?.ts !== "object")
    throw new UserError('Wireform: the wireform/incremental entry needs "transformProgram": true.');
  useCompiler(extras.ts);
  const options = optionsIn(program.getCompilerOptions());
  trackContracts(program, options);
  reportWithTypeErrors(projectFor(program, options));
  return program;
}

/** `--build` forgets errors that come only from emitting, and would call the failed project up to date next time. */
function reportWithTypeErrors(project: Project): void {
  const program = project.program as TS.Program & {
    getBindAndCheckDiagnostics?: (file: TS.SourceFile, ...rest: unknown[]) => readonly TS.Diagnostic[];
  };
  const errors = project.diagnostics().map((each) => toCompilerDiagnostic(program, each));
  const check = program.getBindAndCheckDiagnostics;
  if (!check || errors.length === 0) return;
  program.getBindAndCheckDiagnostics = (file, ...rest) => [
    ...check(file, ...rest),
    ...(file === project.sources[0] ? errors : []),
  ];
}
