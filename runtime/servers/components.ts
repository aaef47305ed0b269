// The named schemas of one OpenAPI document, which many codecs add to.

import type { AnyCodec } from "./requests.js";

type Schema = Record<string, unknown>;

export type Side = "input" | "output";

/** Adds a codec's definitions to `components`, and gives its own schema. Two types of one name are told apart by a number. */
export function addSchema(
  components: Record<string, unknown>,
  codec: AnyCodec,
  side: Side,
  target: string,
  refPrefix: string,
): Schema {
  const text = JSON.stringify(codec["~standard"].jsonSchema[side]({ target, libraryOptions: { refPrefix } }));
  for (let n = 1; ; n++) {
    const suffix = n > 1 ? `_${n}` : "";
    const renamed = (key: string, value: unknown): unknown =>
      key === "$ref" && typeof value === "string" ? value + suffix : value;
    const { $defs, definitions = $defs ?? {}, ...root } = JSON.parse(text, renamed) as Schema;
    const named = Object.entries(definitions as Schema).map(([name, schema]) => [name + suffix, schema] as const);
    const clashes = named.some(
      ([name, schema]) =>
        Object.hasOwn(components, name) && JSON.stringify(components[name]) !== JSON.stringify(schema),
    );
    if (clashes) continue;
    Object.assign(components, Object.fromEntries(named));
    delete root.$schema;
    return root;
  }
}
