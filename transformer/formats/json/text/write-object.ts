import { type Code, dot, js, type Lines, when } from "../../../generate/code.js";
import { bySignature, tracked } from "../../../generate/containers.js";
import { Deconstruction } from "../../../generate/deconstruct.js";
import type { Emitter } from "../../../generate/emitter.js";
import { hasViews } from "../../../generate/shape.js";
import { writeConstant } from "../../../generate/stores.js";
import { isUsedTo, layoutOf } from "../../../model/layout.js";
import type { ObjectType } from "../../../model/types.js";
import { type Entry, shapeOf, tagsOf, wireMembersOf } from "./entries.js";
import { DEEPER } from "./read.js";
import { usesTable } from "./tables.js";
import { describerFor } from "./union.js";
import { identified, write, WRITER_PARAMETERS } from "./write.js";

/** A data contract leaves the discriminator out where the class is the declared one: `withTag` is false then. */
export function objectWriter(emitter: Emitter, object: ObjectType, withTag: boolean): Code {
  if (object.form === "tuple") return rowWriter(emitter, object, true);
  const body = (): Lines => {
    if (usesTable(emitter, object, "write"))
      return js`return ${emitter.wf}.writeByTable(w, p, value, depth, ${describerFor(emitter, ["write"]).describe(object)});`;
    if (object.form === "value") return soleMember(emitter, object);
    const byTable = (): Lines => namedMembers(emitter, object, { withTag, names: "table" });
    if (emitter.isLarge) return byTable();
    const isRenamed = wireMembersOf(emitter, object).some(({ info }) => info.write === undefined) && emitter.mayRename;
    const renamed = isRenamed && emitter.function(object, "writeRenamed", WRITER_PARAMETERS, byTable, String(withTag));
    return [
      renamed && js`if (w.dialect.rename !== undefined) return ${renamed}(w, p, value, depth);`,
      namedMembers(emitter, object, { withTag, names: "constants" }),
    ];
  };
  return emitter.function(object, "write", WRITER_PARAMETERS, body, String(withTag));
}

/** Writes only the members, each after a comma, for a union to put beside those of other variants. */
export function membersWriter(emitter: Emitter, object: ObjectType): Code {
  const body = (): Lines => namedMembers(emitter, object, { withTag: false, names: "table", isPart: true });
  return emitter.function(object, "writePartOf", WRITER_PARAMETERS, body);
}

interface Manner {
  withTag: boolean;
  /** The table has the names that the `naming` setting gives. Constants are faster, and take more code. */
  names: "table" | "constants";
  isPart?: boolean;
}

function namedMembers(emitter: Emitter, object: ObjectType, { withTag, names, isPart }: Manner): Lines {
  const { wf } = emitter;
  const parts = new Deconstruction(emitter, object, js`start`, js`depth`);
  const entries = wireMembersOf(emitter, object);
  const extraType = layoutOf(object).extras[0]?.type;
  const writeEntry = ({ role, slot, index, info }: Entry): Lines => {
    const wireName = (info.write ?? info.name) as string;
    const name =
      names === "table"
        ? js`p = ${wf}.writeToken(w, p, names[${index}]);`
        : writeConstant(`,${JSON.stringify(wireName)}:`);
    if (role === "member" && isUsedTo("write", slot!)) {
      const inView = hasViews(slot!) ? js`keys.exists[${index}]` : undefined;
      return parts.member(slot!, inView, names === "table" ? js`keys.write[${index}]` : js`${wireName}`, (local) => [
        name,
        js`p = ${write(emitter, slot!.member.type, local, DEEPER)};`,
      ]);
    }
    if (role !== "tag" || !withTag) return undefined;
    const [tag] = object.discriminator!.values;
    const value = slot
      ? js`${wf}.tagOf(p, ${dot(js`value`, slot.member.property)}, ${tagsOf(emitter, object)})`
      : js`${tag}`;
    return [
      name,
      js`p = w.${typeof tag === "string" ? js`string` : typeof tag === "number" ? js`number` : js`boolean`}(p, ${value});`,
    ];
  };
  const key = emitter.references === "preserve" ? js`w.graph.key(start, key)` : js`key`;
  const needsKeys = names === "table" || extraType !== undefined || entries.some(({ slot }) => slot && hasViews(slot));
  const start = [
    needsKeys && js`const keys = w.keys(${shapeOf(emitter, object)});`,
    names === "table" ? js`const names = ${wf}.writtenNames(keys);` : js`if (p > w.capacity) w.grow(p, 0);`,
    js`const start = p;`,
  ];
  const members = [
    parts.before(),
    entries.map(writeEntry),
    extraType?.kind === "dictionary" &&
      parts.extra(
        js`keys`,
        bySignature(emitter, extraType, js`name`, (value) => [
          js`const key = ${wf}.extraKey(start, name, keys);`,
          js`p = ${emitter.wf}.writeName(w, p, ${key});`,
          js`p = ${write(emitter, value, js`item`, DEEPER)};`,
        ]),
      ),
    parts.after(),
  ];
  if (isPart) return [start, members, js`return p;`];
  return [parts.check(), start, identified(emitter, object, members), js`return w.close(start, p);`];
}

/** A member that is left out holds its place with null. With `trims`, those at the end are dropped. */
export function rowWriter(emitter: Emitter, object: ObjectType, trims: boolean): Code {
  return emitter.function(
    object,
    "writeRowOf",
    WRITER_PARAMETERS,
    () => {
      const parts = new Deconstruction(emitter, object, js`start`, js`depth`);
      const cells = wireMembersOf(emitter, object, true).map(({ slot, index }) => {
        const cell = parts.member(
          slot!,
          undefined,
          js`undefined`,
          (local) => js`end = p = ${write(emitter, slot!.member.type, local, DEEPER)};`,
          true,
        );
        return (
          isUsedTo("write", slot!) &&
          when(
            hasViews(slot!) && js`keys.exists[${index}]`,
            js`cell = p = ${emitter.wf}.writeComma(w, p);`,
            cell,
            js`if (p === cell) p = w.null(p);`,
          )
        );
      });
      return [
        parts.check(),
        js`const keys = w.keys(${shapeOf(emitter, object, true)}), start = p;`,
        js`let cell, end;`,
        tracked(emitter, object, [parts.before(), js`end = p = w.byte(p, 91);`, cells, parts.after()]),
        js`return w.byte(${trims ? js`end` : js`p`}, 93);`,
      ];
    },
    String(trims),
  );
}

function soleMember(emitter: Emitter, object: ObjectType): Lines {
  const parts = new Deconstruction(emitter, object, js`start`, js`0`);
  const slot = layoutOf(object).slots[0]!;
  return [
    parts.check(),
    js`const start = p;`,
    parts.before(),
    parts.member(
      slot,
      undefined,
      js`undefined`,
      (local) => js`p = ${write(emitter, slot.member.type, local, js`depth`)};`,
      true,
    ),
    parts.after(),
    js`return p;`,
  ];
}
