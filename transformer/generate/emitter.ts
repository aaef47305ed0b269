// What the emitters of every format share: names and tables.

import type { References } from "../model/call.js";
import type { CheckedType, ChoicesType, Rules, ValueKind, WireType } from "../model/types.js";
import type { Backend } from "./backend.js";
import { type Code, js, type Lines } from "./code.js";
import type { Module } from "./module.js";

export class Emitter {
  /** The runtime's namespace. */
  readonly wf: Code;

  constructor(
    readonly module: Module,
    readonly backend: Backend,
    readonly references: References = "error",
  ) {
    this.wf = module.runtime(backend.name, backend.runtimeAlias);
  }

  /** A function such as `readOrder`, named by `verb` and the type. */
  function(type: WireType, verb: string, parameters: Code, body: () => Lines, variant = ""): Code {
    const suffix = this.backend.nameSuffix + (this.references === "error" ? "" : "Graph");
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
    const name = nameFor(type).replace(/^./, (first) => first.toLowerCase()) + this.backend.nameSuffix + noun;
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

  regExp(pattern: string): Code {
    return js`new ${this.module.global("RegExp")}(${pattern}, "u")`;
  }

  /** What the runtime's union table knows a value kind by. */
  holds(kind: ValueKind | "null" | "undefined"): Code {
    if (typeof kind === "string") return js`${kind}`;
    return js`() => ${"ref" in kind ? this.module.reference(kind.ref, true) : this.module.global(kind.global)}`;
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
