// Reading JSON: `r` is the reader and `p` the offset of the value. Each expression leaves `r.pos` after it.

import { block, type Code, identifier, join, js, type Lines } from "../../generate/code.js";
import { bySignature, keyFrom, mayHashAlike } from "../../generate/containers.js";
import { fromWire } from "../../generate/conversions.js";
import type { Emitter } from "../../generate/emitter.js";
import { childrenOf, identityOf, soleObjectOf, wireTypeOf } from "../../model/queries.js";
import type { AdaptedType, DictionaryType, ListType, TupleType, WireType } from "../../model/types.js";
import { shapeOf } from "./entries.js";
import { objectReader, rowReader } from "./read-object.js";
import { unionReader } from "./union.js";

export const READER_PARAMETERS = js`r, p, depth`;
export const IS_NULL = js`r.view.getUint8(p) === 110`;
export const DEEPER = js`depth + 1`;

export function read(emitter: Emitter, type: WireType, depth: Code): Code {
  const { wf } = emitter;
  const preserves = emitter.references === "preserve";
  switch (type.kind) {
    case "string":
    case "number":
    case "boolean":
    case "null":
      return js`r.${identifier(type.kind)}(p)`;
    case "undefined":
      return js`void r.null(p)`;
    case "bigint":
      return js`${wf}.readBigint(r, p)`;
    case "date":
      return js`${wf}.readDate(r, p)`;
    case "never":
    case "invalid":
      return js`${wf}.readNever(r, p)`;
    case "numberText":
      return js`${wf}.readNumberText(r, p)`;
    case "unknown":
      return type.isPresent ? js`${wf}.readPresent(r, p, ${depth})` : js`${wf}.readUnknown(r, p, ${depth})`;
    case "raw":
      return js`${wf}.readRaw(r, p, ${depth})`;
    case "choices":
      return js`${wf}.readChoice(r, p, ${emitter.choices(type)})`;
    case "nullable":
      if (type.type.kind === "never") return type.null ? js`r.null(p)` : js`void r.null(p)`;
      return js`(${IS_NULL} ? ${type.null ? js`r.null(p)` : js`void r.null(p)`} : ${read(emitter, type.type, depth)})`;
    case "inline":
      return read(emitter, type.type, depth);
    case "jsonText":
      return js`${wf}.readJsonText(r, p, ${depth}, ${readerOf(emitter, type.type)})`;
    case "checked":
    case "adapted":
    case "converted": {
      const inner = childrenOf(type)[0]!;
      const wire = read(emitter, inner, depth);
      const mayWait = preserves && childrenOf(wireTypeOf(inner)).length > 0;
      const settled = !mayWait
        ? wire
        : type.kind === "checked"
          ? js`r.graph.revisit(p, ${wire})`
          : js`r.graph.whole(p, r.graph.waiting, ${wire})`;
      if (type.kind !== "adapted") return fromWire(emitter, type, js`r`, js`p`, settled);
      const value = adapt(emitter, type, settled);
      return type.former ? js`(r.view.getUint8(p) === 123 ? ${read(emitter, type.former, depth)} : ${value})` : value;
    }
    case "list":
    case "dictionary": {
      const reader = type.kind === "list" ? listReader(emitter, type) : dictionaryReader(emitter, type);
      return preserves
        ? js`r.graph.collection(p, ${depth}, ${identityOf(type)}, ${reader})`
        : js`${reader}(r, p, ${depth})`;
    }
    case "tuple": {
      const tuple = js`${tupleReader(emitter, type)}(r, p, ${depth})`;
      return preserves ? js`r.graph.settleItems(${tuple})` : tuple;
    }
    case "table": {
      const row = soleObjectOf(type.row)!;
      return js`${wf}.readTable(r, p, ${depth}, ${shapeOf(emitter, row, true)}, ${rowReader(emitter, row)})`;
    }
    case "object":
      return js`${objectReader(emitter, type)}(r, p, ${depth})`;
    case "union":
      return js`${unionReader(emitter, type)}(r, p, ${depth})`;
  }
}

/** Under `fromValue`, the value may have been given as it is, and not in this wire form. */
function adapt(emitter: Emitter, type: AdaptedType, wire: Code): Code {
  const { wf, module } = emitter;
  const { adapter } = type;
  const from = (value: Code): Code => fromWire(emitter, type, js`r`, js`p`, value);
  if (adapter.name === "unix" || adapter.name === "dateText") return js`(${wf}.givenDate(r, p) || ${from(wire)})`;
  if (adapter.name === "pairs") return from(js`(${wf}.givenPairs(r, p) || ${wire})`);
  if (adapter.name === "typedArray" && /^(Uint8Array|Buffer)$/.test(adapter.className))
    return from(js`(${wf}.givenBytes(r, p) || ${wire})`);
  if (adapter.name !== "hex") return from(wire);
  const bytes = js`(${wf}.givenBytes(r, p) || ${wf}.bytesFromHex(p, ${wire}))`;
  return adapter.buffer ? js`${module.global("Buffer")}.from(${bytes}.buffer)` : bytes;
}

/** A function that reads the type. */
export function readerOf(emitter: Emitter, type: WireType): Code {
  if (type.kind === "object") return objectReader(emitter, type);
  if (type.kind === "union") return unionReader(emitter, type);
  if (type.kind === "list" && emitter.references !== "preserve") return listReader(emitter, type);
  if (type.kind === "dictionary" && emitter.references !== "preserve") return dictionaryReader(emitter, type);
  return emitter.function(
    type,
    "read",
    READER_PARAMETERS,
    () => js`return ${read(emitter, type, js`depth`)};`,
    "value",
  );
}

