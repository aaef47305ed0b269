// Generated types as data, and the questions that the rest of this folder asks of them.
//
// A type has a `kind`: string, number, boolean, Date, null, unknown, never, literal (`value`), list (`item`), union
// (`variants`) or object. An object has a `style`, `members`, index `signatures` and perhaps a `guard`: the remainder
// of its member `v` by 3, for any other of which its constructor throws.

/** Few, so that variants overlap. */
export const NAMES = ["a", "b", "c", "d", "v"];
export const LITERAL_NAMES = ["kind", "sub"];
export const LITERALS = ["one", "two", "three", 1, 2, true];

export const variantsOf = (type) => (type.kind === "union" ? type.variants.flatMap(variantsOf) : [type]);
export const isClass = (type) => type.style === "fields" || type.style === "parameters";
export const isNullable = (type) => variantsOf(type).some(({ kind }) => kind === "null" || kind === "unknown");
export const memberOf = (object, key) => object.members.find(({ name }) => name === key);

/** The member or index signature that takes `key`. */
export const slotOf = (object, key) =>
  memberOf(object, key) ?? object.signatures.find(({ prefix }) => key.startsWith(prefix));

/** The distinct types that `objects` give to `key`. */
export const typesAt = (objects, key) => [...new Set(objects.flatMap((object) => slotOf(object, key)?.type ?? []))];
export const variantsIn = (types, kind) => [...new Set(types.flatMap(variantsOf))].filter((each) => each.kind === kind);

const isLeftOut = (slot, view) => slot?.tag === "ignore" || (slot?.tag === "view=admin" && view !== "admin");
export const isUnwritten = (slot, view) => slot?.tag === "writeOnly" || isLeftOut(slot, view);
export const isUnread = (slot, view) => slot?.tag === "readOnly" || isLeftOut(slot, view);

export const isContainer = (value) => typeof value === "object" && value !== null && !(value instanceof Date);
export const isObject = (value) => isContainer(value) && !Array.isArray(value);
export const isPlain = (value) => isObject(value) && Object.getPrototypeOf(value) === Object.prototype;
export const isEmptyList = (value) => Array.isArray(value) && value.length === 0;
export const keysOf = (value) => Object.keys(value).filter((key) => value[key] !== undefined);

/** A function that says whether it is given a pair for the first time, which ends the walks of cyclic values. */
export function firstVisits() {
  const seen = new Map();
  return (value, types) => {
    const earlier = seen.get(value) ?? seen.set(value, []).get(value);
    if (earlier.some((each) => each.length === types.length && each.every((type) => types.includes(type))))
      return false;
    earlier.push(types);
    return true;
  };
}
