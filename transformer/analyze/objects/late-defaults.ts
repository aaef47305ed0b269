// The values that constructor bodies and accessors give a member when the input has none.

import type TS from "typescript";
import { ts } from "../../compiler/typescript.js";
import type { Member } from "../../model/types.js";
import { constantOf, type ReadMember } from "./members.js";

type Constant = Member["constant"];

/** `classes` runs from the first base to the class itself. A value that is no constant is listed as undefined. */
export function lateDefaultsOf(
  checker: TS.TypeChecker,
  { member, declaration }: ReadMember,
  classes: TS.ClassLikeDeclaration[],
  builder: TS.SignatureDeclaration | undefined,
): Constant[] {
  if (member.parameter?.optional === false) return [];
  const elements = classes.flatMap(({ members }) => [...members]);

  const isPassedOn = (value: TS.Expression): boolean => {
    if (!member.parameter || !ts.isIdentifier(value)) return false;
    const source = checker.getSymbolAtLocation(value)?.valueDeclaration;
    const parameter = source && ts.findAncestor(source, ts.isParameter);
    if (!parameter || bare(value.text) !== bare(member.name)) return false;
    return parameter.parent === builder || member.hasDefault === true;
  };
  const valuesOf = (value: TS.Expression): Constant[] => {
    if (isPassedOn(value)) return [];
    const isFallback =
      ts.isBinaryExpression(value) && /^(\?\?|\|\|)$/.test(value.operatorToken.getText()) && isPassedOn(value.left);
    return [constantOf(checker, isFallback ? value.right : value)];
  };
  const assignedTo = (name: string): Constant[] => {
    const found: Constant[] = [];
    const entered = new Set<TS.Node>();
    const enter = (element: TS.Node): void => {
      if (entered.has(element)) return;
      entered.add(element);
      visit(element);
    };
    const visit = (node: TS.Node): void => {
      const own = nameOnThis(node);
      const { parent } = node;
      if (own !== undefined && isCalled(node)) {
        // A constructor may leave its work to a method.
        elements.filter((each) => ts.isMethodDeclaration(each) && each.name.getText() === own).forEach(enter);
      } else if (own === name && ts.isBinaryExpression(parent) && parent.left === node) {
        const { kind } = parent.operatorToken;
        if (kind === ts.SyntaxKind.EqualsToken) found.push(...valuesOf(parent.right));
        else if (kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment) found.push(undefined);
      } else if (own === name && isChanged(node)) found.push(undefined);
      ts.forEachChild(node, visit);
    };
    elements.filter(ts.isConstructorDeclaration).forEach(enter);
    return found;
  };

  const found = assignedTo(declaration ? (ts.getNameOfDeclaration(declaration)?.getText() ?? "") : member.name);
  if (!declaration || declaration.getSourceFile().isDeclarationFile) return found;
  if (member.isAccessor) {
    const getter = elements.filter(ts.isGetAccessor).findLast(({ name }) => name.getText() === member.name);
    const [only] = getter?.body?.statements ?? [];
    const stored = only && ts.isReturnStatement(only) && only.expression && nameOnThis(only.expression);
    const field = elements.filter(ts.isPropertyDeclaration).findLast(({ name }) => name.getText() === stored);
    if (!stored || !field) return [...found, undefined];
    return [...found, ...(field.initializer ? valuesOf(field.initializer) : []), ...assignedTo(stored)];
  }
  // What a subclass or a factory hands to a constructor is not followed.
  const isHandedOn = ts.isParameter(declaration) && declaration.parent !== builder;
  const isFromFactory = member.parameter !== undefined && builder !== undefined && ts.isMethodDeclaration(builder);
  return member.hasDefault === "unknown" && (isHandedOn || isFromFactory) ? [...found, undefined] : found;
}

export function isSameConstant(a: Constant, b: Constant): boolean {
  return typeof a === "object" && typeof b === "object" ? a.value === b.value : a !== undefined && a === b;
}

function bare(name: string): string {
  return name.replace(/^_+/, "");
}

function nameOnThis(node: TS.Node): string | undefined {
  return ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword
    ? node.name.text
    : undefined;
}

function isCalled(node: TS.Node): boolean {
  return ts.isCallExpression(node.parent) && node.parent.expression === node;
}

/** As by `this.list.push(…)`, `this.list[0] = …` or `this.count++`. */
function isChanged({ parent }: TS.Node): boolean {
  if (ts.isPostfixUnaryExpression(parent) || ts.isPrefixUnaryExpression(parent))
    return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken;
  if (!ts.isPropertyAccessExpression(parent) && !ts.isElementAccessExpression(parent)) return false;
  const outer = parent.parent;
  if (ts.isBinaryExpression(outer))
    return outer.left === parent && outer.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return ts.isPropertyAccessExpression(parent) && /^(push|unshift|splice|add|set)$/.test(parent.name.text);
}
