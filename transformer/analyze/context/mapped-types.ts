// Mapped types that stand for the very class that they map.

import type TS from "typescript";
import { classOf, declaredSymbolOf, objectFlagsOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import type { Context } from "./context.js";

/** Also for a mapped type's property, which keeps its declarations but not its flags. */
export function isDeclaredAsMethod(property: TS.Symbol): boolean {
  return property.declarations?.some((each) => ts.isMethodDeclaration(each) || ts.isMethodSignature(each)) ?? false;
}

/**
 * `Readonly<Order>` still has an Order's methods, so it means an Order. A mapped Map or Date that keeps any method means
 * a Map or a Date, whose data no member shows.
 */
export function classMappedBy(context: Context, type: TS.Type): TS.Type | undefined {
  if (!(objectFlagsOf(type) & ts.ObjectFlags.Mapped)) return undefined;
  const keepsMethods = type.getProperties().some(isDeclaredAsMethod);
  // The compiler has no public way to ask, and sets this field once it has listed the properties.
  const mapped = (type as { modifiersType?: TS.Type }).modifiersType;
  if (!mapped) return undefined;
  const source = classMappedBy(context, mapped) ?? mapped;
  if (context.builtInName(source)) return keepsMethods ? source : undefined;
  const alias = type.getSymbol()?.declarations?.[0]?.parent;
  const isReadonly =
    alias &&
    ts.isTypeAliasDeclaration(alias) &&
    alias.name.text === "Readonly" &&
    context.program.isSourceFileDefaultLibrary(alias.getSourceFile());
  return isReadonly && classOf(declaredSymbolOf(source)) ? source : undefined;
}
