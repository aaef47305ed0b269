import type TS from "typescript";
import { hasModifier } from "../../compiler/nodes.js";
import { ts } from "../../compiler/typescript.js";
import { js } from "../../generate/code.js";
import type { NamespaceImport } from "../../link/plan.js";

/** How many of a file's first statements are directives such as "use client", and how many are those or imports. */
export function leadingImportCount({ statements }: TS.SourceFile): { directives: number; imports: number } {
  const countWhile = (from: number, test: (statement: TS.Statement) => boolean): number => {
    while (from < statements.length && test(statements[from]!)) from++;
    return from;
  };
  const directives = countWhile(
    0,
    (statement) => ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression),
  );
  const isImport = (statement: TS.Statement): boolean =>
    ts.isImportDeclaration(statement) ||
    ts.isImportEqualsDeclaration(statement) ||
    (ts.isExportDeclaration(statement) && statement.moduleSpecifier !== undefined);
  return { directives, imports: countWhile(directives, isImport) };
}

/** Whether a file is CommonJS as it is written, which an added `import` would end. */
export function isScript(file: TS.SourceFile): boolean {
  const isModuleSyntax = (statement: TS.Statement): boolean => {
    if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return false;
    if (ts.isImportDeclaration(statement))
      return !statement.importClause || !ts.isTypeOnlyImportDeclaration(statement.importClause);
    if (ts.isExportDeclaration(statement)) return !statement.isTypeOnly;
    return (
      ts.isExportAssignment(statement) ||
      ts.isImportEqualsDeclaration(statement) ||
      hasModifier(statement, ts.ModifierFlags.Export)
    );
  };
  return (
    file.impliedNodeFormat !== ts.ModuleKind.ESNext &&
    !file.statements.some(isModuleSyntax) &&
    /\brequire\s*\(/.test(file.text)
  );
}

export function requireText({ specifier, alias }: NamespaceImport): string {
  return `${alias === undefined ? "" : `var ${alias} = `}${js`require(${specifier});`.text}`;
}
