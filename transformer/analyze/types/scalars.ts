import type TS from "typescript";
import { literalOf, templatePattern } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import { contractNamespace } from "../../model/data-contract.js";
import type { Adapter, ChoicesType, Literal, ScalarType, ValueKind, WireType } from "../../model/types.js";
import { XSD_INTEGERS, XSD_TEXTS } from "../../model/xsd.js";
import { claimsForm, type Context, type Use } from "../context/context.js";

export function scalar(kind: ScalarType["kind"]): ScalarType {
  return { kind, label: kind === "date" ? "Date" : kind };
}

export function adapted(label: string, adapter: Adapter, wire: WireType, holds: ValueKind, element?: string): WireType {
  return {
    kind: "adapted",
    label,
    adapter,
    wire,
    holds,
    element: element === undefined ? undefined : { name: element },
  };
}

export function buildPrimitive(context: Context, type: TS.Type, use: Use): WireType | undefined {
  const { flags } = type;
  const is = ts.TypeFlags;
  // The compiler's stand-in for a type that it could not resolve has `any`'s flag, and its own error is reported.
  if (flags & (is.Any | is.Unknown)) {
    // With xsd=string even text names its type, as a data contract's does.
    const isTyped = use.xsd?.includes("string") === true;
    if (isTyped) use.served?.add("xsd");
    return { ...scalar("unknown"), dataContract: isTyped || use.dataContract !== undefined };
  }
  if (flags & is.Never) return scalar("never");
  if (flags & is.Null) return scalar("null");
  if (flags & (is.Undefined | is.Void)) return scalar("undefined");
  if (flags & is.Boolean) return scalar("boolean");
  if (flags & (is.Number | is.Enum)) return withRule(numeric("number", use), "integer", use);
  if (flags & is.BigInt) return numeric("bigint", use);
  if (flags & is.String) {
    const xsd = use.xsd?.find((name) => XSD_TEXTS.includes(name));
    if (xsd) use.served?.add("xsd");
    return withRule(
      claimsForm(use, "raw") ? scalar("raw") : { ...scalar("string"), element: xsd ? { name: xsd } : undefined },
      "pattern",
      use,
    );
  }
  if (!(flags & (is.TemplateLiteral | is.StringMapping))) return undefined;
  const template = adapted(
    context.checker.typeToString(type),
    { name: "template", pattern: `^${templatePattern(type)}$` },
    scalar("string"),
    "string",
  );
  return withRule(template, "pattern", use);
}

function numeric(kind: "number" | "bigint", use: Use): WireType {
  const xsd = use.xsd?.find((name) => !XSD_TEXTS.includes(name));
  let node: WireType = scalar(kind);
  if (claimsForm(use, "string")) node = adapted(kind, { name: `${kind}Text` }, scalar("string"), kind);
  if (!xsd) return node;
  use.served?.add("xsd");
  const bounds = XSD_INTEGERS[xsd]?.map((bound) => (kind === "number" ? Number(bound) : bound));
  return bounds
    ? adapted(kind, { name: "range", min: bounds[0]!, max: bounds[1]! }, node, kind, xsd)
    : { ...node, element: { name: xsd } };
}

function withRule(type: WireType, rule: "pattern" | "integer", use: Use): WireType {
  if (use.rules?.[rule] === undefined) return type;
  use.served?.add(rule);
  return { kind: "checked", label: type.label, type, rules: { [rule]: use.rules[rule] } };
}

export function buildDate(context: Context, use: Use): WireType {
  const form = (adapter: Adapter, wire: "string" | "number", element: string): WireType =>
    adapted("Date", adapter, scalar(wire), { global: "Date" }, element);
  if (claimsForm(use, "unixSeconds")) return form({ name: "unix", unit: 1000 }, "number", "long");
  if (claimsForm(use, "unixMillis")) return form({ name: "unix", unit: 1 }, "number", "long");
  if (claimsForm(use, "date")) return form({ name: "day" }, "string", "date");
  const isMicrosoft =
    claimsForm(use, "msDate") ||
    (use.dataContract !== undefined && context.format.forms.dataContract.date === "msDate");
  return isMicrosoft
    ? form({ name: "msDate" }, "string", use.dataContract === undefined ? "string" : "dateTime")
    : scalar("date");
}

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
  const isNumeric = node.wires.every((wire) => typeof wire === "number" || typeof wire === "bigint");
  return isNumeric && claimsForm(use, "string") ? choicesAsText(node) : node;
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
