import { type Kind, Kinds } from "../../../generate/keyed/kinds.js";
import { unwrap } from "../../../model/queries.js";
import type { WireType } from "../../../model/types.js";

export const JSON_KINDS: Kinds = new Kinds(["object", "array", "string", "number", "boolean", "null"], ownKindsOf);

function ownKindsOf(type: WireType, rivals: WireType[]): Kind[] | undefined {
  if (type.kind === "date" || type.kind === "jsonText") return ["string"];
  if (type.kind === "raw") return JSON_KINDS.all;
  if (type.kind !== "bigint" || rivals.length === 0) return undefined;
  // A bigint reads strings too, unless one of its rivals does.
  const takesText = (rival: WireType): boolean =>
    unwrap(rival).kind !== "bigint" && JSON_KINDS.of(rival).includes("string");
  return rivals.some(takesText) ? undefined : ["number", "string"];
}
