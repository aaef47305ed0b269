// `wireform check`.

import { formatDiagnostics, toCompilerDiagnostic } from "../common/report.js";
import { warnOnce } from "../common/warn.js";
import { Workspace } from "../common/workspace.js";
import { projectsIn } from "./build.js";

/** Prints Wireform's errors and warnings, and writes no file. False if there were errors. */
export function check(tsconfig: string | undefined): boolean {
  const projects = projectsIn(tsconfig).map(([path]) => new Workspace(path, {}).current());
  // A referenced project's files are part of each project that uses them.
  const errors = new Set(
    projects.flatMap((project) =>
      project.diagnostics().map((each) => formatDiagnostics([toCompilerDiagnostic(project.program, each)])),
    ),
  );
  const warnings = new Set(projects.flatMap((project) => project.warnings));
  warnings.forEach(warnOnce);
  const count = (size: number, noun: string): string => `${size} ${noun}${size === 1 ? "" : "s"}`;
  console.log(`${[...errors].join("")}${count(errors.size, "error")}, ${count(warnings.size, "warning")}.`);
  return errors.size === 0;
}
