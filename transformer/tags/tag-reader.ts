// Finds the tags of a declaration.

import type TS from "typescript";
import { hasModifier } from "../compiler/nodes.js";
import { ts } from "../compiler/typescript.js";
import type { Problem } from "../model/diagnostics.js";
import type { Format } from "../model/format.js";
import type { Options } from "../model/options.js";
import { overlay, type Target } from "./options.js";
import { parseComment, severityUnder, tagPattern, type Tags } from "./parse-tags.js";

const NO_TAGS: Tags = { options: {}, problems: [] };

export class TagReader {
  private readonly known = new Map<TS.Node, Tags>();
  private readonly tagged = new Map<TS.SourceFile, boolean>();

  /** Finds any tag in a text. */
  readonly anyTag: RegExp;

  constructor(
    private readonly checker: TS.TypeChecker,
    readonly formats: readonly Format[],
  ) {
    this.anyTag = new RegExp(String.raw`${tagPattern(formats)}(?![\w/.-])`);
  }

  hasTags(file: TS.SourceFile): boolean {
    let has = this.tagged.get(file);
    if (has === undefined) this.tagged.set(file, (has = this.anyTag.test(file.text)));
    return has;
  }

  of(node: TS.Node): Tags {
    let tags = this.known.get(node);
    if (!tags) this.known.set(node, (tags = this.hasTags(node.getSourceFile()) ? this.read(node) : NO_TAGS));
    return tags;
  }

  /** The options that hold for `format`. Nothing if no tag for it is there. */
  optionsOf(node: TS.Node, format: Pick<Format, "name">): Options | undefined {
    const { serial, [format.name]: own } = this.of(node).options;
    return serial && own ? overlay(serial, own) : (own ?? serial);
  }

  /** What is wrong with the tags of a file, whether or not a call reaches them. */
  problemsIn(file: TS.SourceFile): Problem[] {
    const problems: Problem[] = [];
    const visit = (node: TS.Node): void => {
      const isDeclaration =
        ts.isStatement(node) ||
        ts.isClassElement(node) ||
        ts.isTypeElement(node) ||
        ts.isParameter(node) ||
        ts.isEnumMember(node);
      if (isDeclaration) problems.push(...this.of(node).problems);
      ts.forEachChild(node, visit);
    };
    if (this.hasTags(file)) visit(file);
    return problems;
  }

  private read(node: TS.Node): Tags {
    if (ts.isClassExpression(node) && ts.isVariableDeclaration(node.parent)) return this.of(node.parent.parent.parent);
    const { text, fileName } = node.getSourceFile();
    const tags: Tags = { options: {}, problems: [] };
    // A comment may also stand between decorators or modifiers.
    const modifiers = (ts.canHaveModifiers(node) && node.modifiers) || [];
    const starts = new Set([node.pos, ...modifiers.map((modifier) => modifier.end)]);
    for (const from of starts) {
      const trivia = /(\s*)(\/\/.*|\/\*[^]*?\*\/)/y;
      trivia.lastIndex = from;
      let isOnPreviousLine = from > 0 && from === node.pos;
      for (let found = trivia.exec(text); found; found = trivia.exec(text)) {
        const comment = found[2]!;
        isOnPreviousLine &&= !found[1]!.includes("\n");
        if (!this.anyTag.test(comment)) continue;
        const source = { file: fileName, start: trivia.lastIndex - comment.length, length: comment.length };
        const used = [...comment.matchAll(new RegExp(this.anyTag, "g"))].map(([, name]) => name!);
        const misplaced = (message: string): number =>
          tags.problems.push({ kind: "misplacedOption", message, source, ...severityUnder(used, this.formats) });
        const endsLine = /^[ \t]*\r?\n/.test(text.slice(trivia.lastIndex, trivia.lastIndex + 80));
        if (!comment.startsWith("/**")) {
          if (new RegExp(String.raw`^/[/*]\s*${tagPattern(this.formats)}\s`).test(comment))
            misplaced("Tags count only in a JSDoc comment. Write /** … */.");
        } else if (isOnPreviousLine && endsLine && !/[{(]/.test(text[from - 1]!)) {
          misplaced(
            "This tag ends one declaration's line but would apply to the next. Put it before the one it is for.",
          );
        } else {
          parseComment(comment, source, this.targetOf(node), this.formats, tags);
        }
      }
    }
    return tags;
  }

  private targetOf(node: TS.Node): Target | undefined {
    if (ts.isClassDeclaration(node)) return "class";
    if (ts.isInterfaceDeclaration(node)) return "interface";
    if (ts.isEnumDeclaration(node)) return "enum";
    if (ts.isEnumMember(node)) return "enumMember";
    if (ts.isVariableStatement(node)) {
      const initializer = node.declarationList.declarations[0]?.initializer;
      return initializer && ts.isClassExpression(initializer) ? "class" : "variable";
    }
    if (ts.isTypeAliasDeclaration(node)) {
      // The compiler forgets the alias of a primitive, and of a union once it joins another.
      const type = this.checker.getTypeAtLocation(node.name);
      return type.aliasSymbol?.declarations?.[0] === node && !type.isUnion() ? "alias" : undefined;
    }
    const isStatic = ts.isClassElement(node) && hasModifier(node, ts.ModifierFlags.Static);
    if (ts.isMethodDeclaration(node))
      return ts.isPrivateIdentifier(node.name) ? undefined : isStatic ? "staticMethod" : "method";
    // A declaration file repeats a parameter property's comment on the parameter.
    const isParameterProperty =
      ts.isParameter(node) &&
      (ts.isParameterPropertyDeclaration(node, node.parent) || node.getSourceFile().isDeclarationFile);
    const isMember =
      ts.isPropertyDeclaration(node) || ts.isPropertySignature(node) || ts.isAccessor(node) || isParameterProperty;
    return isMember && !isStatic ? "member" : undefined;
  }
}
