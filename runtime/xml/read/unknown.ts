// Values of type `unknown`, and the entries of `extra`. Nothing is guessed: text without an `xsi:type` is a string.

import { Fault, show, wrongValue } from "../../errors/fault.js";
import { enter } from "../../io/cycles.js";
import { bytesFromBase64, bytesToBase64 } from "../../scalars/bytes.js";
import { bigintFromText, bigintToText } from "../../scalars/text.js";
import { type Entries, entriesOf, extraKey, fill, isRecord } from "../../values/objects.js";
import { ARRAYS, encodeName, isName, SERIALIZATION, trim, XMLNS, XSD, XSI } from "../syntax/characters.js";
import { keyOf, type XmlNames } from "../syntax/names.js";
import type { XmlWriter } from "../write/writer.js";
import type { XmlReader } from "./reader.js";
import { booleanText, dateText, numberText, readBoolean, readDate, readNumber, withoutSpace } from "./scalars.js";

const LIST = { name: "ArrayOfanyType", namespace: ARRAYS };
const TEXT_KEY = "#text";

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
      `unknown holds XML Schema's types, not ${show(type.name)}; declare the member as that class`,
      at,
    );
  }
  const entries = new Map<string, unknown>();
  for (const each of x.attributes)
    if (!x.isMarkup(each)) entries.set(keyOf(each.name, each.namespace, true), each.value);
  let hasChildren = false;
  for (; x.next(true); hasChildren = true) collect(entries, x.key(), readUnknown(x, isContract));
  const text = x.ownText(hasChildren);
  if (entries.size === 0 && type?.name !== "anyType") return text ?? "";
  if (text !== undefined) entries.set(TEXT_KEY, text);
  return fill({}, entries);
}

function scalarOf(at: number, type: string, text: string): unknown {
  if (type === "boolean") return readBoolean(at, text);
  if (type === "dateTime") return readDate(at, text);
  if (type === "base64Binary") return bytesFromBase64(at, withoutSpace(text));
  if (/^(long|unsignedLong)$|^integer$|Integer$/.test(type)) return bigintFromText(at, trim(text));
  return /^(double|float|decimal|(unsigned)?(int|short|byte))$/i.test(type) ? readNumber(at, text) : text;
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

export function writeUnknown(w: XmlWriter, p: number, value: unknown, isContract: boolean): number {
  const typed = (name: string, text: string): number => w.text(w.type(p, { name, namespace: XSD }), text);
  if (value === null || value === undefined) return w.nil(p);
  if (typeof value === "string") return isContract ? typed("string", value) : w.text(p, value);
  if (typeof value === "number") return typed((value | 0) === value ? "int" : "double", numberText(p, value));
  if (typeof value === "boolean") return typed("boolean", booleanText(p, value));
  if (typeof value === "bigint")
    return typed(BigInt.asIntN(64, value) === value ? "long" : "integer", bigintToText(p, value));
  if (value instanceof Date) return typed("dateTime", dateText(p, value));
  if (value instanceof Uint8Array) return typed("base64Binary", bytesToBase64(p, value));
  if (isContract) throw wrongValue("one of XML Schema's types, as a data contract's unknown holds no other", value, p);
  const isList = Array.isArray(value) || value instanceof Set;
  w.expect(isList || value instanceof Map || isRecord(value), "a value with an XML form", value, p, 0);
  enter(w, value, p);
  if (isList) {
    p = w.type(p, LIST);
    for (const item of value as Iterable<unknown>) p = w.close(writeUnknown(w, w.openNamed(p, "anyType"), item, false));
  } else {
    p = writeEntries(
      w,
      p,
      [...entriesOf(value as Entries)].flatMap(([key, item]) => (item === undefined ? [] : [[String(key), item]])),
    );
  }
  w.ancestors.pop();
  return p;
}

function writeEntries(w: XmlWriter, p: number, entries: [string, unknown][]): number {
  const isText = ([key, item]: [string, unknown]): boolean =>
    key === TEXT_KEY && typeof item === "string" && trim(item) !== "";
  // Without this, an object that holds no more than text would be read as a string.
  if (entries.every(isText)) p = w.type(p, { name: "anyType", namespace: XSD });
  if (entries.some(isText)) w.keepInline();
  for (const [key, item] of entries)
    if (isAttributeEntry(key, item)) p = writeAttributeEntry(w, p, key, item as string);
  for (const entry of entries) {
    if (isText(entry)) p = w.text(p, entry[1]);
    else if (!isAttributeEntry(...entry)) p = writeUnknownEntry(w, p, ...entry);
  }
  return p;
}

/** The name in a key of the form `{uri}name` or, with `sigil` "@", an attribute's. Nothing for other keys. */
function parseKey(key: string, sigil: "" | "@"): { name: string; namespace: string | undefined } | undefined {
  const [, at, namespace, name] = /^(@?)(?:\{(.*)\})?([^{}]*)$/s.exec(key) ?? [];
  const isReserved =
    namespace === XMLNS ||
    namespace === XSI ||
    namespace === SERIALIZATION ||
    (sigil && (name === "xmlns" || namespace === ""));
  return at === sigil && (sigil || namespace !== undefined) && !isReserved && isName(name!)
    ? { name: name!, namespace }
    : undefined;
}

export function isAttributeEntry(key: string, value: unknown = ""): boolean {
  return key.startsWith("@") && typeof value === "string" && parseKey(key, "@") !== undefined;
}

export function writeAttributeEntry(w: XmlWriter, p: number, key: string, text: string, names?: XmlNames): number {
  if (names) extraKey(p, key, names);
  return w.attribute(p, parseKey(key, "@")!, text);
}

/** Opens the element for a key. `names` are the members that it must not be read back as. */
export function openEntry(w: XmlWriter, p: number, key: string, names?: XmlNames): number {
  const { uri } = w.current.scope;
  const qualified = key.startsWith("{") ? parseKey(key, "") : undefined;
  const { name, namespace = uri } =
    qualified && qualified.namespace !== uri ? qualified : { name: encodeName(key), namespace: uri };
  if (names) extraKey(p, key, names, names.findElement(name, namespace, namespace === uri));
  return w.openNamed(p, name, namespace === uri ? undefined : namespace);
}

/** A list is repeated elements where that reads back as a list. */
export function writeUnknownEntry(w: XmlWriter, p: number, key: string, value: unknown, names?: XmlNames): number {
  for (const item of Array.isArray(value) && value.length > 1 ? (value as unknown[]) : [value]) {
    p = w.close(writeUnknown(w, openEntry(w, p, key, names), item, false));
  }
  return p;
}
