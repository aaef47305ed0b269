import { unwrap, wireTypeOf } from "../../../model/queries.js";
import type { WireType } from "../../../model/types.js";
import { variantsOf } from "../../../model/variants.js";

export type JsonKind = "object" | "array" | "string" | "number" | "boolean" | "null";

/** The kinds of JSON value that a type reads. A bigint reads strings too, unless one of its `rivals` does. */
export function jsonKindsOf(type: WireType, rivals: WireType[] = []): JsonKind[] {
  switch (type.kind) {
    case "string":
    case "number":
    case "boolean":
    case "null":
      return [type.kind];
    case "undefined":
      return ["null"];
    case "bigint":
      return rivals.some((rival) => unwrap(rival).kind !== "bigint" && jsonKindsOf(rival).includes("string")) ||
        rivals.length === 0
        ? ["number"]
        : ["number", "string"];
    case "date":
    case "jsonText":
      return ["string"];
    case "choices":
      return [...new Set(type.wires.map((wire) => (typeof wire === "bigint" ? "number" : (typeof wire as JsonKind))))];
    case "nullable":
      return [...jsonKindsOf(type.type), "null"];
    case "checked":
    case "inline":
      return jsonKindsOf(type.type, rivals);
    case "numberText":
      return ["number"];
    case "adapted":
    case "converted":
      return jsonKindsOf(type.wire);
    case "list":
    case "tuple":
      return ["array"];
    case "dictionary":
    case "table":
      return ["object"];
    case "object":
      return type.form === "value" && type.members[0]
        ? jsonKindsOf(type.members[0].type)
        : [type.form === "tuple" ? "array" : "object"];
    case "union":
      return type.hierarchy ? ["object"] : [...new Set(variantsOf(type).flatMap((variant) => jsonKindsOf(variant)))];
    case "unknown":
    case "raw":
      return ["object", "array", "string", "number", "boolean", "null"];
    case "never":
    case "native":
    case "textList":
    case "invalid":
      return [];
  }
}

/** All the kinds that a type may read where it stands alone. */
export function possibleKindsOf(type: WireType): JsonKind[] {
  const wire = wireTypeOf(type);
  const inner = unwrap(type);
  if (inner.kind === "adapted" && inner.former) return [...jsonKindsOf(type), "object"];
  if (inner.kind === "adapted" && inner.adapter.name === "flags") return [...jsonKindsOf(type), "number"];
  if (wire.kind === "bigint") return [...jsonKindsOf(type), "string"];
  if (wire.kind === "choices" && wire.fallback >= 0) return [...jsonKindsOf(type), "string", "number", "boolean"];
  return [...jsonKindsOf(type), ...(wire.kind === "union" ? variantsOf(wire).flatMap(possibleKindsOf) : [])];
}

/** The kinds of scalar that a type reads as they stand, with no check but that of its own literals. */
export function verbatimKindsOf(type: WireType): JsonKind[] {
  switch (type.kind) {
    case "string":
    case "number":
    case "boolean":
    case "null":
      return [type.kind];
    case "nullable":
      return [...verbatimKindsOf(type.type), ...(type.null ? ["null" as const] : [])];
    case "choices":
      return type.fallback < 0 && type.values.every((value, i) => value === type.wires[i] && typeof value !== "bigint")
        ? jsonKindsOf(type)
        : [];
    default:
      return [];
  }
}
