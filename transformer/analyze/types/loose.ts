// Types that say little of their values, and how they stand beside others in a union.

import type TS from "typescript";
import { classOf, declaredSymbolOf, nameOf, objectFlagsOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import { wireTypeOf } from "../../model/queries.js";
import type { DictionaryType, WireType } from "../../model/types.js";
import { optionNames } from "../../tags/options.js";
import { type Context, invalid, type Use } from "../context/context.js";
import { resolved } from "../context/generics.js";
import type { ScopedOptions } from "../context/heritage.js";
import { lacksForm } from "./left-out.js";
import { scalar } from "./scalars.js";

/** `{}`, or an empty interface with no tags, is any value but null. Nothing for other types. */
export function buildEmpty(context: Context, type: TS.Type, options: ScopedOptions, use: Use): WireType | undefined {
  const symbol = declaredSymbolOf(type);
  // A mapped type that has left no member hides them, as `Omit` does.
  const isLiteral =
    (objectFlagsOf(type) & ts.ObjectFlags.Anonymous) !== 0 && !(objectFlagsOf(type) & ts.ObjectFlags.Mapped);
  const isInterface =
    symbol !== undefined &&
    !classOf(symbol) &&
    context.heritage.baseTypesOf(symbol).every((base) => buildEmpty(context, base, {}, use));
  const isTagged = [...((symbol ?? type.aliasSymbol)?.declarations ?? [])].some(
    (each) => Object.keys(context.tags.of(each).options).length > 0,
  );
  if (!(isLiteral || isInterface) || type.getProperties().length > 0 || isTagged || optionNames(options).length > 0)
    return undefined;
  if (use.as === "tuple" || use.as === "value") return undefined;
  const named = symbol ?? type.aliasSymbol;
  return {
    kind: "unknown",
    label: context.labelOf(type, use),
    isPresent: true,
    element: { name: named ? nameOf(named) : "object" },
  };
}

export function isEmptyType(type: WireType): boolean {
  return type.kind === "unknown" && type.isPresent === true;
}

/** An object with any members. */
export function anyRecord(label: string): DictionaryType {
  return {
    kind: "dictionary",
    label,
    container: "Record",
    key: scalar("string"),
    numericKeys: false,
    value: scalar("unknown"),
  };
}

/** The options of a union, less its literals, as they can stand beside each other. */
export function asAlternatives(options: WireType[], inPackage: boolean, hasLiterals: boolean): WireType[] {
  const usable = inPackage ? options.filter((option) => !lacksForm(option)) : options;
  const isRepeat = (option: WireType, i: number, all: WireType[]): boolean =>
    option.kind === "converted" &&
    typeof option.holds !== "string" &&
    all
      .slice(0, i)
      .some(
        (other) =>
          other.kind === "converted" &&
          other.converter === option.converter &&
          other.wire === option.wire &&
          JSON.stringify(other.holds) === JSON.stringify(option.holds),
      );
  return (usable.length > 0 || hasLiterals ? usable : options)
    .filter((...each) => !isRepeat(...each))
    .map((option) => {
      if (isEmptyType(option)) return { ...anyRecord(option.label), element: option.element };
      // Only as its members can such a class be told from a string or a number.
      const isAmbiguous =
        option.kind === "adapted" &&
        options.some((other) => other !== option && wireTypeOf(other).kind === wireTypeOf(option).kind);
      return (isAmbiguous && option.former) || option;
    });
}

/** A type that depends on a type parameter in a way that the compiler cannot be asked to work out. */
export function buildUnresolved(context: Context, type: TS.Type, label: string, use: Use): WireType {
  const { checker } = context;
  if (![...(use.bindings?.values() ?? [])].some(({ isOwnClass }) => !isOwnClass)) {
    const message = `${label} is not known at build time. Take a Codec<${label}> argument, and make it with codec() where the type is known.`;
    return invalid(label, message, "unresolvedTypeParameter");
  }
  const { objectType, indexType } = type as Partial<TS.IndexedAccessType>;
  const owner = objectType && resolved(objectType, use.bindings);
  const property = indexType?.isStringLiteral() ? owner?.type.getProperty(indexType.value) : undefined;
  if (property) return context.build(checker.getTypeOfSymbol(property), { ...use, bindings: owner!.bindings });
  const message = `${label} cannot be worked out for a generic subclass or converter, so it is taken as unknown. Declare a subclass that has no type parameters.`;
  return { ...scalar("unknown"), problems: [{ kind: "unresolvedTypeParameter", message, severity: "warning" }] };
}
