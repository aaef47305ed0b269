// Writing XML: `w` is the writer and `p` is just after a start tag. Each expression writes that element's attributes
// and content, and gives the next offset.

import { block, type Code, js, type Lines, when } from "../../generate/code.js";
import { bySignature, checkList, eachItem, tracked } from "../../generate/containers.js";
import { toWire } from "../../generate/conversions.js";
import type { Emitter } from "../../generate/emitter.js";
import { childrenOf, identityOf } from "../../model/queries.js";
import type { DictionaryType, ListType, TupleType, WireType } from "../../model/types.js";
import { contentOf, isContentList, isNative } from "./content.js";
import { isTextual } from "./forms.js";
import { isShared, preserves } from "./graph.js";
import { namedTable } from "./read.js";
import { itemNaming, NO_STYLE, type Style, tagOf } from "./tags.js";
import { toText } from "./text.js";
import { unionTable } from "./union.js";
import { objectWriter } from "./write-object.js";

export const WRITER_PARAMETERS = js`w, p, value`;

/** `value` is evaluated once, unless it is a plain name. */
export function write(emitter: Emitter, type: WireType, value: Code, style: Style): Code {
  if (!isShared(emitter, type)) return writeOwn(emitter, type, value, style);
  return js`w.graph.shared(p, ${value}, ${identityOf(type)}, (w, p, value) => ${writeOwn(emitter, type, js`value`, style)})`;
}

function writeOwn(emitter: Emitter, type: WireType, value: Code, style: Style): Code {
  const { wf } = emitter;
  const call = (writer: Code): Code => js`${writer}(w, p, ${value})`;
  if (isTextual(type)) {
    if (style.cdata) return js`w.cdata(p, ${toText(emitter, type, value)})`;
    if (type.kind === "number" && type.element?.name !== "decimal") return call(js`${wf}.writeDouble`);
    return type.kind === "date"
      ? call(js`${wf}.writeDate`)
      : js`w.text(p, ${type.kind === "string" ? value : toText(emitter, type, value)})`;
  }
  switch (type.kind) {
    case "nullable":
      if (!/^[\w$]+$/.test(value.text)) return call(writerOf(emitter, type, style));
      return js`(${isNothing(type, value)} ? w.nil(p) : ${write(emitter, type.type, value, style)})`;
    case "inline":
      return js`(w.keepInline(), ${write(emitter, type.type, value, style)})`;
    case "adapted":
    case "checked":
    case "converted":
      return write(emitter, childrenOf(type)[0]!, toWire(emitter, type, js`p`, value), style);
    case "native":
      return call(isNative(type, "XmlDocument") ? js`${wf}.writeInnerDocument` : js`${wf}.writeElement`);
    case "unknown":
      return type.isPresent
        ? call(js`${wf}.writePresent`)
        : js`${wf}.writeUnknown(w, p, ${value}, ${type.dataContract === true})`;
    case "list":
    case "tuple":
      return call(listWriter(emitter, type, style));
    case "dictionary":
      return call(dictionaryWriter(emitter, type, style));
    case "object":
      return call(objectWriter(emitter, type));
    case "union":
      if (contentOf(type).nodes.length > 0) return call(js`${wf}.writeElement`);
      return js`${wf}.writeUnion(w, p, ${value}, ${unionTable(emitter, type, ["write"])})`;
    default:
      return js`${wf}.writeNothing(w, p, ${value})`;
  }
}

function isNothing(type: WireType & { kind: "nullable" }, value: Code): Code {
  return type.null && type.undefined ? js`${value} == null` : js`${value} === ${type.null ? null : undefined}`;
}

/** A function that writes the type. */
export function writerOf(emitter: Emitter, type: WireType, style: Style = NO_STYLE): Code {
  if (type.kind === "object" && !isTextual(type)) return objectWriter(emitter, type);
  if (type.kind === "list" && !preserves(emitter)) return listWriter(emitter, type, style);
  return emitter.function(
    type,
    "write",
    WRITER_PARAMETERS,
    () => js`return ${write(emitter, type, js`value`, style)};`,
    `value ${JSON.stringify(style)}`,
  );
}

