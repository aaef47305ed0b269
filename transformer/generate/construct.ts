// From the locals that a reader has filled to the finished object. The same for every format.

import { accessOf, becomesNull, isUsedTo, layoutOf, mustBePresent, type Slot } from "../model/layout.js";
import { childrenOf, isNullable, soleObjectOf, unwrap, wireTypeOf } from "../model/queries.js";
import type { Member, ObjectType } from "../model/types.js";
import { block, type Code, dot, join, js, type Lines, propertyName, when } from "./code.js";
import type { Emitter } from "./emitter.js";
import { IS_SOUND, settling, throwFailure } from "./recovery.js";
import { hasViews, isUnder, type Locals } from "./shape.js";

/** What a format's reader supplies. Its locals are undefined for absent members, as `extra` is if nothing came for it. */
export interface Assembly {
  emitter: Emitter;
  root: ObjectType;
  locals: Locals;
  /** The offset that errors point at. */
  at: Code;
  missing(slot: Slot): Code;
  /** The reader, and each member's index. Given if the function has the local `failed`. */
  recovery?: { io: Code; indexOf(slot: Slot): number } | undefined;
  /** Whether a member with `view=` is in view. */
  exists(slot: Slot): Code;
  /** Statements that settle a local before it is checked. */
  prepare?(slot: Slot, local: Code): Lines;
  /** What a member that must have a value is when nothing of it is there, such as an XML list with no items. */
  emptyValue?(slot: Slot): Code | undefined;
  /** Moves the entries in `extra` into `container`, and gives that. Not needed after `keepExtra`. */
  fill?(container: Code): Code;
  /** Statements for when `value` has its members, and its hooks have not run yet. */
  beforeHooks?: Lines;
  /** Under `references: "preserve"`, where any member may still be waiting for its object. */
  graph?: Code | undefined;
}

/** Statements that end by returning the object. */
export function construct(assembly: Assembly): Lines {
  const { emitter, root, at, graph } = assembly;
  const body = new Construction(assembly, root, [], js`value`);
  const statements = [body.statements(), js`return value;`];
  const runsUserCode = [root, ...layoutOf(root).slots.map(({ owner }) => owner)].some((object) => object.class);
  const declared = [!graph && js`let value;`, statements];
  if (!runsUserCode) return declared;
  const secrets = layoutOf(root).slots.flatMap((slot) =>
    accessOf(slot) === "writeOnly" ? [assembly.locals.of(slot)] : [],
  );
  const fault = secrets.length > 0 ? js`threwWith(error, ${at}, [${join(secrets)}])` : js`threw(error, ${at})`;
  return js`${block(js`try`, declared)} ${block(js`catch (error)`, js`throw ${emitter.wf}.${fault};`)}`;
}

/** Under `references: "preserve"`: declares `value`, and `build`, which a reference calls to have it made early. */
export function earlyBuilder(assembly: Assembly, readAhead: (slot: Slot) => Code): Lines {
  return new Construction(assembly, assembly.root, [], js`value`).earlyBuilder(readAhead);
}

class Construction {
  private readonly members: Member[];

  constructor(
    private readonly assembly: Assembly,
    private readonly object: ObjectType,
    private readonly via: Member[],
    private readonly target: Code,
  ) {
    this.members = object.members.filter((member) => isUsedTo("read", { member, via }));
  }

  private get recovery(): Assembly["recovery"] {
    return this.assembly.emitter.mayRecover ? this.assembly.recovery : undefined;
  }

  private slot(member: Member): Slot {
    return { member, via: this.via, owner: this.object };
  }

  private local(member: Member): Code {
    return this.assembly.locals.of(this.slot(member));
  }

  private inView(member: Member): Code | undefined {
    return member.role === "value" && hasViews(this.slot(member)) ? this.assembly.exists(this.slot(member)) : undefined;
  }

  /** Whether the local has a value by the time the object is made. */
  private isCertain(member: Member): boolean {
    if (member.role === "extra") return member.hasDefault === false && !member.optional;
    return becomesNull(member) || (mustBePresent(member) && !hasViews(this.slot(member)));
  }

  statements(): Lines {
    const { object, target, assembly } = this;
    const extra = layoutOf(assembly.root).extras.find(
      ({ member, via }) => !member && via.length === this.via.length && isUnder(via, this.via),
    );
    const hooks = object.class?.hooks.afterRead.map((hook) => js`${dot(target, hook)}()`) ?? [];
    const checks = this.members.map((member) => this.check(member));
    const making = [
      object.class ? this.instance() : this.literal(),
      extra && isUsedTo("read", extra) && js`${this.fill(target)};`,
      this.via.length === 0 && assembly.beforeHooks,
      hooks.map((hook) =>
        assembly.graph ? js`${assembly.graph}.later(${assembly.at}, () => ${hook});` : js`${hook};`,
      ),
    ];
    if (!this.recovery) return [checks, making];
    return [checks, this.via.length > 0 ? when(IS_SOUND, making) : [throwFailure(assembly.emitter), making]];
  }

