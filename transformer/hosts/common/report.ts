import type TS from "typescript";
import { ts } from "../../compiler/typescript.js";
import { UserError } from "../../compiler/user-error.js";
import type { Diagnostic } from "../../model/diagnostics.js";

export function toCompilerDiagnostic(program: TS.Program, { code, path, problem, source }: Diagnostic): TS.Diagnostic {
  return {
    category: ts.DiagnosticCategory.Error,
    code,
    messageText: `Wireform: ${path ? `${path}: ` : ""}${problem}`,
    file: source && program.getSourceFile(source.file),
    start: source?.start,
    length: source?.length,
  };
}

/** As `tsc` prints them. */
export function formatDiagnostics(diagnostics: readonly TS.Diagnostic[]): string {
  return ts.formatDiagnostics(diagnostics, {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: (name) => name,
    getNewLine: () => "\n",
  });
}

/** For hosts that have no list of diagnostics: an exception is what fails their build. */
export function buildError(program: TS.Program, diagnostics: Diagnostic[]): Error {
  return new UserError(formatDiagnostics(diagnostics.map((each) => toCompilerDiagnostic(program, each))));
}
