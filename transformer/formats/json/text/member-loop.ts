// The loops over the members of an object, and over the entries of a dictionary.

import { block, type Code, comment, join, js, type Lines } from "../../../generate/code.js";
import { bySignature, keyFrom } from "../../../generate/containers.js";
import type { Emitter } from "../../../generate/emitter.js";
import { constantNameOf, declareExpects, type Entry } from "../../../generate/keyed/entries.js";
import { declareFailure, IS_SOUND, resuming, throwFailure } from "../../../generate/recovery.js";
import { hasViews } from "../../../generate/shape.js";
import { testsFor } from "../../../generate/stores.js";
import type { DictionaryType, WireType } from "../../../model/types.js";

export const IS_NULL = js`r.view.getUint8(p) === 110`;

/** Tests for `text` at `p`, with no white space after it. */
function testForText(text: string, guard: Code | false): { test: Code; length: number } {
  const bytes = Buffer.from(text);
  const { length } = bytes;
  return { test: join([guard, testsFor(bytes), js`view.getUint8(p + ${length}) > 32`], " && "), length };
}

/**
 * A loop over the members at `p`, with a `case` for each that `readEntry` gives statements for. While the members come
 * as they are written, each case recognises the next name in place and falls through to it.
 */
export function memberLoop(
  emitter: Emitter,
  entries: Entry[],
  readEntry: (entry: Entry) => Lines,
  readExtra: Lines,
): Lines {
  const read = entries.flatMap((entry) => {
    const statements = readEntry(entry);
    return statements ? [{ entry, statements }] : [];
  });
  const expects = declareExpects(emitter);
  const guess = (
    next: Entry | undefined,
    punctuation: string,
  ): { test: Code; length: number; note: Code } | undefined => {
    if (!next || (next.slot && hasViews(next.slot))) return undefined;
    const text = `${punctuation}${JSON.stringify(constantNameOf(emitter, next.info, "read"))}:`;
    return { ...testForText(text, expects !== undefined && js`expects === true`), note: comment(text) };
  };
  const first = guess(read[0]?.entry, "{");
  const cases = read.map(({ entry, statements }, i) => {
    const next = guess(read[i + 1]?.entry, ",");
    const leave = [js`member = ${entry.index};`, js`break;`];
    return [
      js`case ${entry.index}:`,
      statements,
      js`p = r.pos;`,
      next ? [next.note, block(js`if (!(${next.test}))`, leave), js`p += ${next.length};`] : leave,
    ];
  });
  const find = (previous: Code): Lines => [js`member = r.member(keys, ${previous}, depth);`, js`p = r.pos;`];
  const findFirst = find(emitter.mayRecover ? js`${IS_SOUND} ? p + 1 : p, ${IS_SOUND} ? -1 : -2` : js`p + 1, -1`);
  return [
    js`const view = r.view;`,
    expects,
    js`let member = ${read[0]?.entry.index ?? 0};`,
    declareFailure(emitter),
    resuming(
      emitter,
      [
        first
          ? [
              first.note,
              js`if (${join([emitter.mayRecover && IS_SOUND, first.test], " && ")}) p += ${first.length};`,
              block(js`else`, findFirst),
            ]
          : findFirst,
        block(
          js`while (member !== -1)`,
          block(
            js`switch (member)`,
            cases,
            js`default:`,
            readExtra ?? js`r.pos = r.skip(p, depth + 1);`,
            js`p = r.pos;`,
          ),
          block(js`if (view.getUint8(p) === 125)`, js`r.pos = p + 1;`, js`break;`),
          find(js`p, member`),
        ),
      ],
      js`${emitter.wf}.recoverMember(r, error, failed, start, p, depth, keys)`,
      js`p = r.pos;`,
    ),
  ];
}

/** Runs `body` for each entry of the object at `p`, with `key` set and `p` at its value. */
export function eachEntry(emitter: Emitter, type: DictionaryType, body: (value: WireType) => Lines): Lines {
  const { wf, mayRecover } = emitter;
  const first = mayRecover ? js`${IS_SOUND} ? p + 1 : r.pos, ${IS_SOUND}` : js`p + 1, true`;
  const loop = block(
    js`for (let name = r.entry(${first}, depth); name !== undefined; name = r.entry(r.pos, false, depth))`,
    js`p = r.pos;`,
    block(js`if (r.isMetadata(name, p))`, js`r.pos = r.skip(p, depth + 1);`, js`continue;`),
    js`const key = ${keyFrom(emitter, type.key, js`r`, js`p`, js`name`)};`,
    bySignature(emitter, type, js`name`, body, js`${wf}.passEntry(r, ${type.label}, name, p, depth);`),
  );
  return [
    js`r.open(p, depth);`,
    mayRecover && js`const start = p;`,
    declareFailure(emitter),
    resuming(emitter, loop, js`${wf}.recoverMember(r, error, failed, start, p, depth)`),
    throwFailure(emitter),
  ];
}
