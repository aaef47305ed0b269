import { isDeepStrictEqual } from "node:util";
import { isContainer, isEmptyList, keysOf } from "./model.js";

/** Where two graphs first differ in values, classes or sharing, if they do. An outlook says which members may. */
export function difference(expected, actual, { dropped, filled, format } = {}) {
  const pairs = new Map();
  const taken = new Set();
  function compare(a, b, path) {
    if (!isContainer(a) || !isContainer(b)) return isDeepStrictEqual(a, b) ? undefined : `another value at ${path}`;
    if (pairs.has(a) || taken.has(b)) return pairs.get(a) === b ? undefined : `other sharing at ${path}`;
    pairs.set(a, b);
    taken.add(b);
    if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return `another class at ${path}`;
    for (const key of new Set([...keysOf(a), ...keysOf(b)])) {
      const wanted = dropped?.get(a)?.includes(key) ? undefined : a[key];
      // XML leaves out a null and an empty list alike, so either may be filled in for the other.
      const isAbsent = wanted === undefined || (format === "xml" && (wanted === null || isEmptyList(wanted)));
      if (isAbsent && filled?.get(a)?.some((pair) => isDeepStrictEqual(pair, [key, b[key]]))) continue;
      if ((wanted === undefined) !== (b[key] === undefined))
        return `a member ${wanted === undefined ? "added" : "lost"} at ${path}.${key}`;
      const found = compare(wanted, b[key], `${path}.${key}`);
      if (found) return found;
    }
  }
  return compare(expected, actual, "$");
}
