// The functions that take the place of `xml.parse` and its siblings.

import { type Code, identifier, js } from "../../generate/code.js";
import type { Emitter } from "../../generate/emitter.js";
import { COMMON_FEATURES, type Feature, graphFeatures, setupFor } from "../../generate/setup.js";
import { APIS, type Call } from "../../model/call.js";
import { elementOf, itemElementOf } from "../../model/data-contract.js";
import { isNullable, reachableFrom, unwrap } from "../../model/queries.js";
import type { WireType } from "../../model/types.js";
import { variantsOf } from "../../model/variants.js";
import { contentOf, isNative } from "./content.js";
import { isWrittenByName, nullFormOf, placementOf } from "./forms.js";
import { readerOf } from "./read.js";
import { newTag } from "./tags.js";
import { isMarked, typeNameOf, unionTable } from "./union.js";
import { writerOf } from "./write.js";

const XSI = "http://www.w3.org/2001/XMLSchema-instance";

const FEATURES: Feature[] = [
  ...COMMON_FEATURES,
  { name: "htmlEntity", side: "read", settings: ["relaxed"] },
  { name: "checkProlog", side: "write", settings: ["prolog"] },
];

export function xmlCall(emitter: Emitter, call: Call): Code {
  const { api, type } = call;
  const { setup, key } = setupFor(emitter, call, [...FEATURES, ...graphFeatures(call)]);
  if (api === "format") {
    const body = (): Code => js`return ${emitter.wf}.format(${setup}, input, settings);`;
    return emitter.function(type, api, js`input, settings`, body, key);
  }
  const parameters =
    api === "codec" ? js`settings` : APIS[api][0] === "read" ? js`input, settings` : js`value, settings`;
  const body = (): Code => {
    const root = unwrap(type);
    const hierarchy =
      api === "codec" &&
      root.kind === "union" &&
      root.hierarchy &&
      js`() => ${unionTable(emitter, root, ["read", "write"], true)}`;
    const more = api === "codec" ? js`${hierarchy || undefined}, ` : js``;
    return js`return ${emitter.wf}.${identifier(api)}(${setup}, ${rootOf(emitter, call)}, ${more}${parameters});`;
  };
  return emitter.function(type, api, parameters, body, key);
}

/** The runtime's `Root`. */
function rootOf(emitter: Emitter, { api, type }: Call): Code {
  const abilities = [...APIS[api]];
  const isStream = api.endsWith("Stream");
  const make = (): Code => {
    const root = unwrap(type);
    const { name, namespace, aliases } = elementOf(type);
    // At the root, these keep the element's own name.
    const native = isNative(type, "XmlDocument")
      ? "Document"
      : contentOf(type).nodes.length > 0
        ? "Element"
        : undefined;
    const own = (verb: string): Code | undefined => native && js`${emitter.wf}.${identifier(verb + native)}`;
    const isContract = [...reachableFrom(type)].some((each) => each.kind !== "unknown" && each.dataContract);
    return js`${{
      tag: newTag(emitter, { name, namespace, aliases }),
      listTag: isStream
        ? newTag(
            emitter,
            elementOf({ kind: "list", label: "", container: "Array", item: type, dataContract: root.dataContract }),
          )
        : undefined,
      union: root.kind === "union" && !native ? js`() => ${unionTable(emitter, root, abilities)}` : undefined,
      byName: isWrittenByName(type) || undefined,
      isContract: isContract || undefined,
      isAny: native !== undefined || (root.kind === "unknown" && !root.isPresent) || undefined,
      namespaces: api === "stringifyStream" ? namespacesIn(type) : undefined,
      read: abilities.includes("read") ? (own("read") ?? readerOf(emitter, type)) : undefined,
      write: abilities.includes("write") ? (own("write") ?? writerOf(emitter, type)) : undefined,
    }}`;
  };
  return emitter.constant(type, "Root", make, `${abilities.join()} ${isStream}`);
}

/** The namespaces that the contract shows a value can use. */
function namespacesIn(root: WireType): string[] {
  const found = new Set<string | undefined>([elementOf(root).namespace]);
  for (const type of reachableFrom(root)) {
    if (type.kind === "object") {
      for (const member of type.members)
        found
          .add(placementOf(member).namespace)
          .add(isNullable(member.type) && nullFormOf(member) === "nil" ? XSI : undefined);
    } else if (type.kind === "list") {
      found.add(itemElementOf(type).namespace).add(type.item.kind === "nullable" ? XSI : undefined);
    } else if (type.kind === "union" && (type !== unwrap(root) || !isWrittenByName(root))) {
      for (const variant of variantsOf(type))
        if (isMarked(type, variant)) found.add(XSI).add(typeNameOf(variant).namespace);
    }
  }
  return [...found].filter((uri): uri is string => Boolean(uri));
}
