import type TS from "typescript";
import { declaredSymbolOf, isFunction, nameOf, typeArgumentsOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import type { Bindings } from "./context.js";

/** Unlike the compiler's own text for a type, this is short and the same in every build. */
export function labelOf(checker: TS.TypeChecker, type: TS.Type, bindings: Bindings | undefined, depth = 0): string {
  const bound = bindings?.get(type);
  if (bound) return labelOf(checker, bound.type, bound.bindings, depth);
  const labels = (types: readonly TS.Type[]): string[] =>
    types.map((each) => (depth > 2 ? "…" : labelOf(checker, each, bindings, depth + 1)));
  const symbol = type.aliasSymbol ?? declaredSymbolOf(type);
  const typeArguments = labels(type.aliasSymbol ? (type.aliasTypeArguments ?? []) : typeArgumentsOf(checker, type));
  if (!type.aliasSymbol && checker.isArrayType(type))
    return / /.test(typeArguments[0]!) ? `(${typeArguments[0]})[]` : `${typeArguments[0]}[]`;
  if (symbol) return nameOf(symbol) + (typeArguments.length > 0 ? `<${typeArguments.join(", ")}>` : "");
  if (checker.isTupleType(type)) {
    const { elementFlags } = (type as TS.TupleTypeReference).target;
    return `[${typeArguments.map((each, i) => (elementFlags[i]! & ts.ElementFlags.Rest ? `...${each}[]` : each)).join(", ")}]`;
  }
  if (type.isUnion() && !(type.flags & ts.TypeFlags.Boolean)) return labels(type.types).sort().slice(0, 6).join(" | ");
  if (type.isIntersection()) return labels(type.types).join(" & ");
  if (!(type.flags & ts.TypeFlags.Object) || isFunction(type)) return checker.typeToString(type);
  const names = type.getProperties().map(({ name }) => name);
  return `{${names.slice(0, 3).join(", ")}${names.length > 3 ? ", …" : ""}}`;
}
