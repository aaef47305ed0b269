// Gives generated code its classes and converters, without making an import cycle.

import { basename } from "node:path";
import type TS from "typescript";
import { sourceOf } from "../compiler/nodes.js";
import { ts } from "../compiler/typescript.js";
import { Code, dot, identifier, join, js } from "../generate/code.js";
import type { Reference } from "../generate/module.js";
import { type Diagnostic, diagnosticOf, isInPackage, type Source } from "../model/diagnostics.js";
import type { ValueRef } from "../model/types.js";
import { ImportGraph } from "./import-graph.js";
import type { Draft } from "./plan.js";
import { Specifiers } from "./specifiers.js";

const RECEIVER = "wireform$receive";

export class Linker {
  private readonly graph: ImportGraph;
  private readonly specifiers: Specifiers;

  constructor(
    private readonly program: TS.Program,
    sources: readonly TS.SourceFile[],
    forBundler: boolean,
    private readonly draftOf: (file: TS.SourceFile) => Draft,
  ) {
    this.graph = new ImportGraph(program, sources);
    this.specifiers = new Specifiers(program, this.graph, forBundler);
  }

  /** Completes a calling file's plan. `entries` are its calls' generated functions. */
  link(draft: Draft, entries: Map<TS.CallExpression, Code>): Diagnostic[] {
    const { file, module, plan } = draft;
    const diagnostics: Diagnostic[] = [];
    const targets = new Set(
      module.references
        .map(({ ref }) => this.fileOf(ref))
        .filter((target) => target !== file && !target.isDeclarationFile),
    );
    // Importing a module that itself leads here could run a subclass before its base.
    const upstream = targets.size > 0 ? this.graph.upstreamOf(file) : new Set<TS.SourceFile>();
    const lateFiles = [...targets].filter((target) => upstream.has(target) && !this.graph.loadedBy(file).has(target));
    const late = new LateValues(draft);

    plan.code = module.text((reference) => {
      const { ref } = reference;
      const target = this.fileOf(ref);
      if (ref.isGlobal) return globalValue(ref.path!, reference.optional);
      const reached =
        target === file
          ? this.local(draft, ref)
          : lateFiles.includes(target)
            ? this.handOver(draft, late, reference)
            : this.imported(draft, ref);
      if (!reached && !ref.mayBeMissing) {
        const call = [...entries].find(([, entry]) => module.referencesOf(entry).includes(reference))?.[0];
        diagnostics.push(
          notExported(ref, target, call && isInPackage(ref.source) ? sourceOf(call.expression) : ref.source),
        );
      }
      return reached ?? js`undefined`;
    });
    plan.code += late.declaration();
    if (lateFiles.length === 0) return diagnostics;

    for (const [call, entry] of entries) {
      const needed = module
        .referencesOf(entry)
        .find(({ ref, optional }) => !optional && lateFiles.includes(this.fileOf(ref)));
      if (!needed || !runsAtStartUp(call) || /^(codec|validator|schema|parseStream)/.test(entry.text)) continue;
      const message = `This call runs while the module loads, but ${needed.ref.name} can load only afterwards, because its module imports this one. Move the call into a function, or into another module.`;
      diagnostics.push(diagnosticOf({ kind: "importCycle", message, source: sourceOf(call.expression) }));
    }
    // Writing needs only the classes that have instances, and their modules have run.
    const neededFiles = lateFiles.filter((late) =>
      module.references.some(({ ref, optional }) => !optional && this.fileOf(ref) === late),
    );
    if (neededFiles.length > 0 && !this.loadFromOutside(neededFiles, upstream)) {
      const names = neededFiles.map(({ fileName }) => basename(fileName)).join(", ");
      const message = `This module needs ${names}, which it cannot import without a cycle, and no other module would load them all. Add one that imports them, such as an index, or move the call out of this module.`;
      diagnostics.push(
        diagnosticOf({ kind: "importCycle", message, source: sourceOf([...entries.keys()][0]!.expression) }),
      );
    }
    return diagnostics;
  }

  private fileOf(ref: ValueRef): TS.SourceFile {
    return this.program.getSourceFile(ref.source.file)!;
  }

  private imported(draft: Draft, ref: ValueRef): Code | undefined {
    const route = this.specifiers.routeTo(ref, draft.file);
    if (!route) return undefined;
    if (!this.fileOf(ref).isDeclarationFile) this.graph.add(draft.file, this.fileOf(ref));
    return route.path.reduce(dot, this.importAs(draft, route.specifier));
  }

  private importAs({ plan, module }: Draft, specifier: string): Code {
    const known = plan.imports.find((each) => each.specifier === specifier && each.alias);
    if (known) return identifier(known.alias!);
    const stem = basename(specifier)
      .replace(/\..*/, "")
      .replace(/[^A-Za-z0-9]+(.?)/g, (_, next: string) => next.toUpperCase());
    const alias = module.uniqueName(`${/^[A-Za-z]/.test(stem) ? stem : "the"}Module`);
    plan.imports.push({ specifier, alias: alias.text });
    return alias;
  }

