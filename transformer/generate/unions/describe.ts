// What the runtime is told of each variant. Only one that is left to compete is described down to its members.

import { becomesNull, type Direction, extraOf, isRequired, isUsedTo, type Slot } from "../../model/layout.js";
import { childrenOf, hidesMembers, objectOf, unwrap, valueKindOf, wireTypeOf } from "../../model/queries.js";
import type { DictionaryType, ObjectType, UnionType, WireType } from "../../model/types.js";
import { variantsOf } from "../../model/variants.js";
import { type Code, join, js, type Part } from "../code.js";
import type { Emitter } from "../emitter.js";
import { plainKindOf, type UnionForms } from "./plan.js";

/** Writes the runtime's `Variant`s and their `Details`, for one format and one set of directions. */
export class Describer {
  private readonly noun: string;

  constructor(
    private readonly emitter: Emitter,
    private readonly forms: UnionForms,
    private readonly directions: readonly Direction[],
    private readonly tableOf: (union: UnionType, directions: readonly Direction[]) => Code,
  ) {
    this.noun = directions.length > 1 ? "" : directions[0] === "read" ? "Read" : "Written";
  }

  /** The fields of one of a union's own variants. */
  variant(type: WireType, competes: boolean): Record<string, Part> {
    const { module } = this.emitter;
    const kind = valueKindOf(type);
    const object = objectOf(type);
    const isWritten = this.directions.includes("write");
    const constructorOf = typeof kind !== "string" && (isWritten || object?.class) ? kind : undefined;
    return {
      ...this.fields(type, competes),
      writes: isWritten ? writtenKinds(type, true) : undefined,
      class:
        constructorOf &&
        js`() => ${"ref" in constructorOf ? module.reference(constructorOf.ref, true) : module.global(constructorOf.global)}`,
      fallback: object?.discriminator?.isFallback || undefined,
    };
  }

  private fields(type: WireType, competes: boolean, hasFunctions = true): Record<string, Part> {
    const { emitter, directions } = this;
    const inner = unwrap(type);
    const isWritten = directions.includes("write");
    const isDescribed =
      (competes || emitter.isRival(type) || this.forms.isWalked?.(type, directions)) &&
      (childrenOf(inner).length > 0 || inner.kind === "object" || inner.kind === "unknown");
    return {
      name: type.label,
      ...(hasFunctions && this.forms.fieldsOf(type, directions)),
      writes: isWritten ? writtenKinds(type, false) : undefined,
      choices: inner.kind === "choices" && inner.fallback < 0 ? emitter.choices(inner) : undefined,
      lineage: objectOf(type)?.class?.lineage,
      hides: (isWritten && hidesMembers(type)) || undefined,
      describe: isDescribed && hasFunctions ? this.describe(inner) : undefined,
    };
  }

  /** The function that gives a type's `Details`. */
  describe(type: WireType): Code {
    if (type.kind === "list" && plainKindOf(this.forms, type))
      return js`${this.emitter.wf}.describeList(${this.lazyType(type.item)})`;
    return this.emitter.function(type, `detailsOf${this.noun}`, js``, () => js`return ${this.details(type)};`);
  }

  /** The function that gives the type of a member or an item. */
  lazyType(type: WireType, form?: ReturnType<UnionForms["specialForm"]>): Code {
    const each = typeof form === "object" ? form.each : undefined;
    const body = (): Code => js`return ${{ ...this.fields(type, false, !form), each: each && this.type(each) }};`;
    return this.emitter.function(
      type,
      { "": "typeOf", Read: "inputOf", Written: "outputOf" }[this.noun]!,
      js``,
      body,
      `type ${each ? "each" : (form as string)}`,
    );
  }

  private type(type: WireType, form?: ReturnType<UnionForms["specialForm"]>): Code {
    return js`${this.emitter.wf}.resultOf(${this.lazyType(type, form)})`;
  }

  private details(type: WireType): Part {
    const plain = plainKindOf(this.forms, type);
    const wire = this.directions.includes("read") ? wireTypeOf(type) : type;
    switch (wire.kind) {
      case "object":
        return wire.form === "object" ? { plain, ...this.members(wire, wire === type, plain !== undefined) } : {};
      case "dictionary":
        return { plain, entries: this.entries(wire, false) };
      case "tuple":
        return plain
          ? { plain, items: wire.items.map((item) => this.type(item)), rest: wire.rest && this.type(wire.rest) }
          : {};
      case "unknown":
        return { plain, entries: [[this.type(wire)]], rest: plain && this.type(wire) };
      case "union":
        return { union: wire === type ? this.tableOf(wire, this.directions) : undefined };
      default:
        return {};
    }
  }

