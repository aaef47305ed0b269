// The builder speaks JSON Schema 2020-12. Older dialects get the nearest schema that refuses nothing valid.

import type { SchemaSettings } from "../../api/settings.js";
import { DEFINITIONS, type Schema } from "./builder.js";

interface Target {
  $schema?: string;
  definitions: string;
  /** Rewrites one schema, whose inner schemas are done. */
  rewrite(schema: Schema): Schema;
}

const TARGETS: Record<NonNullable<SchemaSettings["target"]>, Target> = {
  "draft-2020-12": {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    definitions: "$defs",
    rewrite: (schema) => schema,
  },
  "draft-07": { $schema: "http://json-schema.org/draft-07/schema#", definitions: "definitions", rewrite: toDraft7 },
  "openapi-3.0": { definitions: "definitions", rewrite: toOpenApi },
};

export function documentFor(root: Schema, definitions: Record<string, Schema>, settings: SchemaSettings): Schema {
  const target = TARGETS[settings.target ?? "draft-2020-12"];
  const prefix = settings.refPrefix ?? `#/${target.definitions}/`;
  const convert = (schema: Schema): Schema => {
    const result = mapInner(schema, convert);
    if (typeof result.$ref === "string") result.$ref = prefix + result.$ref.slice(DEFINITIONS.length);
    return target.rewrite(result);
  };
  const head = target.$schema ? { $schema: target.$schema } : {};
  if (Object.keys(definitions).length === 0) return { ...head, ...convert(root) };
  // Before 2019, whatever stands beside a reference is ignored.
  const top = root.$ref && target.definitions !== "$defs" ? { allOf: [root] } : root;
  return { ...head, ...convert(top), [target.definitions]: mapValues(definitions, convert) };
}

function mapValues(schemas: Record<string, Schema>, change: (schema: Schema) => Schema): Record<string, Schema> {
  return Object.fromEntries(Object.entries(schemas).map(([name, schema]) => [name, change(schema)]));
}

function mapInner(schema: Schema, change: (schema: Schema) => Schema): Schema {
  const result = { ...schema };
  for (const [keyword, value] of Object.entries(schema)) {
    if (typeof value !== "object") continue;
    if (/^(?:properties|patternProperties)$/.test(keyword))
      result[keyword] = mapValues(value as Record<string, Schema>, change);
    else if (/^(?:anyOf|allOf|prefixItems)$/.test(keyword)) result[keyword] = (value as Schema[]).map(change);
    else if (/^(?:items|additionalProperties|propertyNames|not|contentSchema)$/.test(keyword))
      result[keyword] = change(value as Schema);
  }
  return result;
}

function without(schema: Schema, ...keywords: string[]): Schema {
  return Object.fromEntries(Object.entries(schema).filter(([keyword]) => !keywords.includes(keyword)));
}

function withLoneReference(schema: Schema): Schema {
  const { $ref, ...rest } = schema;
  return $ref && Object.keys(rest).length > 0 ? { allOf: [{ $ref }], ...rest } : schema;
}

function toDraft7(given: Schema): Schema {
  const { prefixItems, ...schema } = withLoneReference(without(given, "contentSchema"));
  return prefixItems ? { ...schema, items: prefixItems, additionalItems: schema.items } : schema;
}

/** OpenAPI 3.0 has no null type, and `nullable` counts only beside a type. */
const ONLY_NULL = { type: "object", nullable: true, enum: [null] };

function anyOf(options: Schema[]): Schema {
  const distinct = [...new Map(options.map((option) => [JSON.stringify(option), option])).values()];
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? {});
}

function toOpenApi(given: Schema): Schema {
  const unknown = ["const", "examples", "prefixItems", "patternProperties", "propertyNames"];
  const schema = withLoneReference(without(given, ...unknown, "contentEncoding", "contentMediaType", "contentSchema"));
  const { examples, prefixItems = [], items, patternProperties, additionalProperties } = given;
  if (schema.type === "null") return { ...schema, ...ONLY_NULL, enum: [null] };
  if ("const" in given) schema.enum = [given.const];
  if (examples) schema.example = (examples as unknown[])[0];
  if (schema.type === "array") {
    schema.items = anyOf([...(prefixItems as Schema[]), ...(items ? [items as Schema] : [])]);
    if (items === false) schema.maxItems = (prefixItems as Schema[]).length;
  }
  if (patternProperties && additionalProperties !== undefined) {
    const others = additionalProperties ? [additionalProperties as Schema] : [];
    schema.additionalProperties = anyOf([...Object.values(patternProperties as Record<string, Schema>), ...others]);
  }
  return withNullable(schema);
}

/** One type or null, in the form that tools know best. */
function withNullable(schema: Schema): Schema {
  const [option, second, third] = (schema.anyOf ?? []) as Schema[];
  if (!option?.type || third || JSON.stringify(second) !== JSON.stringify(ONLY_NULL)) return schema;
  const values = option.enum as unknown[] | undefined;
  return { ...without(schema, "anyOf"), ...option, nullable: true, ...(values && { enum: [...values, null] }) };
}
