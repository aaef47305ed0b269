import type MagicString from "magic-string";
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type TS from "typescript";
import { loadCompiler } from "../../compiler/typescript.js";
import { UserError } from "../../compiler/user-error.js";
import { type FilePlan, fingerprintOf } from "../../link/plan.js";
import type { WireformOptions } from "../../pipeline/defaults.js";
import type { Project } from "../../pipeline/project.js";
import { applyToText } from "../common/apply-to-text.js";
import { configsUnder, findConfig, isSolution } from "../common/config.js";
import { compilerPath } from "../common/files.js";
import { hashOf } from "../common/hash.js";
import { buildError } from "../common/report.js";
import { warnOnce } from "../common/warn.js";
import { Workspace } from "../common/workspace.js";

export interface BundlerOptions extends WireformOptions {
  /** By default, the tsconfig.json nearest to the file. */
  tsconfig?: string | undefined;
}

/** With the queries left out under which Vite serves something other than the file's code. */
export const SOURCE_IDS = {
  include: /^[^?]*\.[cm]?tsx?(\?|$)/,
  exclude: /[\\/]node_modules[\\/]|\.d\.[cm]?ts(\?|$)|[?&](raw|url|worker|sharedworker)(&|$)/,
};

export function isSource(id: string): boolean {
  return SOURCE_IDS.include.test(id) && !SOURCE_IDS.exclude.test(id);
}

interface State {
  /** The file on disk. */
  text: string | undefined;
  /** Of what Wireform does to it, errors included. Empty if that is nothing. */
  fingerprint: string;
}

/** One plugin's projects, and what it has given the bundler. Any file's result can change when another file does. */
export class Session {
  readonly workspaces = new Map<string, Workspace>();
  /** Called when the session has taken in a project or a file. */
  onOpen: (() => void) | undefined;
  private readonly served = new Map<string, State & { name: string }>();

  constructor(private readonly options: BundlerOptions) {}

  /** Has the next use look at the disk again. */
  invalidate(): void {
    for (const workspace of this.workspaces.values()) workspace.invalidate();
  }

  /** Nothing for a file that stays as it is. `scope` tells apart the caches of a bundler that keeps several. */
  transform(code: string, id: string, scope = ""): { text: MagicString; plan: FilePlan } | undefined {
    const name = fileOf(id);
    if (name === undefined) return undefined;
    const text = code.replace(/^\uFEFF/, "");
    if (this.stateOf(name).text !== text) this.invalidate();
    this.serve(id, scope);
    const workspace = this.workspaceFor(name);
    const onDisk = planIn(workspace.current(), name);
    if (!onDisk) return undefined;
    const given = onDisk.file.text === text ? onDisk : planIn(workspace.withText(name, text), name);
    if (given?.plan.code !== onDisk.plan.code) {
      throw new UserError(
        `Wireform: another plugin has changed the types in ${name}. Put wireform/unplugin before it; ` +
          "with @rollup/plugin-typescript, use wireform/transformer instead.",
      );
    }
    return { text: applyToText(given.file, given.plan), plan: given.plan };
  }

  /** Notes that the bundler holds the current result for a module, and gives its fingerprint. */
  serve(id: string, scope = ""): string {
    const name = fileOf(id);
    if (name === undefined) return "";
    const state = this.stateOf(name);
    this.served.set(`${scope} ${name}`, { name, ...state });
    return state.fingerprint;
  }

  /** The files that need transforming again though they were not edited, each given once. */
  takeStale(): string[] {
    this.invalidate();
    const stale = new Set<string>();
    for (const [key, { name, text, fingerprint }] of this.served) {
      const now = existsSync(name) ? this.stateOf(name, () => this.holderOf(name)) : undefined;
      if (now?.fingerprint === fingerprint) continue;
      this.served.delete(key);
      // The bundler sees for itself that a file was edited.
      if (now && (now.text === text || now.text === undefined || text === undefined)) stale.add(name);
    }
    return [...stale];
  }

  private holderOf(name: string): Workspace | undefined {
    return [...this.workspaces.values()].find((workspace) => workspace.has(name));
  }

  /** A file stays with the program that led to it, since the files of one hierarchy must be planned together. */
  workspaceFor(name: string): Workspace {
    return this.holderOf(name) ?? this.open(name);
  }

  private open(name: string): Workspace {
    const { tsconfig } = this.options;
    if (this.workspaces.size === 0) loadCompiler(dirname(name));
    const all = configsUnder(findConfig(tsconfig, tsconfig ? process.cwd() : dirname(name)));
    const [path] =
      all.find(([, { fileNames }]) => fileNames.includes(name)) ?? (isSolution(all.at(-1)![1]) ? all[0]! : all.at(-1)!);
    const workspace = this.workspaces.get(path) ?? new Workspace(path, this.options);
    this.workspaces.set(path, workspace);
    workspace.invalidate();
    if (!workspace.has(name)) workspace.adopt(name);
    workspace.current();
    this.onOpen?.();
    return workspace;
  }

  private stateOf(name: string, find = (): Workspace | undefined => this.workspaceFor(name)): State {
    try {
      const project = find()?.current();
      if (!project) return { text: undefined, fingerprint: "in no project" };
      const file = project.program.getSourceFile(name)!;
      const [plan, errors] = [project.planFor(file), project.diagnostics(file)];
      const state = errors.length > 0 ? JSON.stringify(errors) : plan && fingerprintOf(plan);
      return { text: file.text, fingerprint: state ? hashOf(state) : "" };
    } catch (error) {
      // A broken set-up must not end a watcher. The file's next transform reports it.
      return { text: undefined, fingerprint: String(error) };
    }
  }
}

/** Nothing for a virtual module. */
function fileOf(id: string): string | undefined {
  const path = id.replace(/\?.*/, "");
  return existsSync(path) ? compilerPath(path) : undefined;
}

function planIn(project: Project, name: string): { file: TS.SourceFile; plan: FilePlan } | undefined {
  project.warnings.forEach(warnOnce);
  const file = project.program.getSourceFile(name)!;
  const diagnostics = project.diagnostics(file);
  if (diagnostics.length > 0) throw buildError(project.program, diagnostics);
  const plan = project.planFor(file);
  return plan && { file, plan };
}
