import type TS from "typescript";
import { fingerprintOf } from "../../link/plan.js";
import type { WireformOptions } from "../../pipeline/defaults.js";
import { Project } from "../../pipeline/project.js";
import { hashOf } from "./hash.js";

const projects = new WeakMap<TS.Program, { key: string; project: Project }>();
const tracked = new WeakSet<TS.Program>();

/** ts-patch calls the transformer again for each file that an incremental build emits. */
export function projectFor(program: TS.Program, options: WireformOptions): Project {
  const key = JSON.stringify(options.defaults) ?? "";
  let known = projects.get(program);
  if (known?.key !== key) projects.set(program, (known = { key, project: new Project(program, options) }));
  return known.project;
}

/**
 * The compiler emits a file again only if its version has changed, and knows nothing of contracts. So each file's
 * version gets a hash of what Wireform does to it. It gets one of the build's errors too, because the compiler stores
 * those with every file that it emits beside them.
 */
export function trackContracts(program: TS.Program, options: WireformOptions): void {
  const project = projectFor(program, options);
  const errors = project.diagnostics();
  for (const file of project.sources as (TS.SourceFile & { version?: string })[]) {
    if (file.version === undefined) continue;
    const plan = project.planFor(file);
    const state = (plan ? fingerprintOf(plan) : "") + (errors.length > 0 ? JSON.stringify(errors) : "");
    // A watching compiler keeps its source files, with the suffix from the last build.
    file.version = file.version.replace(/-wireform-\w+$/, "") + (state && `-wireform-${hashOf(state)}`);
  }
  tracked.add(program);
}

export function isTracked(program: TS.Program): boolean {
  return tracked.has(program);
}
