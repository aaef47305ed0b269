// The names of elements, and the table of an object's members.

import { type Code, join, js } from "../../generate/code.js";
import type { Emitter } from "../../generate/emitter.js";
import { ignoredInfos, infoOf, type MemberInfo, newShape } from "../../generate/shape.js";
import { itemElementOf } from "../../model/data-contract.js";
import { layoutOf, type Slot } from "../../model/layout.js";
import { unwrap } from "../../model/queries.js";
import type { ListType, ObjectType, TupleType, WireType, XmlName } from "../../model/types.js";
import { contentOf } from "./content.js";
import { isChoice, isWrittenByName, placementOf, repeatedOf } from "./forms.js";

/** What a member's options say about the lists and text inside it. */
export interface Style {
  /** The item names for each level of list that is still to come. */
  items: string[];
  cdata: boolean;
}

export const NO_STYLE: Style = { items: [], cdata: false };

export function styleOf({ member }: Slot): Style {
  return { items: placementOf(member).items ?? [], cdata: placementOf(member).cdata };
}

export function newTag({ wf }: Emitter, { name, namespace, aliases }: XmlName): Code {
  return js`new ${wf}.Tag(${join([js`${name}`, (namespace !== undefined || aliases) && js`${namespace}`, aliases && js`${aliases}`])})`;
}

export function tagOf(emitter: Emitter, { name, namespace, aliases }: XmlName): Code {
  const stem = name.replace(/[^A-Za-z0-9]/g, "").replace(/^\d*(.?)/, (_, first: string) => first.toLowerCase());
  return emitter.module.constant("tag", JSON.stringify([name, namespace, aliases]), `${stem || "item"}Tag`, () =>
    newTag(emitter, { name, namespace, aliases }),
  );
}

export interface ItemNaming {
  name: XmlName;
  /** Whether the items' own types name them. */
  readsByName: boolean;
  writesByName: boolean;
}

/** How the items of a wrapped list are named: by `item=`, or else after their type. */
export function itemNaming(list: ListType | TupleType, item: WireType, { items: [given] }: Style): ItemNaming {
  const own = list.kind === "list" ? itemElementOf(list) : { name: "item" };
  if (given !== undefined && given !== "*") {
    return {
      name: { name: given, namespace: list.dataContract ? own.namespace : undefined },
      readsByName: false,
      writesByName: false,
    };
  }
  const isAny = given === "*" || contentOf(item).nodes.length > 0;
  const isByType = list.kind === "list" && !list.dataContract;
  return {
    name: own,
    readsByName: isAny || (isByType && unwrap(item).kind === "union"),
    writesByName: isAny || (isByType && isWrittenByName(item)),
  };
}

export function xmlInfoOf(slot: Slot): MemberInfo {
  const { place, namespace } = placementOf(slot.member);
  const unnamed =
    place === "text" ? "text" : slot.member.options.mixed ? "mixed" : isChoice(slot.member) ? "choice" : undefined;
  return {
    ...infoOf(slot),
    ...(unnamed && { read: undefined, write: undefined }),
    namespace,
    attribute: place === "attribute" || undefined,
    unnamed,
    repeats: repeatedOf(slot.member) && true,
  };
}

export function shapeOf(emitter: Emitter, object: ObjectType): Code {
  return emitter.constant(object, "Shape", () => {
    const { slots, extras } = layoutOf(object);
    const isOpen = extras.length > 0 || object.dataContract === true || slots.some(({ member }) => isChoice(member));
    return newShape(
      emitter,
      object.name === "object" ? object.label : object.name,
      [...slots.map(xmlInfoOf), ...ignoredInfos(object)],
      isOpen ? "take" : undefined,
    );
  });
}
