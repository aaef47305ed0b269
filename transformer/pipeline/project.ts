// The pipeline: calls → analyze → check → generate → link. It runs once for a whole program.

import { relative } from "node:path";
import type TS from "typescript";
import { NAMING_POLICIES } from "../../runtime/members/naming.js";
import { ContractBuilder } from "../analyze/builder.js";
import { Heritage } from "../analyze/context/heritage.js";
import { type CallSite, findCalls } from "../analyze/find-calls.js";
import { tagLossIn } from "../analyze/objects/declaration-files.js";
import { buildRoot } from "../analyze/types/collections.js";
import { anyRecord, isEmptyType } from "../analyze/types/loose.js";
import { scalar } from "../analyze/types/scalars.js";
import { checkCall } from "../check/check.js";
import { sourceOf } from "../compiler/nodes.js";
import { ts } from "../compiler/typescript.js";
import { BACKENDS } from "../formats/index.js";
import type { Backend } from "../generate/backend.js";
import type { Code } from "../generate/code.js";
import { Emitter } from "../generate/emitter.js";
import { Module } from "../generate/module.js";
import { classAdditionsIn } from "../link/class-members.js";
import { Linker } from "../link/linker.js";
import { type Draft, emptyPlan, type FilePlan } from "../link/plan.js";
import { type Call, isPatch, type References } from "../model/call.js";
import { type Diagnostic, diagnosticOf } from "../model/diagnostics.js";
import { rivalsIn } from "../model/rivals.js";
import { nearMissesIn } from "../tags/near-misses.js";
import { TagReader } from "../tags/tag-reader.js";
import { mayHaveReaders } from "./declarations.js";
import { checkDefaults, defaultsFor, type WireformOptions } from "./defaults.js";

export class Project {
  private readonly drafts = new Map<TS.SourceFile, Draft>();
  /** By the file that cannot be transformed because of them. */
  private readonly failures = new Map<TS.SourceFile, Diagnostic[]>();
  private readonly builders: Map<Backend, ContractBuilder>;
  /** The program's own files. */
  readonly sources: TS.SourceFile[];
  readonly warnings: string[] = [];

  constructor(
    readonly program: TS.Program,
    private readonly options: WireformOptions,
    forBundler = false,
  ) {
    const checker = program.getTypeChecker();
    const tags = new TagReader(checker, BACKENDS);
    const heritage = new Heritage(program, checker, tags);
    this.builders = new Map(BACKENDS.map((each) => [each, new ContractBuilder(program, tags, heritage, each)]));
    const isOwn = (file: TS.SourceFile): boolean =>
      forBundler ? !file.fileName.includes("/node_modules/") : !program.isSourceFileFromExternalLibrary(file);
    this.sources = program
      .getSourceFiles()
      .filter((file) => !file.isDeclarationFile && !file.fileName.endsWith(".json") && isOwn(file));
    const linker = new Linker(program, this.sources, forBundler, (file) => this.draftOf(file));
    const warnings: Diagnostic[] = [];
    // By name, so that the result does not depend on the order in which the compiler found the files.
    for (const file of [...this.sources].sort((a, b) => (a.fileName < b.fileName ? -1 : 1))) {
      const accessors = classAdditionsIn(file, checker, tags);
      if (accessors.length > 0) this.draftOf(file).plan.accessors = accessors;
      const sites = findCalls(checker, file, BACKENDS).filter(({ api }) => api !== "format" || options.defaults);
      const diagnostics = [
        ...[...tags.problemsIn(file), ...nearMissesIn(file, BACKENDS)].map((problem) => diagnosticOf(problem)),
        ...(sites.length > 0 ? this.transform(file, sites, linker) : []),
      ];
      const errors = diagnostics.filter(({ isWarning }) => !isWarning);
      if (errors.length > 0) this.failures.set(file, errors);
      warnings.push(...diagnostics.filter(({ isWarning }) => isWarning));
    }
    this.warnings.push(...distinct(warnings).map((warning) => this.describe(warning)));
    const compilerOptions = program.getCompilerOptions();
    for (const file of mayHaveReaders(program) ? this.sources : []) {
      const loss = tags.hasTags(file) && tagLossIn(file.text, compilerOptions, tags);
      if (loss)
        this.warnings.push(
          `Wireform: other projects would see another contract in the .d.ts file of ${file.fileName}: ${loss}.`,
        );
    }
  }

