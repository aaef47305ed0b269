// From an object to the members that are to be written. The same for every format.

import { extraOf, hasOmissibleDefault, isRequired, isUsedTo, layoutOf, type Slot } from "../model/layout.js";
import { acceptsNull, isNullable, soleObjectOf } from "../model/queries.js";
import type { Member, ObjectType } from "../model/types.js";
import { block, type Code, dot, join, js, type Lines, when } from "./code.js";
import type { Emitter } from "./emitter.js";
import { hasViews, Locals } from "./shape.js";

/** With no required member to trip over, a Map or a Date would be written as an empty object. */
export function needsRecord(object: ObjectType): boolean {
  return !layoutOf(object).slots.some((slot) => isRequired(slot) && isUsedTo("write", slot) && !hasViews(slot));
}

export function objectTest({ wf }: Emitter, object: ObjectType, value: Code): Code {
  return needsRecord(object) ? js`${wf}.isRecord(${value})` : js`${wf}.isObject(${value})`;
}

/** Generates the parts of a writer that take `value` apart. `w` is the writer. */
export class Deconstruction {
  readonly locals = new Locals();

  constructor(
    private readonly emitter: Emitter,
    private readonly root: ObjectType,
    /** The offset that errors point at. */
    private readonly at: Code,
    private readonly depth: Code,
  ) {}

  check(object: ObjectType = this.root, value: Code = js`value`): Code {
    return js`w.expect(${objectTest(this.emitter, object, value)}, ${object.label}, ${value}, p, ${this.depth});`;
  }

  /** Runs the `beforeWrite` hooks, and declares a local for each flattened object, undefined if it is left out. */
  before(object: ObjectType = this.root, via: Member[] = []): Lines {
    const flattened = object.members.filter(
      (member) => member.role === "flatten" && isUsedTo("write", { member, via }),
    );
    return [
      this.hooks("beforeWrite", object, via),
      flattened.map((member) => {
        const local = this.locals.of({ member, via });
        const nested = soleObjectOf(member.type)!;
        const isWanted = join([this.present(via), member.when !== undefined && this.asks(member, via)], " && ");
        const read = this.read(member, via, js`undefined`);
        return [
          js`const ${local} = ${isWanted.text ? js`${isWanted} ? ${read} : undefined` : read};`,
          when(this.present([...via, member]), this.check(nested, local)),
          this.before(nested, [...via, member]),
        ];
      }),
    ];
  }

  after(object: ObjectType = this.root, via: Member[] = []): Lines {
    const flattened = object.members.filter(
      (member) => member.role === "flatten" && isUsedTo("write", { member, via }),
    );
    return [
      flattened.map((member) => this.after(soleObjectOf(member.type), [...via, member])),
      this.hooks("afterWrite", object, via),
    ];
  }

  private hooks(kind: "beforeWrite" | "afterWrite", object: ObjectType, via: Member[]): Lines {
    return object.class?.hooks[kind].map((hook) =>
      when(this.present(via), js`${this.emitter.wf}.call(${this.at}, ${this.holder(via)}, ${hook});`),
    );
  }

  private holder(via: Member[]): Code {
    return via.length === 0 ? js`value` : this.locals.of({ member: via.at(-1)!, via: via.slice(0, -1) });
  }

  /** The test that a flattened object is there, if it may not be. */
  private present(via: Member[]): Code | undefined {
    const mayLack = via.some(
      (member) => member.optional || isNullable(member.type) || member.when !== undefined || member.views.length > 0,
    );
    return mayLack ? js`${this.holder(via)} != null` : undefined;
  }

  private asks(member: Member, via: Member[]): Code {
    return js`${this.emitter.wf}.call(${this.at}, ${this.holder(via)}, ${member.when})`;
  }

  private read(member: Member, via: Member[], wireName: Code): Code {
    const { wf } = this.emitter;
    const holder = this.holder(via);
    if (member.isAccessor) return js`${wf}.get(${this.at}, ${holder}, ${member.property}, ${wireName})`;
    return member.property in Object.prototype
      ? js`${wf}.own(${holder}, ${member.property})`
      : dot(holder, member.property);
  }

  /** Reads a member into its local and runs `write`, unless it is to be left out. `first` runs if it may be written. */
  member(
    slot: Slot,
    inView: Code | undefined,
    wireName: Code,
    write: (local: Code) => Lines,
    keepsNull = false,
    first?: Lines,
  ): Lines {
    const { member, via } = slot;
    const local = this.locals.of(slot);
    const guards = [inView, this.present(via), member.when !== undefined && this.asks(member, via)];
    return when(
      guards,
      first,
      js`const ${local} = ${this.read(member, via, wireName)};`,
      when(this.conditions(slot, local, keepsNull), write(local)),
    );
  }

  private conditions(slot: Slot, local: Code, keepsNull: boolean): Lines {
    const { member } = slot;
    const { wf, references } = this.emitter;
    const { omit, constant, type } = member;
    const isEmptyDefault = omit.includes("default") && constant === "empty";
    const differs =
      typeof constant === "object"
        ? js`${local} !== ${constant.value}`
        : js`${local} === null || !${wf}.isEmpty(${local})`;
    const mayOmit = this.root.form === "object" && !keepsNull && !omit.includes("default") && hasOmissibleDefault(slot);
    return [
      mayOmit && this.emitter.maySet("omitDefault") && js`(!w.settings.omitDefault || ${differs})`,
      member.optional && js`${local} !== undefined`,
      omit.includes("function") && js`typeof ${local} !== "function"`,
      omit.includes("null")
        ? js`${local} !== null`
        : acceptsNull(type) && !keepsNull && !member.required && js`(${local} !== null || !w.omitNull)`,
      omit.includes("empty") ? js`!${wf}.isEmpty(${local})` : isEmptyDefault && js`(${differs})`,
      omit.includes("default") && typeof constant === "object" && differs,
      references === "ignore" &&
        (this.emitter.isRecursive(type) || type.kind === "unknown") &&
        js`!w.ancestors.includes(${local})`,
    ];
  }

  /** Runs `write` with `name` and `item` set to each entry of the `extra` member or the index signature. */
  extra(names: Code, write: Lines, first?: Lines): Lines {
    const extra = extraOf(this.root);
    if (!extra || !isUsedTo("write", extra)) return undefined;
    const { wf } = this.emitter;
    const { member, via, type } = extra;
    const isMap = js`${wf}.isMap(extra)`;
    const skipUndefined = js`if (item === undefined) continue;`;
    const loop =
      type.container === "Map"
        ? block(js`for (const [name, item] of extra)`, skipUndefined, js`${wf}.stringToText(${this.at}, name);`, write)
        : block(
            js`for (const name of ${wf}.keysOf(extra, ${this.emitter.backend.name}))`,
            // Beside an index signature, the declared members are among the entries.
            !member && js`if (${wf}.declares(${names}.shape, name)) continue;`,
            js`const item = extra[name];`,
            skipUndefined,
            write,
          );
    if (!member)
      return when(this.present(via), first, js`const extra = ${wf}.asEntries(${this.at}, ${this.holder(via)});`, loop);
    return when(
      [this.present(via), member.when !== undefined && this.asks(member, via)],
      first,
      js`const extra = ${this.read(member, via, js`undefined`)};`,
      when(
        (member.optional || isNullable(member.type)) && js`extra != null`,
        js`w.expect(${type.container === "Map" ? isMap : js`${wf}.isRecord(extra)`}, ${type.label}, extra, ${this.at}, 0);`,
        loop,
      ),
    );
  }
}
