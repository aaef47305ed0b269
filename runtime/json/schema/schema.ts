import type { JsonSettings, SchemaSettings } from "../../api/settings.js";
import { toWireError } from "../../errors/report.js";
import { type Setup, settingsOf } from "../../settings/setup.js";
import { DEFINITIONS, type Describe, type Schema, SchemaBuilder } from "./builder.js";
import { documentFor } from "./targets.js";

export function schema(
  setup: Setup<JsonSettings>,
  describe: Describe,
  given?: SchemaSettings,
  suffix?: string,
): Schema {
  const settings: SchemaSettings = settingsOf(setup, given);
  const builder = new SchemaBuilder(setup, settings, suffix);
  let root: Schema;
  try {
    root = enveloped(describe(builder), settings.envelope);
  } catch (error) {
    throw toWireError(error, { setup, settings }, () => ({ path: "" }));
  }
  const { definitions } = builder;
  // The root's own definition moves to the top, where tools look for it, unless something else refers to it.
  const rootName = typeof root.$ref === "string" ? root.$ref.slice(DEFINITIONS.length) : "";
  if (rootName && !JSON.stringify(definitions).includes(JSON.stringify(root.$ref))) {
    root = definitions[rootName]!;
    delete definitions[rootName];
  }
  return documentFor(root, definitions, settings);
}

function enveloped(schema: Schema, envelope: readonly string[] = []): Schema {
  return envelope.reduceRight<Schema>(
    (inner, name) =>
      name === "*"
        ? { type: "object", additionalProperties: inner, minProperties: 1, maxProperties: 1 }
        : { type: "object", properties: { [name]: inner }, required: [name] },
    schema,
  );
}