  /** Nothing for a file that is to be left as it is. */
  planFor(file: TS.SourceFile): FilePlan | undefined {
    return this.drafts.get(file)?.plan;
  }

  /** Each once, however many calls lead to it. With `file`, only those that keep that file from being transformed. */
  diagnostics(file?: TS.SourceFile): Diagnostic[] {
    return distinct(file ? (this.failures.get(file) ?? []) : [...this.failures.values()].flat());
  }

  private describe({ code, path, problem, source }: Diagnostic): string {
    const { line, character } = this.program.getSourceFile(source!.file)!.getLineAndCharacterOfPosition(source!.start);
    return `${relative(process.cwd(), source!.file)}(${line + 1},${character + 1}): TS${code}: Wireform: ${path ? `${path}: ` : ""}${problem}`;
  }

  private draftOf(file: TS.SourceFile): Draft {
    let draft = this.drafts.get(file);
    if (!draft) {
      const words = new Set(file.text.match(/[\p{ID_Continue}$]+/gu));
      this.drafts.set(file, (draft = { file, module: new Module(words), plan: emptyPlan() }));
    }
    return draft;
  }

  private transform(file: TS.SourceFile, sites: CallSite<Backend>[], linker: Linker): Diagnostic[] {
    const preconditions = [
      ...this.checkStrictness(sites[0]!),
      ...checkDefaults(this.options),
      ...[...new Set(sites.map(({ format }) => format))].flatMap((format) =>
        this.builders.get(format)!.converters.problems.map((problem) => diagnosticOf(problem)),
      ),
    ];
    if (preconditions.length > 0) return preconditions;
    const calls = sites.map((site) => ({ ...site, call: this.callOf(site) }));
    const checked = new Map(calls.map(({ call }) => [call, checkCall(call)]));

    // The sound calls of a file are still generated, so that one run also reports what only linking finds.
    const draft = this.draftOf(file);
    const entries = new Map<TS.CallExpression, Code>();
    const sound = calls.filter(({ call }) => checked.get(call)!.every(({ isWarning }) => isWarning));
    const all = sound.map(({ call }) => call);
    const rivals = rivalsIn(
      all.map(({ type }) => type),
      draft.module.structures,
    );
    for (const { node, format, call } of sound) {
      entries.set(node, format.emitCall(new Emitter(draft.module, format, call, rivals, all), call));
      draft.module.complete();
    }
    const unlinked = linker.link(draft, entries);
    if (unlinked.length === 0) draft.plan.calls = [...entries].map(([node, name]) => ({ node, name: name.text }));
    draft.plan.runtimeImports = [...draft.module.runtimes].map(([specifier, alias]) => ({
      specifier,
      alias: alias.text,
    }));
    return [...[...checked.values()].flat(), ...unlinked];
  }

  private checkStrictness({ node }: CallSite<Backend>): Diagnostic[] {
    const { strictNullChecks, strict } = this.program.getCompilerOptions();
    // TypeScript 6 is strict unless told otherwise.
    if (strictNullChecks ?? strict ?? parseInt(ts.version) >= 6) return [];
    const message =
      'Without strictNullChecks the types do not say which members may be null or absent. Set "strict" or "strictNullChecks" to true.';
    return [diagnosticOf({ kind: "strictNullChecks", message, source: sourceOf(node.expression) })];
  }

  private callOf({
    node,
    format,
    api,
    type,
    bindings,
    settings,
    references,
    naming,
    takesBytes,
  }: CallSite<Backend>): Call {
    const defaults = defaultsFor(this.options, format);
    const root = type && api !== "format" ? buildRoot(this.builders.get(format)!, type, bindings) : UNKNOWN;
    return {
      format,
      api,
      type: isPatch(api) && isEmptyType(root) ? anyRecord(root.label) : root,
      source: sourceOf(node.expression),
      settings,
      defaults,
      references: references ?? (defaults.references as References | undefined) ?? "error",
      naming: NAMING_POLICIES.find((policy) => policy === (naming ?? defaults.naming)),
      takesBytes,
    };
  }
}

function distinct(all: Diagnostic[]): Diagnostic[] {
  const byKey = new Map<string, Diagnostic>();
  for (const diagnostic of all) {
    const key = JSON.stringify([diagnostic.code, diagnostic.source, diagnostic.problem]);
    // A tag's problem is found both by itself and through a call, and only the latter has a path.
    if (!byKey.get(key)?.path) byKey.set(key, diagnostic);
  }
  return [...byKey.values()];
}

const UNKNOWN = scalar("unknown");