  private entries(dictionary: DictionaryType, isExtra: boolean): Part {
    return (dictionary.signatures ?? [{ value: dictionary.value, pattern: undefined }]).map(({ value, pattern }) => [
      this.type(value, isExtra ? this.forms.specialForm(value, undefined) : undefined),
      ...(pattern === undefined ? [] : [this.emitter.template(pattern)]),
    ]);
  }

  /** `isOwn` is false where the object is only the wire form of a converted type, whose value is not like it. */
  private members(object: ObjectType, isOwn: boolean, isPlain: boolean): Record<string, Part> {
    const { emitter, forms, directions } = this;
    const [isRead, isWritten] = [directions.includes("read"), isOwn && directions.includes("write")];
    const slots = forms.slotsOf(object);
    const where = (test: (slot: Slot) => boolean): number[] | undefined => {
      const indices = slots.flatMap((slot, i) => (slot && test(slot) ? [i] : []));
      return indices.length > 0 ? indices : undefined;
    };
    const typeOf = (slot: Slot | undefined): Code => {
      // A member that goes one way only may have no function for the other.
      const used = directions.filter((direction) => slot && isDirect(object, slot) && isUsedTo(direction, slot));
      const describer = used.length === directions.length ? this : new Describer(emitter, forms, used, this.tableOf);
      return used.length > 0
        ? describer.lazyType(slot!.member.type, forms.specialForm(slot!.member.type, slot))
        : js`undefined`;
    };
    const holders = where(({ via }) => via.length > 0)?.map((i) => [i, slots[i]!.via[0]!.property] as const);
    const extra = extraOf(object);
    const isOpen = extra && directions.some((direction) => isUsedTo(direction, extra));
    const secrets = object.members.filter(({ access, optional }) => access === "writeOnly" && !optional);
    const hidden = [
      ...object.ignored.filter(({ why }) => why === "hidden"),
      ...object.members.filter(({ role, access }) => role !== "value" && access === "writeOnly"),
    ];
    const types = slots.map(typeOf);
    const numbered = emitter.numberedList("memberType", types);
    return {
      shape: forms.shapeOf(object),
      types: js`${emitter.wf}.resultsOf(${numbered ? js`...${numbered}` : join(types)})`,
      required: isRead ? where((slot) => isRequired(slot) && forms.mustBeNamed(slot)) : undefined,
      nulls:
        isRead && isPlain
          ? where((slot) => isDirect(object, slot) && isUsedTo("read", slot) && becomesNull(slot.member))
          : undefined,
      needed: isWritten ? where((slot) => isNeeded(object, slot)) : undefined,
      secrets: isWritten && secrets.length > 0 ? secrets.map(({ property }) => property) : undefined,
      holders: holders && Object.fromEntries(holders),
      extra: isOpen ? (extra.via[0] ?? extra.member)?.property : undefined,
      ignored: isWritten && hidden.length > 0 ? hidden.map(({ name }) => name) : undefined,
      entries: isOpen ? this.entries(extra.type, true) : undefined,
      writePart: isWritten && isPlain ? forms.partWriter(partOf(object)) : undefined,
      ...forms.moreDetails?.(object, directions),
    };
  }
}

function isDirect(object: ObjectType, { member, via }: Slot): boolean {
  return via.length === 0 && member !== object.discriminator?.member && member.property === member.name;
}

/** Whether a value must have this property to be written as the object. */
export function isNeeded(object: ObjectType, slot: Slot): boolean {
  const { optional, when, omit, isAccessor } = slot.member;
  const isAlwaysWritten = !optional && when === undefined && omit.length === 0 && !isAccessor;
  return isDirect(object, slot) && isUsedTo("write", slot) && isAlwaysWritten;
}

const parts = new WeakMap<ObjectType, ObjectType>();

/** The object with every member optional. */
function partOf(object: ObjectType): ObjectType {
  if (!parts.has(object))
    parts.set(object, { ...object, members: object.members.map((member) => ({ ...member, optional: true })) });
  return parts.get(object)!;
}

/**
 * The runtime's `writes`. A union's own variant is chosen by it, so there a converter is taken to hold its declared
 * type. A member is only ruled out by it.
 */
export function writtenKinds(type: WireType, isVariant: boolean): string | undefined {
  const kindsOf = (each: WireType): string[] => {
    const inner = unwrap(each);
    const kind = valueKindOf(inner);
    const nothing = each.kind === "nullable" ? ["null", "undefined"] : [];
    if (inner.kind === "never") return nothing;
    if (inner.kind === "choices") return [...inner.values.map((value) => typeof value), ...nothing];
    if (inner.kind === "union") return [...variantsOf(inner).flatMap(kindsOf), ...nothing];
    if (inner.kind === "converted" && !isVariant) return ["any"];
    return [typeof kind === "string" ? kind : "object", ...nothing];
  };
  const kinds = new Set(kindsOf(type));
  return kinds.has("any") ? undefined : [...kinds].join(" ");
}
