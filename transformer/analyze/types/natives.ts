// The types that Wireform exports for one format, such as `XmlElement`.

import type TS from "typescript";
import { declaredSymbolOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import type { NativeType } from "../../model/types.js";
import type { Context } from "../context/context.js";

function isWireforms(declaration: TS.Declaration): boolean {
  const { statements } = declaration.getSourceFile();
  return statements.some((each) => ts.isInterfaceDeclaration(each) && each.name.text === "WireformCalls");
}

/** Nothing for any other type. */
export function buildNative({ format }: Context, type: TS.Type): NativeType | undefined {
  const symbol = declaredSymbolOf(type);
  const isNative = symbol && format.natives?.includes(symbol.name) && symbol.declarations?.some(isWireforms);
  return isNative ? { kind: "native", label: symbol.name, element: { name: symbol.name } } : undefined;
}

/** Whether the type holds one format's own records, which mean nothing in any other. */
export function isOpaque(type: TS.Type): boolean {
  return (type.flags & ts.TypeFlags.Object) !== 0 && type.getProperty("wireform$opaque") !== undefined;
}
