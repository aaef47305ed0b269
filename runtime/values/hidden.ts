// An instance that is written by its own properties, as in `unknown`, still keeps its class's secrets.

import { threw } from "../errors/fault.js";

/**
 * The getter that the transformer adds to a class with `writeOnly` or `ignore` members. It gives their properties,
 * under `serial`, and by the name of each format in which they differ from that.
 */
export const HIDDEN_MEMBERS = "wireform$hidden";

type Hidden = Partial<Record<string, string[]>>;

const NONE: string[] = [];
const byPrototype = /* @__PURE__ */ new WeakMap<object, Hidden>();

/** The properties of `value` that its class, or a base of that, never writes in this format. */
export function hiddenIn(value: object, format: string): string[] {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === null || !(HIDDEN_MEMBERS in prototype)) return NONE;
  if (!byPrototype.has(prototype)) byPrototype.set(prototype, {});
  return (byPrototype.get(prototype)![format] ??= [
    ...listFor(prototype[HIDDEN_MEMBERS] as Hidden, format),
    ...hiddenIn(prototype, format),
  ]);
}

/** Nothing is hidden from the format `""`. */
function listFor(hidden: Hidden, format: string): string[] {
  return (format && (hidden[format] ?? hidden.serial)) || NONE;
}

/** An object's own keys, less those that its class hides. */
export function keysOf(value: object, format: string): string[] {
  const hidden = hiddenIn(value, format);
  return hidden === NONE ? Object.keys(value) : Object.keys(value).filter((key) => !hidden.includes(key));
}

/** What an instance's `toJSON` gives, less the hidden properties that it has copied, as `{ ...this }` does. */
export function toJsonOf(value: object, at: number, format: string): unknown {
  const source = value as Record<string, unknown>;
  try {
    const data: unknown = typeof source.toJSON === "function" ? (source as { toJSON(): unknown }).toJSON() : value;
    const hidden = hiddenIn(value, format);
    if (hidden === NONE || data === value || Object.getPrototypeOf(data ?? 0) !== Object.prototype) return data;
    const isCopied = (key: string, item: unknown): boolean => hidden.includes(key) && item === source[key];
    return Object.fromEntries(Object.entries(data as object).filter(([key, item]) => !isCopied(key, item)));
  } catch (error) {
    throw threw(error, at);
  }
}
