// Reading XML: `x` is the reader, just after an element's start tag. Each expression reads through to its end.

import { block, type Code, join, js, type Lines } from "../../generate/code.js";
import { bySignature, keyFrom, mayHashAlike } from "../../generate/containers.js";
import { fromWire } from "../../generate/conversions.js";
import type { Emitter } from "../../generate/emitter.js";
import { declareFailure, IS_SOUND, recovering, resuming, throwFailure } from "../../generate/recovery.js";
import type { Direction } from "../../model/layout.js";
import { childrenOf, identityOf } from "../../model/queries.js";
import type { DictionaryType, ListType, TupleType, WireType } from "../../model/types.js";
import { contentOf, isContentList, isNative } from "./content.js";
import { asUnion, isTextual, mayBeBlank, needsContent } from "./forms.js";
import { elementText, isShared, orReference, preserves } from "./graph.js";
import { objectReader } from "./read-object.js";
import { claim } from "./rest.js";
import { itemNaming, NO_STYLE, type Style, tagOf } from "./tags.js";
import { fromText, fromTextOr } from "./text.js";
import { unionTable } from "./union.js";

export function read(emitter: Emitter, type: WireType, style: Style): Code {
  const value = readOwn(emitter, type, style);
  const isUnknown = preserves(emitter) && type.kind === "unknown";
  if (!isUnknown && !isShared(emitter, type)) return value;
  return js`x.graph.shared(${type.label}, ${identityOf(type)}, (x) => ${value}, ${isUnknown})`;
}

function readOwn(emitter: Emitter, type: WireType, style: Style): Code {
  const { wf } = emitter;
  if (type.kind === "adapted" && type.former)
    return js`(${wf}.holdsMembers(x) ? ${read(emitter, type.former, style)} : ${fromText(emitter, type, elementText(emitter))})`;
  if (isTextual(type)) return fromText(emitter, type, elementText(emitter));
  switch (type.kind) {
    case "nullable": {
      const nothing = type.null ? null : undefined;
      return js`(x.takeNull(false) ? ${nothing} : ${readOr(emitter, type.type, style, nothing)})`;
    }
    case "native":
      return isNative(type, "XmlDocument") ? js`${wf}.readInnerDocument(x)` : js`${wf}.readElement(x)`;
    case "inline":
      return read(emitter, type.type, style);
    case "adapted":
    case "checked":
    case "converted": {
      const wire = read(emitter, childrenOf(type)[0]!, style);
      const settled = !preserves(emitter)
        ? wire
        : type.kind === "checked"
          ? js`x.graph.revisit(x.at, ${wire})`
          : js`x.graph.whole(x.at, x.graph.waiting, ${wire})`;
      return fromWire(emitter, type, js`x`, js`x.at`, settled);
    }
    case "unknown":
      return type.isPresent ? js`${wf}.readPresent(x)` : js`${wf}.readUnknown(x, ${type.dataContract === true})`;
    case "list":
    case "tuple":
      return js`${listReader(emitter, type, style)}(x)`;
    case "dictionary":
      return js`${dictionaryReader(emitter, type, style)}(x)`;
    case "object":
      return js`${objectReader(emitter, type)}(x)`;
    case "union":
      if (contentOf(type).nodes.length > 0) return js`${wf}.readTextOrElement(x)`;
      return orReference(emitter, type, js`${wf}.readUnion(x, ${unionTable(emitter, type, ["read"])})`);
    case "never":
      return js`${wf}.readNever(x)`;
    default:
      return js`${wf}.readNothing(x, ${type.kind === "null" ? null : undefined})`;
  }
}

/** As `read`, but a blank element that cannot be a value of the type is `blank`. */
export function readOr(emitter: Emitter, type: WireType, style: Style, blank: null | undefined): Code {
  if (mayBeBlank(type) && !(type.kind === "adapted" && type.former))
    return fromTextOr(emitter, type, elementText(emitter), blank);
  const value = read(emitter, type, style);
  return needsContent(type) || mayBeBlank(type) ? js`(x.takeBlank() ? ${blank} : ${value})` : value;
}

/** A function that reads the type. */
export function readerOf(emitter: Emitter, type: WireType): Code {
  if (type.kind === "object" && !isTextual(type)) return objectReader(emitter, type);
  if (type.kind === "list" && !preserves(emitter)) return listReader(emitter, type, NO_STYLE);
  return emitter.function(type, "read", js`x`, () => js`return ${read(emitter, type, NO_STYLE)};`, "value");
}

/** The table of those of a type's options that are named after their types. Nothing if there are none. */
export function namedTable(emitter: Emitter, type: WireType, isMixed: boolean, direction: Direction): Code | undefined {
  const { nodes, named } = contentOf(type);
  const others = isMixed || nodes.length > 0 ? named : type;
  return others && unionTable(emitter, asUnion(others), [direction]);
}

/** Reads an element that is named after its type. An `XmlElement` takes any other. */
export function readNamed(emitter: Emitter, type: WireType, isMixed = false): Code {
  const { wf } = emitter;
  const table = namedTable(emitter, type, isMixed, "read");
  const named = table ? orReference(emitter, type, js`${wf}.readNamed(x, ${table})`) : js`${wf}.readNever(x)`;
  const element = js`${wf}.readElement(x)`;
  const value = !contentOf(type).nodes.includes("element")
    ? named
    : table
      ? js`(${wf}.isNamed(x, ${table}) ? ${named} : ${element})`
      : element;
  return type.kind === "nullable" ? js`(x.takeNull(false) ? ${type.null ? null : undefined} : ${value})` : value;
}