  private check(member: Member): Lines {
    const { assembly } = this;
    const { wf, module } = assembly.emitter;
    const local = this.local(member);
    if (member.role === "extra") {
      const type = unwrap(member.type);
      if (type.kind !== "dictionary") return js`const ${local} = extra;`;
      const filled = this.fill(type.container === "Map" ? js`new ${module.global("Map")}()` : js`{}`);
      return js`const ${local} = ${this.isCertain(member) ? filled : js`extra && ${filled}`};`;
    }
    const slot = this.slot(member);
    const isFedBlind = member.parameter && !member.parameter.optional && hasViews(slot) && !becomesNull(member);
    return [
      member.role === "flatten" ? this.nested(member) : assembly.prepare?.(slot, local),
      member.role === "value" &&
        mustBePresent(member) &&
        when([js`${local} === undefined`, this.inView(member)], this.absent(member, local, this.recovery)),
      becomesNull(member) && js`if (${local} === undefined) ${local} = null;`,
      isFedBlind &&
        when(
          [js`${local} === undefined`, this.recovery && IS_SOUND],
          js`throw ${wf}.outOfView(${assembly.at}, ${member.name});`,
        ),
    ];
  }

  private fill(container: Code): Code {
    return this.assembly.fill?.(container) ?? js`${this.assembly.emitter.wf}.putAll(${container}, extra)`;
  }

  private absent(member: Member, place: Code, recovery?: Assembly["recovery"]): Lines {
    const { assembly } = this;
    const { emitter } = assembly;
    const slot = this.slot(member);
    const empty = member.required ? undefined : assembly.emptyValue?.(slot);
    if (!recovery) return empty ? js`${place} = ${empty};` : js`throw ${assembly.missing(slot)};`;
    const index = recovery.indexOf(slot);
    return empty
      ? settling(emitter, recovery.io, index, js`${place} = ${empty};`)
      : js`failed = ${emitter.wf}.lacks(${recovery.io}, ${assembly.missing(slot)}, failed, ${index});`;
  }

  /** A flattened member that may be absent is made only if one of its own members came. */
  private nested(member: Member): Lines {
    const { assembly } = this;
    const path = [...this.via, member];
    const { slots, extras } = layoutOf(assembly.root);
    const own = slots.filter((slot) => isUnder(path, slot.via) && isUsedTo("read", slot));
    const local = this.local(member);
    const statements = new Construction(assembly, soleObjectOf(member.type)!, path, local).statements();
    const isNeeded =
      mustBePresent(member) || (member.hasDefault === "unknown" && !member.optional && !isNullable(member.type));
    if (isNeeded && member.views.length === 0) return [js`let ${local};`, statements];
    const signs = isNeeded
      ? own.map((slot) => assembly.exists(slot))
      : [
          ...own.map((slot) => js`${assembly.locals.of(slot)} !== undefined`),
          extras.some(({ via }) => isUnder(path, via)) && js`extra`,
        ];
    return [js`let ${local};`, block(js`if (${join([signs, !signs.some(Boolean) && js`false`], " || ")})`, statements)];
  }

  private literal(): Lines {
    const { target, assembly, object } = this;
    const { emitter } = assembly;
    // Members are passed in up to the first that may be absent, which keeps their order.
    const firstOther = assembly.graph
      ? 0
      : this.members.findIndex((member) => !this.isCertain(member) || member.property === "__proto__");
    const passed = this.members.slice(0, firstOther < 0 ? undefined : firstOther);
    const locals = join(passed.map((member) => this.local(member)));
    const maker = (): Code =>
      block(
        js`function (${locals})`,
        passed.map((member) => js`${dot(js`this`, member.property)} = ${this.local(member)};`),
      );
    const Plain = (): Code => emitter.constant(object, "Maker", () => js`${emitter.wf}.plain(${maker()})`, locals.text);
    return [
      this.create(passed.length > 0 ? js`new ${Plain()}(${locals})` : js`{}`),
      this.members.slice(passed.length).map((member) => this.assign(member, target)),
    ];
  }

  private create(expression: Code): Lines {
    const { target, assembly } = this;
    if (!assembly.graph || this.via.length > 0) return js`${target} = ${expression};`;
    return js`${target} = ${assembly.graph}.complete(node, ${target} || ${expression});`;
  }

