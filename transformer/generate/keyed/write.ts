// Writing: `w` is the writer and `p` the offset to write at. Each expression gives the next offset.

import { childrenOf, identityOf, soleObjectOf } from "../../model/queries.js";
import type { DictionaryType, ListType, TupleType, WireType } from "../../model/types.js";
import { block, type Code, identifier, js, type Lines, when } from "../code.js";
import { bySignature, checkList, eachItem, tracked } from "../containers.js";
import { toWire } from "../conversions.js";
import type { Emitter } from "../emitter.js";
import { shapeOf } from "./entries.js";
import { DEEPER } from "./read.js";
import { syntaxOf } from "./syntax.js";
import { unionWriter } from "./union.js";
import { objectWriter, rowWriter } from "./write-object.js";

export const WRITER_PARAMETERS = js`w, p, value, depth`;

/** `value` is evaluated once, unless it is a plain name. */
export function write(emitter: Emitter, type: WireType, value: Code, depth: Code): Code {
  const { wf } = emitter;
  const call = (writer: Code): Code => js`${writer}(w, p, ${value}, ${depth})`;
  const own = syntaxOf(emitter).writing.own(emitter, type, value, depth);
  if (own) return own;
  switch (type.kind) {
    case "string":
    case "number":
    case "boolean":
      return js`w.${identifier(type.kind)}(p, ${value})`;
    case "null":
    case "undefined":
      return js`${wf}.writeNothing(w, p, ${value}, ${type.kind === "null" ? null : undefined})`;
    case "bigint":
      return js`${wf}.writeBigint(w, p, ${value})`;
    case "date":
      return js`${wf}.writeDate(w, p, ${value})`;
    case "never":
    case "native":
    case "textList":
    case "jsonText":
    case "raw":
    case "invalid":
      return js`${wf}.writeNever(p, ${value})`;
    case "numberText":
      return js`${wf}.writeNumberText(w, p, ${value})`;
    case "unknown":
      return js`${wf}.writeUnknown(w, p, ${type.isPresent ? js`${wf}.notNull(p, ${value})` : value}, ${depth})`;
    case "choices":
      return js`${wf}.writeChoice(w, p, ${value}, ${emitter.choices(type)})`;
    case "nullable": {
      if (!/^[\w$]+$/.test(value.text)) return call(writerOf(emitter, type));
      return js`(${isNothing(type, value)} ? w.null(p) : ${write(emitter, type.type, value, depth)})`;
    }
    case "inline":
      return write(emitter, type.type, value, depth);
    case "checked":
    case "adapted":
    case "converted":
      return write(emitter, childrenOf(type)[0]!, toWire(emitter, type, js`p`, value), depth);
    case "list":
      if (emitter.references !== "preserve") return call(listWriter(emitter, type));
      return js`w.graph.list(p, ${value}, ${depth}, ${identityOf(type)}, ${listWriter(emitter, type)})`;
    case "tuple":
      return call(tupleWriter(emitter, type));
    case "dictionary":
      return call(dictionaryWriter(emitter, type));
    case "table": {
      const row = soleObjectOf(type.row)!;
      return js`${wf}.writeTable(w, p, ${value}, ${depth}, ${shapeOf(emitter, row, true)}, ${rowWriter(emitter, row, false)})`;
    }
    case "object":
      return call(objectWriter(emitter, type, true));
    case "union":
      return call(unionWriter(emitter, type));
  }
}

/** A function that writes the type. */
export function writerOf(emitter: Emitter, type: WireType): Code {
  if (type.kind === "object") return objectWriter(emitter, type, true);
  if (type.kind === "union") return unionWriter(emitter, type);
  if (type.kind === "dictionary") return dictionaryWriter(emitter, type);
  if (type.kind === "list" && emitter.references !== "preserve") return listWriter(emitter, type);
  return emitter.function(
    type,
    "write",
    WRITER_PARAMETERS,
    () => js`return ${write(emitter, type, js`value`, js`depth`)};`,
    "value",
  );
}

/** Under `references: "preserve"`, writes `$ref` and returns, or else writes `$id`. */
export function identified(emitter: Emitter, type: WireType, body: Lines): Lines {
  if (emitter.references !== "preserve") return tracked(emitter, type, body);
  const identity = identityOf(type);
  return [
    js`const reference = w.graph.refer(p, value, ${identity});`,
    js`if (reference > 0) return reference;`,
    js`p = w.graph.identify(p, value, ${identity});`,
    body,
  ];
}

function skipBackEdge(emitter: Emitter, item: WireType): Lines {
  return emitter.references === "ignore" && emitter.isRecursive(item) && js`if (w.ancestors.includes(item)) continue;`;
}

function listWriter(emitter: Emitter, type: ListType): Code {
  return emitter.function(type, "write", WRITER_PARAMETERS, () => {
    const isSet = type.container === "Set";
    const frame = syntaxOf(emitter).writing.list(isSet ? js`value.size` : js`value.length`);
    const whole = syntaxOf(emitter).writing.wholeList?.(emitter, type);
    const body = [
      skipBackEdge(emitter, type.item),
      frame.beforeItem,
      js`p = ${write(emitter, type.item, js`item`, DEEPER)};`,
    ];
    return [
      checkList(emitter, type, js`value`, js`depth`),
      whole && [js`const end = ${whole};`, js`if (end > 0) return end;`],
      tracked(emitter, type, [
        frame.open,
        isSet
          ? block(js`for (const item of value)`, body)
          : block(js`for (let i = 0; i < value.length; i++)`, js`const item = value[i];`, body),
      ]),
      js`return ${frame.close()};`,
    ];
  });
}

function tupleWriter(emitter: Emitter, type: TupleType): Code {
  const { items, minLength, rest, trailing } = type;
  return emitter.function(type, "write", WRITER_PARAMETERS, () => {
    const frame = syntaxOf(emitter).writing.list(js`value.length`);
    const cell = (item: WireType, index: Code): Lines => [
      frame.beforeItem,
      js`p = ${write(emitter, item, js`value[${index}]`, DEEPER)};`,
    ];
    return [
      checkList(emitter, type, js`value`, js`depth`),
      tracked(emitter, type, [
        frame.open,
        items.map((item, i) => when(i >= minLength && js`value.length > ${i}`, cell(item, js`${i}`))),
        rest && block(js`for (let i = ${items.length}; i < value.length - ${trailing.length}; i++)`, cell(rest, js`i`)),
        trailing.map((item, i) => cell(item, js`value.length - ${trailing.length - i}`)),
      ]),
      js`return ${frame.close()};`,
    ];
  });
}

function dictionaryWriter(emitter: Emitter, type: DictionaryType): Code {
  return emitter.function(type, "write", WRITER_PARAMETERS, () => {
    const frame = syntaxOf(emitter).writing.map(emitter, 0);
    const [check, loop] = eachItem(
      emitter,
      type,
      js`start`,
      js`depth`,
      bySignature(emitter, type, js`name`, (value) => [
        skipBackEdge(emitter, value),
        frame.name(emitter.references === "preserve" ? js`w.graph.key(start, name)` : js`name`, type.key),
        js`p = ${write(emitter, value, js`item`, DEEPER)};`,
      ]),
    );
    return [check, js`const start = p;`, identified(emitter, type, [frame.open, loop]), js`return ${frame.close};`];
  });
}

/** Whether `value` is the `null` or `undefined` that its type allows. */
export function isNothing(type: { null: boolean; undefined: boolean }, value: Code): Code {
  return type.null && type.undefined ? js`${value} == null` : js`${value} === ${type.null ? null : undefined}`;
}
