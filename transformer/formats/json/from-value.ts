// `fromValue`: each expression makes a value straight from plain data. `r` is a reader, to which `fromText` hands
// whatever is out of the ordinary. What is thrown does not matter: the call then goes through text to find the error.

import { block, type Code, dot, identifier, join, js, type Lines, when } from "../../generate/code.js";
import { construct } from "../../generate/construct.js";
import { bySignature, keepExtra, keyFrom, mayHashAlike } from "../../generate/containers.js";
import { fromWire } from "../../generate/conversions.js";
import type { Emitter } from "../../generate/emitter.js";
import { hasViews } from "../../generate/shape.js";
import { extraOf, isUsedTo, layoutOf } from "../../model/layout.js";
import { childrenOf, unwrap } from "../../model/queries.js";
import type { DictionaryType, ListType, ObjectType, TupleType, UnionType, WireType } from "../../model/types.js";
import { type Entry, shapeOf, tagsOf, wireMembersOf } from "../../generate/keyed/entries.js";
import { JSON_KINDS } from "./text/kinds.js";
import { assemblyFor, declareLocals } from "../../generate/keyed/read-object.js";
import { DEEPER, readerOf } from "../../generate/keyed/read.js";
import { describerOf } from "./schema.js";
import { unionTable, variantsFor } from "../../generate/keyed/union.js";

const PARAMETERS = js`r, data, depth`;
const NOWHERE = js`0`;

/** These take a Date, bytes or a Map as it is given, which only the way through text knows how to. */
const TAKE_NATIVES = ["unix", "dateText", "pairs", "typedArray", "hex"];

/** `data` is a plain name. */
function from(emitter: Emitter, type: WireType, data: Code, depth: Code): Code {
  const { wf } = emitter;
  switch (type.kind) {
    case "string":
    case "number":
    case "boolean":
    case "bigint":
    case "date":
      return js`${wf}.${identifier(`${type.kind}From`)}(r, ${data})`;
    case "choices":
      return js`${wf}.choiceFrom(r, ${data}, ${emitter.choices(type)})`;
    case "nullable":
      return js`(${data} == null ? ${type.null ? null : undefined} : ${from(emitter, type.type, data, depth)})`;
    case "inline":
      return from(emitter, type.type, data, depth);
    case "unknown":
      return js`${wf}.unknownFrom(r, ${type.isPresent ? js`${wf}.notNull(0, ${data})` : data}, ${depth})`;
    case "adapted":
    case "checked":
    case "converted":
      if (type.kind === "adapted" && (type.former || TAKE_NATIVES.includes(type.adapter.name))) break;
      return fromWire(emitter, type, js`r`, NOWHERE, from(emitter, childrenOf(type)[0]!, data, depth));
    default:
      if (hasOwnFunction(type)) return js`${makerOf(emitter, type)}(r, ${data}, ${depth})`;
  }
  return byText(emitter, type, data, depth);
}

function byText(emitter: Emitter, type: WireType, data = js`data`, depth = js`depth`): Code {
  return js`${emitter.wf}.fromText(r, ${data}, ${depth}, ${readerOf(emitter, type)}, ${describerOf(emitter, type)})`;
}

/** Whether a type is a container that both directions take apart themselves. */
export function hasOwnFunction(type: WireType): boolean {
  if (type.kind === "tuple") return !type.rest && type.minLength === type.items.length;
  if (type.kind !== "object") return ["list", "dictionary", "union"].includes(type.kind);
  const names = layoutOf(type).slots.flatMap(({ member }) => [
    member.name,
    member.readName,
    member.writeName,
    ...member.aliases,
  ]);
  const isInherited = [...names, type.discriminator?.key].some(
    (name) => name !== undefined && name in Object.prototype,
  );
  return type.form !== "tuple" && !type.dataContract && !isInherited;
}

