// Literals and enums.

import type TS from "typescript";
import { literalOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import { contractNamespace } from "../../model/data-contract.js";
import type { ChoicesType, Literal, WireType } from "../../model/types.js";
import { claimsForm, type Context, type Use } from "../context/context.js";
import { adapted, scalar } from "./scalars.js";

/** The enum that a literal type is a member of. */
export function enumOf(checker: TS.TypeChecker, type: TS.Type): TS.Symbol | undefined {
  const declaration = type.flags & ts.TypeFlags.EnumLiteral ? type.getSymbol()?.declarations?.[0] : undefined;
  return (
    declaration &&
    checker.getSymbolAtLocation(
      (ts.isEnumMember(declaration) ? declaration.parent : (declaration as TS.EnumDeclaration)).name,
    )
  );
}

interface Choice {
  value: Literal;
  wire: Literal;
  isFallback: boolean;
}

export function buildChoices(context: Context, types: TS.Type[], use: Use): WireType {
  const { checker, heritage, format } = context;
  const valuesOf = (symbol: TS.Symbol | undefined): Literal[] =>
    types.filter((type) => enumOf(checker, type) === symbol).map((type) => literalOf(checker, type)!);
  const enums = [...new Set(types.flatMap((type) => enumOf(checker, type) ?? []))].sort((a, b) =>
    a.name < b.name ? -1 : 1,
  );
  const plain = valuesOf(undefined).sort((a, b) =>
    typeof a === typeof b ? (a < b ? -1 : 1) : typeof a < typeof b ? -1 : 1,
  );
  const choices: Choice[] = [
    ...enums.flatMap((symbol) => enumChoices(context, symbol, valuesOf(symbol), use)),
    ...plain.map((value) => ({ value, wire: value, isFallback: false })),
  ];
  const shown = plain.map((value) => (typeof value === "string" ? JSON.stringify(value) : String(value)));
  const node: ChoicesType = {
    kind: "choices",
    label: [...enums.map(({ name }) => name), ...shown.slice(0, 5), ...(shown.length > 5 ? ["…"] : [])].join(" | "),
    values: choices.map(({ value }) => value),
    wires: choices.map(({ wire }) => wire),
    fallback: choices.findIndex(({ isFallback }) => isFallback),
    problems: enums.flatMap((symbol) => membersOf(symbol).flatMap((member) => context.tags.of(member).problems)),
  };
  if (enums.length === 1) {
    const options = heritage.optionsOf(enums[0]!, format);
    node.element = {
      name: options.name ?? enums[0]!.name,
      namespace: options.namespace ?? contractNamespace(options) ?? use.dataContract,
    };
    if (options.as && options.as !== "name") {
      node.problems!.push({
        kind: "misplacedOption",
        message: `as=${options.as} does not fit the enum ${node.label}. An enum takes as=name.`,
      });
    }
  }
  if (choices.filter(({ isFallback }) => isFallback).length > 1) {
    node.problems!.push({ kind: "conflictingOptions", message: `${node.label} has more than one fallback. Keep one.` });
  }
  const [only] = enums;
  const isWhole = enums.length === 1 && plain.length === 0 && choices.length === membersOf(only!).length;
  if (isWhole && heritage.optionsOf(only!, format).flags) return asFlags(context, node, use);
  const isNumeric = node.wires.every((wire) => typeof wire === "number" || typeof wire === "bigint");
  return isNumeric && claimsForm(use, "string") ? choicesAsText(node) : node;
}

function asFlags({ format }: Context, members: ChoicesType, use: Use): WireType {
  const { label, element, values, wires, problems = [] } = members;
  const separator = typeof wires[0] === "string" ? format.forms.flagSeparator : undefined;
  const unfit = separator && wires.find((wire) => String(wire).includes(separator[0]!));
  if (!values.every(Number.isSafeInteger))
    problems.push({
      kind: "misplacedOption",
      message: `flags needs an enum of integers, which ${label} is not. Remove it.`,
    });
  else if (unfit)
    problems.push({
      kind: "badOptionValue",
      message: `The flag "${unfit}" of ${label} would be read as two. Give it another name=.`,
    });
  const number =
    !separator && claimsForm(use, "string")
      ? adapted("number", { name: "numberText" }, scalar("string"), "number")
      : scalar("number");
  return {
    ...adapted(label, { name: "flags", members, separator }, separator ? scalar("string") : number, "number"),
    element,
    problems,
  };
}

export function choicesAsText(choices: ChoicesType): WireType {
  return {
    ...adapted(choices.label, { name: "choiceText", choices }, scalar("string"), "any"),
    element: choices.element,
    problems: choices.problems,
  };
}

function membersOf(symbol: TS.Symbol): TS.EnumMember[] {
  return (symbol.declarations ?? []).filter(ts.isEnumDeclaration).flatMap(({ members }) => [...members]);
}

function enumChoices(
  { checker, heritage, tags, format }: Context,
  symbol: TS.Symbol,
  values: Literal[],
  use: Use,
): Choice[] {
  const own = heritage.optionsOf(symbol, format);
  const isContract =
    format.forms.dataContract.enum === "name" && (use.dataContract !== undefined || own.dataContract !== undefined);
  const byName = claimsForm(use, "name") || own.as === "name";
  return membersOf(symbol).flatMap((member) => {
    const value = literalOf(checker, checker.getTypeAtLocation(member));
    if (value === undefined || !values.includes(value)) return [];
    const options = tags.optionsOf(member, format) ?? {};
    const declared = checker.getSymbolAtLocation(member.name)!.name;
    const wire =
      byName || isContract ? (options.name ?? declared) : typeof value === "string" ? (options.name ?? value) : value;
    return [{ value, wire, isFallback: options.fallback === true }];
  });
}
