// The parts of lists, tuples and dictionaries that are the same for every format.

import { childrenOf, unwrap, valueKindOf, valuesOf } from "../model/queries.js";
import type { DictionaryType, ListType, TupleType, WireType } from "../model/types.js";
import { block, type Code, join, js, type Lines } from "./code.js";
import { fromWire, toWire } from "./conversions.js";
import type { Emitter } from "./emitter.js";

/** Only a recursive type can be part of a cycle, so only its containers are tracked. */
export function tracked(emitter: Emitter, type: WireType, body: Lines): Lines {
  return emitter.isRecursive(type) ? [js`${emitter.wf}.enter(w, value, p);`, body, js`w.ancestors.pop();`] : body;
}

/** Checks that `value` is a list of the right kind and length. `step` is a last step for the error's path. */
export function checkList(
  { wf, module }: Emitter,
  list: ListType | TupleType,
  value: Code,
  depth: Code,
  step?: Code,
): Lines {
  const isSet = list.kind === "list" && list.container === "Set";
  const test = isSet ? js`${wf}.isSet(${value})` : js`${module.global("Array")}.isArray(${value})`;
  return [
    js`w.expect(${join([test, js`${isSet ? "a Set" : "a list"}`, value, js`p`, depth, step])});`,
    list.kind === "tuple" &&
      js`${wf}.withLength(p, ${value}, ${list.minLength}, ${list.rest ? Infinity : list.items.length});`,
  ];
}

/** The text for a key. */
function keyTo(emitter: Emitter, key: WireType, at: Code, value: Code): Code {
  return key.kind === "adapted" || key.kind === "checked" || key.kind === "converted"
    ? keyTo(emitter, childrenOf(key)[0]!, at, toWire(emitter, key, at, value))
    : js`${emitter.wf}.stringToText(${at}, ${value})`;
}

/** Checks the dictionary in `value`, then runs `body` for each `item`, with the text of its key in `name`. */
export function eachItem(
  emitter: Emitter,
  type: DictionaryType,
  at: Code,
  depth: Code,
  body: Lines,
): [check: Code, loop: Code] {
  const { wf } = emitter;
  const skipUndefined =
    valuesOf(type).some((value) => (value.kind === "nullable" && value.undefined) || value.kind === "unknown") &&
    js`if (item === undefined) continue;`;
  if (type.container === "Map") {
    return [
      js`w.expect(${wf}.isMap(value), "a Map", value, p, ${depth});`,
      block(
        js`for (const [key, item] of value)`,
        skipUndefined,
        js`const name = ${keyTo(emitter, type.key, at, js`key`)};`,
        body,
      ),
    ];
  }
  const key = type.numericKeys ? js`${wf}.numberFromKey(${at}, key)` : js`key`;
  return [
    js`w.expect(${wf}.isRecord(value), "an object", value, p, ${depth});`,
    block(
      js`for (const key of ${wf}.keysOf(value, ${emitter.backend.name}))`,
      js`const item = value[key];`,
      skipUndefined,
      js`const name = ${keyTo(emitter, type.key, at, key)};`,
      body,
    ),
  ];
}

/** Adds an undeclared member to `extra`, a list of keys and values in turn. A Map would cost more than reading them. */
export function keepExtra(key: Code, value: Code): Lines {
  return [js`if (extra === undefined) extra = [];`, js`extra.push(${key}, ${value});`];
}

/** The key for `name`. */
export function keyFrom(emitter: Emitter, key: WireType, io: Code, at: Code, name: Code): Code {
  if (key.kind !== "adapted" && key.kind !== "checked" && key.kind !== "converted") return name;
  const value = fromWire(emitter, key, io, at, keyFrom(emitter, childrenOf(key)[0]!, io, at, name));
  return valueKindOf(key) === "bigint" ? js`${emitter.wf}.asKey(${io}, ${at}, ${value})` : value;
}

/** Whether input can choose items of this type that a Set hashes alike. */
export function mayHashAlike(item: WireType): boolean {
  return unwrap(item).kind !== "choices" && ["string", "bigint", "any"].includes(valueKindOf(item) as string);
}

/** Runs `body` with the type of the value whose key has the text `name`, or `otherwise` if no signature takes that. */
export function bySignature(
  emitter: Emitter,
  type: DictionaryType,
  name: Code,
  body: (value: WireType) => Lines,
  otherwise?: Lines,
): Lines {
  const { signatures } = type;
  if (!signatures) return body(type.value);
  return [
    signatures.map(({ pattern, value }, i) => {
      const test = pattern === undefined ? js`` : js`if (${emitter.template(pattern)}.test(${name}))`;
      return block(join([i > 0 && js`else`, test.text !== "" && test], " "), body(value));
    }),
    otherwise && signatures.at(-1)!.pattern !== undefined && block(js`else`, otherwise),
  ];
}