/** The runtime's `From`. */
export function makerOf(emitter: Emitter, type: WireType): Code {
  return emitter.function(type, "make", PARAMETERS, () => {
    if (!hasOwnFunction(type)) return js`return ${from(emitter, type, js`data`, js`depth`)};`;
    if (type.kind === "object") return type.form === "value" ? soleMember(emitter, type) : members(emitter, type);
    if (type.kind === "union") return variants(emitter, type);
    return type.kind === "dictionary" ? entries(emitter, type) : items(emitter, type as ListType | TupleType);
  });
}

function unless(emitter: Emitter, type: WireType, ...oddities: Lines[]): Code {
  return js`if (${join(oddities, " || ")}) return ${byText(emitter, type)};`;
}

/** Written out in each function, so that the engine learns the shapes of that one type. */
function isOddObject({ module }: Emitter): Lines {
  const Object = module.global("Object");
  return [
    js`typeof data !== "object"`,
    js`data === null`,
    ["toJSON", "$ref", "$values"].map((name) => js`${dot(js`data`, name)} !== undefined`),
    js`${Object}.getPrototypeOf(data) !== ${Object}.prototype`,
  ];
}

function items(emitter: Emitter, type: ListType | TupleType): Lines {
  const { wf, module } = emitter;
  const start = [
    unless(
      emitter,
      type,
      js`!${module.global("Array")}.isArray(data)`,
      type.kind === "tuple" && js`data.length !== ${type.minLength}`,
    ),
    js`${wf}.admit(r, depth, data.length + 1);`,
  ];
  if (type.kind === "tuple")
    return [
      start,
      js`return ${wf}.list(${join(type.items.map((item, i) => js`${makerOf(emitter, item)}(r, data[${i}], depth + 1)`))});`,
    ];
  const item = from(emitter, type.item, js`item`, DEEPER);
  const isSet = type.container === "Set";
  return [
    start,
    js`const list = ${isSet ? js`new ${module.global("Set")}()` : js`${wf}.list()`};`,
    block(
      js`for (let i = 0; i < data.length; i++)`,
      js`const item = data[i];`,
      isSet
        ? js`list.add(${mayHashAlike(type.item) ? js`${wf}.asKey(r, 0, ${item})` : item});`
        : js`list.push(${item});`,
    ),
    js`return list;`,
  ];
}

/** Runs `keep` for each entry of `data` that passes `test`, and that the dictionary takes. */
function eachEntry(
  emitter: Emitter,
  type: DictionaryType,
  test: Code | undefined,
  keep: (key: Code, value: Code) => Lines,
): Lines {
  const { wf } = emitter;
  const key = keyFrom(emitter, type.key, js`r`, NOWHERE, js`name`);
  return block(
    js`for (const name of ${emitter.module.global("Object")}.keys(data))`,
    test && js`if (!(${test})) continue;`,
    js`const item = data[name];`,
    js`if (item === undefined || typeof item === "function") continue;`,
    js`${wf}.admit(r, depth, 1);`,
    bySignature(
      emitter,
      type,
      js`name`,
      (value) => keep(key, from(emitter, value, js`item`, DEEPER)),
      js`if (r.watchesUnknown) ${wf}.decline();`,
    ),
  );
}

function entries(emitter: Emitter, type: DictionaryType): Lines {
  const { wf, module } = emitter;
  const isMap = type.container === "Map";
  return [
    unless(emitter, type, isOddObject(emitter)),
    js`${wf}.admit(r, depth, 1);`,
    js`const result = ${isMap ? js`new ${module.global("Map")}()` : js`{}`};`,
    eachEntry(emitter, type, undefined, (key, value) =>
      isMap ? js`result.set(${key}, ${value});` : js`${wf}.put(result, ${key}, ${value});`,
    ),
    js`return result;`,
  ];
}

