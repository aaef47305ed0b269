import type TS from "typescript";
import { templatePattern } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import type { Adapter, ScalarType, ValueKind, WireType } from "../../model/types.js";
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
    { name: "template", pattern: templatePattern(type) },
    scalar("string"),
    "string",
  );
  return withRule(template, "pattern", use);
}

/** `NumberText` and `RawJson`, which are known by their brands. */
export function buildSpecialText({ format }: Context, type: TS.Type, use: Use): WireType | undefined {
  if (!type.isIntersection()) return undefined;
  if (type.getProperty("wireform$rawJson")) return scalar(format.forms.hasRawJson ? "raw" : "string");
  if (!type.getProperty("wireform$numberText")) return undefined;
  if (claimsForm(use, "string")) return adapted("NumberText", { name: "quotedNumberText" }, scalar("string"), "string");
  const xsd = use.xsd?.find((name) => /^(decimal|double|float)$/.test(name));
  if (xsd) use.served?.add("xsd");
  return { kind: "numberText", label: "NumberText", element: xsd ? { name: xsd } : undefined };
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
  const isXsd = context.format.forms.hasXsdYears;
  if (claimsForm(use, "date")) return form({ name: "day", isXsd }, "string", "date");
  const format = use.dateFormat;
  if (format !== undefined && use.as !== "msDate") {
    use.served?.add("dateFormat");
    return form({ name: "dateText", format, isXsd }, "string", /^iso(Short)?$/.test(format) ? "dateTime" : "string");
  }
  const isMicrosoft =
    claimsForm(use, "msDate") ||
    (use.dataContract !== undefined && context.format.forms.dataContract.date === "msDate");
  return isMicrosoft
    ? form({ name: "msDate" }, "string", use.dataContract === undefined ? "string" : "dateTime")
    : scalar("date");
}
