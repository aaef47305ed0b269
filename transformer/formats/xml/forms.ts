// What a contract's types look like in XML.

import { isRequired, layoutOf, type Slot } from "../../model/layout.js";
import { childrenOf, objectOf, unwrap, valueKindOf, wireTypeOf, withoutNull } from "../../model/queries.js";
import type {
  AdaptedType,
  CheckedType,
  ConvertedType,
  ListType,
  Member,
  TupleType,
  UnionType,
  WireType,
} from "../../model/types.js";
import { isCatchAll, twinsIn, variantsOf } from "../../model/variants.js";
import { contentOf, isContentList } from "./content.js";

/** Where a member stands in its object's element. */
export interface Placement {
  place: "element" | "attribute" | "text";
  cdata: boolean;
  /** The names of a wrapped list's items, for each level of nesting. */
  items: string[] | undefined;
  namespace: string | undefined;
  null: "nil" | "empty" | undefined;
}

export function placementOf({ options, namespace, inDataContract }: Member): Placement {
  const place = options.attribute ? "attribute" : options.text ? "text" : "element";
  return {
    place,
    cdata: options.cdata === true,
    items: options.item,
    namespace: options.namespace ?? (place === "element" ? namespace : undefined),
    null: options.null ?? (inDataContract ? "nil" : undefined),
  };
}

/** `name=*`, or `mixed`, which takes the text too. */
export function isChoice({ writeName, readName, options }: Member): boolean {
  return writeName === "*" || readName === "*" || options.mixed === true;
}

export function takesText(member: Member): boolean {
  return placementOf(member).place === "text" || member.options.mixed === true;
}

/** Whether the wire form is text alone, which an attribute can hold too. */
export function isTextual(type: WireType, depth = 0): boolean {
  switch (type.kind) {
    case "string":
    case "number":
    case "boolean":
    case "bigint":
    case "numberText":
    case "date":
    case "choices":
    case "textList":
      return true;
    case "checked":
    case "inline":
    case "adapted":
    case "converted":
      return depth < 32 && isTextual(childrenOf(type)[0]!, depth + 1);
    case "object":
      return (
        type.form === "value" && type.members.length === 1 && depth < 32 && isTextual(type.members[0]!.type, depth + 1)
      );
    case "union":
      return !type.hierarchy && variantsOf(type).every((variant) => isTextual(variant, depth + 1)) && !needsMarks(type);
    default:
      return false;
  }
}

/** Whether the union is .NET's `object`, in which even a string names its type. */
export function marksAll(union: UnionType): boolean {
  return (
    !union.hierarchy &&
    (union.dataContract === true ||
      variantsOf(union).some(
        (variant) => unwrap(variant).element?.name === "string" && unwrap(variant).kind === "string",
      ))
  );
}

/** Whether one variant's XML could be read as another's, so that `xsi:type` has to say which it is. */
export function needsMarks(union: UnionType): boolean {
  const variants = variantsOf(union);
  const texts = variants.filter((variant) => isTextual(variant));
  if (twinsIn(union) || marksAll(union)) return true;
  if (texts.length === 0) return false;
  const isMixed = texts.length < variants.length;
  const hasOwnText = (variant: WireType): boolean => objectOf(wireTypeOf(variant))?.members.some(takesText) ?? false;
  const overlaps = (a: WireType, b: WireType): boolean => {
    if (a === b || JSON.stringify(valueKindOf(a)) === JSON.stringify(valueKindOf(b))) return false;
    const [one, other] = [wireTypeOf(a), wireTypeOf(b)];
    if (one.kind === "choices")
      return one.wires.some((wire) => typeof wire === "string" && /^([+-.]?\d|true$|false$|NaN$|-?INF$)/.test(wire));
    return isCatchAll(a) && (one.kind === "string" || one.kind === other.kind);
  };
  return (
    (isMixed && (variants.some(hasOwnText) || texts.some((text) => wireTypeOf(text).kind === "string"))) ||
    texts.some((a) => texts.some((b) => overlaps(a, b)))
  );
}

/** A list, and what turns it into the member's value. */
export interface Sequence {
  list: ListType | TupleType;
  /** Outermost first. */
  wrappers: (AdaptedType | ConvertedType | CheckedType)[];
}

