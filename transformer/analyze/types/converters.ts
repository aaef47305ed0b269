// Converters: the one that a tag names, and those that serve a type throughout the program.

import type TS from "typescript";
import {
  classOf,
  declaredSymbolOf,
  resolveAlias,
  targetOf,
  typeArgumentsOf,
  unbranded,
  valueRefOf,
} from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import { isInPackage } from "../../model/diagnostics.js";
import type { ValueKind, WireType } from "../../model/types.js";
import { type Context, type ConverterInfo, type Use, withoutRequests } from "../context/context.js";
import { Inference } from "../context/generics.js";

/** Looks a converter up from the tag's place. Gives the reason if there is none. */
export function findConverter({ checker }: Context, name: string, scope: TS.Node): ConverterInfo | string {
  const [first, ...rest] = name.split(".");
  let symbol = checker.resolveName(first!, scope.parent, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
  for (const part of rest) symbol = symbol && checker.tryGetMemberInModuleExports(part, resolveAlias(checker, symbol));
  if (symbol && resolveAlias(checker, symbol).valueDeclaration)
    return converterOf(checker, resolveAlias(checker, symbol), name);
  return scope.getSourceFile().isDeclarationFile
    ? `The converter ${name} is not visible in this declaration file. Export it from the model's own module, or export a codec from that package.`
    : `No converter named ${name} is in scope. Declare or import it in this file.`;
}

/** Gives the reason if the value is no converter. */
export function converterOf(checker: TS.TypeChecker, symbol: TS.Symbol, name: string): ConverterInfo | string {
  const type = checker.getTypeOfSymbol(symbol);
  const [toWire, fromWire] = ["toWire", "fromWire"].map((method) => {
    const property = type.getProperty(method);
    return property && checker.getTypeOfSymbol(property).getCallSignatures()[0];
  });
  if (!toWire || !fromWire) return `${name} is not a Converter. It needs toWire and fromWire.`;
  const [valueParameter, wireParameter] = [toWire.parameters[0], fromWire.parameters[0]];
  const parameters = toWire.typeParameters ?? [];
  return {
    ref: valueRefOf(symbol.valueDeclaration!),
    parameters,
    value: valueParameter ? checker.getTypeOfSymbol(valueParameter) : fromWire.getReturnType(),
    wire: wireParameter && parameters.length === 0 ? checker.getTypeOfSymbol(wireParameter) : toWire.getReturnType(),
    result: fromWire.getReturnType(),
  };
}

export function converterFits(
  { checker }: Context,
  { value, result, parameters }: ConverterInfo,
  type: TS.Type,
): boolean {
  if (parameters.length === 0)
    return (
      checker.isTypeAssignableTo(type, value) &&
      (checker.isTypeAssignableTo(result, type) || isNarrowed(checker, type, value))
    );
  const isSameKind = value.aliasSymbol ? value.aliasSymbol === type.aliasSymbol : targetOf(value) === targetOf(type);
  return isSameKind && new Inference(checker, parameters).match(value, { type, bindings: undefined });
}

/** Whether `type` is `wide` with `true` or `false` for a `boolean`, as luxon's functions give a `DateTime<true>`. */
function isNarrowed(checker: TS.TypeChecker, type: TS.Type, wide: TS.Type): boolean {
  const [own, wanted] = [typeArgumentsOf(checker, type), typeArgumentsOf(checker, wide)];
  const isFlag = (argument: TS.Type): boolean => (argument.flags & ts.TypeFlags.BooleanLike) !== 0;
  return (
    own.length > 0 &&
    targetOf(type) === targetOf(wide) &&
    own.every((each, i) => each === wanted[i] || isFlag(wanted[i]!))
  );
}

export function buildConverted(context: Context, type: TS.Type, converter: ConverterInfo, use: Use): WireType {
  if (converter === use.converter) use.served?.add("converter");
  const inference = new Inference(context.checker, converter.parameters);
  inference.match(converter.value, { type, bindings: use.bindings });
  const wire = context.build(converter.wire, {
    ...withoutRequests(use),
    ...(converter !== use.converter && { as: use.as, dateFormat: use.dateFormat }),
    xsd: use.xsd,
    served: use.served,
    bindings: inference.bindings() ?? use.bindings,
    isWire: context.converters.leadsBack(context, converter, type),
  });
  return {
    kind: "converted",
    label: context.labelOf(type, use),
    converter: converter.ref,
    wire,
    holds: valueKindOfType(context, type),
  };
}

export function valueKindOfType(context: Context, type: TS.Type): ValueKind {
  const { flags } = unbranded(type);
  if (flags & ts.TypeFlags.StringLike) return "string";
  if (flags & ts.TypeFlags.NumberLike) return "number";
  if (flags & ts.TypeFlags.BigIntLike) return "bigint";
  if (flags & ts.TypeFlags.BooleanLike) return "boolean";
  if (context.checker.isArrayLikeType(type)) return "array";
  const global = context.builtInName(type);
  const symbol = declaredSymbolOf(type);
  const ref = symbol?.valueDeclaration && valueRefOf(classOf(symbol) ?? symbol.valueDeclaration);
  if (global && !(ref?.path && ref.path.length > 1)) return { global: global.replace(/^Readonly/, "") };
  // A package may declare a class that it does not export, as dayjs does.
  if (ref) return { ref: { ...ref, mayBeMissing: isInPackage(ref.source) } };
  return type.isUnion() ? "any" : "object";
}
