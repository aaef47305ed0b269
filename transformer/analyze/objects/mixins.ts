// A class that a function makes has no name of its own. The constant that holds it stands in.

import type TS from "typescript";
import { ts } from "../../compiler/typescript.js";
import type { Context } from "../context/context.js";

/** The top-level constants that are classes with instances of this type. */
export function holdersOf({ program, checker }: Context, type: TS.Type): TS.VariableDeclaration[] {
  const found: TS.VariableDeclaration[] = [];
  const visit = (node: TS.Node): void => {
    if (ts.isSourceFile(node) || ts.isModuleDeclaration(node) || ts.isModuleBlock(node)) ts.forEachChild(node, visit);
    for (const declaration of ts.isVariableStatement(node) ? node.declarationList.declarations : []) {
      const { initializer, name } = declaration;
      if (!initializer || !ts.isCallExpression(initializer) || !ts.isIdentifier(name)) continue;
      const signatures = checker.getTypeAtLocation(name).getConstructSignatures();
      if (signatures.some((signature) => signature.getReturnType() === type)) found.push(declaration);
    }
  };
  for (const file of program.getSourceFiles()) if (!file.isDeclarationFile) visit(file);
  return found;
}
