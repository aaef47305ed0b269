// Assembles JSON Schema at run time, because `naming` and `view` decide the members.

import type { JsonSettings, SchemaSettings } from "../../api/settings.js";
import { toWireError } from "../../errors/report.js";
import { Names, PLAIN, type Shape } from "../../members/names.js";
import { settingsOf, type Setup } from "../../settings/setup.js";
import { put } from "../../values/objects.js";

export type Schema = Record<string, unknown>;
type Describe = (builder: SchemaBuilder) => Schema;

/** What generated code says of each member of a shape. */
interface MemberSchema {
  schema: Schema;
  /** The reader needs it. */
  required?: boolean;
  /** The writer always writes it. */
  always?: boolean;
  nullable?: boolean;
}

export class SchemaBuilder {
  readonly definitions: Record<string, Schema> = {};
  private readonly names = new Map<Describe, string>();

  constructor(
    private readonly setup: Setup<JsonSettings>,
    private readonly settings: SchemaSettings,
  ) {}

  /** A reference to a definition, which is made once. */
  define(label: string, describe: Describe): Schema {
    let name = this.names.get(describe);
    if (name === undefined) {
      const base = label.replace(/[^\w.]+/g, "_").replace(/^_+|_+$/g, "") || "Type";
      name = base;
      for (let n = 2; Object.hasOwn(this.definitions, name); n++) name = `${base}${n}`;
      this.names.set(describe, name);
      this.definitions[name] = {};
      this.definitions[name] = describe(this);
    }
    return { $ref: `#/$defs/${name}` };
  }

  date(format = this.settings.dateFormat ?? "iso"): Schema {
    return /^iso(?:Short)?$/.test(format) ? { type: "string", format: "date-time" } : { type: "string" };
  }

  number(): Schema {
    const { nonFinite, direction } = this.settings;
    const type = "number";
    if (nonFinite === "string") return { anyOf: [{ type }, { enum: ["NaN", "Infinity", "-Infinity"] }] };
    return nonFinite === "null" && direction !== "read" ? { anyOf: [{ type }, { type: "null" }] } : { type };
  }

  /** Adds keywords that apply to one type of value, and leaves the schema's other types alone. */
  refine(schema: Schema, keywords: Schema): Schema {
    const isNumeric = (type: unknown): boolean => type === "number" || type === "integer";
    if (Array.isArray(schema.anyOf))
      return { anyOf: (schema.anyOf as Schema[]).map((option) => this.refine(option, keywords)) };
    if (isNumeric(schema.type) && isNumeric(keywords.type))
      return { ...schema, ...keywords, ...(schema.type === "integer" && { type: "integer" }) };
    if (schema.pattern && keywords.pattern) return { allOf: [schema, keywords] };
    return schema.type === keywords.type || schema.$ref ? { ...schema, ...keywords } : schema;
  }

  private namesOf(shape: Shape): Names {
    return new Names(shape, this.setup.dialect?.(this.settings) ?? PLAIN);
  }

  object(shape: Shape, members: MemberSchema[], others?: Schema): Schema {
    const { direction, omitNull, unknownMembers } = this.settings;
    const names = this.namesOf(shape);
    const properties: Record<string, Schema> = {};
    const required: string[] = [];
    const allOf: Schema[] = [];
    members.forEach((member, index) => {
      const { access, aliases = [] } = shape.members[index]!;
      const isRead = direction !== "write" && access !== "readOnly";
      const isWritten = direction !== "read" && access !== "writeOnly";
      if (!names.exists[index] || (!isRead && !isWritten && access !== "readOnly")) return;
      const spellings = new Set([
        ...(isWritten || !isRead ? [names.write[index]!] : []),
        ...(isRead ? [names.read[index]!, ...aliases] : []),
      ]);
      for (const name of spellings) {
        put(properties, name, {
          ...member.schema,
          ...(access && { [access]: true }),
          ...(name !== names.read[index] && name !== names.write[index] && { deprecated: true }),
        });
      }
      const isAlwaysWritten = access !== "writeOnly" && member.always && !(omitNull && member.nullable);
      if (
        !(direction === "write" || (member.required && access !== "readOnly")) ||
        !(direction === "read" || isAlwaysWritten)
      )
        return;
      if (spellings.size === 1) required.push(...spellings);
      else allOf.push({ anyOf: [...spellings].map((name) => ({ required: [name] })) });
    });
    return {
      type: "object",
      properties,
      ...(required.length > 0 && { required }),
      ...(allOf.length > 0 && { allOf }),
      ...(unknownMembers === "reject" && { additionalProperties: false }),
      ...others,
    };
  }

  /** An object as a list of its members. In a table, the columns are those that are written. */
  row(shape: Shape, members: MemberSchema[]): Schema {
    const names = this.namesOf(shape);
    const cells = members.filter((_, index) => names.exists[index] && shape.members[index]!.access !== "writeOnly");
    const prefixItems = cells.map(({ schema, required }) =>
      required ? schema : { anyOf: [schema, { type: "null" }] },
    );
    const minItems = cells.findLastIndex(({ required }) => required) + 1;
    return { type: "array", ...(cells.length > 0 && { prefixItems }), minItems, items: false };
  }

  /** Under `references: "preserve"`, a container may be a reference, and a list may be wrapped to hold an id. */
  referable(schema: Schema, isList: boolean): Schema {
    const reference = {
      type: "object",
      properties: { $ref: { type: "string" } },
      required: ["$ref"],
      additionalProperties: false,
    };
    const wrapped = { type: "object", properties: { $id: { type: "string" }, $values: schema }, required: ["$values"] };
    return { anyOf: isList ? [schema, wrapped, reference] : [schema, reference] };
  }
}

export function schema(setup: Setup<JsonSettings>, describe: Describe, given?: SchemaSettings): Schema {
  const settings: SchemaSettings = settingsOf(setup, given);
  const builder = new SchemaBuilder(setup, settings);
  let root: Schema;
  try {
    root = describe(builder);
  } catch (error) {
    throw toWireError(error, { setup, settings }, () => ({ path: "" }));
  }
  for (const name of [...(settings.envelope ?? [])].reverse()) {
    root =
      name === "*"
        ? { type: "object", additionalProperties: root, minProperties: 1, maxProperties: 1 }
        : { type: "object", properties: { [name]: root }, required: [name] };
  }
  const $defs = builder.definitions;
  // The root's own definition moves to the top, where tools look for it, unless something else refers to it.
  const rootName = typeof root.$ref === "string" ? root.$ref.slice("#/$defs/".length) : "";
  if (rootName && !JSON.stringify($defs).includes(JSON.stringify(root.$ref))) {
    root = $defs[rootName]!;
    delete $defs[rootName];
  }
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    ...root,
    ...(Object.keys($defs).length > 0 && { $defs }),
  };
}