export function sequenceOf(type: WireType): Sequence | undefined {
  if (type.kind === "list" || type.kind === "tuple") return { list: type, wrappers: [] };
  if (type.kind === "inline") return sequenceOf(type.type);
  if (type.kind !== "adapted" && type.kind !== "converted" && type.kind !== "checked") return undefined;
  const inner = sequenceOf(childrenOf(type)[0]!);
  return inner && { list: inner.list, wrappers: [type, ...inner.wrappers] };
}

/** Set if the member is a list of repeated elements, with none around them. */
export function repeatedOf(member: Member): Sequence | undefined {
  const sequence =
    placementOf(member).place === "element" && !placementOf(member).items
      ? sequenceOf(withoutNull(member.type))
      : undefined;
  const isWrapped =
    sequence &&
    (isContentList(sequence.list) ? !member.options.mixed : sequence.list.dataContract && !isChoice(member));
  return isWrapped ? undefined : sequence;
}

/** Whether text that is blank, and that the type refuses, stands for no value. */
export function mayBeBlank(type: WireType): boolean {
  return isTextual(type) && (valueKindOf(type) !== "string" || /choices|numberText/.test(unwrap(type).kind));
}

/** Whether an element with nothing in it cannot be a value of this type. */
export function needsContent(type: WireType): boolean {
  const [inner, object] = [unwrap(type), objectOf(type)];
  if (inner.kind === "union") return variantsOf(inner).every(needsContent);
  const isNeeded = (slot: Slot): boolean => isRequired(slot) && mustBeNamed(slot) && slot.member.views.length === 0;
  return object?.form === "object" && layoutOf(object).slots.some(isNeeded);
}

/** Each value that the member may get when it is left out, with undefined for one that is no constant. */
export function defaultsOf({ hasDefault, constant, lateDefaults = [], optional }: Member): Member["constant"][] {
  // Where there is no default to keep, the reader overwrites what the constructor has set.
  if (hasDefault === false && !optional) return [];
  return hasDefault === true ? [constant, ...lateDefaults] : lateDefaults;
}

/** Whether leaving the member out would read back as some other value than null. */
export function hasOtherDefault(member: Member): boolean {
  return defaultsOf(member).some((constant) => typeof constant !== "object" || constant.value !== null);
}

/** How a null member is written; nothing if it is left out. */
export function nullFormOf(member: Member): "nil" | "empty" | undefined {
  if (placementOf(member).place !== "element" || isChoice(member)) return undefined;
  // A .d.ts file hides the default, and nil is right whatever that is.
  const isHidden =
    member.hasDefault === "unknown" && /\.d\.[cm]?ts$/.test(member.source?.file ?? "") && !repeatedOf(member);
  return placementOf(member).null ?? (hasOtherDefault(member) || member.required || isHidden ? "nil" : undefined);
}

/** Whether a repeated list with no items, which leaves no trace, would be missed or read back as a default. */
export function losesEmpty(member: Member): boolean {
  const list = repeatedOf(member)?.list;
  if (!list || (list.kind === "tuple" && list.minLength > 0)) return false;
  return member.required || defaultsOf(member).some((constant) => constant === undefined);
}

/** Whether a nil element says that a repeated list is empty. */
export function marksEmpty(member: Member): boolean {
  return losesEmpty(member) && !isChoice(member);
}

/** The type itself as a union, for the places where elements are named after their types. */
export function asUnion(type: WireType): UnionType {
  const inner = unwrap(type);
  if (inner.kind === "union") return inner;
  let union = soleUnions.get(type);
  if (!union) soleUnions.set(type, (union = { kind: "union", label: type.label, options: [withoutNull(type)] }));
  return union;
}

const soleUnions = new WeakMap<WireType, UnionType>();

/** Whether values that no member names are written under their variant's name, and not under the declared type's. */
export function isWrittenByName(type: WireType): boolean {
  const inner = unwrap(type);
  return inner.kind === "union" && !inner.hierarchy?.isNamed && contentOf(inner).nodes.length === 0;
}

/** Whether a member that reading needs must be named in the input. A list, or the element's text, is empty without that. */
export function mustBeNamed({ member }: Slot): boolean {
  return (
    placementOf(member).place !== "text" &&
    !isChoice(member) &&
    (member.required || !sequenceOf(withoutNull(member.type)))
  );
}
