// The statements that are JSON's own in a reader.

import { type Code, js, type Lines } from "../../../generate/code.js";
import { fromWire } from "../../../generate/conversions.js";
import type { Emitter } from "../../../generate/emitter.js";
import type { Kind } from "../../../generate/keyed/kinds.js";
import { readerOf } from "../../../generate/keyed/read.js";
import type { ReadSyntax } from "../../../generate/keyed/syntax.js";
import type { AdaptedType, WireType } from "../../../model/types.js";
import { eachEntry, IS_NULL, memberLoop } from "./member-loop.js";
import { mergerOf } from "./patch.js";

const FIRST_BYTES: Partial<Record<Kind, string>> = {
  string: '"',
  number: "-0123456789",
  boolean: "tf",
  null: "n",
  object: "{",
  array: "[",
};

export const reading: ReadSyntax = {
  isNull: IS_NULL,
  isObject: js`r.view.getUint8(p) === 123`,
  items: { first: js`r.firstItem(p, depth)`, next: js`r.nextItem()` },
  own: readOwn,
  adapt,
  beforeObject: js`if (r.view.getUint8(p) !== 123 || depth > r.maxDepth) r.open(p, depth);`,
  beforeList: unwrapping,
  memberLoop,
  eachEntry,
  kindSwitch: { subject: js`r.view.getUint8(p)`, labelsOf: (kind) => [...Buffer.from(FIRST_BYTES[kind]!)] },
  lenientUnder: (kind) => (kind === "object" ? "jsonNet" : "coerce"),
  hasOnePass: true,
  mergerOf,
};

function readOwn(emitter: Emitter, type: WireType, depth: Code): Code | undefined {
  const { wf } = emitter;
  if (type.kind === "raw") return js`${wf}.readRaw(r, p, ${depth})`;
  return type.kind === "jsonText" ? js`${wf}.readJsonText(r, p, ${depth}, ${readerOf(emitter, type.type)})` : undefined;
}

/** Under `fromValue`, the value may have been given as it is, and not in this wire form. */
function adapt(emitter: Emitter, type: AdaptedType, wire: Code): Code {
  const { wf, module } = emitter;
  const { adapter } = type;
  const from = (value: Code): Code => fromWire(emitter, type, js`r`, js`p`, value);
  if (adapter.name === "unix" || adapter.name === "dateText") return js`(${wf}.givenDate(r, p) || ${from(wire)})`;
  // Among names, .NET writes no flags as a bare 0.
  if (adapter.name === "flags" && adapter.separator)
    return from(js`(r.view.getUint8(p) === 48 ? "" + r.number(p) : ${wire})`);
  if (adapter.name === "pairs") return from(js`(${wf}.givenPairs(r, p) || ${wire})`);
  if (adapter.name === "typedArray" && /^(Uint8Array|Buffer)$/.test(adapter.className))
    return from(js`(${wf}.givenBytes(r, p) || ${wire})`);
  if (adapter.name !== "hex") return from(wire);
  const bytes = js`(${wf}.givenBytes(r, p) || ${wf}.bytesFromHex(p, ${wire}))`;
  return adapter.buffer ? js`${module.global("Buffer")}.from(${bytes}.buffer)` : bytes;
}

/** Json.NET wraps a list in an object, to give it an id or a type. */
function unwrapping(emitter: Emitter, reader: Code): Lines {
  const mayBeWrapped = emitter.maySet("jsonNet") || emitter.references === "preserve";
  return mayBeWrapped && js`if (r.view.getUint8(p) !== 91) return ${emitter.wf}.wrappedList(r, p, depth, ${reader});`;
}
