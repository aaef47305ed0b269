// Contracts that build, but cannot be what their user means.

import type TS from "typescript";
import { isFunction } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import type { Problem } from "../../model/diagnostics.js";
import type { ObjectType } from "../../model/types.js";
import type { Context } from "../context/context.js";

export function nonsenseIn(context: Context, type: TS.Type, object: ObjectType): Problem[] {
  const { checker, tags, format } = context;
  const { label, members, source } = object;
  const isIgnored = ({ declarations }: TS.Symbol): boolean =>
    declarations?.some((each) => tags.optionsOf(each, format)?.ignore) ?? false;
  const others = type
    .getProperties()
    .filter((property) => !isIgnored(property) && members.every(({ name }) => name !== property.name));
  const holdsFunction = (property: TS.Symbol): boolean => isFunction(checker.getTypeOfSymbol(property));
  const isForbidden = (property: TS.Symbol): boolean =>
    object.ignored.some(({ name, why }) => why === "never" && name === property.name);
  const isEmpty = members.length === 0 && !object.rest;
  if (object.class) {
    const state =
      isEmpty &&
      others.find(
        (property) => property.flags & ts.SymbolFlags.Property && !holdsFunction(property) && !isForbidden(property),
      );
    if (!state) return [];
    const message = `${label} keeps its state in ${state.name}, but has no members, so nothing of it is written or read. Tag what counts include, or give it a converter.`;
    return [{ kind: "noMembers", message, source, severity: "warning" }];
  }
  const method = others.find(
    (property) =>
      !(property.flags & ts.SymbolFlags.Optional) && !(property.name in Object.prototype) && holdsFunction(property),
  );
  if (!method) return [];
  const message = `${label} requires the method ${checker.symbolToString(method)}, which no object that is read will have. Declare a class, make the method optional, or give the type a converter.`;
  return [{ kind: "methodNotRead", message, only: "read", severity: isEmpty ? "errorIfAlwaysRead" : "warning" }];
}
