import { block, type Code, comment, dot, identifier, join, js, type Lines, when } from "../../generate/code.js";
import { bySignature, tracked } from "../../generate/containers.js";
import { toWire } from "../../generate/conversions.js";
import { Deconstruction } from "../../generate/deconstruct.js";
import type { Emitter } from "../../generate/emitter.js";
import { hasViews } from "../../generate/shape.js";
import { MAX_UNCHECKED, sizeOfText, stores } from "../../generate/stores.js";
import { extraOf, isUsedTo, layoutOf, mustBePresent, type Slot } from "../../model/layout.js";
import { identityOf, isNullable, valuesOf, withoutNull } from "../../model/queries.js";
import type { ObjectType, WireType } from "../../model/types.js";
import {
  defaultsOf,
  hasOtherDefault,
  isChoice,
  isTextual,
  losesEmpty,
  marksEmpty,
  nullFormOf,
  placementOf,
  repeatedOf,
  takesText,
} from "./forms.js";
import { preserves } from "./graph.js";
import { isKept, planOf } from "./rest.js";
import { NO_STYLE, shapeOf, styleOf } from "./tags.js";
import { toText } from "./text.js";
import { eachListItem, write, writeElement, writeMixed, writeNamed, WRITER_PARAMETERS } from "./write.js";

export function objectWriter(emitter: Emitter, object: ObjectType): Code {
  const body = (): Lines => membersWriter(emitter, object);
  if (object.form === "value" || !(preserves(emitter) || isKept(emitter, object)))
    return emitter.function(object, "write", WRITER_PARAMETERS, body);
  return emitter.function(object, "write", WRITER_PARAMETERS, () => {
    const members = emitter.function(object, "writeMembersOf", WRITER_PARAMETERS, body);
    if (preserves(emitter)) return js`return w.graph.shared(p, value, ${identityOf(object)}, ${members});`;
    return js`return ${emitter.wf}.writeKept(w, p, value, ${planOf(emitter, object)}, ${members});`;
  });
}

function membersWriter(emitter: Emitter, object: ObjectType): Lines {
  const announce = (index: number): Lines => isKept(emitter, object) && js`${emitter.wf}.draftMember(w, p, ${index});`;
  const parts = new Deconstruction(emitter, object, js`p`, js`0`);
  const { slots } = layoutOf(object);
  if (object.form === "value") {
    const content = parts.member(
      slots[0]!,
      undefined,
      js`undefined`,
      (local) => js`p = ${write(emitter, slots[0]!.member.type, local, styleOf(slots[0]!))};`,
      true,
    );
    return [parts.check(), parts.before(), content, parts.after(), js`return p;`];
  }
  const members = (isAttribute: boolean): Lines =>
    slots.map((slot, index) => {
      if (!isUsedTo("write", slot) || (placementOf(slot.member).place === "attribute") !== isAttribute)
        return undefined;
      const inView = hasViews(slot) ? js`names.exists[${index}]` : undefined;
      return parts.member(
        slot,
        inView,
        js`names.write[${index}]`,
        (local) => writeMember(emitter, slot, local, js`tags[${index}]`),
        false,
        announce(index),
      );
    });
  const extra = extraOf(object)?.type;
  const [extraAttributes, extraElements] = [0, 1].map(
    (part) =>
      extra &&
      valuesOf(extra).some((value) => writeExtra(emitter, value)[part]) &&
      bySignature(emitter, extra, js`name`, (value) => writeExtra(emitter, value)[part]),
  );
  return [
    parts.check(),
    js`const names = w.names(${shapeOf(emitter, object)}), tags = names.tags;`,
    object.dataContract && checkOrder(emitter, slots),
    restoreRoot(emitter, object),
    slots.some(({ member }) => takesText(member)) && js`w.keepInline();`,
    js`let end;`,
    tracked(emitter, object, [
      parts.before(),
      members(true),
      extraAttributes && block(js``, parts.extra(js`names`, extraAttributes, announce(slots.length))),
      members(false),
      extraElements && parts.extra(js`names`, extraElements, announce(slots.length)),
      parts.after(),
    ]),
    js`return p;`,
  ];
}

function restoreRoot({ wf }: Emitter, object: ObjectType): Lines {
  const { member, via } = extraOf(object) ?? {};
  const extra = member ? dot(js`value`, member.property) : js`value`;
  return via?.length === 0 && !member?.isAccessor && js`p = ${wf}.restoreRoot(w, p, ${extra});`;
}

/** .NET passes over members that are out of alphabetical order, and the `naming` setting can change that order. */
function checkOrder({ wf }: Emitter, slots: Slot[]): Lines {
  const follows = slots.flatMap(({ member }, index) =>
    member.followsByName && (!member.writeName || !slots[index - 1]?.member.writeName) ? [index] : [],
  );
  return follows.length > 0 && js`if (w.dialect.rename) ${wf}.checkOrder(names, ${follows});`;
}

function writeMember(emitter: Emitter, slot: Slot, local: Code, tag: Code): Lines {
  const { member } = slot;
  const type = withoutNull(member.type);
  const present = writePresent(emitter, slot, type, local, tag);
  if (!isNullable(member.type)) return present;
  const form = nullFormOf(member);
  const absent = form
    ? js`p = w.close(${form === "nil" ? js`w.nil(w.open(p, ${tag}))` : js`w.open(p, ${tag})`});`
    : (hasOtherDefault(member) || member.required) && js`throw ${emitter.wf}.lostNull(p, ${member.name});`;
  return absent
    ? [js`if (${local} === null) ${absent}`, block(js`else`, present)]
    : block(js`if (${local} !== null)`, present);
}

