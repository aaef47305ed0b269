// The functions that take the place of `json.parse` and its siblings.

import { type Code, identifier, js } from "../../generate/code.js";
import type { Emitter } from "../../generate/emitter.js";
import { readerOf } from "../../generate/keyed/read.js";
import { hierarchyOf } from "../../generate/keyed/union.js";
import { writerOf } from "../../generate/keyed/write.js";
import { COMMON_FEATURES, type Feature, graphFeatures, setupFor } from "../../generate/setup.js";
import type { Call } from "../../model/call.js";
import { reachableFrom, unwrap } from "../../model/queries.js";
import type { ListType, WireType } from "../../model/types.js";
import { canCopy, copierOf } from "./copy.js";
import { makerOf } from "./from-value.js";
import { rootPlaceOf } from "./places.js";
import { describerOf } from "./schema.js";
import { directCallsOf, leavesTextPlain } from "./text/direct.js";
import { JSON_KINDS } from "./text/kinds.js";
import { mergerOf } from "./text/patch.js";
import { dataMakerOf } from "./to-value.js";

const FEATURES: Feature[] = [
  ...COMMON_FEATURES,
  { name: "byGaps", side: "read", settings: ["naming", "ignoreCase"] },
  { name: "relax", side: "read", settings: ["relaxed"] },
  { name: "lenient", side: "read", settings: ["coerce", "nonFinite", "jsonNet"] },
  { name: "unwrapValues", side: "read", settings: ["jsonNet", "references"] },
  { name: "readEnvelope", side: "read", settings: ["envelope"] },
  { name: "writeEnvelope", side: "write", settings: ["envelope"] },
  { name: "layout", side: "write", settings: ["indent"] },
  { name: "arrange", side: "write", settings: ["wrap", "align"] },
  { name: "escape", side: "write", settings: ["escape"] },
];

function isListOf(kind: "object" | "string", type: WireType): type is ListType {
  return type.kind === "list" && type.container === "Array" && JSON_KINDS.of(type.item).includes(kind);
}

/** The root's properties that hold lists of objects or strings. Nothing if it has none, and is no such list itself. */
function listsIn(root: WireType): string[] | undefined {
  const qualifies = (type: WireType): boolean => isListOf("object", type) || isListOf("string", type);
  const members =
    root.kind === "object"
      ? root.members.filter(({ type, access }) => access !== "writeOnly" && qualifies(unwrap(type)))
      : [];
  return qualifies(root) || members.length > 0 ? members.map(({ property }) => property) : undefined;
}

export function jsonCall(emitter: Emitter, call: Call): Code {
  const { wf, references } = emitter;
  const { api, type } = call;
  const graphs = graphFeatures(call);
  const keepsNames = [...reachableFrom(type)].some(({ kind }) => /dictionary|unknown|union|table/.test(kind));
  const hasContracts = [...reachableFrom(type)].some((each) => each.kind === "object" && each.dataContract);
  const { setup, key } = setupFor(emitter, call, [
    ...FEATURES,
    ...graphs,
    { name: "refuseWrongCase", side: "read", settings: hasContracts ? undefined : ["jsonNet", "variants"] },
    { name: "textKey", side: "read", settings: keepsNames ? undefined : ["duplicates", "jsonNet", "references"] },
  ]);
  const define = (parameters: Code, functions: () => Code, name: string = api, owner = wf): Code =>
    emitter.function(
      type,
      api,
      js`${parameters}settings`,
      () => js`return ${owner}.${identifier(name)}(${setup}, ${functions()}${parameters}settings);`,
      `${owner.text}.${name} ${key}`,
    );
  const itemReader = isListOf("object", type) && graphs.length === 0 && ((): Code => readerOf(emitter, type.item));
  if (itemReader && (api === "parse" || api === "safeParse"))
    return define(js`input, `, () => js`${readerOf(emitter, type)}, ${itemReader()}, `, `${api}List`);
  const lists = listsIn(type);
  const takesCopy = api === "stringify" || (api === "encode" && lists !== undefined);
  const mayBePlain = (takesCopy || api === "codec") && leavesTextPlain(call);
  const copier = mayBePlain && canCopy(emitter, type) && ((): Code => copierOf(emitter, type));
  if (copier && takesCopy)
    return define(
      js`value, `,
      () => js`${writerOf(emitter, type)}, ${copier()}, ${api === "encode" ? js`${lists}, ` : js``}`,
      `${api}ByCopy`,
    );
  const direct = copier ? undefined : directCallsOf(emitter, call);
  if (direct && api !== "codec") return define(js`value, `, () => js`${writerOf(emitter, type)}, `, api, direct);
  // A very large model, and an object graph, go through text.
  const isDirect = !emitter.isLarge && references === "error";
  const from = (): Code | undefined => (isDirect ? makerOf(emitter, type) : undefined);
  const to = (): Code | undefined => (isDirect ? dataMakerOf(emitter, type) : undefined);
  switch (api) {
    case "parse":
    case "safeParse":
    case "parseStream":
      return define(js`input, `, () => js`${readerOf(emitter, type)}, `);
    case "fromValue":
    case "validator":
      return define(
        api === "fromValue" ? js`data, ` : js``,
        () => js`${readerOf(emitter, type)}, ${describerOf(emitter, type)}, ${from()}, `,
      );
    case "toValue":
      return define(js`value, `, () => js`${writerOf(emitter, type)}, ${to()}, `);
    case "patch":
      return define(js`target, input, `, () => js`${mergerOf(emitter, unwrap(type))}, `);
    case "applyPatch":
      return define(js`target, operations, `, () => js`${rootPlaceOf(emitter, type)}, `);
    case "schema":
      return define(js``, () => js`${describerOf(emitter, type)}, `);
    case "format":
      return define(js`input, `, () => js``);
    case "codec":
      return define(js``, () => {
        const more = {
          describe: describerOf(emitter, type),
          from: from(),
          to: to(),
          union: hierarchyOf(emitter, type),
          readItem: itemReader ? itemReader() : undefined,
          copy: copier ? copier() : undefined,
          lists: copier ? lists : undefined,
          direct,
        };
        return js`${readerOf(emitter, type)}, ${writerOf(emitter, type)}, ${more}, `;
      });
    default:
      return define(js`value, `, () => js`${writerOf(emitter, type)}, `);
  }
}