/** Reads the item that follows those in `items`. */
export function readItem(
  list: ListType | TupleType,
  items: Code,
  readOne: (type: WireType) => Code,
  pass = js`x.skip()`,
): Code {
  if (list.kind === "list") return readOne(list.item);
  // One item too many is kept as a hole, for the length check to find.
  const last = list.rest ? readOne(list.rest) : pass;
  return list.items.reduceRight((others, item, i) => js`${items}.length === ${i} ? ${readOne(item)} : ${others}`, last);
}

/** The list's value, from an array of its items. */
export function finishList(emitter: Emitter, list: ListType | TupleType, items: Code): Code {
  const value = listOf(emitter, list, items);
  return preserves(emitter) ? js`x.graph.settleItems(${value})` : value;
}

/** The same, where no item can be a reference. */
export function listOf(emitter: Emitter, list: ListType | TupleType, items: Code): Code {
  if (list.kind === "tuple")
    return js`${emitter.wf}.withLength(x.at, ${items}, ${list.minLength}, ${list.rest ? Infinity : list.items.length})`;
  if (list.container === "Array") return items;
  return mayHashAlike(list.item)
    ? js`${emitter.wf}.setOf(x, x.at, ${items})`
    : js`new ${emitter.module.global("Set")}(${items})`;
}

/** Starts on an element that holds members or items. */
export function openContainer(emitter: Emitter): Lines {
  return [js`x.open();`, emitter.mayRecover && js`const depth = x.depth;`, declareFailure(emitter)];
}

function openCollection(emitter: Emitter, type: WireType): Lines {
  return [
    openContainer(emitter),
    claim(emitter, type, js`container(${type.kind === "dictionary" ? "dictionary" : "list"})`),
    emitter.maySet("unknownMembers") && js`if (x.watchesUnknown) ${emitter.wf}.tellOfAttributes(x, ${type.label});`,
  ];
}

/** Has the comments and the like that `item` can hold added to `list`. */
export function takeNotes({ wf }: Emitter, item: WireType, list: Code): Lines {
  const notes = contentOf(item).nodes.filter((node) => node !== "element");
  return notes.length > 0 && js`${wf}.takeNotes(x, ${list}, ${notes});`;
}

/** For a list that is all of an element's content. */
function contentReader(emitter: Emitter, list: ListType): Lines {
  const { wf } = emitter;
  const takeText = js`${wf}.takeText(x, list, level);`;
  return [
    openContainer(emitter),
    js`const list = ${wf}.list(), level = x.depth;`,
    takeNotes(emitter, list.item, js`list`),
    block(js`while (x.next(true))`, takeText, pushItem(emitter, list, js`list`, readNamed(emitter, list.item, true))),
    takeText,
    throwFailure(emitter),
    js`return ${finishList(emitter, list, js`list`)};`,
  ];
}

/** Adds `item` to `items`. A tuple's item cannot be left out, and keeps its place if it fails. */
export function pushItem(
  emitter: Emitter,
  list: ListType | TupleType,
  items: Code,
  item: Code,
  member?: number,
  ifLeftOut?: Code,
): Lines {
  const rest = join([js`x, error, failed, depth`, member !== undefined && js`${member}`]);
  const push = js`${items}.push(${item});`;
  return list.kind === "tuple"
    ? recovering(emitter, push, js`${emitter.wf}.recoverMember(${rest})`, js`${items}.push(undefined);`)
    : recovering(emitter, push, js`${emitter.wf}.recoverItem(${rest})`, ifLeftOut);
}

function listReader(emitter: Emitter, list: ListType | TupleType, style: Style): Code {
  const body = (): Lines => {
    if (isContentList(list)) return contentReader(emitter, list as ListType);
    const naming = itemNaming(list, childrenOf(list)[0] ?? list, style);
    const inner = { ...style, items: style.items.slice(1) };
    const item = readItem(list, js`list`, (type) =>
      naming.readsByName ? readNamed(emitter, type) : read(emitter, type, inner),
    );
    const tag = naming.readsByName ? undefined : tagOf(emitter, naming.name);
    return [
      openCollection(emitter, list),
      js`const list = ${emitter.wf}.list();`,
      block(
        js`for (let count = 0; x.item(${tag}, count); count++)`,
        claim(emitter, list, js`item()`),
        pushItem(emitter, list, js`list`, item),
      ),
      throwFailure(emitter),
      js`return ${finishList(emitter, list, js`list`)};`,
    ];
  };
  return emitter.function(list, "read", js`x`, body, JSON.stringify(style.items));
}

function dictionaryReader(emitter: Emitter, type: DictionaryType, style: Style): Code {
  const body = (): Lines => {
    const item = (value: WireType): Code => read(emitter, value, style);
    const isMap = type.container === "Map";
    return [
      openCollection(emitter, type),
      js`const result = ${isMap ? js`new ${emitter.module.global("Map")}()` : js`{}`};`,
      resuming(
        emitter,
        block(
          js`for (let name = x.entry(${emitter.mayRecover ? IS_SOUND : true}); name !== undefined; name = x.entry(false))`,
          js`const key = ${keyFrom(emitter, type.key, js`x`, js`x.at`, js`name`)};`,
          bySignature(
            emitter,
            type,
            js`name`,
            (value) => [
              claim(emitter, type, js`item()`),
              isMap ? js`result.set(key, ${item(value)});` : js`${emitter.wf}.put(result, key, ${item(value)});`,
            ],
            js`x.passEntry(${type.label});`,
          ),
        ),
        js`${emitter.wf}.recoverMember(x, error, failed, depth)`,
      ),
      throwFailure(emitter),
      preserves(emitter) ? js`return x.graph.settleItems(result);` : js`return result;`,
    ];
  };
  return emitter.function(type, "read", js`x`, body, JSON.stringify(style.items));
}
