import { nameRules, omitRules } from "../../check/member-rules.js";
import type { Call } from "../../model/call.js";
import type { Problem } from "../../model/diagnostics.js";
import { layoutOf, type Slot } from "../../model/layout.js";
import {
  childrenOf,
  isNullable,
  reachableFrom,
  unwrap,
  valuesOf,
  wireTypeOf,
  withoutNull,
} from "../../model/queries.js";
import type { Member, ObjectType, WireType } from "../../model/types.js";
import { variantsOf } from "../../model/variants.js";
import { contentOf, isNative } from "./content.js";
import {
  isChoice,
  isTextual,
  marksEmpty,
  nullFormOf,
  placementOf,
  repeatedOf,
  sequenceOf,
  takesText,
} from "./forms.js";

export function xmlRules(type: WireType): Problem[] {
  const inside = type.kind === "dictionary" ? valuesOf(type) : type.kind === "tuple" ? childrenOf(type) : [];
  const items = type.kind === "list" && !contentOf(type.item).nodes.length ? [type.item] : [];
  return [...formRules(type), ...[...inside, ...items].flatMap(nativeRules)];
}

export function xmlCallRules({ type, references }: Call): Problem[] {
  if (references === "preserve" && [...reachableFrom(type)].some(({ kind }) => kind === "native"))
    return [
      {
        kind: "conflictingOptions",
        message:
          'references: "preserve" cannot go with XmlRest or XmlElement, which keep z:Id and z:Ref as they stand. Leave it out.',
      },
    ];
  const isNullableNode =
    type.kind === "nullable" && (contentOf(type).nodes.length > 0 || isNative(type, "XmlDocument"));
  if (!isNullableNode) return nativeRules(type);
  return [
    {
      kind: "notInFormat",
      message: `A document always has a root, so it cannot be ${type.label}. Leave out the null.`,
    },
  ];
}

/** For a place that holds one element of a given name. */
function nativeRules(type: WireType): Problem[] {
  const problem = (message: string): Problem[] => [{ kind: "notInFormat", message }];
  const inner = unwrap(type);
  const options = inner.kind === "union" ? inner.options : [inner];
  if (options.some((option) => isNative(option, "XmlRest")))
    return problem("XmlRest is only for a member that is tagged extra.");
  if (options.length > 1 && options.some((option) => isNative(option, "XmlDocument")))
    return problem(`XmlDocument cannot be told from the other variants of ${inner.label}. Declare it alone.`);
  const { nodes, named } = contentOf(type);
  if (nodes.length === 0 || (nodes.includes("element") && !named)) return [];
  return problem(
    `${inner.label} can only be the item of a list that is tagged mixed, name=* or item=*. Use one of those, or XmlElement.`,
  );
}

function formRules(type: WireType): Problem[] {
  if (type.kind === "textList" && !childrenOf(type.type).every((item) => isTextual(item) || item.kind === "invalid"))
    return [
      {
        kind: "misplacedOption",
        message: `as=list needs items that are plain text on the wire, and ${type.label} has others. Remove it.`,
      },
    ];
  const form =
    type.kind === "object"
      ? type.form === "tuple" && "tuple"
      : ["table", "jsonText", "raw"].includes(type.kind) && type.kind;
  if (form)
    return [{ kind: "notInFormat", message: `as=${form} has no meaning in XML. Write it after @json, not @serial.` }];
  if (type.kind === "object") return objectRules(type);
  if (type.kind === "tuple" && type.trailing.length > 0) {
    return [
      {
        kind: "notInFormat",
        message: `${type.label} has items after its rest, which XML's repeated elements cannot tell apart. Use a class.`,
      },
    ];
  }
  if (type.kind === "choices" && new Set(type.wires.map(String)).size < new Set(type.wires).size) {
    return [
      {
        kind: "indistinguishable",
        message: `Two values of ${type.label} have the same text in XML. Keep one of them.`,
      },
    ];
  }
  return [];
}

function objectRules(object: ObjectType): Problem[] {
  const isText = (member: Member): boolean => placementOf(member).place === "text";
  const named = layoutOf(object).slots.filter(({ member }) => !isText(member) && !isChoice(member));
  const qualified = ({ member }: Slot, name: string): string => {
    const { place, namespace } = placementOf(member);
    return JSON.stringify([place, namespace, name]);
  };
  return [
    ...omitRules(object, (member) => isText(member) || sequenceOf(member.type) !== undefined),
    ...nameRules(named, qualified),
    ...object.members.flatMap(memberRules),
    ...textRules(object),
  ];
}

