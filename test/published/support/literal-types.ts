// Puts a type and some documents before TypeScript's checker.

import { join } from "node:path";
import ts from "typescript";
import { withoutStringEnums } from "./enums.js";

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ["lib.es2022.d.ts"],
  types: [],
  skipLibCheck: true,
};

/**
 * `source` declares a type `Subject`, and imports as a file in `folder` would. JSON is also the syntax of its own
 * literal type. Unlike an object literal, that type may have members that `Subject` does not declare.
 */
export function literalTypes(folder: string, source: string, documents: unknown[]) {
  const path = join(folder, "judged.mts").replaceAll("\\", "/");
  const aliases = documents.map((document, i) => `type Document${i} = ${JSON.stringify(document)};`);
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (name) => {
    if (name === path) return withoutStringEnums(source) + ["", ...aliases].join("\n");
    const text = ts.sys.readFile(name);
    return text && name.endsWith(".d.ts") ? withoutStringEnums(text) : text;
  };
  const program = ts.createProgram([path], OPTIONS, host);
  const file = program.getSourceFile(path)!;
  const checker = program.getTypeChecker();

  // A type that is not found becomes `any`, which would accept every document.
  const [error] = [...program.getSyntacticDiagnostics(), ...program.getSemanticDiagnostics(file)];
  if (error) throw new Error(ts.flattenDiagnosticMessageText(error.messageText, "\n"));

  const types = new Map(
    file.statements
      .filter(ts.isTypeAliasDeclaration)
      .map(({ name, type }) => [name.text, checker.getTypeFromTypeNode(type)]),
  );
  return { checker, subject: types.get("Subject")!, literals: documents.map((_, i) => types.get(`Document${i}`)!) };
}
