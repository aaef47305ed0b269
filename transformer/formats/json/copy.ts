// A checked copy of a value as plain data, for engines whose own JSON.stringify is the fastest way to text.

import { block, type Code, dot, js, propertyName } from "../../generate/code.js";
import { objectTest } from "../../generate/deconstruct.js";
import type { Emitter } from "../../generate/emitter.js";
import { Locals } from "../../generate/shape.js";
import { isUsedTo, layoutOf } from "../../model/layout.js";
import { childrenOf, reachableFrom } from "../../model/queries.js";
import type { Member, WireType } from "../../model/types.js";

/** With more, the functions take too much code, and the default `maxDepth` could be in reach. */
const MAX_TYPES = 200;

/** An integer would move to the front of its object, and the others mean something to an object literal or to JSON. */
const SPECIAL_NAME = /^(\d+|__proto__|toJSON)$/;

function isPlainMember(member: Member): boolean {
  const { role, property, name, writeName, views, omit, when, isAccessor, access } = member;
  const isOrdinary = role === "value" && views.length + omit.length === 0 && when === undefined && !isAccessor;
  return (
    access === "writeOnly" || (isOrdinary && !(property in Object.prototype) && !SPECIAL_NAME.test(writeName ?? name))
  );
}

/** A copy runs none of the user's code, so nothing is done twice if the usual writer has to take over. */
function isPlain(type: WireType): boolean {
  switch (type.kind) {
    case "string":
    case "number":
    case "boolean":
    case "checked":
      return true;
    case "unknown":
      return !type.isPresent;
    case "nullable":
      return !type.undefined;
    case "choices":
      return type.values.every((value, i) => value === type.wires[i] && typeof value !== "bigint");
    case "list":
      return type.container === "Array";
    case "dictionary":
      return (
        type.container === "Record" &&
        type.key.kind === "string" &&
        !type.numericKeys &&
        !type.signatures &&
        isOwnCopy(type.value)
      );
    case "object": {
      const { beforeWrite = [], afterWrite = [] } = type.class?.hooks ?? {};
      const hasHooks = beforeWrite.length + afterWrite.length > 0;
      return (
        type.form === "object" && !type.discriminator && !type.rest && !hasHooks && type.members.every(isPlainMember)
      );
    }
    default:
      return false;
  }
}

/** Whether a value that passes its check can stand in the copy as it is. */
function isOwnCopy(type: WireType): boolean {
  return type.kind !== "object" && childrenOf(type).every(isOwnCopy);
}

/** Whether the type holds nothing but what is JSON's own. */
export function canCopy(emitter: Emitter, root: WireType): boolean {
  const types = [...reachableFrom(root)];
  return (
    ["object", "list", "dictionary", "unknown"].includes(root.kind) &&
    emitter.references === "error" &&
    types.length <= MAX_TYPES &&
    !types.some((type) => emitter.isRecursive(type)) &&
    types.every(isPlain)
  );
}

/** `value` is a plain name. */
function copy(emitter: Emitter, type: WireType, value: Code): Code {
  const checked = (test: Code): Code => js`${test} ? ${value} : ${emitter.wf}.decline()`;
  switch (type.kind) {
    case "nullable":
      return js`${value} === null ? null : ${copy(emitter, type.type, value)}`;
    case "checked":
      return copy(emitter, type.type, value);
    case "choices":
      return checked(js`${emitter.choices(type)}.has(${value})`);
    case "number":
      return checked(js`${emitter.module.global("Number")}.isFinite(${value})`);
    case "list":
    case "dictionary":
    case "object":
    case "unknown":
      return js`${copierOf(emitter, type)}(${value})`;
    default:
      return checked(js`typeof ${value} === ${type.kind}`);
  }
}

export function copierOf(emitter: Emitter, type: WireType): Code {
  const { wf, module } = emitter;
  if (type.kind !== "list" && type.kind !== "dictionary" && type.kind !== "object") return js`${wf}.asData`;
  return emitter.function(type, "copy", js`value`, () => {
    if (type.kind === "dictionary") {
      return [
        js`if (!${wf}.isPlainRecord(value)) ${wf}.decline();`,
        block(js`for (const key in value)`, js`const item = value[key];`, js`${copy(emitter, type.value, js`item`)};`),
        js`return value;`,
      ];
    }
    if (type.kind === "list") {
      const isKept = isOwnCopy(type.item);
      const item = copy(emitter, type.item, js`item`);
      return [
        js`if (!${module.global("Array")}.isArray(value) || value.toJSON !== undefined) ${wf}.decline();`,
        !isKept && js`const list = [];`,
        block(
          js`for (let i = 0; i < value.length; i++)`,
          js`const item = value[i];`,
          isKept ? js`${item};` : js`list.push(${item});`,
        ),
        isKept ? js`return value;` : js`return list;`,
      ];
    }
    const locals = new Locals();
    const slots = layoutOf(type).slots.filter((slot) => isUsedTo("write", slot));
    const fields = slots.map((slot) => {
      const { writeName, name, optional, type: own } = slot.member;
      const local = locals.of(slot);
      const value = copy(emitter, own, local);
      return js`${propertyName(writeName ?? name)}: ${optional ? js`${local} === undefined ? undefined : ${value}` : value},`;
    });
    return [
      js`if (!${objectTest(emitter, type, js`value`)}) ${wf}.decline();`,
      slots.map((slot) => js`const ${locals.of(slot)} = ${dot(js`value`, slot.member.property)};`),
      js`${block(js`return`, fields)};`,
    ];
  });
}
