// Types whose wire form is text alone: the same in an element, an attribute and CDATA.

import { block, type Code, js, type Lines } from "../../generate/code.js";
import { type Assembly, construct } from "../../generate/construct.js";
import { fromWire, toWire } from "../../generate/conversions.js";
import { Deconstruction } from "../../generate/deconstruct.js";
import type { Emitter } from "../../generate/emitter.js";
import { Locals } from "../../generate/shape.js";
import { layoutOf } from "../../model/layout.js";
import { childrenOf } from "../../model/queries.js";
import type { ListType, TupleType, WireType } from "../../model/types.js";
import { listOf, readItem } from "./read.js";
import { unionTable } from "./union.js";
import { eachListItem } from "./write.js";

/** The value of `text`, an expression that is evaluated once. `x` is the reader. */
export function fromText(emitter: Emitter, type: WireType, text: Code): Code {
  const { wf } = emitter;
  const relaxed = (): Code => (emitter.maySet("relaxed") ? js`${wf}.relaxBoolean(${text}, x.settings)` : text);
  switch (type.kind) {
    case "number":
      return type.element?.name === "decimal"
        ? js`${wf}.readDecimal(x.at, ${text}, x.settings)`
        : js`${wf}.readNumber(x.at, ${text}, x.settings)`;
    case "numberText":
      return js`${wf}.checkNumberText(x.at, ${wf}.trim(${text}))`;
    case "boolean":
      return js`${wf}.readBoolean(x.at, ${relaxed()})`;
    case "bigint":
      return js`${wf}.bigintFromText(x.at, ${wf}.trim(${text}))`;
    case "date":
      return js`${wf}.readDate(x, ${text})`;
    case "choices":
      return js`${wf}.readChoice(x.at, ${type.wires.some((wire) => typeof wire === "boolean") ? relaxed() : text}, ${emitter.choices(type)})`;
    case "textList":
      return js`${emitter.function(type, "textTo", js`x, text`, () => wordsReader(emitter, type.type as ListType | TupleType))}(x, ${text})`;
    case "inline":
      return fromText(emitter, type.type, text);
    case "adapted":
    case "checked":
    case "converted": {
      const inner = childrenOf(type)[0]!;
      const adapter = type.kind === "adapted" && inner.kind === "string" ? type.adapter.name : "template";
      const tidy =
        adapter === "template" || adapter === "toJSON"
          ? text
          : adapter === "base64"
            ? js`${wf}.withoutSpace(${text})`
            : js`${wf}.trim(${text})`;
      return fromWire(emitter, type, js`x`, js`x.at`, fromText(emitter, inner, tidy));
    }
    case "object":
      return js`${emitter.function(type, "textTo", js`x, text`, () => soleMember(emitter, type, (member) => fromText(emitter, member, js`text`)))}(x, ${text})`;
    case "union":
      return js`${wf}.unionFromText(x, ${text}, ${unionTable(emitter, type, ["read"])})`;
    default:
      return text;
  }
}

/** As `fromText`, but blank text that the type refuses is `blank`. */
export function fromTextOr(emitter: Emitter, type: WireType, text: Code, blank: null | undefined): Code {
  const body = (): Lines =>
    js`${block(js`try`, js`return ${fromText(emitter, type, js`text`)};`)} ${block(js`catch (error)`, js`return ${emitter.wf}.blankAs(blank, text, error);`)}`;
  return js`${emitter.function(type, "textOrBlankTo", js`x, text, blank`, body)}(x, ${text}, ${blank})`;
}

function wordsReader(emitter: Emitter, list: ListType | TupleType): Lines {
  const item = readItem(list, js`list`, (type) => fromText(emitter, type, js`word`), js`undefined`);
  return [
    js`const list = ${emitter.wf}.list();`,
    js`for (const word of ${emitter.wf}.wordsOf(text)) list.push(${item});`,
    js`return ${listOf(emitter, list, js`list`)};`,
  ];
}

function wordsWriter(emitter: Emitter, list: ListType | TupleType): Lines {
  const add = (type: WireType): Code => js`words.push(${emitter.wf}.asWord(p, ${toText(emitter, type, js`item`)}));`;
  return [js`const words = [];`, eachListItem(emitter, list, js`value`, add), js`return words.join(" ");`];
}

/** The body of a function that constructs an `as=value` object from what `read` gives. */
export function soleMember(emitter: Emitter, root: Assembly["root"], read: (type: WireType) => Code): Lines {
  const slot = layoutOf(root).slots[0]!;
  const locals = new Locals();
  const missing = (): Code => js`x.unexpectedNil()`;
  return [
    js`let ${locals.of(slot)} = ${read(slot.member.type)};`,
    construct({ emitter, root, locals, at: js`x.at`, missing, exists: () => js`true` }),
  ];
}

/** The text of `value`, an expression that is evaluated once. `w` is the writer and `p` its position. */
export function toText(emitter: Emitter, type: WireType, value: Code): Code {
  const { wf } = emitter;
  switch (type.kind) {
    case "number":
      return type.element?.name === "decimal" ? js`${wf}.decimalText(p, ${value})` : js`${wf}.numberText(p, ${value})`;
    case "numberText":
      return type.element?.name === "decimal"
        ? js`${wf}.withoutExponent(p, ${value})`
        : js`${wf}.checkNumberText(p, ${value})`;
    case "boolean":
      return js`${wf}.booleanText(p, ${value})`;
    case "bigint":
      return js`${wf}.bigintToText(p, ${value})`;
    case "date":
      return js`${wf}.dateText(w, p, ${value})`;
    case "choices":
      return js`${wf}.choiceToText(p, ${value}, ${emitter.choices(type)})`;
    case "textList":
      return js`${emitter.function(type, "textOf", js`w, p, value`, () => wordsWriter(emitter, type.type as ListType | TupleType))}(w, p, ${value})`;
    case "inline":
      return toText(emitter, type.type, value);
    case "adapted":
    case "checked":
    case "converted":
      return toText(emitter, childrenOf(type)[0]!, toWire(emitter, type, js`p`, value));
    case "object": {
      const writer = emitter.function(type, "textOf", js`w, p, value`, () => {
        const parts = new Deconstruction(emitter, type, js`p`, js`0`);
        const slot = layoutOf(type).slots[0]!;
        const text = parts.member(
          slot,
          undefined,
          js`undefined`,
          (local) => js`const text = ${toText(emitter, slot.member.type, local)};`,
          true,
        );
        return [parts.check(), parts.before(), text, parts.after(), js`return text;`];
      });
      return js`${writer}(w, p, ${value})`;
    }
    case "union":
      return js`${wf}.unionToText(w, p, ${value}, ${unionTable(emitter, type, ["write"])})`;
    default:
      return js`${wf}.stringToText(p, ${value})`;
  }
}
