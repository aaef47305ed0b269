// Between a type and the simpler wire type that stands in for it. The same for every format.

import type { AdaptedType, CheckedType, ConvertedType } from "../model/types.js";
import { type Code, identifier, js } from "./code.js";
import type { Emitter } from "./emitter.js";

/** The value for `wire`, an expression that is evaluated once. `io` is the reader. */
export function fromWire(
  emitter: Emitter,
  type: AdaptedType | ConvertedType | CheckedType,
  io: Code,
  at: Code,
  wire: Code,
): Code {
  const { wf, module } = emitter;
  if (type.kind === "checked") return js`${wf}.check(${at}, ${wire}, ${emitter.rules(type)})`;
  if (type.kind === "converted")
    return js`${wf}.convert(${at}, ${module.reference(type.converter)}, "fromWire", ${wire})`;
  const { adapter } = type;
  const apply = (name: string, ...more: Code[]): Code => callRuntime(emitter, name, at, wire, more);
  switch (adapter.name) {
    case "numberText":
      return apply("numberFromText", js`${io}.settings`);
    case "quotedNumberText":
      return apply("checkNumberText");
    case "dateText":
      return apply("dateFromFormat", js`${adapter.format}`, js`${io}.settings.coerce`);
    case "flags":
      return adapter.separator
        ? apply("flagsFromNames", emitter.choices(adapter.members), js`${adapter.separator}`)
        : apply("checkFlags", emitter.choices(adapter.members));
    case "subclass":
      return apply("asSubclass", module.reference(adapter.ref));
    case "toJSON":
      // Without `from`, any call that reads is a build error.
      return adapter.from ? apply("callStatic", module.reference(adapter.from.ref), js`${adapter.from.method}`) : wire;
    case "leftOut":
      return js`void ${wire}`;
    case "numberKey":
      return apply("numberFromKey");
    case "bigintText":
      return apply("bigintFromText");
    case "choiceText":
      return apply("choiceFromText", emitter.choices(adapter.choices));
    case "day":
      return apply("dayFromText");
    case "msDate":
      return apply("dateFromText");
    case "unix":
      return apply("dateFromUnix", js`${adapter.unit}`);
    case "url":
      return apply("urlFromText");
    case "base64":
    case "hex": {
      const bytes = apply(adapter.name === "hex" ? "bytesFromHex" : "bytesFromBase64");
      return adapter.buffer ? js`${module.global("Buffer")}.from(${bytes}.buffer)` : bytes;
    }
    case "template":
      return apply("checkTemplate", emitter.template(adapter.pattern), js`${type.label}`);
    case "range":
      return apply("inRange", js`${adapter.min}`, js`${adapter.max}`);
    case "float32":
      return apply("inFloat32");
    case "typedArray":
      return js`${module.global(adapter.className)}.from(${wire})`;
    case "pairs":
      return apply("fromPairs", js`${adapter.container}`, io);
  }
}

/** The wire value for `value`, an expression that is evaluated once. */
export function toWire(emitter: Emitter, type: AdaptedType | ConvertedType | CheckedType, at: Code, value: Code): Code {
  const { wf, module } = emitter;
  if (type.kind === "checked") return value;
  if (type.kind === "converted")
    return js`${wf}.convert(${at}, ${module.reference(type.converter)}, "toWire", ${value})`;
  const { adapter } = type;
  const apply = (name: string, ...more: Code[]): Code => callRuntime(emitter, name, at, value, more);
  switch (adapter.name) {
    case "numberText":
    case "numberKey":
      return apply("numberToText");
    case "bigintText":
      return apply("bigintToText");
    case "choiceText":
      return apply("choiceToText", emitter.choices(adapter.choices));
    case "quotedNumberText":
      return apply("checkNumberText");
    case "dateText":
      return apply("dateToFormat", js`${adapter.format}`, js`${adapter.isXsd}`);
    case "flags":
      return adapter.separator
        ? apply("flagsToNames", emitter.choices(adapter.members), js`${adapter.separator}`)
        : apply("checkFlags", emitter.choices(adapter.members));
    case "toJSON":
      return apply("callToJson", js`${type.label}`);
    case "leftOut":
      return apply("refuseLeftOut", js`${type.label}`);
    case "day":
      return adapter.isXsd ? js`${wf}.withXsdYear(${apply("dayToText")})` : apply("dayToText");
    case "msDate":
      return apply("msDateToText");
    case "unix":
      return apply("dateToUnix", js`${adapter.unit}`);
    case "url":
      return apply("urlToText");
    case "base64":
      return apply("bytesToBase64");
    case "hex":
      return apply("bytesToHex");
    case "template":
      return apply("checkTemplate", emitter.template(adapter.pattern), js`${type.label}`);
    case "range":
      return apply("inRange", js`${adapter.min}`, js`${adapter.max}`);
    case "float32":
    case "subclass":
      return value;
    case "typedArray":
      return apply("toItems", js`${adapter.className === "Buffer" ? "Uint8Array" : adapter.className}`);
    case "pairs": {
      const form = type.wire.kind === "list" && type.wire.item.kind === "tuple" ? "tuple" : "object";
      return apply(
        "toPairs",
        js`${adapter.container}`,
        js`${form}`,
        js`${adapter.numericKeys}`,
        js`${emitter.backend.name}`,
      );
    }
  }
}

function callRuntime(emitter: Emitter, name: string, at: Code, value: Code, more: Code[]): Code {
  const rest = more.reduce((all, argument) => js`${all}, ${argument}`, js``);
  return js`${emitter.wf}.${identifier(name)}(${at}, ${value}${rest})`;
}