function memberRules(member: Member): Problem[] {
  const { name, source, role } = member;
  const xml = placementOf(member);
  const type = withoutNull(member.type);
  const problem = (kind: Problem["kind"], message: string): Problem[] => [{ kind, message, source, member: name }];
  if (role === "extra" && unwrap(type).kind === "native" && !isNative(type, "XmlRest"))
    return problem("misplacedOption", `extra needs an XmlRest, a Record or a Map, not ${type.label}.`);
  if (role === "extra" && isNative(type, "XmlRest") && (member.access ?? member.when) !== undefined)
    return problem(
      "conflictingOptions",
      "an XmlRest is always read and written. Remove readOnly, writeOnly and when=.",
    );
  if (role !== "value" || wireTypeOf(type).kind === "invalid") return [];
  const items = repeatedOf(member)?.list;
  if (
    member.options.mixed &&
    (items?.kind !== "list" || !contentOf(items.item).hasText || items.item.kind === "nullable")
  )
    return problem("misplacedOption", `mixed needs a list of string and classes, not ${type.label}.`);
  const isByType = isChoice(member) && contentOf(items?.kind === "list" ? items.item : type).nodes.includes("element");
  const [misplaced] = isByType || member.options.mixed ? [] : nativeRules(items?.kind === "list" ? items.item : type);
  if (misplaced) return problem(misplaced.kind, misplaced.message);
  const spelled = [member.readName, member.writeName, ...(xml.items ?? [])].find(
    (each) => each !== undefined && each !== name && /^[\w.-]+:[\w.-]+$/.test(each),
  );
  if (spelled && !xml.namespace)
    return problem(
      "badOptionValue",
      `"${spelled}" has a prefix, but names match by namespace. Write @xml name=${spelled.split(":")[1]} namespace=URI.`,
    );
  if (xml.place === "attribute" && (isChoice(member) || (member.writeName ?? name) === "xmlns")) {
    return problem(
      "badOptionValue",
      `an attribute cannot be named "${member.writeName ?? name}". Give it another name=.`,
    );
  }
  if (xml.place !== "element" && !isTextual(type)) {
    return problem(
      "misplacedOption",
      `${xml.place} needs a type that is plain text on the wire, not ${type.label}. Make it an element, or give it a converter.`,
    );
  }
  const leaf = leafOf(type);
  if (xml.cdata && !isTextual(leaf))
    return problem("misplacedOption", `cdata needs text, not ${leaf.label}. Remove it.`);
  if (xml.items && xml.items.length > nestingOf(type)) {
    return problem(
      "misplacedOption",
      `item= gives ${xml.items.length} names, but ${type.label} has ${nestingOf(type)} levels of list.`,
    );
  }
  if (xml.null === "empty" && !isNullable(member.type))
    return problem("misplacedOption", `null=empty needs a type that includes null, not ${type.label}.`);

  const list = repeatedOf(member)?.list;
  const hasNullItems = list !== undefined && childrenOf(list).some((item) => item.kind === "nullable");
  const usesOfNil = [hasNullItems, marksEmpty(member), isNullable(member.type) && nullFormOf(member) !== undefined];
  if (list && (usesOfNil.filter(Boolean).length > 1 || (isChoice(member) && hasNullItems))) {
    return problem(
      "indistinguishable",
      "as repeated elements, a null list, an empty one and a null item cannot all be told apart. Wrap the list with item=.",
    );
  }
  const inner = unwrap(type);
  if (inner.kind === "union" && !isChoice(member) && variantsOf(inner).some(sequenceOf)) {
    return problem(
      "indistinguishable",
      `in XML, a list cannot be told from the other variants of ${inner.label}. Declare a list alone: one element then reads as a list of one.`,
    );
  }
  return [];
}

/** What is inside all of a type's lists and dictionaries. */
function leafOf(type: WireType, depth = 0): WireType {
  const inner = wireTypeOf(type);
  const item = inner.kind === "list" ? inner.item : inner.kind === "dictionary" ? inner.value : undefined;
  return item && depth < 32 ? leafOf(withoutNull(item), depth + 1) : type;
}

function nestingOf(type: WireType, depth = 0): number {
  const inner = wireTypeOf(type);
  if (depth > 32 || (inner.kind !== "list" && inner.kind !== "tuple" && inner.kind !== "dictionary")) return 0;
  return (
    (inner.kind === "dictionary" ? 0 : 1) +
    Math.max(0, ...childrenOf(inner).map((child) => nestingOf(child, depth + 1)))
  );
}

function textRules(object: ObjectType): Problem[] {
  const [first, second] = layoutOf(object).slots.filter(({ member }) => takesText(member));
  if (!first || !second) return [];
  return [
    {
      kind: "duplicateWireName",
      message: `${first.member.name} and ${second.member.name} are both the element's text. Keep one.`,
      source: second.member.source,
    },
  ];
}
