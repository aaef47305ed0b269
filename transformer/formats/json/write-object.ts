import { type Code, dot, js, type Lines, when } from "../../generate/code.js";
import { bySignature, tracked } from "../../generate/containers.js";
import { Deconstruction } from "../../generate/deconstruct.js";
import type { Emitter } from "../../generate/emitter.js";
import { hasViews } from "../../generate/shape.js";
import { isUsedTo, layoutOf } from "../../model/layout.js";
import type { ObjectType } from "../../model/types.js";
import { type Entry, shapeOf, tagsOf, wireMembersOf } from "./entries.js";
import { DEEPER } from "./read.js";
import { usesTable } from "./tables.js";
import { describerFor } from "./union.js";
import { identified, write, WRITER_PARAMETERS } from "./write.js";

/** A data contract leaves the discriminator out where the class is the declared one: `withTag` is false then. */
export function objectWriter(emitter: Emitter, object: ObjectType, withTag: boolean): Code {
  if (object.form === "tuple") return rowWriter(emitter, object, true);
  const body = (): Lines =>
    usesTable(emitter, object, "write")
      ? js`return ${emitter.wf}.writeByTable(w, p, value, depth, ${describerFor(emitter, ["write"]).describe(object)});`
      : object.form === "value"
        ? soleMember(emitter, object)
        : namedMembers(emitter, object, withTag);
  return emitter.function(object, "write", WRITER_PARAMETERS, body, String(withTag));
}

/** Writes only the members, each after a comma, for a union to put beside those of other variants. */
export function membersWriter(emitter: Emitter, object: ObjectType): Code {
  return emitter.function(object, "writePartOf", WRITER_PARAMETERS, () => namedMembers(emitter, object, false, true));
}

function namedMembers(emitter: Emitter, object: ObjectType, withTag: boolean, isPart = false): Lines {
  const { wf } = emitter;
  const parts = new Deconstruction(emitter, object, js`start`, js`depth`);
  const writeEntry = ({ role, slot, index }: Entry): Lines => {
    const name = js`p = w.token(p, names[${index}]);`;
    if (role === "member" && isUsedTo("write", slot!)) {
      const inView = hasViews(slot!) ? js`keys.exists[${index}]` : undefined;
      return parts.member(slot!, inView, js`keys.write[${index}]`, (local) => [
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
  const extraType = layoutOf(object).extras[0]?.type;
  const key = emitter.references === "preserve" ? js`w.graph.key(start, key)` : js`key`;
  const start = js`const keys = w.keys(${shapeOf(emitter, object)}), names = keys.written, start = p;`;
  const members = [
    parts.before(),
    wireMembersOf(emitter, object).map(writeEntry),
    extraType?.kind === "dictionary" &&
      parts.extra(
        js`keys`,
        bySignature(emitter, extraType, js`name`, (value) => [
          js`const key = ${wf}.extraKey(start, name, keys);`,
          js`p = w.name(p, ${key});`,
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
            js`cell = p = w.comma(p);`,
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
