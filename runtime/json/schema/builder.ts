// Assembles JSON Schema at run time, because `naming` and `view` decide the members.

import type { JsonSettings, SchemaSettings } from "../../api/settings.js";
import { Names, PLAIN, type Shape } from "../../members/names.js";
import { type Setup } from "../../settings/setup.js";
import { put } from "../../values/objects.js";

export type Schema = Record<string, unknown>;
export type Describe = (builder: SchemaBuilder) => Schema;

/** What generated code says of each member of a shape. */
interface MemberSchema {
  schema: Schema;
  /** The reader needs it. */
  required?: boolean;
  /** The writer always writes it. */
  always?: boolean;
  nullable?: boolean;
  /** `omitDefault` may leave it out. */
  omissible?: boolean;
}

/** Where an instance of a class keeps what its wire form holds. */
export interface InstanceInfo {
  class: () => { prototype: unknown } | undefined;
  /** The properties that lead to each member, by its index, unless that is just its declared name. */
  paths?: Record<number, string[]>;
  /** Those that lead to the `extra` member. */
  extra?: string[];
  /** The discriminator's index and value. */
  tag?: [number, unknown];
}

export const DEFINITIONS = "#/$defs/";

/** Besides RFC 3339, a `Date` is read from a day alone, from other forms of ISO 8601 and from .NET's. */
const OTHER_DATES = String.raw`^([+-]?\d{4}|/Date\()`;

export class SchemaBuilder {
  readonly definitions: Record<string, Schema> = {};
  /** By the `properties` of each object's schema, which stay the same when that is refined. */
  readonly objects = new Map<unknown, { names: Names; instance: InstanceInfo | undefined }>();
  private readonly names = new Map<Describe, string>();

  constructor(
    private readonly setup: Setup<JsonSettings>,
    private readonly settings: SchemaSettings,
    /** Ends the name of each definition. */
    private readonly suffix = "",
  ) {}

  /** A reference to a definition, which is made once. */
  define(label: string, describe: Describe): Schema {
    let name = this.names.get(describe);
    if (name === undefined) {
      const base = (label.replace(/[^\w.]+/g, "_").replace(/^_+|_+$/g, "") || "Type") + this.suffix;
      name = base;
      for (let n = 2; Object.hasOwn(this.definitions, name); n++) name = `${base}${n}`;
      this.names.set(describe, name);
      this.definitions[name] = {};
      this.definitions[name] = describe(this);
    }
    return { $ref: DEFINITIONS + name };
  }

  date(format = this.settings.dateFormat ?? "iso"): Schema {
    const { coerce, direction } = this.settings;
    return /^iso(?:Short)?$/.test(format) && (!coerce || direction === "write")
      ? this.isoDate("date-time")
      : { type: "string" };
  }

  /** `format` is the one that is written. */
  isoDate(format: string): Schema {
    const type = "string";
    return this.settings.direction === "write"
      ? { type, format }
      : { type, anyOf: [{ format }, { pattern: OTHER_DATES }] };
  }

  flagNames(): Schema {
    const type = "string";
    return this.settings.direction === "write" ? { type } : { anyOf: [{ type }, { const: 0 }] };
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
    if (Array.isArray(schema.anyOf) && !schema.type)
      return { anyOf: (schema.anyOf as Schema[]).map((option) => this.refine(option, keywords)) };
    if (isNumeric(schema.type) && isNumeric(keywords.type))
      return { ...schema, ...keywords, ...(schema.type === "integer" && { type: "integer" }) };
    if (schema.pattern && keywords.pattern) return { allOf: [schema, keywords] };
    return schema.type === keywords.type || schema.$ref ? { ...schema, ...keywords } : schema;
  }

  private namesOf(shape: Shape): Names {
    return new Names(shape, this.setup.dialect?.(this.settings) ?? PLAIN);
  }

  object(shape: Shape, members: MemberSchema[], others?: Schema, instance?: InstanceInfo): Schema {
    const { direction, omitNull, omitDefault, unknownMembers } = this.settings;
    const names = this.namesOf(shape);
    const properties: Record<string, Schema> = {};
    const required: string[] = [];
    const allOf: Schema[] = [];
    this.objects.set(properties, { names, instance });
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
      const isAlwaysWritten =
        access !== "writeOnly" && member.always && !(omitNull && member.nullable) && !(omitDefault && member.omissible);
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
