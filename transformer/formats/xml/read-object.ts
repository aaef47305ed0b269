import { block, type Code, identifier, join, js, type Lines, when } from "../../generate/code.js";
import { type Assembly, construct, earlyBuilder } from "../../generate/construct.js";
import { bySignature } from "../../generate/containers.js";
import { fromWire } from "../../generate/conversions.js";
import type { Emitter } from "../../generate/emitter.js";
import { recovering, resuming, settling } from "../../generate/recovery.js";
import { hasViews, isSameSlot, Locals } from "../../generate/shape.js";
import { extraOf, isUsedTo, layoutOf, type Slot } from "../../model/layout.js";
import { childrenOf, identityOf, isNullable, valuesOf, wireTypeOf, withoutNull } from "../../model/queries.js";
import type { DictionaryType, ListType, Member, ObjectType, WireType } from "../../model/types.js";
import { contentOf } from "./content.js";
import {
  isChoice,
  isTextual,
  marksEmpty,
  mayBeBlank,
  nullFormOf,
  placementOf,
  repeatedOf,
  type Sequence,
  sequenceOf,
} from "./forms.js";
import { preserves } from "./graph.js";
import {
  finishList,
  namedTable,
  openContainer,
  pushItem,
  read,
  readerOf,
  readItem,
  readNamed,
  readOr,
  takeNotes,
} from "./read.js";
import { claim, isKept, planOf, restOf } from "./rest.js";
import { NO_STYLE, shapeOf, styleOf } from "./tags.js";
import { fromText, fromTextOr, soleMember } from "./text.js";

export function objectReader(emitter: Emitter, object: ObjectType): Code {
  const members = (): Lines => new ObjectReader(emitter, object).body();
  return emitter.function(object, "read", js`x`, () => {
    if (object.form === "value")
      return soleMember(emitter, object, (type) => {
        const value = read(emitter, type, styleOf(layoutOf(object).slots[0]!));
        return preserves(emitter) ? js`x.graph.argument(x.at, ${value})` : value;
      });
    if (!isKept(emitter, object)) return members();
    return js`return ${emitter.wf}.readKept(x, ${planOf(emitter, object)}, ${emitter.function(object, "readMembersOf", js`x`, members)});`;
  });
}

