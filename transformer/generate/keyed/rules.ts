import { indistinguishable } from "../../check/general-rules.js";
import { nameRules, omitRules } from "../../check/member-rules.js";
import type { Problem } from "../../model/diagnostics.js";
import { layoutOf } from "../../model/layout.js";
import { childrenOf, identityOf, soleObjectOf, valueKindOf, wireTypeOf } from "../../model/queries.js";
import type { UnionType, WireType } from "../../model/types.js";
import { isCatchAll, twinsIn, variantsOf } from "../../model/variants.js";
import type { Kinds } from "./kinds.js";

export function keyedRules(type: WireType, kinds: Kinds): Problem[] {
  if (type.kind === "object") {
    const key = type.discriminator?.member ? undefined : type.discriminator?.key;
    return [...omitRules(type, () => false), ...nameRules(layoutOf(type).slots, (_, name) => name, key)];
  }
  if (type.kind === "union") return [...kindRules(type, kinds), ...shapeRules(type)];
  if (type.kind !== "table" || type.row.kind === "invalid") return [];
  const row = type.row.kind === "nullable" ? undefined : soleObjectOf(type.row);
  if (row && layoutOf(row).extras.length === 0) return [];
  return [
    {
      kind: "misplacedOption",
      message: `as=table needs a list of one class or interface with fixed members, not of ${type.row.label}.`,
    },
  ];
}

function kindRules(union: UnionType, kinds: Kinds): Problem[] {
  const variants = variantsOf(union).filter(
    (variant) => wireTypeOf(variant).kind !== "choices" && kinds.of(variant).some((kind) => kind !== "object"),
  );
  const clashes = (a: WireType, b: WireType): boolean => {
    const shared = kinds.of(a).find((kind) => kinds.of(b).includes(kind));
    const [one, other] = [valueKindOf(a), valueKindOf(b)];
    if (
      !shared ||
      JSON.stringify(one) === JSON.stringify(other) ||
      [one, other].every((kind) => kind === "bigint" || kind === "number")
    )
      return false;
    if (shared !== "array") return isCatchAll(a) || isCatchAll(b);
    const items = (type: WireType): string =>
      childrenOf(wireTypeOf(type))
        .map((item) => `${identityOf(wireTypeOf(item))} ${kinds.of(item).includes("bytes")}`)
        .join();
    return wireTypeOf(a).kind === "list" && wireTypeOf(b).kind === "list" && items(a) === items(b);
  };
  return variants.flatMap((a, i) =>
    variants
      .slice(i + 1)
      .flatMap((b) =>
        clashes(a, b)
          ? [{ ...indistinguishable(a, b, "Keep one of them, or give the member a converter."), only: "read" as const }]
          : [],
      ),
  );
}

function shapeRules(union: UnionType): Problem[] {
  const twins = twinsIn(union);
  return twins
    ? [
        {
          ...indistinguishable(...twins, "Give them a literal member, or a base class with a discriminator."),
          only: "read",
        },
      ]
    : [];
}
