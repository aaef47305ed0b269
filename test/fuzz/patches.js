// json.patch against RFC 7396's rules, applied to JSON.parse's data.

import assert from "node:assert/strict";
import { WireError } from "wireform";
import { Refused, Undecided } from "./types.js";

const isObject = (data) => typeof data === "object" && data !== null && !Array.isArray(data);
const mapEntries = (data, change) => Object.fromEntries(Object.entries(data).flatMap(change));

function merged(target, patch) {
  if (!isObject(patch)) return patch;
  const entries = new Map(isObject(target) ? Object.entries(target) : []);
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) entries.delete(key);
    else entries.set(key, merged(entries.get(key), value));
  }
  return Object.fromEntries(entries);
}

/** Wireform sets a nullable member to null where the RFC removes it. */
function withoutNulls(data) {
  if (Array.isArray(data)) return data.map(withoutNulls);
  return isObject(data)
    ? mapEntries(data, ([key, value]) => (value === null ? [] : [[key, withoutNulls(value)]]))
    : data;
}

/** Some of the data's members, a few of them null. */
function thinned(random, data) {
  if (!isObject(data)) return data;
  return mapEntries(data, ([key, value]) =>
    random.chance(0.3) ? [] : [[key, random.chance(0.1) ? null : thinned(random, value)]],
  );
}

export function fuzzPatch(random, type, { patch, patchUnknown }, onInput, count) {
  const dataOf = ({ v }) => JSON.parse(JSON.stringify(v === undefined ? {} : { v: type.toJson(v) }));
  const target = random.chance(0.2) ? {} : { v: type.make() };
  const before = dataOf(target);
  const change = { v: thinned(random, dataOf({ v: type.make() }).v) };
  const text = JSON.stringify(change);
  onInput(`${JSON.stringify(before)} with ${text}`);
  // JSON.parse cannot be the judge of large integers.
  if (!/\d{16}/.test(text))
    assert.deepEqual(patchUnknown({ u: structuredClone(before) }, `{"u":${text}}`).u, merged(before, change));

  let expected;
  try {
    const { v } = merged(before, change);
    expected = withoutNulls(dataOf({ v: v === undefined ? v : type.fromJson(v) }));
  } catch (error) {
    if (error instanceof Undecided) return;
    if (!(error instanceof Refused)) throw error;
  }
  try {
    patch(target, text);
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    // The judge cannot see that a number was spelled with an exponent, which a bigint refuses.
    const isStricter = error.code === "range" || /expected an integer, found "-?[\d.]+e\+/.test(error.message);
    if (expected && !isStricter) throw error;
    assert.deepEqual(dataOf(target), before, "a failed patch has changed its target");
    return count("patches: refused");
  }
  assert(expected, "applied what the judge refuses");
  assert.deepEqual(withoutNulls(dataOf(target)), expected);
  count("patches: applied");
}