function listReader(emitter: Emitter, type: ListType): Code {
  if (type.container === "Array" && type.item.kind === "number") return js`${emitter.wf}.readNumbers`;
  const name: Code = emitter.function(type, "read", READER_PARAMETERS, () => {
    const item = read(emitter, type.item, DEEPER);
    const readWrapped = js`if (r.view.getUint8(p) !== 91) return r.wrappedList(p, depth, ${name});`;
    if (type.container === "Set") {
      return [
        readWrapped,
        js`const set = new ${emitter.module.global("Set")}();`,
        js`for (p = r.firstItem(p, depth); p >= 0; p = r.nextItem()) set.add(${mayHashAlike(type.item) ? js`${emitter.wf}.asKey(r, p, ${item})` : item});`,
        js`return set;`,
      ];
    }
    // The first four items wait in locals, so that a short list is allocated once, at its exact size.
    return [
      readWrapped,
      js`let a, b, c, d, list, count = 0;`,
      block(
        js`for (p = r.firstItem(p, depth); p >= 0; p = r.nextItem())`,
        js`const item = ${item};`,
        js`if (++count <= 4) (a = b), (b = c), (c = d), (d = item);`,
        js`else if (count === 5) list = ${emitter.wf}.list(a, b, c, d, item);`,
        js`else list.push(item);`,
      ),
      js`return count > 4 ? list : ${emitter.wf}.lastOf(count, a, b, c, d);`,
    ];
  });
  return name;
}

function tupleReader(emitter: Emitter, type: TupleType): Code {
  const { items, minLength, rest, trailing } = type;
  const name: Code = emitter.function(type, "read", READER_PARAMETERS, () => {
    if (!rest && items.length > 0 && items.every(({ kind }) => kind === "number") && minLength === items.length) {
      return js`return ${emitter.wf}.readNumberTuple(r, p, depth, ${minLength});`;
    }
    const listOf = (values: Code[]): Code => js`${emitter.wf}.list(${join(values)})`;
    const wrongLength = (found: Code): Code =>
      js`throw ${emitter.wf}.wrongLength(start, ${found}, ${minLength}, ${rest ? Infinity : items.length});`;
    const start = [js`if (r.view.getUint8(p) !== 91) return r.wrappedList(p, depth, ${name});`, js`const start = p;`];
    const locals = items.map((_, i) => identifier(`item${i}`));
    const fixed = items.map((item, i) => [
      js`if ((p = ${i === 0 ? js`r.firstItem(p, depth)` : js`r.nextItem()`}) < 0) ${i < minLength - trailing.length || trailing.length > 0 ? wrongLength(js`${i}`) : js`return ${listOf(locals.slice(0, i))};`}`,
      js`const ${locals[i]} = ${read(emitter, item, DEEPER)};`,
    ]);
    const next = items.length === 0 ? js`r.firstItem(p, depth)` : js`r.nextItem()`;
    if (!rest) return [start, fixed, js`if (${next} >= 0) ${wrongLength(js`"more"`)}`, js`return ${listOf(locals)};`];
    if (trailing.length === 0) {
      return [
        start,
        fixed,
        js`const list = ${listOf(locals)};`,
        js`for (p = ${next}; p >= 0; p = r.nextItem()) list.push(${read(emitter, rest, DEEPER)});`,
        js`return list;`,
      ];
    }
    // Which items are the last ones is known only once all are counted.
    return [
      start,
      fixed,
      js`const list = ${listOf(locals)}, starts = [];`,
      js`for (p = ${next}; p >= 0; p = r.nextItem()) ${emitter.wf}.skipAhead(r, (starts[starts.length] = p), depth + 1);`,
      js`const end = r.pos, last = starts.splice(-${trailing.length});`,
      js`if (last.length < ${trailing.length}) ${wrongLength(js`list.length + last.length`)}`,
      js`for (p of starts) list.push(${read(emitter, rest, DEEPER)});`,
      trailing.map((item, i) => [js`p = last[${i}];`, js`list.push(${read(emitter, item, DEEPER)});`]),
      js`r.pos = end;`,
      js`return list;`,
    ];
  });
  return name;
}

/** Runs `body` for each entry of the object at `p`, with `key` set and `p` at its value. */
export function eachEntry(emitter: Emitter, type: DictionaryType, body: (value: WireType) => Lines): Lines {
  return [
    js`r.open(p, depth);`,
    block(
      js`for (let name = r.entry(p + 1, true, depth); name !== undefined; name = r.entry(r.pos, false, depth))`,
      js`p = r.pos;`,
      block(js`if (r.isMetadata(name, p))`, js`r.pos = r.skip(p, depth + 1);`, js`continue;`),
      js`const key = ${keyFrom(emitter, type.key, js`r`, js`p`, js`name`)};`,
      bySignature(emitter, type, js`name`, body, js`${emitter.wf}.passEntry(r, ${type.label}, name, p, depth);`),
    ),
  ];
}

function dictionaryReader(emitter: Emitter, type: DictionaryType): Code {
  return emitter.function(type, "read", READER_PARAMETERS, () => {
    const item = (value: WireType): Code => read(emitter, value, DEEPER);
    const isMap = type.container === "Map";
    return [
      js`const result = ${isMap ? js`new ${emitter.module.global("Map")}()` : js`{}`};`,
      eachEntry(emitter, type, (value) =>
        isMap ? js`result.set(key, ${item(value)});` : js`${emitter.wf}.put(result, key, ${item(value)});`,
      ),
      js`return result;`,
    ];
  });
}