  /** A value of the file's own. A class with a capital can be named directly, as no generated local hides it. */
  private local({ file, plan, module }: Draft, { path, rootStart }: ValueRef): Code | undefined {
    const declaration = path && identifierAt(file, rootStart);
    if (!declaration) return undefined;
    let root = identifier(declaration.text);
    if (ts.isVariableDeclaration(declaration.parent) || !/^[A-Z]/.test(declaration.text)) {
      let getter = plan.getters.find((each) => each.declaration === declaration);
      if (!getter)
        plan.getters.push((getter = { name: module.uniqueName(`get$${declaration.text}`).text, declaration }));
      root = js`(${identifier(getter.name)}())`;
    }
    return path.slice(1).reduce(dot, root);
  }

  /** Has the value's own module pass it to the caller once it is declared. */
  private handOver(caller: Draft, late: LateValues, { ref, optional }: Reference): Code | undefined {
    const owner = this.draftOf(this.fileOf(ref));
    const value = this.local(owner, ref);
    if (!value) return undefined;
    const key = `${this.specifiers.between(caller.file, owner.file)}#${ref.path!.join(".")}`;
    const code =
      js`${dot(this.importAs(owner, this.specifiers.between(owner.file, caller.file)), RECEIVER)}(${key}, ${value});`
        .text;
    if (!owner.plan.handovers.some((each) => each.code === code)) {
      owner.plan.handovers.push({ after: owner.file.statements.find(({ end }) => end > ref.rootStart)!, code });
    }
    const received = late.get(key);
    const [runtime] = caller.module.runtimes.values();
    return optional ? received : js`(${runtime}.linked(${received}, ${ref.name}, ${basename(owner.file.fileName)}))`;
  }

  /** Has each module just outside the cycle load the late ones. False if nothing would load them all. */
  private loadFromOutside(lateFiles: TS.SourceFile[], upstream: Set<TS.SourceFile>): boolean {
    const { graph } = this;
    const inside = [...graph.downstreamOf(lateFiles)].filter((file) => upstream.has(file));
    const outside = new Set(inside.flatMap((file) => graph.loadersOf(file)).filter((file) => !inside.includes(file)));
    for (const loader of outside) {
      for (const late of lateFiles.filter((file) => !graph.loadedBy(loader).has(file))) {
        this.draftOf(loader).plan.imports.push({ specifier: this.specifiers.between(loader, late), alias: undefined });
        graph.add(loader, late);
      }
    }
    return (
      outside.size > 0 || lateFiles.some((entry) => lateFiles.every((file) => graph.downstreamOf([entry]).has(file)))
    );
  }
}

/** The variable in which a file keeps the values that are handed over to it. */
class LateValues {
  private variable: Code | undefined;

  constructor(private readonly draft: Draft) {}

  get(key: string): Code {
    const variable = (this.variable ??= this.draft.module.uniqueName("received"));
    this.draft.plan.receiver = { name: RECEIVER, body: js`(${variable} || (${variable} = {}))[name] = value;`.text };
    return js`(${variable} && ${variable}[${key}])`;
  }

  declaration(): string {
    return this.variable ? `var ${this.variable.text};\n` : "";
  }
}

function globalValue(path: string[], isOptional: boolean): Code {
  const steps = path.map((_, i) => path.slice(0, i + 1).reduce(dot, js`globalThis`));
  return isOptional ? js`(${join(steps, " && ")})` : steps.at(-1)!;
}

function identifierAt(file: TS.SourceFile, start: number): TS.Identifier | undefined {
  const find = (node: TS.Node): TS.Identifier | undefined =>
    node.end <= start || node.pos > start ? undefined : ts.isIdentifier(node) ? node : ts.forEachChild(node, find);
  return find(file);
}

function runsAtStartUp(call: TS.Node): boolean {
  const isDeferred = (node: TS.Node): boolean =>
    ts.isFunctionLike(node) ||
    (ts.isPropertyDeclaration(node) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static));
  return !ts.findAncestor(call, isDeferred);
}

function notExported(ref: ValueRef, target: TS.SourceFile, source: Source): Diagnostic {
  const fix = !ref.path
    ? "is declared inside a function, where generated code cannot reach it. Declare it at the top level of a module."
    : ref.name === "default"
      ? "class has no name. Give it one."
      : target.isDeclarationFile
        ? "is not exported by any module that this program imports. Import it from its package, or declare a converter for it that is tagged converts."
        : "is needed in another module. Export it.";
  return diagnosticOf({
    kind: "notExported",
    message: `${ref.name !== "default" ? ref.name : ref.path ? "The default" : "This class"} ${fix}`,
    source,
  });
}
