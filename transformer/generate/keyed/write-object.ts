import { isUsedTo, layoutOf } from "../../model/layout.js";
import type { ObjectType } from "../../model/types.js";
import { type Code, dot, js, type Lines, when } from "../code.js";
import { bySignature, tracked } from "../containers.js";
import { Deconstruction } from "../deconstruct.js";
import type { Emitter } from "../emitter.js";
import { hasViews } from "../shape.js";
import { constantNameOf, type Entry, shapeOf, tagsOf, wireMembersOf } from "./entries.js";
import { DEEPER } from "./read.js";
import { syntaxOf } from "./syntax.js";
import { describerFor } from "./union.js";
import { identified, write, WRITER_PARAMETERS } from "./write.js";

/** A data contract leaves the discriminator out where the class is the declared one: `withTag` is false then. */
export function objectWriter(emitter: Emitter, object: ObjectType, withTag: boolean): Code {
  if (object.form === "tuple") return rowWriter(emitter, object, true);
  const body = (): Lines => {
    if (syntaxOf(emitter).tables?.uses(emitter, object, "write"))
      return js`return ${emitter.wf}.writeByTable(w, p, value, depth, ${describerFor(emitter, ["write"]).describe(object)});`;
    if (object.form === "value") return soleMember(emitter, object);
    const byTable = (): Lines => namedMembers(emitter, object, { withTag, names: "table" });
    if (emitter.isLarge) return byTable();
    const isRenamed = wireMembersOf(emitter, object).some(({ info }) => info.write === undefined) && emitter.mayRename;
    const renamed = isRenamed && emitter.function(object, "writeRenamed", WRITER_PARAMETERS, byTable, String(withTag));
    const differs = emitter.naming ? js`w.settings.naming !== ${emitter.naming}` : js`w.dialect.rename !== undefined`;
    return [
      renamed && js`if (${differs}) return ${renamed}(w, p, value, depth);`,
      namedMembers(emitter, object, { withTag, names: "constants" }),
    ];
  };
  return emitter.function(object, "write", WRITER_PARAMETERS, body, String(withTag));
}

/** Writes only the members, for a union to put beside those of other variants. */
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
  const usual = entries.filter(({ slot }) => !slot || (isUsedTo("write", slot) && !slot.member.optional)).length;
  const frame = syntaxOf(emitter).writing.map(emitter, isPart ? "part" : extraType ? 0 : usual);
  const writeEntry = ({ role, slot, index, info }: Entry): Lines => {
    const wireName = constantNameOf(emitter, info, "write");
    const name = names === "table" ? frame.nameFromTable(js`names[${index}]`) : frame.constantName(wireName);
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
  // Making the table also finds two members to which a policy gives one name.
  const needsKeys =
    names === "table" ||
    emitter.naming !== undefined ||
    extraType !== undefined ||
    entries.some(({ slot }) => slot && hasViews(slot));
  const start = [
    needsKeys && js`const keys = w.keys(${shapeOf(emitter, object)});`,
    names === "table" ? js`const names = ${wf}.writtenNames(keys);` : js`if (p > w.capacity) w.grow(p, 0);`,
    js`const start = p;`,
  ];
  const members = [
    frame.open,
    parts.before(),
    entries.map(writeEntry),
    extraType?.kind === "dictionary" &&
      parts.extra(
        js`keys`,
        bySignature(emitter, extraType, js`name`, (value) => [
          js`const key = ${wf}.extraKey(start, name, keys);`,
          frame.name(key),
          js`p = ${write(emitter, value, js`item`, DEEPER)};`,
        ]),
      ),
    parts.after(),
  ];
  if (isPart) return [start, members, js`return ${frame.close};`];
  return [parts.check(), start, identified(emitter, object, members), js`return ${frame.close};`];
}

/** A member that is left out holds its place with null. With `trims`, those at the end are dropped. */
export function rowWriter(emitter: Emitter, object: ObjectType, trims: boolean): Code {
  return emitter.function(
    object,
    "writeRowOf",
    WRITER_PARAMETERS,
    () => {
      const parts = new Deconstruction(emitter, object, js`start`, js`depth`);
      const entries = wireMembersOf(emitter, object, true);
      const frame = syntaxOf(emitter).writing.list(js`${entries.length}`);
      const cells = entries.map(({ slot, index }) => {
        const inView = hasViews(slot!) ? js`keys.exists[${index}]` : undefined;
        const keepsPosition = trims && syntaxOf(emitter).keepsPositions === true;
        const cell = parts.member(
          slot!,
          keepsPosition ? inView : undefined,
          js`undefined`,
          (local) => js`end = p = ${write(emitter, slot!.member.type, local, DEEPER)};`,
          true,
        );
        return (
          isUsedTo("write", slot!) &&
          when(!keepsPosition && inView, frame.beforeItem, js`cell = p;`, cell, js`if (p === cell) p = w.null(p);`)
        );
      });
      return [
        parts.check(),
        entries.some(({ slot }) => hasViews(slot!)) && js`const keys = w.keys(${shapeOf(emitter, object, true)});`,
        js`const start = p;`,
        js`let cell, end;`,
        tracked(emitter, object, [parts.before(), frame.open, js`end = p;`, cells, parts.after()]),
        js`return ${frame.close(trims ? js`end` : undefined)};`,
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
