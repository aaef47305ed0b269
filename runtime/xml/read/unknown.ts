// Values of type `unknown`, and the entries of `extra`. Nothing is guessed: text without an `xsi:type` is a string.

import { advice } from "../../errors/advice.js";
import { Fault, show } from "../../errors/fault.js";
import { bytesFromBase64 } from "../../scalars/bytes.js";
import { dateFromText } from "../../scalars/date.js";
import { bigintFromText } from "../../scalars/text.js";
import { NO_SETTINGS } from "../../settings/setup.js";
import { copyEntries, type Entries } from "../../values/objects.js";
import { ARRAYS, SERIALIZATION, trim, XSD } from "../syntax/characters.js";
import { spellings, spellingsOf } from "../syntax/spellings.js";
import type { XmlReader } from "./reader.js";
import { readBoolean, readNumber, withoutSpace } from "./scalars.js";

/** The `xsi:type` of a list. */
export const LIST = { name: "ArrayOfanyType", namespace: ARRAYS };
export const TEXT_KEY = "#text";

export function readUnknown(x: XmlReader, isContract: boolean): unknown {
  if (x.takeNull(false)) return null;
  x.open();
  const { type, at } = x;
  if (isScalarType(type)) return scalarOf(at, type!.name, x.text());
  if (type?.name === LIST.name && type.namespace === LIST.namespace) {
    const list: unknown[] = [];
    while (x.item(undefined, list.length)) list.push(readUnknown(x, isContract));
    return list;
  }
  if (type && isContract && type.name !== "anyType") {
    throw new Fault(
      "variant",
      `unknown holds XML Schema's types, not ${show(type.name)}` + advice("; declare the member as that class"),
      at,
    );
  }
  const entries = new Map<string, unknown>();
  for (const each of x.attributes)
    if (x.isData(each)) entries.set(x.keptKey(each.name, each.namespace, true), each.value);
  let hasChildren = false;
  for (; x.next(true); hasChildren = true) readEntry(x, entries, isContract);
  const text = x.ownText(hasChildren);
  if (entries.size === 0 && type?.name !== "anyType") return text ?? "";
  if (text !== undefined) entries.set(TEXT_KEY, text);
  return moveEntries(x, {}, entries);
}

function isScalarType(type: XmlReader["type"]): boolean {
  return type !== undefined && type.name !== "anyType" && (type.namespace === XSD || type.namespace === SERIALIZATION);
}

/** Adds the current element to the entries of an `unknown` or an `extra`. */
export function readEntry(x: XmlReader, entries: Map<string, unknown>, isContract: boolean): void {
  const { type, isNil, at } = x;
  const key = x.key();
  if (!type && !isNil) return void collect(entries, key, readUnknown(x, isContract));
  const attributes = x.attributes.filter((each) => x.isData(each));
  const text = !isNil && isScalarType(type) ? (x.open(), x.text()) : undefined;
  const value = text === undefined ? readUnknown(x, isContract) : scalarOf(at, type!.name, text);
  spellingsOf(entries).entries.set(`${collect(entries, key, value)} ${key}`, {
    value,
    time: value instanceof Date ? value.getTime() : undefined,
    // A prefix that was not declared cannot be written.
    type: type?.namespace.endsWith(":?") ? undefined : type,
    attributes: text !== undefined || isNil || Array.isArray(value) ? attributes : [],
    text,
  });
}

/** Moves the entries of the element that has just been closed into their container. */
export function moveEntries<T extends Entries | Map<unknown, unknown>>(
  x: XmlReader,
  container: T,
  entries: Map<string, unknown> | undefined,
): T {
  const known = entries && spellings.get(entries);
  if (known) spellings.set(container, known);
  const { namespace } = x.current;
  if (x.depth === 1 && namespace !== "") spellingsOf(container).root = { namespace, prefix: x.prefix() };
  return copyEntries(container, entries);
}

/** For the type `{}`, whose empty element is the empty object. */
export function readPresent(x: XmlReader): unknown {
  x.open();
  const isTyped = x.type !== undefined;
  const value = readUnknown(x, false);
  return value === "" && !isTyped ? {} : value;
}

function scalarOf(at: number, type: string, text: string): unknown {
  if (type === "boolean") return readBoolean(at, text);
  if (type === "dateTime") return dateFromText(at, trim(text));
  if (type === "base64Binary") return bytesFromBase64(at, withoutSpace(text));
  if (/^(long|unsignedLong)$|^integer$|Integer$/.test(type)) return bigintFromText(at, trim(text));
  return /^(double|float|decimal|(unsigned)?(int|short|byte))$/i.test(type) ? readNumber(at, text, NO_SETTINGS) : text;
}

/** The lists that repeated names have made, as against those that were values. */
const repeats = /* @__PURE__ */ new WeakSet<object>();

/** A repeated name makes a list. Gives the value's place in that. */
export function collect(entries: Map<string, unknown>, key: string, value: unknown): number {
  const earlier = entries.get(key);
  if (repeats.has(earlier as object)) return (earlier as unknown[]).push(value) - 1;
  entries.set(key, earlier === undefined ? value : [earlier, value]);
  if (earlier === undefined) return 0;
  repeats.add(entries.get(key) as object);
  return 1;
}

/** For an `extra` whose values are lists. */
export function append(entries: Map<string, unknown[]>, key: string, value: unknown): void {
  if (!entries.get(key)?.push(value)) entries.set(key, [value]);
}
