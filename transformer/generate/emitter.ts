// What the emitters of both formats share: names, tables and conversions.

import type {
  AdaptedType,
  CheckedType,
  ChoicesType,
  ConvertedType,
  Format,
  Rules,
  ValueKind,
  WireType,
} from "../model/types.js";
import { type Code, identifier, js, type Lines } from "./code.js";
import type { Module } from "./module.js";

export type References = "error" | "ignore" | "preserve";

export class Emitter {
  /** The runtime's namespace. */
  readonly wf: Code;

  constructor(
    readonly module: Module,
    readonly format: Format,
    readonly references: References = "error",
  ) {
    this.wf = module.runtime(format);
  }

  /** A function such as `readOrder`, named by `verb` and the type. */
  function(type: WireType, verb: string, parameters: Code, body: () => Lines, variant = ""): Code {
    const suffix = (this.format === "xml" ? "Xml" : "") + (this.references === "error" ? "" : "Graph");
    return this.module.function(
      type,
      `${verb} ${variant} ${this.references}`,
      verb + nameFor(type) + suffix,
      parameters,
      body,
    );
  }

  /** A table such as `orderShape`. */
  constant(type: WireType, noun: string, make: () => Code, variant = ""): Code {
    const name =
      nameFor(type).replace(/^./, (first) => first.toLowerCase()) + (this.format === "xml" ? "Xml" : "") + noun;
    return this.module.constant(type, `${noun} ${variant} ${this.references}`, name, make);
  }

  choices(type: ChoicesType): Code {
    const { values, wires, fallback } = type;
    const isSimple = fallback < 0 && values.every((value, i) => value === wires[i]);
    return this.constant(type, "Choices", () =>
      isSimple ? js`new ${this.wf}.Choices(${values})` : js`new ${this.wf}.Choices(${values}, ${wires}, ${fallback})`,
    );
  }

  rules(type: CheckedType): Code {
    const { pattern, ...rest }: Rules = type.rules;
    return this.constant(
      type,
      "Rules",
      () => js`${{ ...rest, pattern: pattern === undefined ? undefined : this.regExp(pattern) }}`,
    );
  }

  private regExp(pattern: string): Code {
    return js`new ${this.module.global("RegExp")}(${pattern}, "u")`;
  }

  /** What the runtime's union table knows a value kind by. */
  holds(kind: ValueKind | "null" | "undefined"): Code {
    if (typeof kind === "string") return js`${kind}`;
    return js`() => ${"ref" in kind ? this.module.reference(kind.ref, true) : this.module.global(kind.global)}`;
  }

  /** The value for `wire`, an expression that is evaluated once. `io` is the reader. */
  fromWire(type: AdaptedType | ConvertedType | CheckedType, io: Code, at: Code, wire: Code): Code {
    const { wf, module } = this;
    if (type.kind === "checked") return js`${wf}.check(${at}, ${wire}, ${this.rules(type)})`;
    if (type.kind === "converted")
      return js`${wf}.convert(${at}, ${module.reference(type.converter)}, "fromWire", ${wire})`;
    const { adapter } = type;
    const apply = (name: string, ...more: Code[]): Code => this.apply(name, at, wire, more);
    switch (adapter.name) {
      case "numberText":
        return apply("numberFromText");
      case "numberKey":
        return apply("numberFromKey");
      case "bigintText":
        return apply("bigintFromText");
      case "choiceText":
        return apply("choiceFromText", this.choices(adapter.choices));
      case "day":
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
        return this.template(type, adapter.pattern, at, wire);
      case "range":
        return apply("inRange", js`${adapter.min}`, js`${adapter.max}`);
      case "float32":
        return apply("inFloat32");
      case "typedArray":
        return js`${module.global(adapter.className)}.from(${wire})`;
      case "pairs":
        return apply("fromPairs", js`${adapter.container}`, js`${io}.seen !== undefined`);
    }
  }

  /** The wire value for `value`, an expression that is evaluated once. */
  toWire(type: AdaptedType | ConvertedType | CheckedType, at: Code, value: Code): Code {
    const { wf, module } = this;
    if (type.kind === "checked") return value;
    if (type.kind === "converted")
      return js`${wf}.convert(${at}, ${module.reference(type.converter)}, "toWire", ${value})`;
    const { adapter } = type;
    const apply = (name: string, ...more: Code[]): Code => this.apply(name, at, value, more);
    switch (adapter.name) {
      case "numberText":
      case "numberKey":
        return apply("numberToText");
      case "bigintText":
        return apply("bigintToText");
      case "choiceText":
        return apply("choiceToText", this.choices(adapter.choices));
      case "day":
        return apply("dayToText");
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
        return this.template(type, adapter.pattern, at, value);
      case "range":
        return apply("inRange", js`${adapter.min}`, js`${adapter.max}`);
      case "float32":
        return value;
      case "typedArray":
        return apply("toItems", module.global(adapter.className === "Buffer" ? "Uint8Array" : adapter.className));
      case "pairs": {
        const form = type.wire.kind === "list" && type.wire.item.kind === "tuple" ? "tuple" : "object";
        return apply("toPairs", js`${adapter.container}`, js`${form}`, js`${adapter.numericKeys}`);
      }
    }
  }

  private apply(name: string, at: Code, value: Code, more: Code[]): Code {
    const rest = more.reduce((all, argument) => js`${all}, ${argument}`, js``);
    return js`${this.wf}.${identifier(name)}(${at}, ${value}${rest})`;
  }

  private template(type: AdaptedType, pattern: string, at: Code, text: Code): Code {
    return this.apply("template", at, text, [
      this.constant(type, "Pattern", () => this.regExp(pattern)),
      js`${type.label}`,
    ]);
  }
}

const names = new WeakMap<WireType, string>();

/** `Page<User>[]` gives `PageUserList`. */
export function nameFor(type: WireType): string {
  let name = names.get(type);
  if (name === undefined) {
    const words =
      type.label
        .replaceAll("[]", " List")
        .replaceAll("|", " Or ")
        .match(/[A-Za-z0-9]+/g) ?? [];
    const joined = words
      .slice(0, 5)
      .map((word) => word[0]!.toUpperCase() + word.slice(1))
      .join("");
    names.set(type, (name = /^[A-Z]/.test(joined) ? joined : `Value${joined}`));
  }
  return name;
}
