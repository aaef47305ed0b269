// Which parts of some data a reader may look at. The type's JSON Schema says that already, so it is read off from there.

import type { Dialect, Names } from "../../members/names.js";
import { classOf } from "../../unions/variant.js";
import type { JsonReader } from "../read/reader.js";
import { DEFINITIONS, type Describe, type InstanceInfo, type Schema, SchemaBuilder } from "../schema/builder.js";

export type ClassOutline = InstanceInfo & { names: Names };

/** All that a value in one place may be read as. */
export class Outline {
  /** Set if it may be kept whole, as `unknown`. */
  readonly isOpen: boolean;
  readonly takesObjects: boolean;
  /** The schemas, with references followed and unions taken apart. */
  private readonly options = new Set<Schema>();
  private readonly declared = new Map<string, Schema[]>();
  private readonly known = new Map<string | undefined, Outline | undefined>();
  private knownItem: Outline | undefined;

  constructor(
    private readonly source: Source,
    schemas: Schema[],
  ) {
    for (const schema of schemas) this.add(schema);
    const options = [...this.options];
    this.isOpen = options.some(
      ({ type, enum: values, const: value, not }) => !(type ?? values ?? value !== undefined) && !isNever(not),
    );
    this.takesObjects = options.some(({ type }) => type === "object");
    for (const { properties = {} } of options) {
      for (const [name, schema] of Object.entries(properties as Record<string, Schema>))
        if (!schema.readOnly)
          this.declared.set(this.keyOf(name), [...(this.declared.get(this.keyOf(name)) ?? []), schema]);
    }
  }

  private add(schema: Schema): void {
    const { $ref, type, anyOf, allOf } = schema;
    if (typeof $ref === "string") this.add(this.source.builder.definitions[$ref.slice(DEFINITIONS.length)]!);
    else if (!type && anyOf) for (const option of anyOf as Schema[]) this.add(option);
    else if (!type && allOf) this.add((allOf as Schema[])[0]!);
    else this.options.add(schema);
  }

  private keyOf(name: string): string {
    return this.source.dialect.ignoreCase ? name.toLowerCase() : name;
  }

  /** Nothing for a member that no option reads. */
  member(name: string): Outline | undefined {
    const own = this.declared.get(this.keyOf(name));
    const key = own && this.keyOf(name);
    if (!this.known.has(key)) {
      const others = [...this.options].flatMap(({ additionalProperties, patternProperties = {}, properties }) =>
        // An object's own members do not go to its `extra`.
        own && Object.hasOwn(properties ?? {}, name)
          ? []
          : [
              ...(additionalProperties ? [additionalProperties as Schema] : []),
              ...Object.values(patternProperties as Record<string, Schema>),
            ],
      );
      this.known.set(key, this.source.outlineOf([...(own ?? []), ...others]));
    }
    return this.known.get(key);
  }

  /** Nothing if no option is a list. */
  item(): Outline | undefined {
    return (this.knownItem ??= this.source.outlineOf(
      [...this.options].flatMap(({ prefixItems = [], items }) => [
        ...(prefixItems as Schema[]),
        ...(items ? [items as Schema] : []),
      ]),
    ));
  }

  /** The nearest class of `value`'s that is among the options. */
  classOf(value: object): ClassOutline | undefined {
    for (
      let prototype: unknown = value;
      (prototype = Object.getPrototypeOf(prototype)) && prototype !== Object.prototype;
    ) {
      for (const { properties } of this.options) {
        const { instance, names } = this.source.builder.objects.get(properties) ?? {};
        if (instance && classOf(instance)?.prototype === prototype) return { ...instance, names: names! };
      }
    }
    return undefined;
  }
}

function isNever(not: unknown): boolean {
  return not !== undefined && Object.keys(not as Schema).length === 0;
}

/** One type's schema under one dialect. */
class Source {
  readonly builder: SchemaBuilder;
  readonly root: Schema;
  /** By the schemas in them, so that a recursive type has only so many. */
  private readonly outlines = new Map<string, Outline>();
  private readonly ids = new Map<Schema, number>();

  constructor(
    { setup, settings: { naming, view, ignoreCase } }: JsonReader,
    readonly dialect: Dialect,
    describe: Describe,
  ) {
    this.builder = new SchemaBuilder(setup, { naming, view, ignoreCase, direction: "read" });
    this.root = describe(this.builder);
  }

  outlineOf(schemas: Schema[]): Outline | undefined {
    if (schemas.length === 0) return undefined;
    const { ids, outlines } = this;
    const key = [...new Set(schemas.map((schema) => ids.get(schema) ?? ids.set(schema, ids.size).size - 1))]
      .sort()
      .join();
    return outlines.get(key) ?? outlines.set(key, new Outline(this, schemas)).get(key);
  }
}

const sources = /* @__PURE__ */ new WeakMap<Dialect, WeakMap<Describe, Source>>();

export function outlineFor(r: JsonReader, describe: Describe): Outline {
  const { dialect } = r;
  const known = sources.get(dialect) ?? sources.set(dialect, new WeakMap()).get(dialect)!;
  const source = known.get(describe) ?? known.set(describe, new Source(r, dialect, describe)).get(describe)!;
  return source.outlineOf([source.root])!;
}
