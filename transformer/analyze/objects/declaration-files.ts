// What the compiler leaves out of a .d.ts file that would make a contract differ from its source's.

import type TS from "typescript";
import { sourceOf } from "../../compiler/nodes.js";
import { classOf, nameOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import type { Problem } from "../../model/diagnostics.js";
import type { TagReader } from "../../tags/tag-reader.js";
import type { Context } from "../context/context.js";
import type { ReadMember } from "./members.js";

/** Why the .d.ts file for `text` would lack some of its tags, with the fix. */
export function tagLossIn(
  text: string,
  { removeComments }: TS.CompilerOptions,
  { anyTag }: TagReader,
): string | undefined {
  if (removeComments && anyTag.test(text)) return "removeComments strips its tags. Turn that option off";
  // The compiler drops a comment that stands on the line of the brace before it.
  return new RegExp(String.raw`\{[ \t]*/\*\*(?:(?!\*/)[^])*${anyTag.source}`).test(text)
    ? "a tag on the line of an opening brace is dropped. Start a new line with it"
    : undefined;
}

function lost(symbol: TS.Symbol, declaration: TS.Node, why: string): Problem {
  const message = `${nameOf(symbol)} comes from a .d.ts file, where ${why}, or export a codec from its package.`;
  return { kind: "lostInDeclaration", message, source: sourceOf(declaration) };
}

/** For a class, interface or alias, with all that it extends. */
export function lostInDeclarationFiles(context: Context, symbol: TS.Symbol): Problem[] {
  return context.heritage.chainOf(symbol).flatMap((base) => {
    const declaration = classOf(base) ?? base.declarations?.[0];
    if (!declaration?.getSourceFile().isDeclarationFile) return [];
    const original = originalOf(context.program, declaration.getSourceFile(), nameOf(base));
    const loss = original && tagLossIn(original.text, original.options, context.tags);
    if (loss) return [lost(base, declaration, loss)];
    const hasHashes =
      ts.isClassLike(declaration) && declaration.members.some(({ name }) => name && ts.isPrivateIdentifier(name));
    const mayInclude = !original || /\binclude\b(?:(?!\*\/)[^])*\*\/\s*(?:\w+\s+)*#/.test(original.text);
    const isOurs = !context.builtInName(context.checker.getDeclaredTypeOfSymbol(base));
    return hasHashes && mayInclude && isOurs
      ? [lost(base, declaration, "included #private members do not show. Make them protected")]
      : [];
  });
}

/** A .d.ts file moves parameter properties before fields, which changes an `as=tuple` class's positions. */
export function reorderedInDeclarationFile(symbol: TS.Symbol, members: ReadMember[]): Problem[] {
  const declaration = classOf(symbol)!;
  const constructorAt = declaration.members.findIndex(ts.isConstructorDeclaration);
  const before = members.filter(
    (each) =>
      each.declaration?.parent === declaration && each.declaration.pos < (declaration.members[constructorAt]?.pos ?? 0),
  );
  const isMixed = before.some(({ member }) => member.parameter) && before.some(({ member }) => !member.parameter);
  const isUnsure =
    declaration.getSourceFile().isDeclarationFile && isMixed && members.some(({ order }) => order === undefined);
  return isUnsure ? [lost(symbol, declaration, "the tuple's order does not show. Give each member an order=")] : [];
}

/** A referenced project's source for a declaration. A package's is not to be had. */
function originalOf(
  program: TS.Program,
  file: TS.SourceFile,
  name: string,
): { text: string; options: TS.CompilerOptions } | undefined {
  const references = [...(program.getResolvedProjectReferences() ?? [])];
  for (const reference of references) {
    if (!reference) continue;
    references.push(...(reference.references ?? []).filter((each) => !references.includes(each)));
    const { commandLine } = reference;
    const path = commandLine.fileNames.find(
      (each) => !/\.d\.[cm]?ts$/.test(each) && ts.getOutputFileNames(commandLine, each, false).includes(file.fileName),
    );
    const text = path && ts.sys.readFile(path);
    if (!text) continue;
    const { statements } = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
    const statement = statements.find(
      (each) => ((each as TS.DeclarationStatement).name as TS.Identifier | undefined)?.text === name,
    );
    return { text: statement ? text.slice(statement.pos, statement.end) : text, options: commandLine.options };
  }
  return undefined;
}
