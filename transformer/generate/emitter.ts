// What the emitters of every format share: names and tables.

import type { NamingPolicy } from "../../runtime/api/settings.js";
import { type Api, type Call, maySet, type References } from "../model/call.js";
import { typesReadFrom } from "../model/layout.js";
import { reachableFrom, unwrap } from "../model/queries.js";
import type { CheckedType, ChoicesType, Rules, TextPattern, WireType } from "../model/types.js";
import type { Backend } from "./backend.js";
import { type Code, join, js, type Lines } from "./code.js";
import type { Module } from "./module.js";

const LARGE_MODEL = 2000;
const READS_VALUES: Api[] = ["fromValue", "validator", "codec"];

export function isLargeModel(root: WireType): boolean {
  const counts = [...reachableFrom(root)].map((type) => (type.kind === "object" ? type.members.length : 0));
  return counts.reduce((sum, count) => sum + count, 0) > LARGE_MODEL;
}

export class Emitter {
  /** The runtime's namespace. */
  readonly wf: Code;
  readonly references: References;
  /** Whether the call's model is so large that small code counts for more than the last of its speed. */
  readonly isLarge: boolean;
  readonly mayRename: boolean;
  /** The policy whose names are the constants in readers and writers. Under any other they look names up. */
  readonly naming: NamingPolicy | undefined;
  /** Whether any call in the module can be asked to read on after a bad value. */
  readonly mayRecover: boolean;
  private fromValues: Set<WireType> | undefined;

  constructor(
    readonly module: Module,
    readonly backend: Backend,
    { references, type, naming }: Call,
    /** The module's types that a union may have to look inside, though they are not its own variants. */
    private readonly rivals: ReadonlySet<WireType>,
    /** All the calls of the module, which share their functions. */
    readonly calls: Call[],
  ) {
    this.mayRename = this.maySet("naming");
    this.mayRecover = this.maySet("errors") || this.maySet("onInvalidItem");
    this.wf = module.runtime(backend);
    this.references = references;
    this.isLarge = isLargeModel(type);
    this.naming = backend.compilesNaming && !this.isLarge ? naming : undefined;
  }

  /** Whether any call in the module can be given this setting. */
  maySet(name: string): boolean {
    return this.calls.some((call) => maySet(call, name));
  }

  /** Types of one structure share their code. */
  ownerOf(type: WireType): WireType {
    return this.module.structures.of(type);
  }

  isRecursive(type: WireType): boolean {
    return this.module.structures.isRecursive(type);
  }

  isRival(type: WireType): boolean {
    return this.rivals.has(this.ownerOf(unwrap(type)));
  }

  /** Whether any call in the module makes this type from plain data. */
  isReadFromValues(type: WireType): boolean {
    const roots = this.calls.filter(({ api, format }) => format === this.backend && READS_VALUES.includes(api));
    this.fromValues ??= new Set([...typesReadFrom(roots.map((call) => call.type))].map((each) => this.ownerOf(each)));
    return this.fromValues.has(this.ownerOf(type));
  }

  /** A function such as `readOrder`, named by `verb` and the type. */
  function(type: WireType, verb: string, parameters: Code, body: () => Lines, variant = ""): Code {
    const suffix = this.backend.nameSuffix + (this.references === "error" ? "" : "Graph");
    return this.module.function(
      this.ownerOf(type),
      this.roleOf(verb, variant),
      verb + nameFor(type) + suffix,
      parameters,
      body,
    );
  }

  /** A table such as `orderShape`. */
  constant(type: WireType, noun: string, make: () => Code, variant = ""): Code {
    const name = nameFor(type).replace(/^./, (first) => first.toLowerCase()) + this.backend.nameSuffix + noun;
    return this.module.constant(this.ownerOf(type), this.roleOf(noun, variant), name, make);
  }

  /**
   * A large model repeats a few descriptions of members very often, so each is written once, in the function `name`.
   * Gives the list of `items`, and nothing for a smaller model. `context` is the one local that they use.
   */
  numberedList(name: string, items: Code[], context?: Code): Code | undefined {
    if (!this.isLarge || items.length === 0) return undefined;
    const parameters = join([js`number`, context]);
    const found = items.map((item) => this.module.numbered(name + this.backend.nameSuffix, parameters, item));
    const lookUp = found[0]![0];
    return js`${found.map(([, number]) => number)}.map(${context ? js`(number) => ${lookUp}(${parameters})` : lookUp})`;
  }

  private roleOf(word: string, variant: string): string {
    return `${this.backend.name} ${word} ${variant} ${this.references} ${this.isLarge} ${this.naming}`;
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
      () =>
        js`${{ ...rest, pattern: pattern === undefined ? undefined : js`new ${this.module.global("RegExp")}(${pattern}, "u")` }}`,
    );
  }

  template({ head, holes }: TextPattern): Code {
    const code = js`new ${this.wf}.Template(${head}, ${holes})`;
    return this.module.constant("template", code.text, "template", () => code);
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