function attributeValue(emitter: Emitter, { type, optional }: Member): Code {
  const [present, text] = [withoutNull(type), js`x.attribute.value`];
  if (!mayBeBlank(present) || !(optional || isNullable(type))) return fromText(emitter, present, text);
  return fromTextOr(emitter, present, text, isNullable(type) ? null : undefined);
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
      restOf(object) ? js`extra = ${emitter.wf}.restOf(x)` : extraOf(object) && js`extra`,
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
      graph: preserves(emitter) ? js`x.graph` : undefined,
      fill: (container) => js`${emitter.wf}.moveEntries(x, ${container}, extra)`,
    };
    return [
      assembly.graph &&
        js`if (x.graph.isReference()) return x.graph.resolve(${object.label}, ${[identityOf(object)]});`,
      openContainer(emitter),
      js`const names = x.names(${shapeOf(emitter, object)});`,
      declared.text !== "" && js`let ${declared};`,
      assembly.graph && this.define(assembly),
      this.attributes(),
      this.children(),
      this.text(),
      construct(assembly),
    ];
  }

  private define(assembly: Assembly): Lines {
    const { emitter } = this;
    const readAhead = (slot: Slot): Code =>
      placementOf(slot.member).place === "element"
        ? js`x.graph.ahead(names, ${this.indexOf(slot)}, ownDepth, ${readerOf(emitter, slot.member.type)})`
        : js`undefined`;
    return [
      js`const ownDepth = x.depth;`,
      earlyBuilder(assembly, readAhead),
      js`node = x.graph.define(${identityOf(this.object)}, build);`,
    ];
  }

  private cases(slots: Slot[], readSlot: (slot: Slot, local: Code) => Lines): Lines {
    return slots.map((slot) => [
      js`case ${this.indexOf(slot)}:`,
      this.claim(slot),
      readSlot(slot, this.locals.of(slot)),
      js`break;`,
    ]);
  }

  /** With no slot, it is for the `extra`. */
  private claim(slot?: Slot): Lines {
    return claim(this.emitter, this.object, js`member(${slot ? this.indexOf(slot) : this.all.length})`);
  }

  private attributes(): Lines {
    const { emitter } = this;
    const slots = this.slots.filter(({ member }) => placementOf(member).place === "attribute");
    const cases = this.cases(slots, ({ member }, local) => js`${local} = ${attributeValue(emitter, member)};`);
    const dictionary = this.extraType();
    if (slots.length === 0 && restOf(this.object)) return undefined;
    const pass = restOf(this.object) ? js`break;` : js`x.passAttribute(names, member);`;
    const holdsText = (type: WireType): boolean => type.kind === "unknown" || isTextual(type);
    const keep = (type: WireType): Lines => {
      const set = [this.claim(), js`${this.extra()}.set(x.key(), ${fromText(emitter, type, js`x.attribute.value`)});`];
      if (!holdsText(type)) return pass;
      // The likes of xsi:schemaLocation are kept only where any text can be.
      return /^(string|unknown)$/.test(type.kind) ? set : when(js`!x.isMarkup(x.attribute)`, set);
    };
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
        const tables = types.flatMap((type) => namedTable(emitter, type, slot === this.mixed, "read") ?? []);
        const takesAny = types.some((type) => contentOf(type).nodes.includes("element"));
        const isNamed = join(
          [tables.map((table) => js`${emitter.wf}.isNamed(x, ${table})`), tables.length === 0 && js`false`],
          " || ",
        );
        const read = [this.claim(slot), this.element(slot, this.locals.of(slot))];
        // A choice has no index of its own in `member`, by which a failure would know it.
        const recover = js`${emitter.wf}.recoverMember(x, error, failed, depth, ${this.indexOf(slot)})`;
        return {
          takesAny,
          read: when(
            [this.inView(slot), !takesAny && js`(${isNamed})`],
            recovering(emitter, read, recover),
            js`break;`,
          ),
          suspect: tables.map((table) =>
            when(this.inView(slot), js`${emitter.wf}.suspectChoice(x, ${table}, ${this.indexOf(slot)});`),
          ),
        };
      })
      .sort((a, b) => Number(a.takesAny) - Number(b.takesAny));
    const loop = block(
      js`while ((member = x.child(names, member)) !== -1)`,
      this.mixedText(),
      block(
        js`switch (member)`,
        named,
        js`default:`,
        choices.map(({ read }) => read),
        !this.extraType() && choices.map(({ suspect }) => suspect),
        this.undeclared(),
      ),
    );
    const recover = js`${emitter.wf}.recoverMember(x, error, failed, depth, member)`;
    return [
      js`let member = -1;`,
      this.startMixed(),
      resuming(emitter, loop, recover, js`member = -2;`),
      this.endMixed(),
    ];
  }

  private get mixed(): Slot | undefined {
    return this.slots.find(({ member }) => member.options.mixed);
  }

  private startMixed(): Lines {
    const { emitter, mixed } = this;
    if (!mixed) return undefined;
    const local = this.locals.of(mixed);
    const { item } = repeatedOf(mixed.member)!.list as ListType;
    return [
      js`const level = x.depth;`,
      js`${local} = ${emitter.wf}.list();`,
      when(this.inView(mixed), takeNotes(emitter, item, local)),
    ];
  }

  private mixedText(): Lines {
    const { mixed } = this;
    return mixed && when(this.inView(mixed), js`${this.emitter.wf}.takeText(x, ${this.locals.of(mixed)}, level);`);
  }

  private endMixed(): Lines {
    const local = this.mixed && this.locals.of(this.mixed);
    return local && [this.mixedText(), js`if (${local}.length === 0) ${local} = undefined;`];
  }

  private undeclared(): Lines {
    const dictionary = this.extraType();
    if (restOf(this.object)) return js`x.leave(names);`;
    const { mixed } = this;
    const pass = [
      mixed && when(this.inView(mixed), js`throw ${this.emitter.wf}.unknownInMixed(x);`),
      (!mixed || hasViews(mixed)) && js`x.pass(names, ${this.object.dataContract === true});`,
    ];
    const keep = (type: WireType): Lines => [this.claim(), this.keep(type)];
    return dictionary ? bySignature(this.emitter, dictionary, js`x.key()`, keep, pass) : pass;
  }

  private keep(type: WireType): Code {
    const { emitter } = this;
    const { wf } = emitter;
    const settled = (each: WireType): Code =>
      preserves(emitter) ? js`x.graph.argument(x.at, ${read(emitter, each, NO_STYLE)})` : read(emitter, each, NO_STYLE);
    if (type.kind === "list" && type.container === "Array")
      return js`${wf}.append(${this.extra()}, x.key(), ${settled(type.item)});`;
    if (type.kind === "unknown" && type.isPresent)
      return js`${wf}.collect(${this.extra()}, x.key(), ${read(emitter, type, NO_STYLE)});`;
    return type.kind === "unknown"
      ? js`${wf}.readEntry(x, ${this.extra()}, ${type.dataContract === true});`
      : js`${this.extra()}.set(x.key(), ${settled(type)});`;
  }

  private element(slot: Slot, local: Code): Lines {
    const { emitter } = this;
    const { member } = slot;
    const readOne = (type: Member["type"]): Code =>
      isChoice(member) ? readNamed(emitter, type, slot === this.mixed) : read(emitter, type, styleOf(slot));
    const list = repeatedOf(member)?.list;
    if (!list) {
      if (placementOf(member).null === "empty") {
        const present = isChoice(member)
          ? readOne(member.type)
          : readOr(emitter, withoutNull(member.type), styleOf(slot), null);
        return js`${local} = x.takeNull(true) ? null : ${present};`;
      }
      const mayBeAbsent = member.optional && !isNullable(member.type) && !isChoice(member);
      return js`${local} = ${mayBeAbsent ? readOr(emitter, member.type, styleOf(slot), undefined) : readOne(member.type)};`;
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
      js`const text = x.ownText(${!/^(string|textList)$/.test(wireTypeOf(type).kind)});`,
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
      return /^(string|textList)$/.test(wireTypeOf(type).kind) ? fromText(this.emitter, type, js`""`) : undefined;
    const sequence = sequenceOf(type);
    return sequence && !(sequence.list.kind === "tuple" && sequence.list.minLength > 0)
      ? this.valueOf(sequence, js`[]`)
      : undefined;
  }
}
