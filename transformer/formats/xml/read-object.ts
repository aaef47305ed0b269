import { block, type Code, identifier, join, js, type Lines, when } from "../../generate/code.js";
import { type Assembly, construct } from "../../generate/construct.js";
import { bySignature } from "../../generate/containers.js";
import { fromWire } from "../../generate/conversions.js";
import type { Emitter } from "../../generate/emitter.js";
import { recovering, resuming, settling } from "../../generate/recovery.js";
import { hasViews, isSameSlot, Locals } from "../../generate/shape.js";
import { extraOf, isUsedTo, layoutOf, type Slot } from "../../model/layout.js";
import { childrenOf, isNullable, valuesOf, wireTypeOf, withoutNull } from "../../model/queries.js";
import type { DictionaryType, Member, ObjectType, WireType } from "../../model/types.js";
import {
  asUnion,
  isChoice,
  isTextual,
  marksEmpty,
  nullFormOf,
  placementOf,
  repeatedOf,
  type Sequence,
  sequenceOf,
} from "./forms.js";
import { finishList, openContainer, pushItem, read, readItem, readNamed } from "./read.js";
import { NO_STYLE, shapeOf, styleOf } from "./tags.js";
import { fromText, soleMember } from "./text.js";
import { unionTable } from "./union.js";

export function objectReader(emitter: Emitter, object: ObjectType): Code {
  return emitter.function(object, "read", js`x`, () =>
    object.form === "value"
      ? soleMember(emitter, object, (type) => read(emitter, type, styleOf(layoutOf(object).slots[0]!)))
      : new ObjectReader(emitter, object).body(),
  );
}

class ObjectReader {
  private readonly locals = new Locals();
  private readonly all: Slot[];
  /** Those that are read. */
  private readonly slots: Slot[];

  constructor(
    private readonly emitter: Emitter,
    private readonly object: ObjectType,
  ) {
    this.all = layoutOf(object).slots;
    this.slots = this.all.filter((slot) => isUsedTo("read", slot));
  }

  private indexOf(wanted: Slot): number {
    return this.all.findIndex((slot) => isSameSlot(slot, wanted));
  }

  private inView(slot: Slot): Code | undefined {
    return hasViews(slot) ? js`names.exists[${this.indexOf(slot)}]` : undefined;
  }

  /** The local that counts a repeated member's failed items, which still have their places in paths. */
  private leftOut(slot: Slot): Code | undefined {
    const isCounted = this.emitter.mayRecover && repeatedOf(slot.member)?.list.kind === "list";
    return isCounted ? identifier(`leftOut${this.indexOf(slot)}`) : undefined;
  }

  body(): Lines {
    const { emitter, object, locals, slots } = this;
    const declared = join([
      slots.map((slot) => locals.of(slot)),
      extraOf(object) && js`extra`,
      slots.map((slot) => this.leftOut(slot)).map((count) => count && js`${count} = 0`),
    ]);
    const assembly: Assembly = {
      emitter,
      root: object,
      locals,
      at: js`x.at`,
      missing: (slot) => js`x.missing(names, ${this.indexOf(slot)})`,
      recovery: { io: js`x`, indexOf: (slot) => this.indexOf(slot) },
      exists: (slot) => js`names.exists[${this.indexOf(slot)}]`,
      prepare: (slot, local) => settling(emitter, js`x`, this.indexOf(slot), this.prepare(slot, local)),
      emptyValue: ({ member }) => this.emptyValue(member),
    };
    return [
      openContainer(emitter),
      js`const names = x.names(${shapeOf(emitter, object)});`,
      declared.text !== "" && js`let ${declared};`,
      this.attributes(),
      this.children(),
      this.text(),
      construct(assembly),
    ];
  }

  private cases(slots: Slot[], readSlot: (slot: Slot, local: Code) => Lines): Lines {
    return slots.map((slot) => [js`case ${this.indexOf(slot)}:`, readSlot(slot, this.locals.of(slot)), js`break;`]);
  }

  private attributes(): Lines {
    const { emitter } = this;
    const slots = this.slots.filter(({ member }) => placementOf(member).place === "attribute");
    const cases = this.cases(
      slots,
      ({ member }, local) => js`${local} = ${fromText(emitter, withoutNull(member.type), js`x.attribute.value`)};`,
    );
    const dictionary = this.extraType();
    const pass = js`x.passAttribute(names, member);`;
    const holdsText = (type: WireType): boolean => type.kind === "unknown" || isTextual(type);
    const keep = (type: WireType): Code =>
      holdsText(type) ? js`${this.extra()}.set(x.key(), ${fromText(emitter, type, js`x.attribute.value`)});` : pass;
    const other =
      dictionary && valuesOf(dictionary).some(holdsText)
        ? [block(js`if (member === -2)`, bySignature(emitter, dictionary, js`x.key()`, keep, pass)), js`else ${pass}`]
        : pass;
    return block(
      js`for (let i = 0, member; (member = x.attributeAt(names, i)) !== -1; i++)`,
      recovering(
        emitter,
        slots.length > 0 ? block(js`switch (member)`, cases, js`default:`, other) : other,
        js`${emitter.wf}.note(x, error, failed, member)`,
      ),
    );
  }

  private extraType(): DictionaryType | undefined {
    const extra = extraOf(this.object);
    return extra && isUsedTo("read", extra) ? extra.type : undefined;
  }

