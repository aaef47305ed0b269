// Values of type `unknown`, and the entries of `extra`.

import { wrongValue } from "../../errors/fault.js";
import { enter } from "../../io/cycles.js";
import { bytesToBase64 } from "../../scalars/bytes.js";
import { bigintToText } from "../../scalars/text.js";
import { isBytes, isDate, isMap, isSet } from "../../values/built-ins.js";
import { notNull } from "../../values/foreign.js";
import { keysOf, toJsonOf } from "../../values/hidden.js";
import { type Entries, extraKey, isRecord, pairsOf } from "../../values/objects.js";
import { LIST, TEXT_KEY } from "../read/unknown.js";
import { decodeName, encodeName, isName, SERIALIZATION, trim, XMLNS, XSD, XSI } from "../syntax/characters.js";
import { Tag, type XmlNames } from "../syntax/names.js";
import { isAboutValue } from "../syntax/namespaces.js";
import { type Spelling, spellings } from "../syntax/spellings.js";
import { booleanText, isoText, numberText } from "./scalars.js";
import type { XmlWriter } from "./writer.js";

export function writeUnknown(w: XmlWriter, p: number, value: unknown, isContract: boolean): number {
  const typed = (name: string, text: string): number => w.text(w.type(p, { name, namespace: XSD }), text);
  if (value === null || value === undefined) return w.nil(p);
  if (typeof value === "string") return isContract ? typed("string", value) : w.text(p, value);
  if (typeof value === "number") return typed((value | 0) === value ? "int" : "double", numberText(p, value));
  if (typeof value === "boolean") return typed("boolean", booleanText(p, value));
  if (typeof value === "bigint")
    return typed(BigInt.asIntN(64, value) === value ? "long" : "integer", bigintToText(p, value));
  if (isDate(value)) return typed("dateTime", isoText(p, value));
  if (isBytes(value)) return typed("base64Binary", bytesToBase64(p, value));
  const wire = toJsonOf(value, p, "xml");
  if (typeof wire === "string" || typeof wire === "number") return writeUnknown(w, p, wire, isContract);
  if (isContract) throw wrongValue("one of XML Schema's types, as a data contract's unknown holds no other", value, p);
  const isList = Array.isArray(value) || isSet(value);
  w.expect(isList || isMap(value) || isRecord(value), "a value with an XML form", value, p, 0);
  enter(w, value, p);
  if (isList) {
    p = w.type(p, LIST);
    for (const item of value as Iterable<unknown>) p = w.close(writeUnknown(w, w.openNamed(p, "anyType"), item, false));
  } else {
    p = writeEntries(
      w,
      p,
      value,
      [...pairsOf(value as Entries, "xml")].flatMap(([key, item]) => (item === undefined ? [] : [[String(key), item]])),
    );
  }
  w.ancestors.pop();
  return p;
}

/** For the type `{}`. */
export function writePresent(w: XmlWriter, p: number, value: unknown): number {
  const isBare = isRecord(value) && keysOf(value, "xml").every((key) => value[key] === undefined);
  return isBare ? p : writeUnknown(w, p, notNull(p, value), value === "");
}

function writeEntries(w: XmlWriter, p: number, holder: object, entries: [string, unknown][]): number {
  // Beside elements, white space alone is not read as text.
  const hasElements = entries.some(([key, item]) => key !== TEXT_KEY && !isAttributeEntry(key, item));
  const isText = ([key, item]: [string, unknown]): boolean =>
    key === TEXT_KEY && typeof item === "string" && (!hasElements || trim(item) !== "");
  // Without this, an object that holds no more than text would be read as a string.
  if (entries.every(isText)) p = w.type(p, { name: "anyType", namespace: XSD });
  if (entries.some(isText)) w.keepInline();
  for (const [key, item] of entries)
    if (isAttributeEntry(key, item)) p = writeAttributeEntry(w, p, key, item as string);
  for (const entry of entries) {
    if (isText(entry)) p = entry[1] === "" ? w.cdata(p, "") : w.text(p, entry[1]);
    else if (!isAttributeEntry(...entry)) p = writeUnknownEntry(w, p, holder, ...entry);
  }
  return p;
}

/** The name in a key of the form `{uri}name` or, with `sigil` "@", an attribute's. Nothing for other keys. */
function parseKey(key: string, sigil: "" | "@"): { name: string; namespace: string | undefined } | undefined {
  const [, at, namespace, name] = /^(@?)(?:\{(.*)\})?([^{}]*)$/s.exec(key) ?? [];
  const isReserved =
    namespace === XMLNS ||
    (namespace === XSI && isAboutValue(name!)) ||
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
  const { name, namespace = uri } = qualified ?? { name: encodeName(key), namespace: uri };
  if (names) extraKey(p, key, names, names.findElement(name, namespace, namespace === uri));
  return w.openNamed(p, name, namespace === uri ? undefined : namespace);
}

/** A list is repeated elements where that reads back as a list. */
export function writeUnknownEntry(
  w: XmlWriter,
  p: number,
  holder: object,
  key: string,
  value: unknown,
  names?: XmlNames,
): number {
  const known = spellings.get(holder)?.entries;
  const items = Array.isArray(value) && value.length > 1 ? (value as unknown[]) : [value];
  for (let i = 0; i < items.length; i++)
    p = w.close(writeAsSpelled(w, openEntry(w, p, key, names), items[i], known?.get(`${i} ${key}`)));
  return p;
}

function writeAsSpelled(w: XmlWriter, p: number, value: unknown, spelling: Spelling | undefined): number {
  if (!spelling || !Object.is(spelling.value, value) || (isDate(value) && value.getTime() !== spelling.time))
    return writeUnknown(w, p, value, false);
  const { type, attributes, text } = spelling;
  if (type) p = w.type(p, type);
  for (const attribute of attributes) p = w.attribute(p, attribute, attribute.value);
  // Bytes may have been changed in place.
  return text === undefined || isBytes(value) ? writeUnknown(w, p, value, false) : w.text(p, text);
}

/** A root that has no namespace of its own goes back into the one that its `extra` was read from. */
export function restoreRoot(w: XmlWriter, p: number, extra: unknown): number {
  const known = w.depth === 1 ? spellings.get(extra as object)?.root : undefined;
  const { root, current } = w;
  if (!known || root?.depth !== 1 || root.tag.namespace !== undefined || p !== current.nameEnd + 1) return p;
  if (known.prefix !== "") w.prefixes.prefer(known.prefix, known.namespace);
  return w.reopenRoot(new Tag(decodeName(root.tag.name), known.namespace));
}
