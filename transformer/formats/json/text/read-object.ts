import { block, type Code, comment, join, js, type Lines, when } from "../../../generate/code.js";
import { type Assembly, construct, earlyBuilder } from "../../../generate/construct.js";
import { bySignature, keyFrom } from "../../../generate/containers.js";
import type { Emitter } from "../../../generate/emitter.js";
import { declareFailure, IS_SOUND, recovering, resuming } from "../../../generate/recovery.js";
import { hasViews, isSameSlot, Locals } from "../../../generate/shape.js";
import { extraOf, isUsedTo, layoutOf, mustBePresent, type Slot } from "../../../model/layout.js";
import { acceptsNull, identityOf, unwrap } from "../../../model/queries.js";
import type { ObjectType } from "../../../model/types.js";
import { type Entry, shapeOf, tagsOf, tagValueOf, wireMembersOf } from "./entries.js";
import { DEEPER, IS_NULL, read, READER_PARAMETERS, readerOf } from "./read.js";
import { usesTable } from "./tables.js";
import { describerFor } from "./union.js";

export function objectReader(emitter: Emitter, object: ObjectType): Code {
  return emitter.function(object, "read", READER_PARAMETERS, () => {
    if (usesTable(emitter, object, "read"))
      return js`return ${emitter.wf}.readByTable(r, p, depth, ${describerFor(emitter, ["read"]).describe(object)});`;
    if (object.form === "object") return namedMembers(emitter, object);
    if (object.form === "value") return soleMember(emitter, object);
    return js`return ${rowReader(emitter, object)}(r, p, depth, ${emitter.wf}.columnsOf(r.keys(${shapeOf(emitter, object, true)})));`;
  });
}

function indexIn(entries: Entry[], wanted: Slot): number {
  return entries.findIndex(({ slot }) => slot && isSameSlot(slot, wanted));
}

export function assemblyFor(emitter: Emitter, root: ObjectType, entries: Entry[]): Assembly {
  return {
    emitter,
    root,
    locals: new Locals(),
    at: js`start`,
    missing: (slot) => js`r.missing(keys, ${indexIn(entries, slot)}, start, depth)`,
    recovery: { io: js`r`, indexOf: (slot) => indexIn(entries, slot) },
    exists: (slot) => js`keys.exists[${indexIn(entries, slot)}]`,
    prepare: ({ member }, local) =>
      member === root.discriminator?.member &&
      js`if (${local} === undefined) ${local} = ${tagValueOf(root.discriminator)};`,
    graph: emitter.references === "preserve" ? js`r.graph` : undefined,
  };
}

export function declareLocals({ root, locals }: Assembly): Lines {
  const names = layoutOf(root)
    .slots.filter((slot) => isUsedTo("read", slot))
    .map((slot) => locals.of(slot));
  const all = join([names, extraOf(root) && js`extra`]);
  return all.text !== "" && js`let ${all};`;
}

