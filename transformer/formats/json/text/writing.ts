// The statements that are JSON's own in a writer.

import { type Code, js } from "../../../generate/code.js";
import type { Emitter } from "../../../generate/emitter.js";
import type { WriteSyntax } from "../../../generate/keyed/syntax.js";
import { writerOf } from "../../../generate/keyed/write.js";
import { writeConstant } from "../../../generate/stores.js";
import type { ListType, WireType } from "../../../model/types.js";

export const writing: WriteSyntax = {
  own: writeOwn,
  wholeList: spellNumbers,
  list: () => ({
    open: js`const first = (p = w.byte(p, 91));`,
    beforeItem: js`if (p > first) w.view.setUint8(p++, 44);`,
    close: (end = js`p`) => js`w.byte(${end}, 93)`,
  }),
  // Every member follows a comma, and `close` makes the first one the brace.
  map: ({ wf }, usual) => ({
    open: undefined,
    constantName: (name) => writeConstant(`,${JSON.stringify(name)}:`),
    nameFromTable: (token) => js`p = ${wf}.writeToken(w, p, ${token});`,
    name: (text) => js`p = ${wf}.writeName(w, p, ${text});`,
    close: usual === "part" ? js`p` : js`w.close(start, p)`,
  }),
};

function writeOwn(emitter: Emitter, type: WireType, value: Code, depth: Code): Code | undefined {
  const { wf } = emitter;
  switch (type.kind) {
    case "raw":
      return js`${wf}.writeRaw(w, p, ${value}, ${depth})`;
    case "inline":
      return js`${writerOf(emitter, type.type)}(w, ${wf}.markInline(w, p), ${value}, ${depth})`;
    case "jsonText":
      return js`${wf}.writeJsonText(w, p, ${value}, ${depth}, ${writerOf(emitter, type.type)})`;
    default:
      return type.kind === "adapted" && type.adapter.name === "msDate"
        ? js`${wf}.writeMsDate(w, p, ${value})`
        : undefined;
  }
}

/** A type's limits apply to reading alone. */
function unchecked(type: WireType): WireType {
  return type.kind === "checked" ? unchecked(type.type) : type;
}

function spellNumbers({ wf, references }: Emitter, list: ListType): Code | undefined {
  const isNumber = (type: WireType): boolean => unchecked(type).kind === "number";
  const holdsNumbers = (type: ListType): boolean => type.container === "Array" && isNumber(type.item);
  if (holdsNumbers(list)) return js`${wf}.spellNumbers(w, p, value)`;
  // Where references are preserved, each row has an id.
  if (list.container !== "Array" || references === "preserve") return undefined;
  const row = unchecked(list.item);
  if (row.kind === "list" && holdsNumbers(row)) return js`${wf}.spellNumberRows(w, p, value, depth)`;
  if (row.kind !== "tuple" || row.rest || !row.items.every(isNumber)) return undefined;
  return js`${wf}.spellNumberRows(w, p, value, depth, ${row.minLength}, ${row.items.length})`;
}
