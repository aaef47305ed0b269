import type TS from "typescript";
import { classOf, declaredSymbolOf, resolveAlias, unbranded, valueRefOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import type { ValueKind, WireType } from "../../model/types.js";
import { type Context, type ConverterInfo, type Use, withoutRequests } from "../context/context.js";

/** Looks a converter up from the tag's place. Gives the reason if there is none. */
export function findConverter({ checker }: Context, name: string, scope: TS.Node): ConverterInfo | string {
  const [first, ...rest] = name.split(".");
  let symbol = checker.resolveName(first!, scope.parent, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
  for (const part of rest) symbol = symbol && checker.tryGetMemberInModuleExports(part, resolveAlias(checker, symbol));
  const declaration = symbol && resolveAlias(checker, symbol).valueDeclaration;
  if (!declaration) {
    return scope.getSourceFile().isDeclarationFile
      ? `The converter ${name} is not visible in this declaration file. Export it from the model's own module, or export a codec from that package.`
      : `No converter named ${name} is in scope. Declare or import it in this file.`;
  }
  const type = checker.getTypeOfSymbol(resolveAlias(checker, symbol!));
  const [toWire, fromWire] = ["toWire", "fromWire"].map((method) => {
    const property = type.getProperty(method);
    return property && checker.getTypeOfSymbol(property).getCallSignatures()[0];
  });
  if (!toWire || !fromWire) return `${name} is not a Converter. It needs toWire and fromWire.`;
  const [valueParameter, wireParameter] = [toWire.parameters[0], fromWire.parameters[0]];
  return {
    ref: valueRefOf(declaration),
    value: valueParameter ? checker.getTypeOfSymbol(valueParameter) : fromWire.getReturnType(),
    wire: wireParameter ? checker.getTypeOfSymbol(wireParameter) : toWire.getReturnType(),
    result: fromWire.getReturnType(),
  };
}

export function converterFits({ checker }: Context, { value, result }: ConverterInfo, type: TS.Type): boolean {
  return checker.isTypeAssignableTo(type, value) && checker.isTypeAssignableTo(result, type);
}

export function buildConverted(context: Context, type: TS.Type, converter: ConverterInfo, use: Use): WireType {
  use.served?.add("converter");
  const wire = context.build(converter.wire, { ...withoutRequests(use), xsd: use.xsd, served: use.served });
  return {
    kind: "converted",
    label: context.labelOf(type, use),
    converter: converter.ref,
    wire,
    holds: valueKindOfType(context, type),
  };
}

function valueKindOfType(context: Context, type: TS.Type): ValueKind {
  const { flags } = unbranded(type);
  if (flags & ts.TypeFlags.StringLike) return "string";
  if (flags & ts.TypeFlags.NumberLike) return "number";
  if (flags & ts.TypeFlags.BigIntLike) return "bigint";
  if (flags & ts.TypeFlags.BooleanLike) return "boolean";
  if (context.checker.isArrayLikeType(type)) return "array";
  const global = context.builtInName(type);
  const declaration = classOf(declaredSymbolOf(type));
  if (global) return { global: global.replace(/^Readonly/, "") };
  return declaration ? { ref: valueRefOf(declaration) } : type.isUnion() ? "any" : "object";
}