/** Tests for `text` at `p` with a few loads: eight bytes as a double, or four as an integer. */
function testForText(text: string, guard: Code | false): { test: Code; length: number } {
  const bytes = Buffer.from(text);
  const { length } = bytes;
  const size = length < 8 ? 4 : 8;
  const offsets = Array.from({ length: Math.ceil(length / size) }, (_, i) => Math.min(i * size, length - size));
  const tests = offsets.map((offset) => {
    const at = offset === 0 ? js`p` : js`p + ${offset}`;
    return size === 4
      ? js`view.getInt32(${at}, true) === ${bytes.readInt32LE(offset)}`
      : js`view.getFloat64(${at}, true) === ${bytes.readDoubleLE(offset)}`;
  });
  return { test: join([guard, tests, js`view.getUint8(p + ${length}) > 32`], " && "), length };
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
  const isGuarded = emitter.mayRename || emitter.maySet("duplicates");
  const guess = (
    next: Entry | undefined,
    punctuation: string,
  ): { test: Code; length: number; note: Code } | undefined => {
    if (!next || (next.slot && hasViews(next.slot))) return undefined;
    const text = `${punctuation}${JSON.stringify(next.info.read ?? next.info.name)}:`;
    return { ...testForText(text, isGuarded && js`expects === true`), note: comment(text) };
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
    isGuarded && js`const expects = keys.asCompiled === true && r.seen === undefined;`,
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

function namedMembers(emitter: Emitter, object: ObjectType): Lines {
  const entries = wireMembersOf(emitter, object);
  const assembly = assemblyFor(emitter, object, entries);
  const { graph, locals } = assembly;
  const identity = graph && identityOf(object);
  const readEntry = ({ role, slot }: Entry): Lines => {
    if (role === "id") return js`node = r.graph.define(p, ${identity}, build);`;
    if (role === "member")
      return isUsedTo("read", slot!) && js`${locals.of(slot!)} = ${read(emitter, slot!.member.type, DEEPER)};`;
    const tag = js`${emitter.wf}.readTag(r, p, ${tagsOf(emitter, object)});`;
    // A member of literal type could not hold the unknown value that a fallback is given.
    return slot && isUsedTo("read", slot) && unwrap(slot.member.type).kind !== "choices"
      ? js`${locals.of(slot)} = ${tag}`
      : tag;
  };
  const extra = extraOf(object);
  const readExtra =
    extra && isUsedTo("read", extra)
      ? bySignature(
          emitter,
          extra.type,
          js`r.name`,
          (type) => {
            const value = read(emitter, type, DEEPER);
            return [
              js`if (extra === undefined) extra = new ${emitter.module.global("Map")}();`,
              js`extra.set(${keyFrom(emitter, extra.type.key, js`r`, js`p`, js`r.name`)}, ${graph ? js`r.graph.argument(p, ${value})` : value});`,
            ];
          },
          js`${emitter.wf}.passEntry(r, ${object.label}, r.name, p, depth);`,
        )
      : undefined;
  return [
    js`if (r.view.getUint8(p) !== 123 || depth > r.maxDepth) r.open(p, depth);`,
    graph && js`if (r.graph.isReference(p)) return r.graph.resolve(p, ${object.label}, ${[{ identity }]});`,
    js`const keys = r.keys(${shapeOf(emitter, object)}), start = p;`,
    declareLocals(assembly),
    graph &&
      earlyBuilder(
        assembly,
        (slot) =>
          js`r.graph.ahead(keys, ${indexIn(entries, slot)}, start, depth, ${readerOf(emitter, slot.member.type)})`,
      ),
    memberLoop(emitter, entries, readEntry, readExtra),
    construct(assembly),
  ];
}

/** Reads a list in which `columns` gives the member at each position. Null stands for an absent member. */
export function rowReader(emitter: Emitter, object: ObjectType): Code {
  return emitter.function(object, "readRowOf", js`r, p, depth, columns`, () => {
    const entries = wireMembersOf(emitter, object, true);
    const assembly = assemblyFor(emitter, object, entries);
    const cases = entries.map(({ index, slot }) => {
      const { member, via } = slot!;
      const value = read(emitter, member.type, DEEPER);
      const nullIsAbsent = !acceptsNull(member.type) && ![...via, member].every(mustBePresent);
      const nullIsNoHolder = acceptsNull(member.type) && via.some((holder) => !mustBePresent(holder));
      const cell = nullIsAbsent || nullIsNoHolder ? js`${IS_NULL} ? void r.null(p) : ${value}` : value;
      return isUsedTo("read", slot!) && [js`case ${index}:`, js`${assembly.locals.of(slot!)} = ${cell};`, js`break;`];
    });
    return [
      js`const keys = r.keys(${shapeOf(emitter, object, true)}), start = p;`,
      declareLocals(assembly),
      assembly.graph && js`let value, node, passed;`,
      js`let cell = 0;`,
      declareFailure(emitter),
      block(
        js`for (p = r.firstItem(p, depth); p >= 0; p = r.nextItem())`,
        when(js`cell === columns.length`, js`throw ${emitter.wf}.wrongLength(start, "more", cell, cell);`),
        recovering(
          emitter,
          block(js`switch (columns[cell++])`, cases, js`default:`, js`r.pos = r.skip(p, depth + 1);`),
          js`${emitter.wf}.recoverCell(r, error, failed, p, depth, columns[cell - 1])`,
        ),
      ),
      construct(assembly),
    ];
  });
}

function soleMember(emitter: Emitter, object: ObjectType): Lines {
  const slot = layoutOf(object).slots[0]!;
  const assembly: Assembly = {
    ...assemblyFor(emitter, object, []),
    at: js`p`,
    recovery: undefined,
    missing: () => js`r.mismatch(p, ${object.label})`,
    exists: () => js`true`,
  };
  return [
    js`let ${assembly.locals.of(slot)} = ${read(emitter, slot.member.type, js`depth`)};`,
    assembly.graph && js`let value, node, passed;`,
    construct(assembly),
  ];
}