  private instance(): Lines {
    const { target, assembly } = this;
    const { graph, at } = assembly;
    const fed = this.members.filter((member) => member.parameter);
    const assigned = this.members.filter((member) => !member.parameter || member.parameter.overwritten);
    const probes = this.members.filter(
      (member) => member.role === "value" && member.hasDefault === "unknown" && !member.optional && !member.required,
    );
    const passed = this.via.length > 0 ? js`${target}Passed` : js`passed`;
    const afterArgument = (member: Member, i: number): Code =>
      js`${graph}.afterArgument(${at}, ${this.local(member)}, ${passed}[${i}], ${dot(target, member.property)}, (v) => ${this.store(member, js`v`)});`;
    return [
      graph && this.via.length > 0 && fed.length > 0 && js`let ${passed};`,
      this.create(graph && fed.length > 0 ? this.graphCall(fed, passed) : this.call((member) => this.local(member))),
      graph && fed.map((member, i) => member.isAssignable && afterArgument(member, i)),
      assigned.map((member) => this.assign(member, target)),
      probes.map((member) => this.probe(member)),
    ];
  }

  private call(argumentOf: (member: Member) => Code): Code {
    const { ref, factory, arguments: parameters } = this.object.class!;
    const valueOf = (member: Member): Code => (this.members.includes(member) ? argumentOf(member) : js`undefined`);
    const list = parameters.map((argument) => {
      if (!argument) return js`undefined`;
      if ("member" in argument) return valueOf(argument.member);
      const fields = js`{ ${join(argument.fields.map(([name, member]) => js`${propertyName(name)}: ${valueOf(member)}`))} }`;
      return argument.leavesOutAbsent ? js`${this.assembly.emitter.wf}.withoutAbsent(${fields})` : fields;
    });
    const Class = this.assembly.emitter.module.reference(ref);
    return factory === undefined ? js`new ${Class}(${join(list)})` : js`${dot(Class, factory)}(${join(list)})`;
  }

  /** What a parameter is given while the object it refers to cannot exist yet, if it can do without. */
  private meanwhile(member: Member): Code | undefined {
    if (!member.isAssignable) return undefined;
    return member.parameter!.optional ? js`[undefined]` : isNullable(member.type) ? js`[null]` : undefined;
  }

  private graphCall(fed: Member[], passed: Code): Code {
    const { graph, at } = this.assembly;
    const values = fed.map(
      (member) => js`${graph}.argument(${join([at, this.local(member), this.meanwhile(member)])})`,
    );
    return js`(${passed} = [${join(values)}], ${this.call((member) => js`${passed}[${fed.indexOf(member)}]`)})`;
  }

  earlyBuilder(readAhead: (slot: Slot) => Code): Lines {
    const { graph } = this.assembly;
    const fed = this.members.filter((member) => member.parameter);
    if (fed.length === 0)
      return [
        js`let value, node;`,
        js`const build = () => (value = ${this.object.class ? this.call(() => js``) : js`{}`});`,
      ];
    const isReady = (member: Member): Code => {
      const ready = js`${graph}.isReady(${this.local(member)})`;
      return member.role !== "value"
        ? js`false`
        : member.parameter!.optional && member.isAssignable
          ? js`(force || ${ready})`
          : ready;
    };
    return [
      js`let value, node, passed;`,
      js`${block(
        js`const build = (force) =>`,
        // A member that holds no objects can be read twice without harm.
        fed
          .filter((member) => member.role === "value" && isScalar(member))
          .map(
            (member) =>
              js`if (force && ${this.local(member)} === undefined) ${this.local(member)} = ${readAhead(this.slot(member))};`,
          ),
        js`if (${join(fed.map(isReady), " && ")}) return (value = ${this.graphCall(fed, js`passed`)});`,
      )};`,
    ];
  }

  private store(member: Member, value: Code): Code {
    const { target, assembly } = this;
    return member.property === "__proto__"
      ? js`${assembly.emitter.wf}.put(${target}, "__proto__", ${value})`
      : js`(${dot(target, member.property)} = ${value})`;
  }

  private assign(member: Member, target: Code): Lines {
    const { graph } = this.assembly;
    const local = this.local(member);
    const mayWait = graph && member.role === "value" && !isScalar(member);
    const direct =
      member.property === "__proto__" ? this.store(member, local) : js`${dot(target, member.property)} = ${local}`;
    const statement = mayWait ? js`${graph}.settle(${local}, (v) => ${this.store(member, js`v`)});` : js`${direct};`;
    return when(!this.isCertain(member) && js`${local} !== undefined`, statement);
  }

  /** Only the instance can show whether an absent member has a default. */
  private probe(member: Member): Lines {
    const isUnset = [
      js`${this.local(member)} === undefined`,
      this.inView(member),
      js`${dot(this.target, member.property)} === undefined`,
    ];
    const canBeNull = isNullable(member.type) && member.isAssignable;
    return when(
      isUnset,
      canBeNull
        ? js`${dot(this.target, member.property)} = null;`
        : this.absent(member, dot(this.target, member.property)),
    );
  }
}

function isScalar({ type }: Member): boolean {
  return childrenOf(wireTypeOf(type)).length === 0 && wireTypeOf(type).kind !== "object";
}
