// Small questions about the compiler's types.

import type TS from "typescript";
import type { Literal, TextPattern, ValueRef } from "../model/types.js";
import { sourceOf } from "./nodes.js";
import { ts } from "./typescript.js";

export function objectFlagsOf(type: TS.Type): TS.ObjectFlags {
  return type.flags & ts.TypeFlags.Object ? (type as TS.ObjectType).objectFlags : 0;
}

/** The generic declaration that a type instantiates, or the type itself. */
export function targetOf(type: TS.Type): TS.Type {
  return objectFlagsOf(type) & ts.ObjectFlags.Reference ? (type as TS.TypeReference).target : type;
}

/** Without the `this` type that the compiler appends. */
export function typeArgumentsOf(checker: TS.TypeChecker, type: TS.Type): readonly TS.Type[] {
  if (!(objectFlagsOf(type) & ts.ObjectFlags.Reference)) return [];
  const reference = type as TS.TypeReference;
  return checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0);
}

/** The class or interface that a type is an instance of. */
export function declaredSymbolOf(type: TS.Type): TS.Symbol | undefined {
  return objectFlagsOf(targetOf(type)) & ts.ObjectFlags.ClassOrInterface ? type.getSymbol() : undefined;
}

export function classOf(symbol: TS.Symbol | undefined): TS.ClassLikeDeclaration | undefined {
  return symbol?.declarations?.find(ts.isClassLike);
}

export function nameOf(symbol: TS.Symbol): string {
  const declaration = classOf(symbol) ?? symbol.declarations?.[0];
  const name = declaration && ts.getNameOfDeclaration(declaration);
  return name && ts.isIdentifier(name) ? name.text : symbol.name;
}

export function resolveAlias(checker: TS.TypeChecker, symbol: TS.Symbol): TS.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function literalOf(checker: TS.TypeChecker, type: TS.Type): Literal | undefined {
  if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === "true";
  if (!type.isLiteral()) return undefined;
  const { value } = type;
  return typeof value === "object" ? BigInt(`${value.negative ? "-" : ""}${value.base10Value}`) : value;
}

/** A branded primitive is its primitive. */
export function unbranded(type: TS.Type): TS.Type {
  const { StringLike, NumberLike, BigIntLike, BooleanLike } = ts.TypeFlags;
  return (
    (type.isIntersection() &&
      type.types.find((part) => part.flags & (StringLike | NumberLike | BigIntLike | BooleanLike))) ||
    type
  );
}

export function isNullish(type: TS.Type): boolean {
  return (type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void)) !== 0;
}

export function isFunction(type: TS.Type): boolean {
  const parts = (type.isUnion() ? type.types : [type]).filter((part) => !isNullish(part));
  const isCallable = (part: TS.Type): boolean =>
    part.getCallSignatures().length + part.getConstructSignatures().length > 0 || part.getSymbol()?.name === "Function";
  return parts.length > 0 && parts.every(isCallable);
}

/** How many arguments a call must give. */
export function requiredCountOf(checker: TS.TypeChecker, { parameters }: TS.Signature): number {
  return parameters.filter(
    ({ valueDeclaration: declaration }) =>
      declaration &&
      ts.isParameter(declaration) &&
      !declaration.dotDotDotToken &&
      !checker.isOptionalParameter(declaration),
  ).length;
}

/** The texts that a template literal type takes, or one of its parts. */
export function templatePattern(type: TS.Type): TextPattern {
  const { TemplateLiteral, StringMapping, Number, BigInt } = ts.TypeFlags;
  if (!(type.flags & TemplateLiteral)) {
    const mapping = type.flags & StringMapping ? MAPPINGS.find((name) => name === type.symbol.name) : undefined;
    return {
      head: "",
      holes: [[mapping ?? (type.flags & Number ? "number" : type.flags & BigInt ? "bigint" : "any"), ""]],
    };
  }
  const { texts, types } = type as TS.TemplateLiteralType;
  const pattern: TextPattern = { head: texts[0]!, holes: [] };
  const append = (text: string): string =>
    pattern.holes.length > 0 ? (pattern.holes.at(-1)![1] += text) : (pattern.head += text);
  types.map(unbranded).forEach((part, i) => {
    const { head, holes } = templatePattern(part);
    const after = texts[i + 1]!;
    const isInnerText = !(part.flags & TemplateLiteral) && holes[0]![0] === "any" && i < types.length - 1;
    if (isInnerText) holes[0]![0] = after ? "upTo" : "character";
    append(head);
    pattern.holes.push(...holes);
    append(after);
  });
  return pattern;
}

const MAPPINGS = ["Uppercase", "Lowercase", "Capitalize", "Uncapitalize"] as const;

/** Describes a class or a variable by its place in its file. */
export function valueRefOf(declaration: TS.Declaration): ValueRef {
  const named = (
    ts.isClassExpression(declaration) && ts.isVariableDeclaration(declaration.parent) ? declaration.parent : declaration
  ) as TS.NamedDeclaration;
  let root = named.name && ts.isIdentifier(named.name) ? named.name : undefined;
  const name = root?.text ?? "default";
  const path = [name];
  const file = named.getSourceFile();
  let isGlobal = file.isDeclarationFile && !ts.isExternalModule(file);
  let scope = (ts.isVariableDeclaration(named) ? named.parent.parent : named).parent;
  while (ts.isModuleBlock(scope) || ts.isModuleDeclaration(scope)) {
    if (ts.isModuleDeclaration(scope)) {
      if (scope.flags & ts.NodeFlags.GlobalAugmentation) isGlobal = true;
      else if (ts.isIdentifier(scope.name)) path.unshift((root = scope.name).text);
      else isGlobal = false;
    }
    scope = scope.parent;
  }
  return {
    name,
    source: sourceOf(named),
    path: ts.isSourceFile(scope) ? path : undefined,
    rootStart: (root ?? named).getStart(),
    isGlobal,
  };
}

/** `Object.assign(new Order(), { id })` has the type `Order & { id }`, and means an `Order`. */
export function classAssignedTo(type: TS.Type): TS.Type | undefined {
  const [target, ...sources] = type.isIntersection() ? type.types : [];
  const onlySetsMembers = (source: TS.Type): boolean =>
    ((source.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral) !== 0 &&
    source.getProperties().every(({ name }) => target!.getProperty(name));
  return target && classOf(declaredSymbolOf(target)) && sources.every(onlySetsMembers) ? target : undefined;
}
