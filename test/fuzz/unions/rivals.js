// How other variants could take a value from those that it is of.

import { fits, mayFit, wireKeysOf } from "./fit.js";
import { isClass, isContainer, isObject, isPlain, memberOf, variantsOf } from "./model.js";

/** Whether one of the types that variants give to one place reads the wire form as another kind of value. */
export function readsOtherwise(types, value, format) {
  if (types.length < 2) return false;
  const isXml = format === "xml";
  function differs(type) {
    if (type.kind === "unknown") {
      if (Array.isArray(value)) return isXml && value.length < 2;
      if (isObject(value)) return !isPlain(value) || (isXml && wireKeysOf(value, format).length === 0);
      return isXml ? typeof value !== "string" : value instanceof Date;
    }
    if (!isContainer(value)) return mayFit(type, value, format) && !fits(type, value);
    return type.kind !== (Array.isArray(value) ? "list" : "object") && mayFit(type, value, format);
  }
  return types.flatMap(variantsOf).some(differs);
}

/** Plain variants merge. Only where one side is a class must one of them win. */
export const excludes = (rival, value) => isClass(rival) || !isPlain(value);

export function hasLiteral(object, key) {
  const member = memberOf(object, key);
  return member !== undefined && variantsOf(member.type).some(({ kind }) => kind === "literal");
}

/** The owner declares every written key that the rival does, and another that comes back. */
export function beats(owner, rival, written, kept) {
  return (
    written.every((key) => !memberOf(rival, key) || (kept.includes(key) && memberOf(owner, key))) &&
    kept.some((key) => memberOf(owner, key) && !memberOf(rival, key))
  );
}
