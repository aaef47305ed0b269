import type TS from "typescript";
import { ts } from "../../compiler/typescript.js";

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
