// Finds calls to each format's object, such as `json`, by what they resolve to, so any import, alias or re-export works.

import type TS from "typescript";
import { resolveAlias } from "../compiler/types.js";
import { ts } from "../compiler/typescript.js";
import { type Api, APIS, isPatch, type References } from "../model/call.js";
import type { Format } from "../model/format.js";
import type { Bindings } from "./context/context.js";

export interface CallSite<F extends Format> {
  node: TS.CallExpression;
  format: F;
  api: Api;
  /** Nothing for `json.format`. */
  type: TS.Type | undefined;
  /** What `this` stands for, in a call that only writes. */
  bindings: Bindings | undefined;
  settings: string[] | undefined;
  references: References | undefined;
  naming: string | undefined;
  takesBytes: boolean;
}

export function findCalls<F extends Format>(
  checker: TS.TypeChecker,
  file: TS.SourceFile,
  formats: readonly F[],
): CallSite<F>[] {
  const sites: CallSite<F>[] = [];
  const visit = (node: TS.Node): void => {
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    const site = ts.isCallExpression(node) && callSiteOf(checker, node, formats);
    if (site) sites.push(site);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return sites;
}

function callSiteOf<F extends Format>(
  checker: TS.TypeChecker,
  node: TS.CallExpression,
  formats: readonly F[],
): CallSite<F> | undefined {
  const method = calleeType(checker, node.expression)?.getSymbol()?.declarations?.[0];
  if (!method || !ts.isMethodSignature(method) || !ts.isInterfaceDeclaration(method.parent)) return undefined;
  const isDeclaredFor = (name: string): boolean =>
    (method.parent as TS.InterfaceDeclaration).name.text === `Wireform${name[0]!.toUpperCase()}${name.slice(1)}`;
  const owner = formats.find(({ name }) => isDeclaredFor(name));
  if (!owner && !isDeclaredFor("calls")) return undefined;
  const signature = checker.getResolvedSignature(node);
  const settingsParameter = signature?.parameters.at(-1);
  if (!signature || !settingsParameter) return undefined;
  const api = method.name.getText() as Api;
  // Where formats share a call's declaration, the type of the settings says whose this one is.
  const settingsType = checker.getNonNullableType(checker.getTypeOfSymbol(settingsParameter));
  const isShown = ({ settings }: F): boolean =>
    settings.length > 0 && settings.every((name) => settingsType.getProperty(name));
  const format = owner ?? formats.find(isShown) ?? formats[0]!;
  const isSpread = node.arguments.some(ts.isSpreadElement);
  const settings = node.arguments[method.parameters.length - 1];
  const inputAt = isPatch(api) ? 1 : api === "parse" || api === "safeParse" ? 0 : -1;
  const input = isSpread ? undefined : node.arguments[inputAt];
  const references = settings && literalIn(checker, settings, "references");
  const written = node.typeArguments?.[0];
  return {
    node,
    format,
    api,
    type: written ? checker.getTypeFromTypeNode(written) : checker.getTypeArgumentsForResolvedSignature(signature)?.[0],
    bindings: APIS[api].join() === "write" ? ownClassIn(checker, node) : undefined,
    settings: isSpread ? undefined : settings ? namesIn(settings) : [],
    references: /^(error|ignore|preserve)$/.test(references ?? "") ? (references as References) : undefined,
    naming: settings && literalIn(checker, settings, "naming"),
    takesBytes:
      api === "codec" || (inputAt >= 0 && !(input && checker.getTypeAtLocation(input).flags & ts.TypeFlags.StringLike)),
  };
}

function ownClassIn(checker: TS.TypeChecker, call: TS.CallExpression): Bindings | undefined {
  const find = (node: TS.Node): TS.Type | undefined => {
    const isThis = node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.ThisType;
    return isThis && !ts.isPropertyAccessExpression(node.parent)
      ? checker.getTypeAtLocation(node)
      : ts.forEachChild(node, find);
  };
  const own = find(call);
  const type = own?.isTypeParameter() && own.symbol.flags & ts.SymbolFlags.Class ? own.getConstraint() : undefined;
  return type && new Map([[own!, { type, bindings: undefined, isOwnClass: true }]]);
}

/** Asks the checker only about callees that could be ours. */
function calleeType(checker: TS.TypeChecker, callee: TS.Expression): TS.Type | undefined {
  if (ts.isParenthesizedExpression(callee) || ts.isNonNullExpression(callee))
    return calleeType(checker, callee.expression);
  if (ts.isIdentifier(callee)) {
    const symbol = checker.getSymbolAtLocation(callee);
    const resolved = symbol && resolveAlias(checker, symbol);
    return resolved && resolved.flags & ts.SymbolFlags.Variable ? checker.getTypeOfSymbol(resolved) : undefined;
  }
  const name = ts.isPropertyAccessExpression(callee)
    ? callee.name
    : ts.isElementAccessExpression(callee)
      ? callee.argumentExpression
      : undefined;
  const isOurs = name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) && Object.hasOwn(APIS, name.text);
  return isOurs ? checker.getNonNullableType(checker.getTypeAtLocation(callee)) : undefined;
}

function unwrapped(node: TS.Expression): TS.Expression {
  return ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isSatisfiesExpression(node)
    ? unwrapped(node.expression)
    : node;
}

function namesIn(settings: TS.Expression): string[] | undefined {
  const literal = unwrapped(settings);
  if (!ts.isObjectLiteralExpression(literal)) return undefined;
  const names = literal.properties.map(({ name }) =>
    name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : undefined,
  );
  return names.every((name) => name !== undefined) ? names : undefined;
}

/** The literal value of a setting, following constants and spreads. */
function literalIn(checker: TS.TypeChecker, settings: TS.Expression, name: string, depth = 0): string | undefined {
  const node = unwrapped(settings);
  const property = checker.getNonNullableType(checker.getTypeAtLocation(node)).getProperty(name);
  const type = property && checker.getNonNullableType(checker.getTypeOfSymbol(property));
  if (!type || depth > 8) return undefined;
  if (type.isStringLiteral()) return type.value;
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties
      .map((each) => (ts.isSpreadAssignment(each) ? literalIn(checker, each.expression, name, depth + 1) : undefined))
      .findLast(Boolean);
  }
  const symbol = checker.getSymbolAtLocation(node);
  const declaration = symbol && resolveAlias(checker, symbol).valueDeclaration;
  const initializer = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return initializer && literalIn(checker, initializer, name, depth + 1);
}
