// JSON Schema: each expression gives a schema, and `s` is the runtime's builder.

import { type Code, join, js, type Part, tall } from "../../generate/code.js";
import type { Emitter } from "../../generate/emitter.js";
import { discriminatorInfo, newShape } from "../../generate/shape.js";
import { extraOf, hasOmissibleDefault, isRequired, isUsedTo, type Slot } from "../../model/layout.js";
import { acceptsNull, isNullable, isRecursive, soleObjectOf, unwrap, wireTypeOf } from "../../model/queries.js";
import type {
  AdaptedType,
  CheckedType,
  DictionaryType,
  Literal,
  ObjectType,
  UnionType,
  WireType,
} from "../../model/types.js";
import { variantsOf } from "../../model/variants.js";
import { regExpFor } from "./template-schema.js";
import { type Entry, shapeOf, wireMembersOf } from "../../generate/keyed/entries.js";

const INTEGER_TEXT = String.raw`^[+-]?\d+$`;
const NUMBER_TEXT = String.raw`^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$`;

export function describerOf(emitter: Emitter, type: WireType): Code {
  return emitter.function(type, "schemaOf", js`s`, () => js`return ${schemaOf(emitter, type)};`);
}

function schemaOf(emitter: Emitter, type: WireType): Part {
  const isDefined =
    (type.kind === "object" && (type.name !== "object" || isRecursive(type))) ||
    (isRecursive(type) && ["union", "list", "tuple", "dictionary"].includes(type.kind));
  if (!isDefined) return inlineSchemaOf(emitter, type);
  return js`s.define(${type.label}, ${emitter.function(type, "describe", js`s`, () => js`return ${inlineSchemaOf(emitter, type)};`)})`;
}

function inlineSchemaOf(emitter: Emitter, type: WireType): Part {
  const of = (inner: WireType): Part => schemaOf(emitter, inner);
  const referable = (schema: Part, isList: boolean): Part =>
    emitter.references === "preserve" ? js`s.referable(${schema}, ${isList})` : schema;
  switch (type.kind) {
    case "string":
    case "boolean":
    case "null":
      return { type: type.kind };
    case "undefined":
      return { type: "null" };
    case "number":
      return js`s.number()`;
    case "bigint":
      return { anyOf: [{ type: "integer" }, { type: "string", pattern: INTEGER_TEXT }] };
    case "date":
      return js`s.date()`;
    case "numberText":
      return { type: "number" };
    case "unknown":
    case "raw":
      return type.isPresent ? { not: { type: "null" } } : {};
    case "never":
    case "native":
    case "textList":
    case "invalid":
      return { not: {} };
    case "choices":
      return choicesSchema(type.wires, type.fallback >= 0);
    case "nullable":
      return { anyOf: [of(type.type), { type: "null" }] };
    case "inline":
      return of(type.type);
    case "converted":
      return of(type.wire);
    case "jsonText":
      return { type: "string", contentMediaType: "application/json", contentSchema: of(type.type) };
    case "adapted":
      return adaptedSchema(emitter, type);
    case "checked":
      return js`s.refine(${of(type.type)}, ${keywordsOf(type)})`;
    case "list":
      return referable({ type: "array", items: of(type.item) }, true);
    case "tuple": {
      const { items, minLength, rest, trailing } = type;
      const others = !rest ? false : trailing.length > 0 ? { anyOf: [rest, ...trailing].map(of) } : of(rest);
      return {
        type: "array",
        prefixItems: items.length > 0 ? items.map(of) : undefined,
        minItems: minLength,
        items: others,
      };
    }
    case "dictionary": {
      const preserves = emitter.references === "preserve";
      const propertyNames = type.key.kind === "string" || preserves ? undefined : of(type.key);
      return referable(
        {
          type: "object",
          properties: preserves ? { $id: { type: "string" } } : undefined,
          propertyNames,
          ...othersOf(emitter, type),
        },
        false,
      );
    }
    case "table": {
      const properties = {
        columns: { type: "array", items: { type: "string" } },
        rows: { type: "array", items: rowSchema(emitter, soleObjectOf(type.row)!) },
      };
      return { type: "object", properties, required: ["columns", "rows"] };
    }
    case "object":
      if (type.form === "value") return of(type.members[0]!.type);
      return type.form === "tuple" ? rowSchema(emitter, type) : referable(objectSchema(emitter, type), false);
    case "union":
      return unionSchema(emitter, type);
  }
}

