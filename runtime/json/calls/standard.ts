// Standard Schema and Standard JSON Schema: https://standardschema.dev

import type { StandardJsonOptions, StandardProperties, Validator } from "../../api/codec.js";
import type { JsonSettings, SchemaSettings } from "../../api/settings.js";
import { withDefaults } from "../../calls/codec.js";
import { safely } from "../../errors/report.js";
import { settingProblem } from "../../settings/resolve.js";
import type { Read, ReadSetup } from "../read/setup.js";
import type { Describe } from "../schema/builder.js";
import { schema } from "../schema/schema.js";
import { type From, fromValue } from "../values/from-value.js";

export function standardFor<T>(
  setup: ReadSetup,
  read: Read<T>,
  describe: Describe,
  from: From | undefined,
): StandardProperties<never, T> {
  const thorough = { ...setup, defaults: { ...setup.defaults, errors: "all" as const } };
  // A tool puts the definitions of both sides in one place, where they must not overwrite each other.
  const schemaTo = (direction: "read" | "write") => (options?: StandardJsonOptions) =>
    schema(
      setup,
      describe,
      { ...ownOptions(options), target: options?.target as SchemaSettings["target"], direction },
      direction === "read" ? "Input" : "",
    );
  return {
    version: 1,
    vendor: "wireform",
    validate(data) {
      const result = safely(() => fromValue(thorough, read, describe, from, data));
      return result.ok
        ? { value: result.value }
        : { issues: result.error.issues.map(({ message, keys }) => ({ message, path: keys })) };
    },
    jsonSchema: { input: schemaTo("read"), output: schemaTo("write") },
  };
}

/** A tool may hand the same options to every library that it meets. */
function ownOptions({ libraryOptions = {} }: Partial<StandardJsonOptions> = {}): SchemaSettings {
  return Object.fromEntries(Object.entries(libraryOptions).filter(([name, value]) => !settingProblem(name, value)));
}

export function validator<T>(
  setup: ReadSetup,
  read: Read<T>,
  describe: Describe,
  from: From | undefined,
  settings?: JsonSettings,
): Validator<T> {
  return { "~standard": standardFor(withDefaults(setup, settings), read, describe, from) };
}
