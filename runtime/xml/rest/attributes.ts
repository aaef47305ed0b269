// The attributes of an element that was read, with the model's changes.

import type { DraftAttribute } from "../markup/draft.js";
import type { PrintedAttribute } from "../markup/printer.js";
import { trim, XSI } from "../syntax/characters.js";
import { escapeAttribute } from "../syntax/escapes.js";
import { keyOf } from "../syntax/names.js";
import type { XmlWriter } from "../write/writer.js";
import type { ModelDraft } from "./draft-writer.js";
import { type Kept, type KeptAttribute, keyOfMember, type MemberPlan } from "./kept.js";
import { respelled } from "./texts.js";

interface Written {
  attribute: DraftAttribute;
  member: MemberPlan | undefined;
}

/** Where the DOCTYPE is written too, the defaults that it gives need not be. */
export function asRead(attribute: KeptAttribute, hasDoctype: boolean): PrintedAttribute {
  return { ...attribute, source: attribute.source ?? (hasDoctype ? "" : undefined) };
}

function withValue({ source, ...attribute }: KeptAttribute, { value }: DraftAttribute): PrintedAttribute {
  if (source === undefined || typeof value !== "string") return { ...attribute, value };
  const quote = source.at(-1)!;
  return {
    ...attribute,
    value,
    source: source.slice(0, source.indexOf(quote) + 1) + escapeAttribute(value, quote) + quote,
  };
}

export function editAttributes(
  w: XmlWriter,
  kept: Kept,
  { attributes, object }: ModelDraft,
  outer: MemberPlan | undefined,
  unchanged: Set<string>,
  hasDoctype: boolean,
): PrintedAttribute[] {
  const byName = new Map<string, Written>();
  /** A declared member is found whatever name it was read from. */
  const byKey = new Map<string | undefined, Written>();
  attributes.forEach((attribute, i) => {
    const written = { attribute, member: object?.attributeOwners[i] };
    if (written.member && unchanged.has(keyOfMember(written.member))) return;
    byName.set(keyOf(attribute.name, attribute.namespace, true), written);
    if (written.member && !written.member.isExtra) byKey.set(keyOfMember(written.member), written);
  });
  const used = new Set<Written>();
  const edited = kept.attributes.flatMap((old): PrintedAttribute[] => {
    const { key, name, namespace, value } = old;
    if (key !== undefined && unchanged.has(key)) return [asRead(old, hasDoctype)];
    const written = byName.get(keyOf(name, namespace, true)) ?? byKey.get(key);
    if (!written) {
      const isNil = namespace === XSI && name === "nil" && /^(true|1)$/.test(trim(value));
      const isChoice = namespace === XSI && name === "type" && !object && outer?.holds !== undefined;
      return key !== undefined || isNil || isChoice ? [] : [asRead(old, hasDoctype)];
    }
    if (used.has(written)) return [];
    used.add(written);
    const { attribute, member } = written;
    const aliases = object?.plan.shape.members[object.plan.members.indexOf(member!)]?.aliases ?? [];
    if (attribute.name.toLowerCase() !== name.toLowerCase() && !aliases.includes(name)) return [attribute];
    const isSame =
      typeof attribute.value === "string"
        ? attribute.value === value || attribute.value === respelled(w, member, value)
        : attribute.value.name === object?.plan.fallback ||
          (attribute.value.name === kept.type?.name &&
            (attribute.value.namespace ?? kept.type.namespace) === kept.type.namespace);
    return [isSame ? asRead(old, hasDoctype) : withValue(old, attribute)];
  });
  return [...edited, ...[...byName.values()].flatMap((written) => (used.has(written) ? [] : [written.attribute]))];
}
