import { type Kind, Kinds } from "../../generate/keyed/kinds.js";
import type { AdaptedType, TupleType, WireType } from "../../model/types.js";

export const MSGPACK_KINDS = new Kinds(
  ["object", "array", "string", "number", "boolean", "null", "date", "bytes"],
  ownKindsOf,
);

function ownKindsOf(type: WireType): Kind[] | undefined {
  if (type.kind === "numberText") return ["string", "number"];
  return isBinary(type) ? ["bytes"] : pairOf(type) && ["object"];
}

/** Bytes that a format of text would spell in base64. */
export function isBinary(type: WireType): type is AdaptedType & { adapter: { name: "base64"; buffer: boolean } } {
  return type.kind === "adapted" && type.adapter.name === "base64";
}

/** The types of the keys and the values, for a map whose keys are no names. */
export function pairOf(type: WireType): [key: WireType, value: WireType] | undefined {
  return type.kind === "list" && type.isMap ? ((type.item as TupleType).items as [WireType, WireType]) : undefined;
}

/** The adapter that spells a dictionary's numeric keys as text. On the wire they are numbers. */
export function numericKeyOf(key: WireType | undefined): AdaptedType["adapter"] | undefined {
  if (key?.kind !== "adapted") return undefined;
  const { adapter } = key;
  const isNumeric =
    adapter.name === "choiceText"
      ? adapter.choices.wires.some((wire) => typeof wire !== "string")
      : adapter.name === "numberKey" || adapter.name === "bigintText";
  return isNumeric ? adapter : numericKeyOf(key.wire);
}
