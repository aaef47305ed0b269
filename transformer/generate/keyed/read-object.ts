import { extraOf, isUsedTo, layoutOf, type Slot } from "../../model/layout.js";
import { identityOf, unwrap } from "../../model/queries.js";
import type { ObjectType } from "../../model/types.js";
import { type Code, join, js, type Lines } from "../code.js";
import { type Assembly, construct, earlyBuilder } from "../construct.js";
import { bySignature, keepExtra, keyFrom } from "../containers.js";
import type { Emitter } from "../emitter.js";
import { isSameSlot, Locals } from "../shape.js";
import { type Entry, shapeOf, tagsOf, tagValueOf, wireMembersOf } from "./entries.js";
import { tupleMembers } from "./read-row.js";
import { DEEPER, read, READER_PARAMETERS, readerOf } from "./read.js";
import { syntaxOf } from "./syntax.js";
import { describerFor } from "./union.js";

export function objectReader(emitter: Emitter, object: ObjectType): Code {
  return emitter.function(object, "read", READER_PARAMETERS, () => {
    if (syntaxOf(emitter).tables?.uses(emitter, object, "read"))
      return js`return ${emitter.wf}.readByTable(r, p, depth, ${describerFor(emitter, ["read"]).describe(object)});`;
    if (object.form === "object") return namedMembers(emitter, object);
    if (object.form === "value") return soleMember(emitter, object);
    return tupleMembers(emitter, object);
  });
}

function indexIn(entries: Entry[], wanted: Slot): number {
  return entries.findIndex(({ slot }) => slot && isSameSlot(slot, wanted));
}

export function assemblyFor(emitter: Emitter, root: ObjectType, entries: Entry[], keys: Code = js`keys`): Assembly {
  return {
    emitter,
    root,
    locals: new Locals(),
    at: js`start`,
    missing: (slot) => js`r.missing(${keys}, ${indexIn(entries, slot)}, start, depth)`,
    recovery: { io: js`r`, indexOf: (slot) => indexIn(entries, slot) },
    exists: (slot) => js`${keys}.exists[${indexIn(entries, slot)}]`,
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

function namedMembers(emitter: Emitter, object: ObjectType): Lines {
  const entries = wireMembersOf(emitter, object);
  const assembly = assemblyFor(emitter, object, entries);
  const { graph, locals } = assembly;
  const { beforeObject, memberLoop } = syntaxOf(emitter).reading;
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
            const key = keyFrom(emitter, extra.type.key, js`r`, js`p`, js`r.name`);
            return keepExtra(key, graph ? js`r.graph.argument(p, ${value})` : value);
          },
          js`${emitter.wf}.passEntry(r, ${object.label}, r.name, p, depth);`,
        )
      : undefined;
  return [
    beforeObject,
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
