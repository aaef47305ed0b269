// Input that Wireform did not write: a value with all of its members, and damaged JSON.

import { isContainer, isObject, keysOf, LITERAL_NAMES, LITERALS, NAMES } from "./model.js";

const KEYS = [...NAMES, ...LITERAL_NAMES, "x-a", "z"];
export const INSERTS = [...'{}[],:"\\-.0 ', "null", '"a":1,', '"kind":"one",', '"$ref":"1"', "<a/>", "</a>", "<", "&"];

export function xmlOf(name, value) {
  if (Array.isArray(value)) return value.map((item) => xmlOf(name, item)).join("");
  if (value === null) return `<${name} xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/>`;
  const content = isObject(value)
    ? keysOf(value)
        .map((key) => xmlOf(key, value[key]))
        .join("")
    : (value.toJSON?.() ?? value);
  return `<${name}>${content}</${name}>`;
}

const containersIn = (data) => (isContainer(data) ? [data, ...Object.values(data).flatMap(containersIn)] : []);

/** Well-formed data in which a member or two are removed, added, replaced or moved to the end. */
export function reshaped(random, text) {
  const data = JSON.parse(text);
  const containers = containersIn(data);
  for (let n = containers.length > 0 ? 1 + random.below(2) : 0; n > 0; n--) {
    const target = random.pick(containers);
    const value = random.chance(0.2)
      ? structuredClone(random.pick(containers))
      : random.pick([...LITERALS, null, "text", 1.5, {}, [], [1], "1970-01-01T00:00:00.000Z"]);
    if (Array.isArray(target)) {
      target.splice(random.below(target.length + 1), random.below(2), value);
      continue;
    }
    const key = random.pick(random.chance(0.6) ? [...Object.keys(target), "z"] : KEYS);
    const old = target[key];
    if (random.chance(0.5)) delete target[key];
    target[key] = random.pick([undefined, old, value, value]);
  }
  return data;
}

/** Works on text that is not well-formed too. */
export function repeatsName(text) {
  const open = [new Set()];
  for (const [token, string, colon] of text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/gs)) {
    if (token === "{") open.push(new Set());
    else if (token === "}" && open.length > 1) open.pop();
    else if (string && (colon || !isWellFormed(text))) {
      if (open.at(-1).has(string)) return true;
      open.at(-1).add(string);
    }
  }
  return false;
}

function isWellFormed(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
