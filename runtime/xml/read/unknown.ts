// Values of type `unknown`, and the entries of `extra`. Nothing is guessed: text without an `xsi:type` is a string.

import { advice } from "../../errors/advice.js";
import { Fault, show } from "../../errors/fault.js";
import { bytesFromBase64 } from "../../scalars/bytes.js";
import { dateFromText } from "../../scalars/date.js";
import { bigintFromText } from "../../scalars/text.js";
import { NO_SETTINGS } from "../../settings/setup.js";
import { copyEntries } from "../../values/objects.js";
import { ARRAYS, SERIALIZATION, trim, XSD } from "../syntax/characters.js";
import type { XmlReader } from "./reader.js";
import { readBoolean, readNumber, withoutSpace } from "./scalars.js";

/** The `xsi:type` of a list. */
export const LIST = { name: "ArrayOfanyType", namespace: ARRAYS };
export const TEXT_KEY = "#text";

export function readUnknown(x: XmlReader, isContract: boolean): unknown {
  if (x.takeNull(false)) return null;
  x.open();
  const { type, at } = x;
  if (type && type.name !== "anyType" && (type.namespace === XSD || type.namespace === SERIALIZATION))
    return scalarOf(at, type.name, x.text());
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
    if (!x.isMarkup(each)) entries.set(x.keptKey(each.name, each.namespace, true), each.value);
  let hasChildren = false;
  for (; x.next(true); hasChildren = true) collect(entries, x.key(), readUnknown(x, isContract));
  const text = x.ownText(hasChildren);
  if (entries.size === 0 && type?.name !== "anyType") return text ?? "";
  if (text !== undefined) entries.set(TEXT_KEY, text);
  return copyEntries({}, entries);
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

/** A repeated name makes a list. */
export function collect(entries: Map<string, unknown>, key: string, value: unknown): void {
  const earlier = entries.get(key);
  if (earlier === undefined) entries.set(key, value);
  else if (repeats.has(earlier as object)) (earlier as unknown[]).push(value);
  else repeats.add(entries.set(key, [earlier, value]).get(key) as object);
}

/** For an `extra` whose values are lists. */
export function append(entries: Map<string, unknown[]>, key: string, value: unknown): void {
  if (!entries.get(key)?.push(value)) entries.set(key, [value]);
}