function writePresent(emitter: Emitter, slot: Slot, type: WireType, local: Code, tag: Code): Lines {
  const { member } = slot;
  const style = styleOf(slot);
  if (placementOf(member).place === "attribute")
    return js`p = w.attribute(p, w.beginAttribute(${tag}), ${toText(emitter, type, local)});`;
  if (placementOf(member).place === "text") {
    // An empty CDATA section tells the empty text from no text.
    const defaults = defaultsOf(member);
    const isEmptyByDefault =
      defaults.length > 0 && defaults.every((each) => typeof each === "object" && each.value === "");
    if ((!member.required && (mustBePresent(member) || isEmptyByDefault)) || style.cdata)
      return js`p = ${write(emitter, type, local, style)};`;
    return [
      js`const text = ${toText(emitter, type, local)};`,
      js`p = text === "" ? w.cdata(p, text) : w.text(p, text);`,
    ];
  }
  const sequence = repeatedOf(member);
  if (!sequence) {
    if (isChoice(member)) return writeNamed(emitter, type, local, js`0`);
    if (placementOf(member).null !== "empty") return writeMemberElement(emitter, slot, type, local, tag);
    return [js`p = w.open(p, ${tag});`, js`p = w.close(w.notNull(${write(emitter, type, local, style)}));`];
  }
  const items = sequence.wrappers.reduce((value, wrapper) => toWire(emitter, wrapper, js`p`, value), local);
  const writeOne = (item: WireType): Lines =>
    member.options.mixed
      ? writeMixed(emitter, item)
      : isChoice(member)
        ? writeNamed(emitter, item, js`item`, js`i`)
        : writeMemberElement(emitter, slot, item, js`item`, tag, js`i`);
  return block(
    js``,
    js`const items = ${items};`,
    eachListItem(emitter, sequence.list, js`items`, writeOne, isChoice(member) ? undefined : js`${tag}.name`),
    marksEmpty(member) && js`if (i === 0) p = w.close(w.nil(w.open(p, ${tag})));`,
    isChoice(member) && losesEmpty(member) && js`if (i === 0) throw ${emitter.wf}.lostEmpty(p, ${member.name});`,
  );
}

/** The runtime's function that writes this type's text between tags that are constants. */
function bareWriterOf(emitter: Emitter, type: WireType): ((at: Code, value: Code) => Code) | undefined {
  const name = { string: "Text", choices: "Choice", number: "Number", boolean: "Boolean", date: "Date" }[
    type.kind as string
  ];
  if (!name || type.element?.name === "decimal") return undefined;
  const choices = type.kind === "choices" && emitter.choices(type);
  return (at, value) => js`${emitter.wf}.${identifier(`bare${name}`)}(${join([js`w`, at, value, choices])})`;
}

function writeMemberElement(emitter: Emitter, slot: Slot, type: WireType, value: Code, tag: Code, index?: Code): Lines {
  const { member } = slot;
  const style = styleOf(slot);
  const usual = writeElement(emitter, type, value, style, tag, index);
  const name = member.writeName ?? member.name;
  const [open, close] = [`<${name}>`, `</${name}>`];
  const writeBare = bareWriterOf(emitter, type);
  const isConstant = /^[A-Za-z][\w.-]*$/.test(name) && !name.includes("_x");
  if (!writeBare || !isConstant || style.cdata || emitter.isLarge || sizeOfText(close) > MAX_UNCHECKED) return usual;
  const { namespace } = placementOf(member);
  const content = writeBare(js`p + ${sizeOfText(open)}`, value);
  return [
    comment(`${name}, with constant tags if it can be`),
    js`if (p > w.capacity) w.grow(p, 0);`,
    stores(open),
    block(
      js`if (w.takesBare(${namespace === undefined ? js`` : namespace}) && (end = ${content}) > 0)`,
      stores(close, js`end`),
      js`p = end + ${sizeOfText(close)};`,
    ),
    block(js`else`, usual),
  ];
}

/** What to do for each `name` and `item` of an `extra`: first for those that are attributes, then for the rest. */
function writeExtra(emitter: Emitter, type: WireType): [Lines, Lines] {
  const { wf } = emitter;
  const open = js`p = ${wf}.openEntry(w, p, name, names);`;
  if (type.kind === "unknown") {
    const isAttribute = js`${wf}.isAttributeEntry(name, item)`;
    return [
      when(isAttribute, js`p = ${wf}.writeAttributeEntry(w, p, name, item, names);`),
      js`if (!${isAttribute}) p = ${wf}.writeUnknownEntry(w, p, extra, name, item, names);`,
    ];
  }
  if (type.kind === "list" && type.container === "Array") {
    const each = eachListItem(emitter, type, js`items`, (item) => [
      open,
      js`p = w.close(${write(emitter, item, js`item`, NO_STYLE)});`,
    ]);
    return [undefined, [js`const items = item;`, each]];
  }
  const element = [open, js`p = w.close(${write(emitter, type, js`item`, NO_STYLE)});`];
  if (!isTextual(type)) return [undefined, element];
  const isAttribute = js`${wf}.isAttributeEntry(name)`;
  return [
    when(isAttribute, js`p = ${wf}.writeAttributeEntry(w, p, name, ${toText(emitter, type, js`item`)}, names);`),
    when(js`!${isAttribute}`, element),
  ];
}
