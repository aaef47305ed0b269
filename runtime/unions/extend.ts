// The `variants` setting: classes that join a hierarchy at run time, through their codecs.

import { WireError } from "../api/error.js";
import type { Settings } from "../api/settings.js";
import { outdated, VERSION } from "../settings/version.js";
import { Union, type UnionPlan } from "./union.js";
import { classOf, type Variant } from "./variant.js";

/** Where a codec keeps its root's union, if it has one. */
export const ROOT_UNION: unique symbol = /* @__PURE__ */ Symbol.for("wireform.union");

export interface RootUnion {
  version: number | undefined;
  union: (() => Union) | undefined;
}

/** The union as this call's `variants` setting has it. */
export function unionFor<V extends Variant, Plan extends UnionPlan>(
  { settings }: { settings: Settings },
  union: Union<V, Plan>,
): Union<V, Plan> {
  return settings.variants ? withVariants(union, settings.variants) : union;
}

/** The union with those subclasses from `codecs` that belong to its hierarchies. */
function withVariants<V extends Variant, Plan extends UnionPlan>(
  union: Union<V, Plan>,
  codecs: NonNullable<Settings["variants"]>,
): Union<V, Plan> {
  const { extended: known, label, plan } = union;
  if (!plan.bases) return union;
  if (known?.codecs.length === codecs.length && known.codecs.every((codec, i) => codec === codecs[i]))
    return known.union as Union<V, Plan>;
  const variants = [...union.variants];
  for (const codec of codecs) {
    const root = (codec as { [ROOT_UNION]?: RootUnion } | undefined)?.[ROOT_UNION];
    if (!root?.union) throw new WireError("setup", "Each of variants must be the codec of a polymorphic class");
    if (root.version !== VERSION) outdated();
    const { flavour } = root.union().plan;
    if (flavour !== plan.flavour)
      throw new WireError("setup", `This call needs variants made for ${plan.flavour}, not ${flavour}`);
    for (const variant of root.union().variants as V[]) {
      const belongs = variant.lineage?.some((name) => plan.bases!.includes(name));
      if (!belongs || variants.some((other) => classOf(other) === variant.class!())) continue;
      const rival = variants.find((other) => other.tags?.some((tag) => variant.tags?.includes(tag)));
      if (rival)
        throw new WireError("setup", `${rival.name} and ${variant.name}, from variants, share a discriminator value`);
      variants.push(variant);
    }
  }
  const added = variants.slice(union.variants.length);
  const extended = new Union(label, variants, plan);
  // Any other tree knows nothing of the added classes' literals.
  extended.reading = plan.reading?.isDiscriminator ? union.reading!.including(added) : undefined;
  extended.writing = plan.writing?.isDiscriminator ? union.writing!.including(added) : undefined;
  union.extended = { codecs: [...codecs], union: extended };
  return extended;
}