/** A whole element. `index` is its place in its list. */
export function writeElement(
  emitter: Emitter,
  type: WireType,
  value: Code,
  style: Style,
  tag: Code,
  index?: Code,
): Lines {
  return [
    index ? js`p = w.open(p, ${tag}, ${index});` : js`p = w.open(p, ${tag});`,
    js`p = w.close(${write(emitter, type, value, style)});`,
  ];
}

/** A whole element that is named after the value's type. A null has no type, so `nullTag` names it. */
export function writeNamed(emitter: Emitter, type: WireType, value: Code, index: Code, nullTag?: Code): Code {
  const named = writeByType(emitter, type, value, index, false);
  return type.kind === "nullable" && nullTag
    ? js`p = ${isNothing(type, value)} ? w.close(w.nil(w.open(p, ${nullTag}))) : ${named};`
    : js`p = ${named};`;
}

function writeByType(emitter: Emitter, type: WireType, value: Code, index: Code, isMixed: boolean): Code {
  const { wf } = emitter;
  const table = namedTable(emitter, type, isMixed, "write");
  const named = table && js`${wf}.writeNamed(w, p, ${value}, ${table}, ${index})`;
  const { nodes } = contentOf(type);
  if (nodes.length === 0) return named ?? js`w.text(p, ${value})`;
  const node = js`${wf}.writeNode(w, p, ${value}, ${index}, ${nodes})`;
  return named ? js`(${wf}.isNode(${value}) ? ${node} : ${named})` : node;
}

/** Writes the `item` of a mixed list, whose place is `i`. */
export function writeMixed(emitter: Emitter, type: WireType): Code {
  return js`p = typeof item === "string" ? w.text(p, item) : ${writeByType(emitter, type, js`item`, js`i`, true)};`;
}

function skipBackEdge(emitter: Emitter, item: WireType): Lines {
  return emitter.references === "ignore" && emitter.isRecursive(item) && js`if (w.ancestors.includes(item)) continue;`;
}

/** Checks the list in `items`, and runs `writeOne` for each `item`, whose place from 1 is `i`. */
export function eachListItem(
  emitter: Emitter,
  list: ListType | TupleType,
  items: Code,
  writeOne: (type: WireType) => Lines,
  step?: Code,
): Lines {
  const body =
    list.kind === "list"
      ? writeOne(list.item)
      : [
          list.items.map((item, i) => when(js`i === ${i + 1}`, writeOne(item))),
          list.rest && when(js`i > ${list.items.length}`, writeOne(list.rest)),
        ];
  return [
    checkList(emitter, list, items, js`0`, step),
    js`let i = 0;`,
    block(js`for (const item of ${items})`, list.kind === "list" && skipBackEdge(emitter, list.item), js`i++;`, body),
  ];
}

function listWriter(emitter: Emitter, list: ListType | TupleType, style: Style): Code {
  const body = (): Lines => {
    if (isContentList(list)) {
      const items = eachListItem(emitter, list, js`value`, (type) => writeMixed(emitter, type));
      return [js`w.keepInline();`, tracked(emitter, list, items), js`return p;`];
    }
    const naming = itemNaming(list, childrenOf(list)[0] ?? list, style);
    const inner = { ...style, items: style.items.slice(1) };
    const tag = tagOf(emitter, naming.name);
    const writeOne = (type: WireType): Lines =>
      naming.writesByName
        ? writeNamed(emitter, type, js`item`, js`i`, tag)
        : writeElement(emitter, type, js`item`, inner, tag, js`i`);
    return [tracked(emitter, list, eachListItem(emitter, list, js`value`, writeOne)), js`return p;`];
  };
  return emitter.function(list, "write", WRITER_PARAMETERS, body, JSON.stringify(style));
}

function dictionaryWriter(emitter: Emitter, type: DictionaryType, style: Style): Code {
  const body = (): Lines => {
    const [check, loop] = eachItem(
      emitter,
      type,
      js`p`,
      js`0`,
      bySignature(emitter, type, js`name`, (value) => [
        skipBackEdge(emitter, value),
        js`p = w.openNamed(p, ${emitter.wf}.encodeName(name));`,
        js`p = w.close(${write(emitter, value, js`item`, style)});`,
      ]),
    );
    return [check, tracked(emitter, type, loop), js`return p;`];
  };
  return emitter.function(type, "write", WRITER_PARAMETERS, body, JSON.stringify(style));
}
