// Reading: `r` is the reader and `p` the offset of the value. Each expression leaves `r.pos` after it.

import { childrenOf, identityOf, soleObjectOf, wireTypeOf } from "../../model/queries.js";
import type { DictionaryType, ListType, TupleType, WireType } from "../../model/types.js";
import { block, type Code, comment, identifier, join, js, type Lines, when } from "../code.js";
import { mayHashAlike } from "../containers.js";
import { fromWire } from "../conversions.js";
import type { Emitter } from "../emitter.js";
import { declareFailure, recovering, throwFailure } from "../recovery.js";
import { shapeOf } from "./entries.js";
import { objectReader } from "./read-object.js";
import { rowReader } from "./read-row.js";
import { syntaxOf } from "./syntax.js";
import { unionReader } from "./union.js";

export const READER_PARAMETERS = js`r, p, depth`;
export const DEEPER = js`depth + 1`;

export function read(emitter: Emitter, type: WireType, depth: Code): Code {
  const { wf } = emitter;
  const { reading } = syntaxOf(emitter);
  const preserves = emitter.references === "preserve";
  const own = reading.own(emitter, type, depth);
  if (own) return own;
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
    case "native":
    case "textList":
    case "jsonText":
    case "raw":
    case "invalid":
      return js`${wf}.readNever(r, p)`;
    case "numberText":
      return js`${wf}.readNumberText(r, p)`;
    case "unknown":
      return type.isPresent ? js`${wf}.readPresent(r, p, ${depth})` : js`${wf}.readUnknown(r, p, ${depth})`;
    case "choices":
      return js`${wf}.readChoice(r, p, ${emitter.choices(type)})`;
    case "nullable":
      if (type.type.kind === "never") return type.null ? js`r.null(p)` : js`void r.null(p)`;
      return js`(${reading.isNull} ? ${type.null ? js`r.null(p)` : js`void r.null(p)`} : ${read(emitter, type.type, depth)})`;
    case "inline":
      return read(emitter, type.type, depth);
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
      const value = reading.adapt?.(emitter, type, settled) ?? fromWire(emitter, type, js`r`, js`p`, settled);
      return type.former ? js`(${reading.isObject} ? ${read(emitter, type.former, depth)} : ${value})` : value;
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

/** The runtime's readers of numbers are the fastest, but stop at the first fault. */
function tryFirst(read: Code): Code {
  return js`${block(js`try`, js`return ${read};`)} ${block(js`catch (error)`, comment("Read again below, item by item."))}`;
}

function listReader(emitter: Emitter, type: ListType): Code {
  const { wf, mayRecover } = emitter;
  const holdsNumbers = type.container === "Array" && type.item.kind === "number";
  if (holdsNumbers && !mayRecover) return js`${wf}.readNumbers`;
  const name: Code = emitter.function(type, "read", READER_PARAMETERS, () => {
    const item = read(emitter, type.item, DEEPER);
    const { beforeList, items: walk } = syntaxOf(emitter).reading;
    const readWrapped = beforeList?.(emitter, name);
    const eachItem = (...body: Lines[]): Lines => [
      walk.locals,
      declareFailure(emitter),
      block(
        js`for (p = ${walk.first}; p >= 0; p = ${walk.next})`,
        recovering(emitter, body, js`${wf}.recoverItem(r, error, failed, p, depth)`),
      ),
      throwFailure(emitter),
    ];
    if (type.container === "Set") {
      return [
        readWrapped,
        js`const set = new ${emitter.module.global("Set")}();`,
        eachItem(js`set.add(${mayHashAlike(type.item) ? js`${wf}.asKey(r, p, ${item})` : item});`),
        js`return set;`,
      ];
    }
    // The first four items wait in locals, so that a short list is allocated once, at its exact size.
    return [
      holdsNumbers && tryFirst(js`${wf}.readNumbers(r, p, depth)`),
      readWrapped,
      js`let a, b, c, d, list, count = 0;`,
      eachItem(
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
  const { beforeList, items: walk } = syntaxOf(emitter).reading;
  const name: Code = emitter.function(type, "read", READER_PARAMETERS, () => {
    const holdsNumbers =
      !rest && minLength > 0 && minLength === items.length && items.every(({ kind }) => kind === "number");
    const numbers = js`${emitter.wf}.readNumberTuple(r, p, depth, ${minLength})`;
    if (holdsNumbers && !emitter.mayRecover) return js`return ${numbers};`;
    const listOf = (values: Code[]): Code => js`${emitter.wf}.list(${join(values)})`;
    const wrongLength = (found: Code): Code =>
      js`throw ${emitter.wf}.wrongLength(start, ${found}, ${minLength}, ${rest ? Infinity : items.length});`;
    const cell = (statement: Code): Lines =>
      recovering(emitter, statement, js`${emitter.wf}.recoverCell(r, error, failed, p, depth)`);
    const push = (item: WireType): Lines => cell(js`list.push(${read(emitter, item, DEEPER)});`);
    const give = (list: Code): Lines => [throwFailure(emitter), js`return ${list};`];
    const locals = items.map((_, i) => identifier(`item${i}`));
    const start = [
      holdsNumbers && tryFirst(numbers),
      beforeList?.(emitter, name),
      js`const start = p;`,
      walk.locals,
      locals.length > 0 && js`let ${join(locals)};`,
      declareFailure(emitter),
    ];
    const fixed = items.map((item, i) => [
      when(
        js`(p = ${i === 0 ? walk.first : walk.next}) < 0`,
        i < minLength - trailing.length || trailing.length > 0
          ? wrongLength(js`${i}`)
          : give(listOf(locals.slice(0, i))),
      ),
      cell(js`${locals[i]} = ${read(emitter, item, DEEPER)};`),
    ]);
    const next = items.length === 0 ? walk.first : walk.next;
    if (!rest) return [start, fixed, js`if (${next} >= 0) ${wrongLength(js`"more"`)}`, give(listOf(locals))];
    if (trailing.length === 0) {
      return [
        start,
        fixed,
        js`const list = ${listOf(locals)};`,
        block(js`for (p = ${next}; p >= 0; p = ${walk.next})`, push(rest)),
        give(js`list`),
      ];
    }
    // Which items are the last ones is known only once all are counted.
    return [
      start,
      fixed,
      js`const list = ${listOf(locals)}, starts = [];`,
      js`for (p = ${next}; p >= 0; p = ${walk.next}) ${emitter.wf}.skipAhead(r, (starts[starts.length] = p), depth + 1);`,
      js`const end = r.pos, last = starts.splice(-${trailing.length});`,
      js`if (last.length < ${trailing.length}) ${wrongLength(js`list.length + last.length`)}`,
      block(js`for (p of starts)`, push(rest)),
      trailing.map((item, i) => [js`p = last[${i}];`, push(item)]),
      js`r.pos = end;`,
      give(js`list`),
    ];
  });
  return name;
}

function dictionaryReader(emitter: Emitter, type: DictionaryType): Code {
  return emitter.function(type, "read", READER_PARAMETERS, () => {
    const item = (value: WireType): Code => read(emitter, value, DEEPER);
    const isMap = type.container === "Map";
    return [
      js`const result = ${isMap ? js`new ${emitter.module.global("Map")}()` : js`{}`};`,
      syntaxOf(emitter).reading.eachEntry(emitter, type, (value) =>
        isMap ? js`result.set(key, ${item(value)});` : js`${emitter.wf}.put(result, key, ${item(value)});`,
      ),
      js`return result;`,
    ];
  });
}
