// What the direct way has in common for both directions.

import type { JsonSettings } from "../../api/settings.js";
import { hasListeners } from "../../settings/setup.js";
import { list } from "../../values/allocation.js";
import { type Entries, put } from "../../values/objects.js";
import { decline, isPlainObject } from "../write/built-in.js";

/** One object can stand in a value any number of times. Past this many items, `maxBytes` has to judge the text. */
const MAX_ITEMS = 8388608;

let itemsLeft = 0;

export const DECLINED: unique symbol = /* @__PURE__ */ Symbol("declined");

interface Io {
  settings: JsonSettings;
  maxDepth: number;
}

/** Gives DECLINED if the value must go through text: for its settings, or to find out what is wrong with it. */
export function directly<I extends Io>(
  io: I,
  convert: (io: I, value: unknown, depth: number) => unknown,
  value: unknown,
): unknown {
  const { settings } = io;
  if (settings.envelope?.length || settings.maxBytes !== undefined || hasListeners(settings)) return DECLINED;
  const outer = itemsLeft;
  itemsLeft = MAX_ITEMS;
  try {
    return convert(io, value, 1);
  } catch {
    return DECLINED;
  } finally {
    itemsLeft = outer;
  }
}

/** Counts a container of `size` items against the limits. */
export function admit({ maxDepth }: Io, depth: number, size: number): void {
  if (depth > maxDepth || (itemsLeft -= size) < 0) decline();
}

/** A copy of plain data. `other` gives what stands for any other value. */
export function copyData<I extends Io>(
  io: I,
  value: unknown,
  depth: number,
  other: (io: I, value: unknown, depth: number) => unknown,
): unknown {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (typeof value === "number" && value - value === 0 && !Object.is(value, -0)) return value;
  if (Array.isArray(value)) {
    admit(io, depth, value.length + 1);
    const items = list<unknown>();
    for (let i = 0; i < value.length; i++) items.push(copyData(io, value[i], depth + 1, other));
    return items;
  }
  if (!isPlainObject(value)) return other(io, value, depth);
  const keys = Object.keys(value);
  admit(io, depth, keys.length + 1);
  const object: Entries = {};
  for (const key of keys) {
    const item = value[key];
    if (item !== undefined && typeof item !== "function") put(object, key, copyData(io, item, depth + 1, other));
  }
  return object;
}
