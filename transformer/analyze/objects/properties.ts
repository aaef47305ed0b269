// A type's properties in declared order, each with the declarations that it overrides.

import type TS from "typescript";
import { declaredSymbolOf, objectFlagsOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import type { Context } from "../context/context.js";

export interface Property {
  symbol: TS.Symbol;
  /** The most basic first. */
  declarations: TS.Declaration[];
  /** The class, interface or alias that first declares it. */
  owner: TS.Symbol | undefined;
  /** How many bases that owner has. */
  level: number;
}

export function propertiesOf(context: Context, type: TS.Type): Property[] {
  const { checker, heritage } = context;
  const properties = checker.getPropertiesOfType(type).map((symbol): Property => {
    const own = symbol.declarations ?? [];
    const container = own[0] && containerOf(checker, own[0]);
    const chain = container ? heritage.chainOf(container) : [];
    const declaring = chain.filter((base) => base.members?.has(symbol.escapedName));
    const overridden = declaring.flatMap((base) => base.members!.get(symbol.escapedName)!.declarations ?? []);
    const owner = declaring[0] ?? container;
    return {
      symbol,
      declarations: [...new Set([...overridden, ...own])].flatMap(withParameter),
      owner,
      level: owner ? heritage.chainOf(owner).length - 1 : 0,
    };
  });
  const order = declaredOrder(context, type);
  const place = new Map(order.map((name, index) => [name, index]));
  return properties.sort((a, b) => place.get(a.symbol.escapedName)! - place.get(b.symbol.escapedName)!);
}

function containerOf(checker: TS.TypeChecker, declaration: TS.Declaration): TS.Symbol | undefined {
  const parent = ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent;
  if (ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent)) return checker.getTypeAtLocation(parent).getSymbol();
  return ts.isTypeLiteralNode(parent) && ts.isTypeAliasDeclaration(parent.parent)
    ? checker.getSymbolAtLocation(parent.parent.name)
    : undefined;
}

/** The compiler lists a type's own properties before its bases'. */
function declaredOrder(context: Context, type: TS.Type): TS.__String[] {
  const symbol = declaredSymbolOf(type);
  const parts = type.isIntersection() ? type.types : symbol ? context.heritage.baseTypesOf(symbol) : [];
  const own = objectFlagsOf(type) & ts.ObjectFlags.Mapped ? mappedOrder(context, type) : type.getProperties();
  return [
    ...new Set([
      ...parts.flatMap((part) => declaredOrder(context, part)),
      ...own.map(({ escapedName }) => escapedName),
    ]),
  ];
}

/**
 * A mapped type's keys come in the order in which the compiler first met each literal, which differs from build to
 * build. So they follow the type they are taken from, or else the text that lists them.
 */
function mappedOrder(context: Context, type: TS.Type): TS.Symbol[] {
  const { checker, heritage } = context;
  const listing = [
    type.aliasSymbol,
    type.aliasTypeArguments?.[0]?.aliasSymbol ?? type.aliasTypeArguments?.[0]?.getSymbol(),
    type.getSymbol(),
  ]
    .flatMap((symbol) => symbol?.declarations ?? [])
    .filter((declaration) => !context.program.isSourceFileDefaultLibrary(declaration.getSourceFile()))
    .map((declaration) => declaration.getText())
    .join("\n");
  const rank = (property: TS.Symbol): [number, string, number, string] => {
    const declaration = property.declarations?.[0];
    const container = declaration && containerOf(checker, declaration);
    if (declaration)
      return [
        container ? heritage.chainOf(container).length : 0,
        declaration.getSourceFile().fileName,
        declaration.pos,
        property.name,
      ];
    const at = ['"', "'"].map((quote) => listing.indexOf(quote + property.name + quote)).find((index) => index >= 0);
    return [Infinity, "", at ?? Infinity, property.name];
  };
  const ranks = new Map(type.getProperties().map((property) => [property, rank(property)]));
  return [...ranks.keys()].sort((a, b) => {
    const [left, right] = [ranks.get(a)!, ranks.get(b)!];
    const at = left.findIndex((part, i) => part !== right[i]);
    return at < 0 ? 0 : left[at]! < right[at]! ? -1 : 1;
  });
}

/** A .d.ts file splits a parameter property in two, and may leave its comment on the parameter alone. */
function withParameter(declaration: TS.Declaration): TS.Declaration[] {
  if (!ts.isPropertyDeclaration(declaration) || !declaration.getSourceFile().isDeclarationFile) return [declaration];
  const parameters = declaration.parent.members
    .filter(ts.isConstructorDeclaration)
    .flatMap((each) => [...each.parameters]);
  return [...parameters.filter(({ name }) => name.getText() === declaration.name.getText()), declaration];
}
