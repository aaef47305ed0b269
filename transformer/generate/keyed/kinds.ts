// The kinds of value on the wire that each type reads.

import { unwrap, wireTypeOf } from "../../model/queries.js";
import type { ChoicesType, WireType } from "../../model/types.js";
import { variantsOf } from "../../model/variants.js";

export type Kind = "string" | "number" | "boolean" | "null" | "object" | "array" | "date" | "bytes";

export class Kinds {
  constructor(
    /** All that the format has. */
    readonly all: Kind[],
    /** Those of a type whose form is the format's own. `rivals` are the variants of its union. */
    private readonly own: (type: WireType, rivals: WireType[]) => Kind[] | undefined,
  ) {}

  of(type: WireType, rivals: WireType[] = []): Kind[] {
    const own = this.own(type, rivals);
    if (own) return own;
    switch (type.kind) {
      case "string":
      case "number":
      case "boolean":
      case "null":
      case "date":
        return [type.kind];
      case "undefined":
        return ["null"];
      case "bigint":
      case "numberText":
        return ["number"];
      case "choices":
        return literalKindsOf(type);
      case "nullable":
        return [...this.of(type.type), "null"];
      case "checked":
      case "inline":
        return this.of(type.type, rivals);
      case "adapted":
      case "converted":
        return this.of(type.wire);
      case "list":
      case "tuple":
        return ["array"];
      case "dictionary":
      case "table":
        return ["object"];
      case "object":
        return type.form === "value" && type.members[0]
          ? this.of(type.members[0].type)
          : [type.form === "tuple" ? "array" : "object"];
      case "union":
        return type.hierarchy ? ["object"] : [...new Set(variantsOf(type).flatMap((variant) => this.of(variant)))];
      case "unknown":
        return this.all;
      default:
        return [];
    }
  }

  /** All the kinds that a type may read where it stands alone. */
  possible(type: WireType): Kind[] {
    const wire = wireTypeOf(type);
    const inner = unwrap(type);
    const kinds = this.of(type);
    if (inner.kind === "adapted" && inner.former) return [...kinds, "object"];
    if (inner.kind === "adapted" && inner.adapter.name === "flags") return [...kinds, "number"];
    if (wire.kind === "bigint") return [...kinds, "string"];
    if (wire.kind === "choices" && wire.fallback >= 0) return [...kinds, "string", "number", "boolean"];
    return [...kinds, ...(wire.kind === "union" ? variantsOf(wire).flatMap((variant) => this.possible(variant)) : [])];
  }
}

function literalKindsOf({ wires }: ChoicesType): Kind[] {
  return [...new Set(wires.map((wire) => (typeof wire === "bigint" ? "number" : (typeof wire as Kind))))];
}

/** The kinds of scalar that a type reads as they stand, with no check but that of its own literals. */
export function verbatimKindsOf(type: WireType): Kind[] {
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
        ? literalKindsOf(type)
        : [];
    default:
      return [];
  }
}

/** The same, for writing, which checks no rules. */
export function unchangedKindsOf(type: WireType): Kind[] {
  switch (type.kind) {
    case "checked":
      return unchangedKindsOf(type.type);
    case "nullable":
      return [...unchangedKindsOf(type.type), ...(type.null ? ["null" as const] : [])];
    case "unknown":
      return ["string", "number", "boolean", ...(type.isPresent ? [] : ["null" as const])];
    default:
      return verbatimKindsOf(type);
  }
}
