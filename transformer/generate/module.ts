import { Structures } from "../model/structure.js";
import type { ValueRef } from "../model/types.js";
import { block, Code, identifier, indented, js, type Lines, lines } from "./code.js";

/** A use of a class or converter. The link step decides how it is reached. */
export interface Reference {
  ref: ValueRef;
  /** Whether it may be undefined because its module has not run yet. */
  optional: boolean;
}

interface Definition {
  name: Code;
  code: Code | undefined;
  uses: Set<Definition | Reference>;
}

/** As a `Backend` has them. */
interface RuntimeOf {
  name: string;
  runtimeAlias: string;
  runtimeParts?: Record<string, string>;
}

/** Stands around a reference, or a runtime, until the link step. Quoted text never holds this character. */
const MARK = "\0";

/** The generated code of one source file: each function once, and only those that are used. */
export class Module {
  private readonly definitions = new Map<unknown, Map<string, Definition>>();
  private readonly order: Definition[] = [];
  private readonly pending: [Definition, () => Code][] = [];
  private readonly names = new Set<string>();
  private readonly formats = new Map<string, RuntimeOf>();
  private current: Definition | undefined;
  readonly references: Reference[] = [];
  readonly structures = new Structures();
  /** The parts of the package that the code imports, each to the name that it goes by. */
  readonly runtimes = new Map<string, Code>();

  /** `userNames` holds every word of the source file, so nothing generated hides or is hidden by the user's. */
  constructor(private readonly userNames: ReadonlySet<string>) {}

  uniqueName(wanted: string): Code {
    let name = wanted;
    for (let n = 2; this.names.has(name) || this.userNames.has(name); n++) name = `${wanted}${n}`;
    this.names.add(name);
    return identifier(name);
  }

  /** Stands for a format's runtime. The name that follows it decides which entry point that is. */
  runtime(format: RuntimeOf): Code {
    this.imported(`wireform/runtime/${format.name}`, format.runtimeAlias);
    this.formats.set(format.name, format);
    return new Code(`${MARK}${format.name}${MARK}`);
  }

  private entryPointFor({ name, runtimeAlias, runtimeParts = {} }: RuntimeOf, after: string): Code {
    const wanted = /^\.(\w+)/.exec(after)![1]!;
    const part = Object.keys(runtimeParts).find((each) => runtimeParts[each]!.split(/\s+/).includes(wanted));
    return part === undefined
      ? this.imported(`wireform/runtime/${name}`, runtimeAlias)
      : this.imported(`wireform/runtime/${name}-${part}`, runtimeAlias + part[0]!.toUpperCase() + part.slice(1));
  }

  /** What users import. */
  publicInterface(): Code {
    return this.imported("wireform", "wireformApi");
  }

  private imported(specifier: string, alias: string): Code {
    if (!this.runtimes.has(specifier)) this.runtimes.set(specifier, this.uniqueName(alias));
    return this.runtimes.get(specifier)!;
  }

  /** The file may have a `Map` of its own. */
  global(name: string): Code {
    return this.userNames.has(name) ? js`globalThis.${identifier(name)}` : identifier(name);
  }

  reference(ref: ValueRef, optional = false): Code {
    const { file, start } = ref.source;
    const isSame = (other: Reference): boolean =>
      other.ref.source.start === start && other.ref.source.file === file && other.optional === optional;
    let index = this.references.findIndex(isSame);
    if (index < 0) index = this.references.push({ ref, optional }) - 1;
    this.current?.uses.add(this.references[index]!);
    return new Code(`${MARK}${index}${MARK}`);
  }

  /** Declares a function once for each `owner` and `role`, and gives its name. */
  function(owner: unknown, role: string, name: string, parameters: Code, body: () => Lines): Code {
    return this.define(owner, role, name, (own) => block(js`function ${own}(${parameters})`, body()));
  }

  /**
   * A value that is made on first use: nothing runs at start-up, and an import cycle cannot find it missing.
   * `first` gives statements to run before that.
   */
  constant(owner: unknown, role: string, name: string, make: () => Code, first?: () => Lines): Code {
    let variable: Code | undefined;
    const maker = this.define(owner, role, `make${name[0]!.toUpperCase()}${name.slice(1)}`, (own) =>
      lines(js`var ${variable};`, block(js`function ${own}()`, first?.(), js`return (${variable} = ${make()});`)),
    );
    const known = this.variables.get(maker) ?? (variable = this.uniqueName(name));
    this.variables.set(maker, known);
    return js`(${known} || ${maker}())`;
  }

  /** Gives `expression` a number, and the one function, named `name`, that evaluates an expression by its number. */
  numbered(name: string, parameters: Code, expression: Code): [lookUp: Code, number: number] {
    const lookUp = this.define("numbered", name, name, () => js``);
    const { numbers } =
      this.lookUps.get(lookUp) ?? this.lookUps.set(lookUp, { parameters, numbers: new Map() }).get(lookUp)!;
    if (!numbers.has(expression.text)) numbers.set(expression.text, numbers.size);
    return [lookUp, numbers.get(expression.text)!];
  }

  private readonly lookUps = new Map<Code, { parameters: Code; numbers: Map<string, number> }>();

  /** A look-up grows until the module is done, so it is made last. */
  private codeOf({ name, code }: Definition): Code | undefined {
    const lookUp = this.lookUps.get(name);
    if (!lookUp) return code;
    const cases = [...lookUp.numbers].map(([text, number]) => js`case ${number}: return ${new Code(text)};`);
    return block(js`function ${name}(${lookUp.parameters})`, block(js`switch (number)`, cases));
  }

  private readonly variables = new Map<Code, Code>();

  private define(owner: unknown, role: string, name: string, make: (name: Code) => Code): Code {
    let roles = this.definitions.get(owner);
    if (!roles) this.definitions.set(owner, (roles = new Map<string, Definition>()));
    let definition = roles.get(role);
    if (!definition) {
      const created: Definition = (definition = { name: this.uniqueName(name), code: undefined, uses: new Set() });
      roles.set(role, created);
      this.order.push(created);
      this.pending.push([created, () => make(created.name)]);
    }
    this.current?.uses.add(definition);
    return definition.name;
  }

  /** Generates the bodies. They are queued, so a long chain of types needs no deep stack. */
  complete(): void {
    for (const [definition, make] of this.pending) {
      this.current = definition;
      definition.code = make();
    }
    this.pending.length = 0;
    this.current = undefined;
  }

  /** The references that the function `name` can come to need. */
  referencesOf(name: Code): Reference[] {
    const reached = new Set<Definition | Reference>(this.order.filter((definition) => definition.name === name));
    for (const each of reached) if ("uses" in each) for (const used of each.uses) reached.add(used);
    return this.references.filter((reference) => reached.has(reference));
  }

  text(resolve: (reference: Reference) => Code): string {
    const resolved = this.references.map((reference) => resolve(reference).text);
    const parts = indented(lines(this.order.map((definition) => this.codeOf(definition)))).split(MARK);
    const entryPoints = new Map<string, string>();
    const spell = (mark: string, after: string): string => {
      const format = this.formats.get(mark);
      if (!format) return resolved[Number(mark)]!;
      const key = mark + /^\.\w+/.exec(after)![0];
      return entryPoints.get(key) ?? entryPoints.set(key, this.entryPointFor(format, after).text).get(key)!;
    };
    return parts.map((part, i) => (i % 2 === 0 ? part : spell(part, parts[i + 1]!))).join("");
  }
}
