// `toValue`: each expression gives a value's wire form straight as plain data. `w` is a writer, to which `dataByText`
// hands whatever is out of the ordinary. On any failure, the call goes through text to find the error.

import { block, type Code, dot, join, js, type Lines } from "../../generate/code.js";
import { bySignature, checkList, eachItem } from "../../generate/containers.js";
import { toWire } from "../../generate/conversions.js";
import { Deconstruction } from "../../generate/deconstruct.js";
import type { Emitter } from "../../generate/emitter.js";
import { hasViews } from "../../generate/shape.js";
import { isUsedTo, layoutOf } from "../../model/layout.js";
import { childrenOf } from "../../model/queries.js";
import type { DictionaryType, ListType, ObjectType, TupleType, UnionType, WireType } from "../../model/types.js";
import { type Entry, shapeOf, tagsOf, wireMembersOf } from "../../generate/keyed/entries.js";
import { hasOwnFunction } from "./from-value.js";
import { DEEPER } from "../../generate/keyed/read.js";
import { unionTable, variantsFor } from "../../generate/keyed/union.js";
import { isNothing, writerOf } from "../../generate/keyed/write.js";

/** The shared parts of writers point their errors at `p`. */
const NO_OFFSET = js`const p = 0;`;

/** `value` is evaluated once, unless it is a plain name. */
function data(emitter: Emitter, type: WireType, value: Code, depth: Code): Code {
  const { wf } = emitter;
  const byOwnFunction = (): Code => js`${dataMakerOf(emitter, type)}(w, ${value}, ${depth})`;
  switch (type.kind) {
    case "string":
      return js`${wf}.stringData(${value})`;
    case "boolean":
      return js`${wf}.booleanData(${value})`;
    case "number":
      return js`${wf}.numberData(w, ${value})`;
    case "date":
      return js`${wf}.dateData(w, ${value})`;
    case "unknown":
      return js`${wf}.unknownData(w, ${type.isPresent ? js`${wf}.notNull(0, ${value})` : value}, ${depth})`;
    case "choices":
      if (type.wires.some((wire) => typeof wire === "bigint")) break;
      return js`${emitter.choices(type)}.wires[${emitter.choices(type)}.indexOf(${value}, 0)]`;
    case "nullable": {
      if (!/^[\w$]+$/.test(value.text)) return byOwnFunction();
      return js`(${isNothing(type, value)} ? null : ${data(emitter, type.type, value, depth)})`;
    }
    case "inline":
      return data(emitter, type.type, value, depth);
    case "adapted":
    case "checked":
    case "converted":
      if (type.kind === "adapted" && type.adapter.name === "msDate") break;
      return data(emitter, childrenOf(type)[0]!, toWire(emitter, type, js`0`, value), depth);
    default:
      if (hasOwnFunction(type)) return byOwnFunction();
  }
  return js`${wf}.dataByText(w, ${value}, ${depth}, ${writerOf(emitter, type)})`;
}

/** The runtime's `To`. */
export function dataMakerOf(emitter: Emitter, type: WireType): Code {
  return emitter.function(type, "dataOf", js`w, value, depth`, () => {
    if (!hasOwnFunction(type)) return js`return ${data(emitter, type, js`value`, js`depth`)};`;
    if (type.kind === "union") return variants(emitter, type);
    if (type.kind === "object")
      return [NO_OFFSET, type.form === "value" ? soleMember(emitter, type) : members(emitter, type)];
    return [
      NO_OFFSET,
      type.kind === "dictionary" ? entries(emitter, type) : items(emitter, type as ListType | TupleType),
    ];
  });
}

function items(emitter: Emitter, type: ListType | TupleType): Lines {
  const isSet = type.kind === "list" && type.container === "Set";
  const start = [
    checkList(emitter, type, js`value`, js`depth`),
    js`${emitter.wf}.admit(w, depth, ${isSet ? js`value.size` : js`value.length`} + 1);`,
  ];
  if (type.kind === "tuple")
    return [start, js`return [${join(type.items.map((item, i) => data(emitter, item, js`value[${i}]`, DEEPER)))}];`];
  const push = js`list.push(${data(emitter, type.item, js`item`, DEEPER)});`;
  return [
    start,
    js`const list = ${emitter.wf}.list();`,
    isSet
      ? block(js`for (const item of value)`, push)
      : block(js`for (let i = 0; i < value.length; i++)`, js`const item = value[i];`, push),
    js`return list;`,
  ];
}

function putEntry(emitter: Emitter, type: DictionaryType, name: Code): Lines {
  const { wf } = emitter;
  return bySignature(emitter, type, js`name`, (value) => [
    js`${wf}.admit(w, depth, 1);`,
    js`${wf}.put(data, ${name}, ${data(emitter, value, js`item`, DEEPER)});`,
  ]);
}

function entries(emitter: Emitter, type: DictionaryType): Lines {
  const [check, loop] = eachItem(emitter, type, js`p`, js`depth`, putEntry(emitter, type, js`name`));
  return [check, js`const data = {};`, loop, js`return data;`];
}

function members(emitter: Emitter, object: ObjectType): Lines {
  const { wf } = emitter;
  const parts = new Deconstruction(emitter, object, js`p`, js`depth`);
  const extra = layoutOf(object).extras[0]?.type;
  const setEntry = ({ role, slot, index, info }: Entry): Lines => {
    const place =
      emitter.mayRename && info.write === undefined
        ? js`data[keys.write[${index}]]`
        : dot(js`data`, (info.write ?? info.name) as string);
    if (role === "tag")
      return js`${place} = ${slot ? js`${wf}.tagOf(p, ${dot(js`value`, slot.member.property)}, ${tagsOf(emitter, object)})` : object.discriminator!.values[0]};`;
    const inView = hasViews(slot!) ? js`keys.exists[${index}]` : undefined;
    return (
      isUsedTo("write", slot!) &&
      parts.member(
        slot!,
        inView,
        js`undefined`,
        (local) => js`${place} = ${data(emitter, slot!.member.type, local, DEEPER)};`,
      )
    );
  };
  return [
    parts.check(),
    js`${wf}.admit(w, depth, 1);`,
    js`const keys = w.keys(${shapeOf(emitter, object)}), data = {};`,
    parts.before(),
    wireMembersOf(emitter, object).map(setEntry),
    extra?.kind === "dictionary" && parts.extra(js`keys`, putEntry(emitter, extra, js`${wf}.extraKey(p, name, keys)`)),
    parts.after(),
    js`return data;`,
  ];
}

function soleMember(emitter: Emitter, object: ObjectType): Lines {
  const parts = new Deconstruction(emitter, object, js`p`, js`0`);
  const slot = layoutOf(object).slots[0]!;
  return [
    parts.check(),
    js`let data;`,
    parts.before(),
    parts.member(
      slot,
      undefined,
      js`undefined`,
      (local) => js`data = ${data(emitter, slot.member.type, local, js`depth`)};`,
      true,
    ),
    parts.after(),
    js`return data === undefined ? ${emitter.wf}.decline() : data;`,
  ];
}

/** The union chooses as it does for text, and its variant is known by its writer. */
function variants(emitter: Emitter, union: UnionType): Lines {
  const { wf } = emitter;
  return [
    js`const write = ${wf}.writerFor(w, 0, value, depth, ${unionTable(emitter, union, ["write"])});`,
    variantsFor(emitter, union).map(
      (type) => js`if (write === ${writerOf(emitter, type)}) return ${data(emitter, type, js`value`, js`depth`)};`,
    ),
    js`return ${wf}.dataByText(w, value, depth, write);`,
  ];
}
