import type TS from "typescript";
import { isNullish } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import type { ProblemKind } from "../../model/diagnostics.js";
import { plainObject, type WireType } from "../../model/types.js";
import { optionNames } from "../../tags/options.js";
import { type Context, invalid, type Use } from "../context/context.js";
import type { ScopedOptions } from "../context/heritage.js";
import { findConverter } from "../types/converters.js";
import { lacksForm, leftOut } from "../types/left-out.js";
import { isEmptyType } from "../types/loose.js";
import { scalar } from "../types/scalars.js";

export type Report = (kind: ProblemKind, message: string) => void;

/** The member's type with its options applied, and without the `undefined` that makes it optional. */
export function memberType(
  context: Context,
  type: TS.Type,
  options: ScopedOptions,
  given: Use,
  isOptional: boolean,
  report: Report,
): WireType {
  const { as, pattern, integer, xsd, dateFormat, entry, min, max } = options;
  const converter =
    options.converter === undefined ? undefined : findConverter(context, options.converter, options.scope!);
  if (typeof converter === "string") return invalid("converter", converter, "badConverter");
  const served = new Set<string>(as === "jsonText" ? ["as"] : []);
  const rules = pattern !== undefined || integer ? { pattern, integer } : undefined;
  const use: Use = {
    ...given,
    dateFormat,
    as: as === "jsonText" ? undefined : as,
    converter,
    rules,
    xsd,
    entry,
    served,
  };
  const built = context.build(type, use);
  for (const option of optionNames(options)) {
    if (!["as", "converter", "pattern", "integer", "xsd", "dateFormat", "entry"].includes(option) || served.has(option))
      continue;
    const label = context.labelOf(type, given);
    if (option === "converter")
      report(
        "badConverter",
        `${options.converter} converts ${context.checker.typeToString(converter!.value)}, which is not ${label} or its items.`,
      );
    else
      report(
        "misplacedOption",
        `${option}${options[option] === true ? "" : `=${String(options[option])}`} does not fit ${label}. Remove it, or change the type.`,
      );
  }

  // A recursive type's node is still a placeholder here, so the compiler's type says what it will be.
  const parts = context.partsOf(type, given);
  const isWrapped = parts.length > 1 && parts.some(isNullish) && built.kind !== "converted";
  const hasNull = isWrapped && parts.some((part) => part.flags & ts.TypeFlags.Null);
  let node = !isWrapped
    ? built
    : built.kind === "nullable"
      ? built.type
      : context.buildAll(
          parts.filter((part) => !isNullish(part)),
          use,
        );
  if (given.inPackage && (isOptional || hasNull) && lacksForm(node)) {
    if (!isOptional) return scalar("null");
    node = leftOut(node);
  }
  if (options.flatten && isEmptyType(node)) node = plainObject(node.element!.name, node.label);
  if (min !== undefined || max !== undefined)
    node = { kind: "checked", label: node.label, type: node, rules: { min, max } };
  if (as === "jsonText") node = { kind: "jsonText", label: node.label, type: node };
  if (options.inline) node = { kind: "inline", label: node.label, type: node };
  return hasNull ? { kind: "nullable", label: `${node.label} | null`, type: node, null: true, undefined: false } : node;
}
