import ts from "typescript";

/**
 * Respells each string enum as the union of its values. TypeScript does not take `"a"` for an enum's member whose value
 * is `"a"`, but a document has no other way to name it.
 */
export function withoutStringEnums(source: string): string {
  if (!/\benum\b/.test(source)) return source;
  const file = ts.createSourceFile("enums.d.ts", source, ts.ScriptTarget.Latest);
  for (const node of file.statements.filter(ts.isEnumDeclaration).reverse()) {
    if (!node.members.some(({ initializer }) => initializer && ts.isStringLiteral(initializer))) continue;
    const members = node.members.map(({ name, initializer }) => ({ name, value: initializer!.getText(file) }));
    const union = members.map(({ value }) => value).join(" | ");
    const named = members.flatMap(({ name, value }) =>
      ts.isIdentifier(name) ? `type ${name.text} = ${value}; const ${name.text}: ${value};` : [],
    );
    const head = node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)
      ? "export declare"
      : "declare";
    const text = `${head} type ${node.name.text} = ${union}; ${head} namespace ${node.name.text} { ${named.join(" ")} }`;
    source = source.slice(0, node.getStart(file)) + text + source.slice(node.end);
  }
  return source;
}
