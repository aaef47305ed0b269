// Objects whose members go by position: `as=tuple`, and the rows of `as=table`. Null stands for an absent member.

import { isUsedTo, mustBePresent, type Slot } from "../../model/layout.js";
import { acceptsNull } from "../../model/queries.js";
import type { ObjectType } from "../../model/types.js";
import { block, type Code, js, type Lines, when } from "../code.js";
import { type Assembly, construct } from "../construct.js";
import type { Emitter } from "../emitter.js";
import { declareFailure, recovering } from "../recovery.js";
import { hasViews } from "../shape.js";
import { shapeOf, wireMembersOf } from "./entries.js";
import { assemblyFor, declareLocals } from "./read-object.js";
import { DEEPER, read } from "./read.js";
import { syntaxOf } from "./syntax.js";

export function tupleMembers(emitter: Emitter, object: ObjectType): Lines {
  const { wf } = emitter;
  const entries = wireMembersOf(emitter, object, true);
  const keys = js`r.keys(${shapeOf(emitter, object, true)})`;
  if (!syntaxOf(emitter).keepsPositions && entries.some(({ slot }) => hasViews(slot!)))
    return js`return ${rowReader(emitter, object)}(r, p, depth, ${wf}.columnsOf(${keys}));`;
  const assembly = assemblyFor(emitter, object, entries, keys);
  const { first, next } = syntaxOf(emitter).reading.items;
  const cellOf = (slot: Slot): Code => {
    const cell = readCell(assembly, slot);
    return cell && hasViews(slot) ? js`if (${assembly.exists(slot)}) ${cell}\nelse ${SKIP}` : (cell ?? SKIP);
  };
  const cells = entries.map(({ slot, index }) => [
    js`if ((p = ${index === 0 ? first : next}) < 0) break cells;`,
    recovering(emitter, cellOf(slot!), js`${wf}.recoverCell(r, error, failed, p, depth, ${index})`),
  ]);
  const { length } = entries;
  return [
    prologue(assembly),
    block(
      js`cells:`,
      cells,
      js`if (${length === 0 ? first : next} >= 0) throw ${wf}.wrongLength(start, "more", ${length}, ${length});`,
    ),
    construct(assembly),
  ];
}

/** Reads a list in which `columns` gives the member at each position. */
export function rowReader(emitter: Emitter, object: ObjectType): Code {
  return emitter.function(object, "readRowOf", js`r, p, depth, columns`, () => {
    const entries = wireMembersOf(emitter, object, true);
    const assembly = assemblyFor(emitter, object, entries);
    const { first, next } = syntaxOf(emitter).reading.items;
    const cases = entries.map(({ index, slot }) => {
      const cell = readCell(assembly, slot!);
      return cell && [js`case ${index}:`, cell, js`break;`];
    });
    return [
      js`const keys = r.keys(${shapeOf(emitter, object, true)});`,
      prologue(assembly),
      js`let cell = 0;`,
      block(
        js`for (p = ${first}; p >= 0; p = ${next})`,
        when(js`cell === columns.length`, js`throw ${emitter.wf}.wrongLength(start, "more", cell, cell);`),
        recovering(
          emitter,
          block(js`switch (columns[cell++])`, cases, js`default:`, SKIP),
          js`${emitter.wf}.recoverCell(r, error, failed, p, depth, columns[cell - 1])`,
        ),
      ),
      construct(assembly),
    ];
  });
}

const SKIP = js`r.pos = r.skip(p, depth + 1);`;

function prologue(assembly: Assembly): Lines {
  const { emitter, graph } = assembly;
  return [
    js`const start = p;`,
    declareLocals(assembly),
    graph && js`let value, node, passed;`,
    syntaxOf(emitter).reading.items.locals,
    declareFailure(emitter),
  ];
}

/** Nothing for a member that is never read. */
function readCell({ emitter, locals }: Assembly, slot: Slot): Code | undefined {
  if (!isUsedTo("read", slot)) return undefined;
  const { member, via } = slot;
  const value = read(emitter, member.type, DEEPER);
  const nullIsAbsent = !acceptsNull(member.type) && ![...via, member].every(mustBePresent);
  const nullIsNoHolder = acceptsNull(member.type) && via.some((holder) => !mustBePresent(holder));
  const { isNull } = syntaxOf(emitter).reading;
  return js`${locals.of(slot)} = ${nullIsAbsent || nullIsNoHolder ? js`${isNull} ? void r.null(p) : ${value}` : value};`;
}