function members(emitter: Emitter, object: ObjectType): Lines {
  const { wf } = emitter;
  const all = wireMembersOf(emitter, object);
  const assembly = {
    ...assemblyFor(emitter, object, all),
    at: NOWHERE,
    recovery: undefined,
    missing: () => js`${wf}.decline()`,
  };
  const given = ({ index, info }: Entry): Code =>
    emitter.mayRename && info.read === undefined
      ? js`asDeclared ? ${dot(js`data`, info.name)} : data[keys.read[${index}]]`
      : dot(js`data`, (info.read ?? info.name) as string);
  const aliases = all.flatMap((entry) =>
    ((entry.info.aliases ?? []) as string[]).map(
      (alias) => js`(${dot(js`data`, alias)} !== undefined && keys.read[${entry.index}] !== ${alias})`,
    ),
  );
  const tag = all.find(({ role }) => role === "tag");
  const readEntry = (entry: Entry): Lines => {
    const { role, slot, index } = entry;
    if (!slot || !isUsedTo("read", slot) || (role === "tag" && unwrap(slot.member.type).kind === "choices"))
      return undefined;
    const value =
      role === "tag" ? js`${tagsOf(emitter, object)}.values[0]` : from(emitter, slot.member.type, js`item`, DEEPER);
    return when(
      [hasViews(slot) && js`keys.exists[${index}]`, js`(item = ${given(entry)}) !== undefined`],
      js`${assembly.locals.of(slot)} = ${value};`,
    );
  };
  const extra = extraOf(object);
  return [
    js`const keys = r.keys(${shapeOf(emitter, object)});`,
    emitter.mayRename && js`const asDeclared = keys.asCompiled === true;`,
    js`let item;`,
    unless(
      emitter,
      object,
      isOddObject(emitter),
      aliases,
      tag && js`((item = ${given(tag)}) !== undefined && ${tagsOf(emitter, object)}.find(item) < 0)`,
      js`(r.watchesUnknown && !${wf}.declaresAll(keys, data))`,
    ),
    js`${wf}.admit(r, depth, 1);`,
    declareLocals(assembly),
    all.map(readEntry),
    extra && isUsedTo("read", extra) && eachEntry(emitter, extra.type, js`keys.find(name) === -2`, keepExtra),
    construct(assembly),
  ];
}

function soleMember(emitter: Emitter, object: ObjectType): Lines {
  const slot = layoutOf(object).slots[0]!;
  const assembly = {
    ...assemblyFor(emitter, object, []),
    at: NOWHERE,
    recovery: undefined,
    missing: () => js`${emitter.wf}.decline()`,
    exists: () => js`true`,
  };
  return [
    js`let ${assembly.locals.of(slot)} = ${from(emitter, slot.member.type, js`data`, js`depth`)};`,
    construct(assembly),
  ];
}

/** Goes straight to a variant where the kind of the data, or its literal members, leave only one. */
function variants(emitter: Emitter, union: UnionType): Lines {
  const { wf, module } = emitter;
  const all = variantsFor(emitter, union);
  const takers = (kind: string): WireType[] =>
    all.filter((type) => (JSON_KINDS.of(type, all) as string[]).includes(kind));
  const make = (type: WireType): Code => js`return ${from(emitter, type, js`data`, js`depth`)};`;
  const byKind = ["string", "number", "boolean", "array"].map((kind) => {
    const [sole, second] = takers(kind);
    const test =
      kind === "array"
        ? js`${module.global("Array")}.isArray(data)`
        : js`typeof data === ${kind} && !r.settings.coerce`;
    return sole && !second && js`if (${test}) ${make(sole)}`;
  });
  const objects = takers("object");
  return [
    byKind,
    objects.length > 0 &&
      block(
        js`if (${wf}.isPlainObject(data))`,
        js`const read = ${wf}.soleReaderFor(r, data, ${unionTable(emitter, union, ["read"])});`,
        objects.map((type) => js`if (read === ${readerOf(emitter, type)}) ${make(type)}`),
      ),
    js`return ${byText(emitter, union)};`,
  ];
}