/** The keywords for the members that a dictionary, or an `extra`, takes. */
function othersOf(emitter: Emitter, { value, signatures }: DictionaryType): Record<string, Part> {
  if (!signatures) return { additionalProperties: schemaOf(emitter, value) };
  const patterned = signatures.flatMap((each) =>
    each.pattern === undefined ? [] : [[regExpFor(each.pattern), schemaOf(emitter, each.value)] as const],
  );
  const isOpen = patterned.length < signatures.length;
  return {
    patternProperties: Object.fromEntries(patterned),
    additionalProperties: isOpen ? schemaOf(emitter, value) : undefined,
  };
}

function choicesSchema(wires: Literal[], isOpen: boolean): Part {
  const values = [...new Set(wires.map((wire) => (typeof wire === "bigint" ? Number(wire) : wire)))];
  const types = [...new Set(values.map((value) => typeof value))];
  if (isOpen)
    return types.length === 1 ? { type: types[0], examples: values } : { anyOf: types.map((type) => ({ type })) };
  return {
    type: types.length === 1 ? types[0] : undefined,
    ...(values.length === 1 ? { const: values[0] } : { enum: values }),
  };
}

function adaptedSchema(emitter: Emitter, { adapter, wire }: AdaptedType): Part {
  const text = (keywords: Record<string, Part>): Part => ({ type: "string", ...keywords });
  switch (adapter.name) {
    case "numberText":
    case "numberKey":
    case "quotedNumberText":
      return text({ pattern: NUMBER_TEXT });
    case "bigintText":
      return text({ pattern: INTEGER_TEXT });
    case "choiceText":
      return choicesSchema(adapter.choices.wires.map(String), adapter.choices.fallback >= 0);
    case "dateText":
      return js`s.date(${adapter.format})`;
    case "flags":
      if (adapter.separator) return js`s.flagNames()`;
      return wire.kind === "number" ? { type: "integer" } : schemaOf(emitter, wire);
    case "day":
      return js`s.isoDate("date")`;
    case "msDate":
      return text({ pattern: String.raw`^/Date\(-?\d+([+-]\d{4})?\)/$` });
    case "url":
      return text({ pattern: "^[A-Za-z][A-Za-z0-9+.-]*:" });
    case "base64":
      return text({ contentEncoding: "base64", pattern: "^[A-Za-z0-9+/_-]*={0,2}$" });
    case "hex":
      return text({ contentEncoding: "base16", pattern: "^([0-9A-Fa-f]{2})*$" });
    case "template":
      return text({ pattern: regExpFor(adapter.pattern) });
    case "range":
      return { type: "integer", minimum: Number(adapter.min), maximum: Number(adapter.max) };
    default:
      return schemaOf(emitter, wire);
  }
}

/** The keywords for `min`, `max`, `pattern` and `integer`, where the wire form is of the kind that they measure. */
function keywordsOf({ type, rules }: CheckedType): Part {
  const inner = unwrap(type);
  const keepsMeasure =
    inner.kind !== "converted" &&
    (inner.kind !== "adapted" || ["template", "range", "typedArray", "pairs", "subclass"].includes(inner.adapter.name));
  const kinds: Partial<Record<WireType["kind"], [string, string, string]>> = {
    number: ["number", "minimum", "maximum"],
    bigint: ["number", "minimum", "maximum"],
    string: ["string", "minLength", "maxLength"],
    list: ["array", "minItems", "maxItems"],
    tuple: ["array", "minItems", "maxItems"],
    dictionary: ["object", "minProperties", "maxProperties"],
  };
  const keywords = keepsMeasure && kinds[wireTypeOf(inner).kind];
  if (!keywords) return {};
  const [kind, min, max] = keywords;
  const bound = (value: number | bigint | undefined): number | undefined =>
    value === undefined ? undefined : Number(value);
  return {
    type: rules.integer ? "integer" : kind,
    [min]: bound(rules.min),
    [max]: bound(rules.max),
    pattern: rules.pattern,
  };
}

