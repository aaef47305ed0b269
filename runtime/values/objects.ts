import { Fault, show, threw, wrongValue } from "../errors/fault.js";
import { type Names, UNKNOWN } from "../members/names.js";
import { classNameOf, isMap, isSet } from "./built-ins.js";
import { keysOf } from "./hidden.js";

export type Entries = Record<string, unknown>;

export function isObject(value: unknown): value is Entries {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Stricter than `isObject`, for types with no required member that would catch a Map or a Date. */
export function isRecord(value: unknown): value is Entries {
  if (!isObject(value)) return false;
  if (Object.getPrototypeOf(value) === Object.prototype) return true;
  // An ordinary instance, for which the tests below would cost more than writing it.
  if (Object.prototype.toString.call(value) === "[object Object]" && !(Symbol.iterator in value)) return true;
  if (isMap(value) || isSet(value)) return false;
  const tag = classNameOf(value);
  // A model may have a `Symbol.toStringTag` of its own.
  return /Object|Error/.test(tag) || !(tag in globalThis || Symbol.iterator in value);
}

/** Sets an own property, whatever the key. */
export function put(target: Entries, key: string | number, value: unknown): void {
  if (typeof key === "number" || String.prototype.charCodeAt.call(key, 0) <= 57) keepSparse(target, Number(key));
  if (key !== "__proto__") target[key] = value;
  else Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/**
 * For a lone index below about 1,024, V8 makes room for all before it: 12 KB for `{"1000":0}`. An object that has once
 * had a very large index keeps its indices in a table.
 */
function keepSparse(target: Entries, index: number): void {
  if (!(index >= 16 && index < 2048) || index - 1 in target || FAR_INDEX in target) return;
  target[FAR_INDEX] = 0;
  delete target[FAR_INDEX];
}

const FAR_INDEX = 0x3fffffff;

/** Gets a member with a name such as `constructor`, which every object inherits. */
export function own(target: Entries, key: string): unknown {
  const value = target[key];
  return Object.hasOwn(target, key) || (typeof value !== "function" && key !== "__proto__") ? value : undefined;
}

export function pairsOf(source: Entries | Map<unknown, unknown>, format: string): Iterable<[unknown, unknown]> {
  return isMap(source) ? source : keysOf(source, format).map((key) => [key, source[key]]);
}

/** The entries of a value with an index signature. Its declared members may have let a Map pass. */
export function asEntries(at: number, value: Entries): Entries {
  if (!isMap(value)) return value;
  for (const key of value.keys()) if (typeof key !== "string") throw wrongValue("a string", key, at);
  return Object.fromEntries(value as Map<string, unknown>);
}

/** Sets the `entries`, which are keys and values in turn. */
export function putAll<T extends Entries | Map<unknown, unknown>>(target: T, entries: unknown[] | undefined): T {
  for (let i = 0; entries !== undefined && i < entries.length; i += 2) setEntry(target, entries[i], entries[i + 1]);
  return target;
}

export function copyEntries<T extends Entries | Map<unknown, unknown>>(
  target: T,
  entries: Map<string, unknown> | undefined,
): T {
  entries?.forEach((value, key) => setEntry(target, key, value));
  return target;
}

function setEntry(target: Entries | Map<unknown, unknown>, key: unknown, value: unknown): void {
  if (target instanceof Map) target.set(key, value);
  else put(target, key as string, value);
}

/** Refuses a key of an `extra` member that would be read back as a declared member. */
export function extraKey(at: number, key: string, names: Names, index = names.find(key)): string {
  if (index === UNKNOWN) return key;
  throw new Fault("duplicate", `the extra key ${show(key)} is the name of a member of ${names.shape.type}`, at, key);
}

interface AnyConverter {
  toWire(value: unknown): unknown;
  fromWire(wire: unknown): unknown;
}

export function convert(at: number, converter: AnyConverter, direction: keyof AnyConverter, value: unknown): unknown {
  try {
    return converter[direction](value);
  } catch (error) {
    throw threw(error, at);
  }
}

/** Reads an accessor. `step` is its wire name. */
export function get(at: number, target: Entries, key: string, step: string | undefined): unknown {
  try {
    return target[key];
  } catch (error) {
    const fault = threw(error, at);
    if (step !== undefined) fault.member = step;
    throw fault;
  }
}

/** Calls a hook, or a `when` method. */
export function call(at: number, target: Entries, method: string): unknown {
  const hook = target[method];
  if (typeof hook !== "function")
    throw new Fault("type", `expected an instance with the method ${method}, found an object without it`, at);
  try {
    return hook.call(target);
  } catch (error) {
    throw threw(error, at);
  }
}

/** A class that cannot be imported without a cycle hands itself over once its module has run. */
export function linked(value: unknown, name: string, file: string): unknown {
  if (value !== undefined) return value;
  throw new Fault("setup", `${name} is not loaded yet: import ${file} before this call runs`, 0);
}

/** For a constructor parameter that is out of view and has no default. */
export function outOfView(at: number, member: string): Fault {
  return new Fault("setup", `the constructor needs ${member}, which this view leaves out; give it a default`, at);
}
