// Whether a variant fits a value. What is demanded of Wireform rests on `fits`, and what is excused on `mayFit`.

import { isClass, isEmptyList, isNullable, isObject, isPlain, keysOf, slotOf, variantsOf } from "./model.js";

/** A cycle fits unless something in it does not. */
function assuming(open, type, value, check) {
  if (open.some((pair) => pair[0] === type && pair[1] === value)) return true;
  return check([...open, [type, value]]);
}

const passesGuard = ({ guard }, value) => guard === undefined || Number(value.v) % 3 === guard;

/** A union may refuse a value that fits only by dropping a member that another variant declares. */
function fitsUnion(union, value, fitsVariant) {
  const variants = variantsOf(union);
  const takes = (key) => (variant) => variant.kind === "object" && slotOf(variant, key);
  let untaken = isObject(value) ? keysOf(value).filter((key) => variants.some(takes(key))) : [];
  for (const variant of variants) {
    if (!fitsVariant(variant)) continue;
    untaken = untaken.filter((key) => !takes(key)(variant));
    if (untaken.length === 0) return true;
  }
  return false;
}

/** The value is of the type. Unless it stands for input (`isData`), an instance is only of its own class. */
export function fits(type, value, isData = false, open = []) {
  switch (type.kind) {
    case "union":
      return fitsUnion(type, value, (variant) => fits(variant, value, isData, open));
    case "list":
      return (
        Array.isArray(value) &&
        assuming(open, type, value, (open) => value.every((item) => fits(type.item, item, isData, open)))
      );
    case "object":
      return (
        isObject(value) &&
        (isData || (isClass(type) ? value.constructor.name === type.name : isPlain(value))) &&
        passesGuard(type, value) &&
        type.members.every(({ name, isOptional }) => isOptional || value[name] !== undefined) &&
        assuming(open, type, value, (open) =>
          keysOf(value).every((key) => !slotOf(type, key) || fits(slotOf(type, key).type, value[key], isData, open)),
        )
      );
    case "literal":
      return value === type.value;
    case "Date":
      return value instanceof Date;
    case "null":
      return value === null;
    default:
      return type.kind === "unknown" || typeof value === type.kind;
  }
}

/** XML leaves out a null and an empty list. */
export const wireKeysOf = (value, format) =>
  keysOf(value).filter((key) => format === "json" || (value[key] !== null && !isEmptyList(value[key])));

export const isEmptyElement = (value, format) =>
  format === "xml" && isObject(value) && wireKeysOf(value, format).length === 0;

function takesText(type, value) {
  const text = value instanceof Date ? value.toJSON() : String(value);
  if (type.kind === "literal" && type.value !== true) return text === String(type.value);
  if (type.kind === "literal") return text === "true" || text === "1";
  if (type.kind === "boolean") return /^(true|false|0|1)$/.test(text);
  if (type.kind === "number") return /^\d+$/.test(text);
  return type.kind === "string" || (type.kind === "Date" && value instanceof Date);
}

/** The type might take the value's wire form. Tagged members are not held against it, as it need not look at them. */
export function mayFit(type, value, format, open = []) {
  const isXml = format === "xml";
  if (type.kind === "unknown") return true;
  if (type.kind === "union") return type.variants.some((variant) => mayFit(variant, value, format, open));
  if (type.kind === "list") {
    if (!Array.isArray(value)) return isXml && (value === null || mayFit(type.item, value, format, open));
    return assuming(open, type, value, (open) => value.every((item) => mayFit(type.item, item, format, open)));
  }
  // In XML a list is repeated elements, which a member that is no list takes too.
  if (Array.isArray(value)) return isXml && value.some((item) => mayFit(type, item, format, open));
  if (type.kind === "object") return isObject(value) && mayFitObject(type, value, format, open);
  if (isObject(value)) return type.kind === "string" && isEmptyElement(value, format);
  if (isXml && value !== null) return takesText(type, value);
  return fits(type, value) || (type.kind === "string" && value instanceof Date);
}

/** What reading gives for the member when the input lacks it, if anything. */
export function fillersOf({ type, isOptional }, format) {
  if (isOptional) return [];
  const isList = format === "xml" && variantsOf(type).some(({ kind }) => kind === "list");
  return [...(isNullable(type) ? [null] : []), ...(isList ? [[]] : [])];
}

function mayFitObject(type, value, format, open) {
  const keys = wireKeysOf(value, format);
  const mayLack = (member) => member.isOptional || member.tag || fillersOf(member, format).length > 0;
  return (
    // Writing a plain object runs no constructor.
    (isPlain(value) || passesGuard(type, value)) &&
    type.members.every((member) => keys.includes(member.name) || mayLack(member)) &&
    assuming(open, type, value, (open) =>
      keys.every((key) => {
        const slot = slotOf(type, key);
        // An empty element may stand for the null or the absence of a member of any type.
        if (slot?.name && isEmptyElement(value[key], format) && (slot.isOptional || isNullable(slot.type))) return true;
        return !slot || slot.tag || mayFit(slot.type, value[key], format, open);
      }),
    )
  );
}
