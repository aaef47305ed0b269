// The statements that are MessagePack's own in a writer. A container counts its values, and its head is settled last.

import { type Code, join, js } from "../../generate/code.js";
import type { Emitter } from "../../generate/emitter.js";
import type { WriteSyntax } from "../../generate/keyed/syntax.js";
import { writerOf } from "../../generate/keyed/write.js";
import { writeConstant } from "../../generate/stores.js";
import type { WireType } from "../../model/types.js";
import { isBinary, numericKeyOf, pairOf } from "./kinds.js";
import { bytesOfName } from "./names.js";

/** The most entries that the shortest head can state. */
const SHORT_MAP = 15;
const COUNT = js`count++;`;

export const writing: WriteSyntax = {
  own: writeOwn,
  list: (most) => ({
    open: [js`const head = p;`, js`let count = 0;`, js`p = w.openList(p, ${most});`],
    beforeItem: COUNT,
    // A null is one byte.
    close: (end) => (end ? js`w.closeList(head, ${end}, count - (p - ${end}))` : js`w.closeList(head, p, count)`),
  }),
  map: (emitter, usual) => ({
    open: [
      js`let count = 0;`,
      usual !== "part" && (usual > SHORT_MAP ? js`p = w.openLongMap(p);` : js`p = w.openMap(p);`),
    ],
    constantName(name) {
      const bytes = bytesOfName(name);
      return [COUNT, bytes ? writeConstant(name, bytes) : js`p = w.string(p, ${name});`];
    },
    nameFromTable: (token) => [COUNT, js`p = ${emitter.wf}.writeName(w, p, ${token});`],
    name: (text, key) => [COUNT, js`p = ${writeKey(emitter, text, key)};`],
    close: usual === "part" ? js`(w.partSize = count), p` : js`w.closeMap(start, p, count)`,
  }),
};

function writeOwn(emitter: Emitter, type: WireType, value: Code, depth: Code): Code | undefined {
  const { wf } = emitter;
  if (isBinary(type)) return js`${wf}.writeBytes(w, p, ${value})`;
  const pair = pairOf(type);
  return pair && js`${wf}.writePairs(w, p, ${value}, ${depth}, ${join(pair.map((each) => writerOf(emitter, each)))})`;
}

/** `text` has been checked, and is exact. */
function writeKey(emitter: Emitter, text: Code, key: WireType | undefined): Code {
  const { wf, module } = emitter;
  const adapter = numericKeyOf(key);
  if (!adapter) return js`w.string(p, ${text})`;
  if (adapter.name === "numberKey") return js`w.number(p, +${text})`;
  if (adapter.name !== "choiceText") return js`${wf}.writeBigint(w, p, ${module.global("BigInt")}(${text}))`;
  const choices = emitter.choices(adapter.choices);
  return js`${wf}.writeChoice(w, p, ${wf}.choiceFromText(p, ${text}, ${choices}), ${choices})`;
}
