import type { Entries } from "../values/objects.js";

/** Whether `a` holds all that `b` does: the same value, as `string[]` and `number[]` read from `[]`, or more members. */
export function holdsAll(a: unknown, b: unknown): boolean {
  // A list of pairs and no recursion, because the values may be deep, shared or cyclic.
  const pairs = [[a, b]];
  const seen = new Map<unknown, unknown>();
  for (const [left, right] of pairs) {
    if (Object.is(left, right) || (Object(right) === right && seen.get(left) === right)) continue;
    seen.set(left, right);
    const inner = partsToCompare(left, right);
    if (!inner) return false;
    for (const pair of inner) pairs.push(pair);
  }
  return true;
}

/** Nothing if the two differ already. */
function partsToCompare(a: unknown, b: unknown): unknown[][] | undefined {
  if (Object(a) !== a || Object(b) !== b || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return undefined;
  if (a instanceof Date || a instanceof URL) return [[a.toJSON(), (b as Date).toJSON()]];
  if (Array.isArray(a) || a instanceof Set || a instanceof Map) {
    const [left, right] = [[...(a as unknown[])], [...(b as unknown[])]];
    return left.length === right.length ? left.map((item, i) => [item, right[i]]) : undefined;
  }
  const [left, right] = [a as Entries, b as Entries];
  // A null may only stand for an absent member, which is no sign of a better fit.
  const hasSameNulls = Object.keys(left).every((key) => left[key] !== null || Object.hasOwn(right, key));
  const keys = Object.keys(right);
  return hasSameNulls && keys.every((key) => Object.hasOwn(left, key))
    ? keys.map((key) => [left[key], right[key]])
    : undefined;
}