  private extra(): Code {
    return js`(extra || (extra = new ${this.emitter.module.global("Map")}()))`;
  }

  private children(): Lines {
    const { emitter } = this;
    const elements = this.slots.filter(({ member }) => placementOf(member).place === "element");
    const named = this.cases(
      elements.filter(({ member }) => !isChoice(member)),
      (slot, local) => this.element(slot, local),
    );
    const choices = elements
      .filter(({ member }) => isChoice(member))
      .map((slot) => {
        const list = repeatedOf(slot.member)?.list;
        const types = list ? childrenOf(list) : [slot.member.type];
        const isNamed = join(
          types.map((type) => js`${emitter.wf}.isNamed(x, ${unionTable(emitter, asUnion(type), ["read"])})`),
          " || ",
        );
        const read = this.element(slot, this.locals.of(slot));
        // A choice has no index of its own in `member`, by which a failure would know it.
        const recover = js`${emitter.wf}.recoverMember(x, error, failed, depth, ${this.indexOf(slot)})`;
        return when([this.inView(slot), js`(${isNamed})`], recovering(emitter, read, recover), js`break;`);
      });
    const loop = block(
      js`while ((member = x.child(names, member)) !== -1)`,
      block(js`switch (member)`, named, js`default:`, choices, this.undeclared()),
    );
    const recover = js`${emitter.wf}.recoverMember(x, error, failed, depth, member)`;
    return [js`let member = -1;`, resuming(emitter, loop, recover, js`member = -2;`)];
  }

  private undeclared(): Lines {
    const dictionary = this.extraType();
    const pass = js`x.pass(names, ${this.object.dataContract === true});`;
    return dictionary ? bySignature(this.emitter, dictionary, js`x.key()`, (type) => this.keep(type), pass) : pass;
  }

  private keep(type: WireType): Code {
    const { emitter } = this;
    const { wf } = emitter;
    if (type.kind === "list" && type.container === "Array")
      return js`${wf}.append(${this.extra()}, x.key(), ${read(emitter, type.item, NO_STYLE)});`;
    const value = read(emitter, type, NO_STYLE);
    return type.kind === "unknown"
      ? js`${wf}.collect(${this.extra()}, x.key(), ${value});`
      : js`${this.extra()}.set(x.key(), ${value});`;
  }

  private element(slot: Slot, local: Code): Lines {
    const { emitter } = this;
    const { member } = slot;
    const readOne = (type: Member["type"]): Code =>
      isChoice(member) ? readNamed(emitter, type) : read(emitter, type, styleOf(slot));
    const list = repeatedOf(member)?.list;
    if (!list) {
      const isEmptyNull = placementOf(member).null === "empty";
      return js`${local} = ${isEmptyNull ? js`x.takeNull(true) ? null : ${readOne(withoutNull(member.type))}` : readOne(member.type)};`;
    }
    const isNilFree = !marksEmpty(member) && !childrenOf(list).some(isNullable);
    const nullForm = isNullable(member.type) && (nullFormOf(member) ?? (isNilFree && "nil"));
    const leftOut = this.leftOut(slot);
    return [
      nullForm && block(js`if (x.takeNull(${nullForm === "empty"}))`, js`if (!${local}) ${local} = null;`, js`break;`),
      js`if (!${local}) ${local} = ${emitter.wf}.list();`,
      marksEmpty(member) && js`if (x.takeNull(false)) break;`,
      js`x.current.index = ${join([js`${local}.length`, leftOut, js`1`], " + ")};`,
      pushItem(emitter, list, local, readItem(list, local, readOne), this.indexOf(slot), leftOut && js`${leftOut}++;`),
    ];
  }

  private text(): Lines {
    const slot = this.slots.find(({ member }) => placementOf(member).place === "text");
    if (!slot) return undefined;
    const type = withoutNull(slot.member.type);
    return [
      js`const text = x.ownText(${wireTypeOf(type).kind !== "string"});`,
      when(
        [js`text !== undefined`, this.inView(slot)],
        recovering(
          this.emitter,
          js`${this.locals.of(slot)} = ${fromText(this.emitter, type, js`text`)};`,
          js`${this.emitter.wf}.note(x, error, failed, ${this.indexOf(slot)})`,
        ),
      ),
    ];
  }

  private valueOf({ list, wrappers }: Sequence, items: Code): Code {
    return wrappers.reduceRight(
      (wire, type) => fromWire(this.emitter, type, js`x`, js`x.at`, wire),
      finishList(this.emitter, list, items),
    );
  }

  /** Repeated elements are collected in an array, and become the member's value at the end. */
  private prepare({ member }: Slot, local: Code): Lines {
    const sequence = repeatedOf(member);
    const value = sequence && this.valueOf(sequence, local);
    return value && value.text !== local.text && js`if (${local}) ${local} = ${value};`;
  }

  private emptyValue(member: Member): Code | undefined {
    const type = withoutNull(member.type);
    if (placementOf(member).place === "text")
      return wireTypeOf(type).kind === "string" ? fromText(this.emitter, type, js`""`) : undefined;
    const sequence = sequenceOf(type);
    return sequence && !(sequence.list.kind === "tuple" && sequence.list.minLength > 0)
      ? this.valueOf(sequence, js`[]`)
      : undefined;
  }
}
