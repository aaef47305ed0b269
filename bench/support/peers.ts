// The other libraries, each given the model's schema in its own form.

import "reflect-metadata";
import { Ajv } from "ajv/dist/jtd.js";
import { instanceToPlain, plainToInstance, Type } from "class-transformer";
import fastJson from "fast-json-stringify";
import { z } from "zod";
import { Account, Address, Customer, Line, Order } from "../models/records.js";
import type { Contender } from "./turns.js";

// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Schema = Record<string, any>;

Type(() => Date)(Order.prototype, "placedAt");
Type(() => Customer)(Order.prototype, "customer");
Type(() => Line)(Order.prototype, "lines");
Type(() => Address)(Account.prototype, "address");

/** Resolves references, and puts tuples and nulls in the forms that all three libraries take. */
function simplified(schema: Schema, root = schema): Schema {
  const { $ref, anyOf, prefixItems, items, properties, additionalProperties, type, format, required } = schema;
  if ($ref) return simplified(root.$defs[$ref.split("/").pop()], root);
  if (anyOf && type) return { type, format: anyOf[0].format };
  if (anyOf) return { ...simplified(anyOf[0], root), nullable: true };
  if (type === "array") return { type, items: simplified(prefixItems?.[0] ?? items, root) };
  if (properties)
    return { type, required: required ?? [], properties: mapValues(properties, (each) => simplified(each, root)) };
  if (additionalProperties) return { type, additionalProperties: simplified(additionalProperties, root) };
  return { type, ...(format && { format }), ...(schema.enum && { enum: schema.enum }) };
}

function mapValues<T>(record: Schema, change: (value: Schema, key: string) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

function toJtd({
  type,
  format,
  items,
  properties,
  additionalProperties,
  nullable,
  required,
  enum: values,
}: Schema): Schema {
  const members = (isRequired: boolean) =>
    Object.fromEntries(
      Object.entries(mapValues(properties, toJtd)).filter(([name]) => required.includes(name) === isRequired),
    );
  const form = items
    ? { elements: toJtd(items) }
    : properties
      ? { properties: members(true), optionalProperties: members(false) }
      : additionalProperties
        ? { values: toJtd(additionalProperties) }
        : values
          ? { enum: values }
          : { type: format ? "timestamp" : type === "number" ? "float64" : type };
  return { ...form, ...(nullable && { nullable }) };
}

function toZod(schema: Schema): z.ZodType {
  const { type, format, items, properties, additionalProperties, nullable, required, enum: values } = schema;
  if (nullable) return toZod({ ...schema, nullable: false }).nullable();
  if (items) return z.array(toZod(items));
  if (properties)
    return z.object(
      mapValues(properties, (each, name) => (required.includes(name) ? toZod(each) : toZod(each).optional())),
    );
  if (additionalProperties) return z.record(z.string(), toZod(additionalProperties));
  return values ? z.enum(values) : format ? z.coerce.date() : z[type as "string"]();
}

export const zodFor = (schema: Schema) => toZod(simplified(schema));

export interface Peers {
  parse: Record<string, Contender>;
  stringify: Record<string, (value: never) => string>;
}

/** `Class` is the root's, or its items'. typia's two functions are generated where the type is known. */
export function peersFor(
  given: Schema,
  Class: new () => unknown,
  typiaParse: Contender,
  typiaStringify: (value: never) => string,
): Peers {
  const schema = simplified(given);
  const ajv = new Ajv({ parseDate: true });
  const zod = toZod(schema);
  return {
    parse: {
      typia: typiaParse,
      "Ajv JTD": ajv.compileParser(toJtd(schema)),
      zod: (text: string) => zod.parse(JSON.parse(text)),
      "class-transformer": (text: string) => plainToInstance(Class, JSON.parse(text)),
    },
    stringify: {
      typia: typiaStringify,
      "fast-json-stringify": fastJson(schema),
      "Ajv JTD": ajv.compileSerializer(toJtd(schema)),
      "class-transformer": (value: object) => JSON.stringify(instanceToPlain(value)),
    },
  };
}

/** The same peers, with a step before or after each. */
export function each<T>(
  peers: Record<string, (input: never) => T>,
  wrap: (run: (input: unknown) => T) => Contender,
): Record<string, Contender> {
  return Object.fromEntries(Object.entries(peers).map(([name, run]) => [name, wrap(run as (input: unknown) => T)]));
}
