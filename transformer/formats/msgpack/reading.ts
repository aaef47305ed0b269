// The statements that are MessagePack's own in a reader.

import { SKIPPED } from "../../../runtime/members/names.js";
import { block, type Code, comment, join, js, type Lines } from "../../generate/code.js";
import { bySignature, keyFrom } from "../../generate/containers.js";
import type { Emitter } from "../../generate/emitter.js";
import { constantNameOf, declareExpects, type Entry } from "../../generate/keyed/entries.js";
import { readerOf } from "../../generate/keyed/read.js";
import type { ReadSyntax } from "../../generate/keyed/syntax.js";
import { declareFailure, recovering, throwFailure } from "../../generate/recovery.js";
import { hasViews } from "../../generate/shape.js";
import { testsFor } from "../../generate/stores.js";
import type { DictionaryType, WireType } from "../../model/types.js";
import { isBinary, pairOf } from "./kinds.js";
import { bytesOfName } from "./names.js";

export const reading: ReadSyntax = {
  isNull: js`r.view.getUint8(p) === 0xc0`,
  isObject: js`r.kindAt(p) === "object"`,
  items: {
    locals: js`let left;`,
    first: js`((left = r.listSize(p, depth)) > 0 ? r.pos : -1)`,
    next: js`(--left > 0 ? r.pos : -1)`,
  },
  own: readOwn,
  memberLoop,
  eachEntry,
  kindSwitch: { subject: js`r.kindAt(p)`, labelsOf: (kind) => [kind] },
  lenientUnder: (kind) => (kind === "object" ? undefined : "coerce"),
};

function readOwn(emitter: Emitter, type: WireType, depth: Code): Code | undefined {
  const { wf, module } = emitter;
  if (isBinary(type)) {
    const bytes = js`${wf}.readBytes(r, p)`;
    return type.adapter.buffer ? js`${module.global("Buffer")}.from(${bytes}.buffer)` : bytes;
  }
  const pair = pairOf(type);
  return pair && js`${wf}.readPairs(r, p, ${depth}, ${join(pair.map((each) => readerOf(emitter, each)))})`;
}

/** While the members come as they are written, each case recognises the next name in place and falls through to it. */
function memberLoop(emitter: Emitter, entries: Entry[], readEntry: (entry: Entry) => Lines, readExtra: Lines): Lines {
  const { wf, mayRecover, isLarge } = emitter;
  const read = entries.flatMap((entry) => {
    const statements = readEntry(entry);
    return statements ? [{ entry, statements }] : [];
  });
  const expects = declareExpects(emitter);
  const guess = (next: Entry | undefined): { note: Code; test: Code; length: number } | undefined => {
    if (!next || isLarge || (next.slot && hasViews(next.slot))) return undefined;
    const name = constantNameOf(emitter, next.info, "read");
    const bytes = bytesOfName(name);
    const test = bytes && join([expects !== undefined && js`expects === true`, testsFor(bytes)], " && ");
    return test && { note: comment(name), test, length: bytes.length };
  };
  const cases = read.map(({ entry, statements }, i) => {
    const next = guess(read[i + 1]?.entry);
    return [
      js`case ${entry.index}:`,
      statements,
      next
        ? [
            js`p = r.pos;`,
            next.note,
            js`if (!(left > 0 && ${next.test})) break;`,
            mayRecover && js`at = p;`,
            js`p += ${next.length}, left--;`,
          ]
        : js`break;`,
    ];
  });
  const first = guess(read[0]?.entry);
  const find = js`member = r.member(keys, p, depth), p = r.pos;`;
  const body = [
    first
      ? [first.note, js`if (${first.test}) member = ${read[0]!.entry.index}, p += ${first.length};`, js`else ${find}`]
      : find,
    block(
      js`switch (member)`,
      cases,
      js`case ${SKIPPED}:`,
      js`break;`,
      js`default:`,
      readExtra ?? js`r.pos = r.skip(p, depth + 1);`,
    ),
  ];
  return [
    js`const view = r.view;`,
    expects,
    declareFailure(emitter),
    block(
      js`for (let left = r.mapSize(p, depth), member; left-- > 0; )`,
      mayRecover ? js`let at = (p = r.pos);` : js`p = r.pos;`,
      recovering(emitter, body, js`${wf}.recoverMember(r, error, failed, at, depth, keys)`),
    ),
  ];
}

function eachEntry(emitter: Emitter, type: DictionaryType, body: (value: WireType) => Lines): Lines {
  const { wf } = emitter;
  const entry = [
    js`const name = r.key(at, depth);`,
    js`p = r.pos;`,
    js`const key = ${keyFrom(emitter, type.key, js`r`, js`p`, js`name`)};`,
    bySignature(emitter, type, js`name`, body, js`${wf}.passEntry(r, ${type.label}, name, p, depth);`),
  ];
  return [
    declareFailure(emitter),
    block(
      js`for (let left = r.mapSize(p, depth); left > 0; left--)`,
      js`const at = r.pos;`,
      recovering(emitter, entry, js`${wf}.recoverMember(r, error, failed, at, depth)`),
    ),
    throwFailure(emitter),
  ];
}
