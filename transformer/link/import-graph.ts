// Which modules load which at run time.

import type TS from "typescript";
import { resolveAlias } from "../compiler/types.js";
import { ts } from "../compiler/typescript.js";

export interface Import {
  specifier: string;
  /** The module's symbol. */
  module: TS.Symbol;
  target: TS.SourceFile | undefined;
  statement: TS.ImportDeclaration | TS.ExportDeclaration | TS.ImportEqualsDeclaration;
}

export class ImportGraph {
  private readonly imports = new Map<TS.SourceFile, Import[]>();
  private readonly loaded = new Map<TS.SourceFile, Set<TS.SourceFile>>();
  private importers: Map<TS.SourceFile, Set<TS.SourceFile>> | undefined;

  constructor(
    private readonly program: TS.Program,
    readonly sources: readonly TS.SourceFile[],
  ) {}

  /** All that a file imports or re-exports, types too. */
  importsOf(file: TS.SourceFile): Import[] {
    let found = this.imports.get(file);
    if (found) return found;
    this.imports.set(file, (found = []));
    for (const statement of file.statements) {
      if (
        !ts.isImportDeclaration(statement) &&
        !ts.isExportDeclaration(statement) &&
        !ts.isImportEqualsDeclaration(statement)
      )
        continue;
      const required =
        ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference)
          ? statement.moduleReference.expression
          : undefined;
      const specifier = ts.isImportEqualsDeclaration(statement) ? required : statement.moduleSpecifier;
      const module = specifier && this.program.getTypeChecker().getSymbolAtLocation(specifier);
      if (module && ts.isStringLiteral(specifier))
        found.push({
          specifier: specifier.text,
          module,
          target: module.declarations?.find(ts.isSourceFile),
          statement,
        });
    }
    return found;
  }

  /** The modules that a file loads: its imports that the compiler keeps, and those that Wireform adds. */
  loadedBy(file: TS.SourceFile): Set<TS.SourceFile> {
    let targets = this.loaded.get(file);
    if (!targets) {
      const used = lazily(() => valueNamesIn(file));
      const kept = this.importsOf(file).filter(({ statement }) => this.isKept(statement, used));
      this.loaded.set(file, (targets = new Set(kept.flatMap(({ target }) => target ?? []))));
    }
    return targets;
  }

  add(file: TS.SourceFile, target: TS.SourceFile): void {
    this.loadedBy(file).add(target);
    this.importersOf(target).add(file);
  }

  /** The files that load `file` themselves. */
  loadersOf(file: TS.SourceFile): TS.SourceFile[] {
    return [...this.importersOf(file)].filter((importer) => this.loadedBy(importer).has(file));
  }

  /** The files whose loading loads `file`, and `file` itself. */
  upstreamOf(file: TS.SourceFile): Set<TS.SourceFile> {
    const found = new Set([file]);
    for (const each of found) for (const loader of this.loadersOf(each)) found.add(loader);
    return found;
  }

  /** All that loading `files` loads, and they themselves. */
  downstreamOf(files: Iterable<TS.SourceFile>): Set<TS.SourceFile> {
    const found = new Set(files);
    for (const each of found) if (!each.isDeclarationFile) for (const target of this.loadedBy(each)) found.add(target);
    return found;
  }

  private importersOf(file: TS.SourceFile): Set<TS.SourceFile> {
    const importers = (this.importers ??= this.indexImporters());
    if (!importers.has(file)) importers.set(file, new Set());
    return importers.get(file)!;
  }

  private indexImporters(): Map<TS.SourceFile, Set<TS.SourceFile>> {
    const index = new Map<TS.SourceFile, Set<TS.SourceFile>>();
    for (const source of this.sources) {
      for (const { target } of this.importsOf(source))
        if (target) index.set(target, (index.get(target) ?? new Set<TS.SourceFile>()).add(source));
    }
    return index;
  }

  private isKept(statement: Import["statement"], used: () => Set<string>): boolean {
    const isVerbatim = this.program.getCompilerOptions().verbatimModuleSyntax === true;
    if (ts.isImportEqualsDeclaration(statement))
      return !statement.isTypeOnly && (isVerbatim || used().has(statement.name.text));
    if (ts.isExportDeclaration(statement)) {
      const { exportClause, isTypeOnly } = statement;
      if (isTypeOnly || isVerbatim || !exportClause || !ts.isNamedExports(exportClause)) return !isTypeOnly;
      return exportClause.elements.some((element) => !element.isTypeOnly && this.isValue(element.name));
    }
    const clause = statement.importClause;
    if (!clause || isTypeOnlyImport(statement) || isVerbatim) return !isTypeOnlyImport(statement);
    const bindings = clause.namedBindings;
    const named = !bindings
      ? []
      : ts.isNamespaceImport(bindings)
        ? [bindings.name]
        : bindings.elements.filter((each) => !each.isTypeOnly).map(({ name }) => name);
    return [clause.name, ...named].some((name) => name && used().has(name.text) && this.isValue(name));
  }

  private isValue(name: TS.Node): boolean {
    const checker = this.program.getTypeChecker();
    const symbol = checker.getSymbolAtLocation(name);
    return !symbol || (resolveAlias(checker, symbol).flags & ts.SymbolFlags.Value) !== 0;
  }
}

export function isTypeOnlyImport(statement: Import["statement"]): boolean {
  return ts.isImportDeclaration(statement)
    ? statement.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword
    : statement.isTypeOnly;
}

function lazily<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

/** The identifiers that stand outside types and imports. */
function valueNamesIn(file: TS.SourceFile): Set<string> {
  const names = new Set<string>();
  const visit = (node: TS.Node): void => {
    if (ts.isIdentifier(node)) names.add(node.text);
    const isImplements = ts.isHeritageClause(node) && node.token === ts.SyntaxKind.ImplementsKeyword;
    const isType =
      (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) ||
      ts.isInterfaceDeclaration(node) ||
      isImplements;
    if (!isType && !ts.isImportDeclaration(node)) ts.forEachChild(node, visit);
  };
  visit(file);
  return names;
}
