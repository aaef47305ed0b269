// Values of types that were not written for Wireform.

import { Fault, threw, wrongValue } from "../errors/fault.js";
import { type Entries, put } from "./objects.js";

export function callToJson(at: number, value: unknown, label: string): unknown {
  const { toJSON } = Object(value) as { toJSON?: unknown };
  if (typeof toJSON !== "function") throw wrongValue(label, value, at);
  let wire: unknown;
  try {
    wire = toJSON.call(value);
  } catch (error) {
    throw threw(error, at);
  }
  // As luxon and dayjs say of a date that does not exist.
  if (wire === null) throw new Fault("range", `the ${label} is invalid: its toJSON gives null`, at);
  return wire;
}

export function callStatic(at: number, wire: unknown, Class: Entries, method: string): unknown {
  try {
    return (Class[method] as (wire: unknown) => unknown)(wire);
  } catch (error) {
    throw threw(error, at);
  }
}

/** Makes an instance of a subclass of Array, Set or Map that holds just these items. */
export function asSubclass(at: number, items: Iterable<unknown>, Class: new () => unknown): unknown {
  try {
    const target = new Class();
    if (Array.isArray(target)) {
      target.length = 0;
      for (const item of items) target[target.length] = item;
    } else {
      (target as Set<unknown>).clear();
      if (target instanceof Map) for (const [key, item] of items as Map<unknown, unknown>) target.set(key, item);
      else for (const item of items) (target as Set<unknown>).add(item);
    }
    return target;
  } catch (error) {
    throw threw(error, at);
  }
}

/** For a constructor's one object of members, in which an absent one must not undo a default. */
export function withoutAbsent(members: Entries): Entries {
  const present: Entries = {};
  for (const key of Object.keys(members)) if (members[key] !== undefined) put(present, key, members[key]);
  return present;
}

/** For a member of a package's type that is left out of the contract. */
export function refuseLeftOut(at: number, _value: unknown, label: string): never {
  const fix = "declare a converter for it that is tagged converts, or tag the member ignore through declare module";
  throw new Fault("type", `${label} has no wire form; ${fix}`, at);
}

/** For the type `{}`. */
export function notNull(at: number, value: unknown): unknown {
  if (value === null || value === undefined) throw wrongValue("any value but null", value, at);
  return value;
}