function memberSchema(emitter: Emitter, slot: Slot): Part {
  const { member, via } = slot;
  const mayBeSkipped =
    [...via, member].some((each) => each.optional || each.omit.length > 0 || each.when !== undefined) ||
    via.some(({ type }) => isNullable(type));
  const dropsBackEdge = emitter.references === "ignore" && isRecursive(member.type);
  return {
    schema: schemaOf(emitter, member.type),
    required: isRequired(slot) || undefined,
    always: !(mayBeSkipped || dropsBackEdge) || undefined,
    omissible: hasOmissibleDefault(slot) || undefined,
    nullable: (acceptsNull(member.type) && !member.required) || undefined,
  };
}

function objectSchema(emitter: Emitter, object: ObjectType): Code {
  const entrySchema = ({ role, slot }: Entry): Part => {
    if (role === "member") return memberSchema(emitter, slot!);
    if (role === "id") return { schema: { type: "string" } };
    return {
      schema: choicesSchema(object.discriminator!.values, object.discriminator!.isFallback),
      always: !object.dataContract,
    };
  };
  const extra = extraOf(object);
  const members = wireMembersOf(emitter, object).map((entry) => js`${entrySchema(entry)}`);
  const instance = instanceInfo(emitter, object);
  const others = Boolean(extra ?? instance) && js`${extra && othersOf(emitter, extra.type)}`;
  return js`s.object(${join([shapeOf(emitter, object), emitter.numberedList("memberSchema", members, js`s`) ?? tall(members), others, instance !== undefined && js`${instance}`])})`;
}

/** The runtime's `InstanceInfo`, for a class that `fromValue` may be given an instance of. */
function instanceInfo(emitter: Emitter, object: ObjectType): Part {
  if (!object.class || !emitter.isReadFromValues(object)) return undefined;
  const pathOf = ({ via, member }: Pick<Slot, "via" | "member">): string[] =>
    [...via, member].map(({ property }) => property);
  const entries = wireMembersOf(emitter, object);
  const paths = entries.flatMap(({ index, slot, info }) =>
    slot && pathOf(slot).join() !== info.name ? [[index, pathOf(slot)] as const] : [],
  );
  const extra = extraOf(object);
  const tag = entries.find(({ role }) => role === "tag");
  return {
    class: js`() => ${emitter.module.reference(object.class.ref, true)}`,
    paths: paths.length > 0 ? Object.fromEntries(paths) : undefined,
    extra: extra?.member && isUsedTo("read", extra) ? pathOf({ via: extra.via, member: extra.member }) : undefined,
    tag: tag && [tag.index, object.discriminator!.values[0]],
  };
}

function rowSchema(emitter: Emitter, object: ObjectType): Code {
  return js`s.row(${shapeOf(emitter, object, true)}, ${tall(wireMembersOf(emitter, object, true).map(({ slot }) => memberSchema(emitter, slot!)))})`;
}

/** A fallback takes only the tags that are not another variant's, and only where there is a tag. */
function unionSchema(emitter: Emitter, union: UnionType): Part {
  const variants = variantsOf(union);
  const tagOf = (type: WireType): ObjectType["discriminator"] =>
    type.kind === "object" ? type.discriminator : undefined;
  const options = variants.map((variant): Part => {
    const tag = tagOf(variant);
    const others = variants.filter((other) => other !== variant).flatMap((other) => tagOf(other)?.values ?? []);
    if (!tag?.isFallback || others.length === 0) return schemaOf(emitter, variant);
    const isBase = variant.kind === "object" && variant.name === union.hierarchy?.base;
    const shape = newShape(emitter, union.label, [discriminatorInfo(tag)], undefined);
    const member = { schema: { not: choicesSchema(others, false) }, required: !isBase, always: !isBase };
    const guard = js`s.object(${shape}, ${[member]}, { additionalProperties: {} })`;
    return { allOf: [schemaOf(emitter, variant), guard] };
  });
  return options.length === 0 ? { not: {} } : options.length === 1 ? options[0] : { anyOf: options };
}
