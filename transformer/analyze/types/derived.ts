// Types of the user's that extend a built-in class, and so keep their data where no member shows it.

import type TS from "typescript";
import { sourceOf } from "../../compiler/nodes.js";
import { classOf, declaredSymbolOf, isFunction, requiredCountOf, valueRefOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import type { WireType } from "../../model/types.js";
import { type Context, invalid } from "../context/context.js";
import { adapted } from "./scalars.js";

/** Makes the node of a built-in collection from the types of its items, or of its keys and values. */
export type BuildCollection = (name: string, typeArguments: readonly TS.Type[]) => WireType;

/** Nothing if the type extends no such class. */
export function buildDerived(
  context: Context,
  type: TS.Type,
  label: string,
  build: BuildCollection,
): WireType | undefined {
  const { checker, heritage, program } = context;
  const symbol = declaredSymbolOf(type);
  const builtIn =
    symbol &&
    heritage
      .chainOf(symbol)
      .map((base) => context.builtInName(checker.getDeclaredTypeOfSymbol(base)))
      .find((name) => name && /(Array|Set|Map|^Date|^URL|^RegExp|^Promise|^Buffer)$/.test(name));
  if (!symbol || !builtIn) return undefined;
  const declaration = classOf(symbol);
  const added = type
    .getProperties()
    .filter(
      ({ declarations }) => !declarations?.some((each) => program.isSourceFileDefaultLibrary(each.getSourceFile())),
    );
  // An interface has no class to give its methods to what is read.
  const isState = (property: TS.Symbol): boolean =>
    property.flags & ts.SymbolFlags.Property && !isFunction(checker.getTypeOfSymbol(property))
      ? !property.declarations?.some((each) => context.tags.optionsOf(each, context.format)?.ignore)
      : !declaration;
  const state = added.find(isState);
  const items = /^(Readonly)?(Array|Set|Map)$/.test(builtIn) && !state ? itemsOf(checker, type, builtIn) : undefined;
  const wire = items && build(builtIn, items);
  if (!wire) {
    const why =
      state && declaration
        ? `has both its items and ${state.name}. Tag ${state.name} ignore, or give it a converter.`
        : `its members do not hold its data. Give it a converter.`;
    return invalid(label, `${label} extends ${builtIn}, ${state && declaration ? "and" : "so"} ${why}`);
  }
  if (!declaration) return wire;
  const isBuilt = checker
    .getTypeOfSymbol(symbol)
    .getConstructSignatures()
    .some((signature) => requiredCountOf(checker, signature) === 0);
  const message = `The constructor of ${label} needs arguments, or there is none to call. Give them defaults, or give it a converter.`;
  return {
    ...adapted(
      label,
      { name: "subclass", ref: valueRefOf(declaration) },
      wire,
      builtIn === "Array" ? "array" : { global: builtIn },
    ),
    problems:
      isBuilt && !heritage.isAbstract(symbol)
        ? []
        : [{ kind: "constructorNotFed", message, source: sourceOf(declaration), only: "read" }],
  };
}

/** What the callback of `forEach` is given: the compiler has put the type's own arguments there. */
function itemsOf(checker: TS.TypeChecker, type: TS.Type, builtIn: string): TS.Type[] | undefined {
  const parametersOf = (symbol: TS.Symbol | undefined): readonly TS.Symbol[] =>
    (symbol && checker.getTypeOfSymbol(symbol).getCallSignatures()[0]?.parameters) ?? [];
  const [value, key] = parametersOf(parametersOf(type.getProperty("forEach"))[0]).map((each) =>
    checker.getTypeOfSymbol(each),
  );
  const items = builtIn.endsWith("Map") ? [key, value] : [type.getNumberIndexType() ?? value];
  return items.every((item) => item !== undefined) ? items : undefined;
}
