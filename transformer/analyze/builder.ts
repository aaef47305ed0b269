// From the compiler's types to the contract.

import type TS from "typescript";
import { sourceOf } from "../compiler/nodes.js";
import {
  classAssignedTo,
  declaredSymbolOf,
  isFunction,
  isNullish,
  literalOf,
  nameOf,
  typeArgumentsOf,
  unbranded,
} from "../compiler/types.js";
import { ts } from "../compiler/typescript.js";
import { contractNamespace, nameCollection } from "../model/data-contract.js";
import { isInPackage } from "../model/diagnostics.js";
import type { Format } from "../model/format.js";
import type { WireType } from "../model/types.js";
import type { TagReader } from "../tags/tag-reader.js";
import { claimsForm, type Context, invalid, type Use, withoutRequests } from "./context/context.js";
import type { Heritage, ScopedOptions } from "./context/heritage.js";
import { labelOf } from "./context/labels.js";
import { classMappedBy } from "./context/mapped-types.js";
import { buildDeclared, buildOwnClass } from "./objects/hierarchy.js";
import { buildByToJson } from "./objects/to-json.js";
import { buildChoices, enumOf } from "./types/choices.js";
import { buildBuiltIn, buildRecord } from "./types/collections.js";
import { buildConverted, converterFits, findConverter } from "./types/converters.js";
import { asAlternatives, buildEmpty, buildUnresolved } from "./types/loose.js";
import { buildNative } from "./types/natives.js";
import { ProgramConverters } from "./types/program-converters.js";
import { buildPrimitive, buildSpecialText } from "./types/scalars.js";

/** A generic type that holds an ever larger instance of itself has no finite contract. */
const MAX_SELF_NESTING = 24;
/** Types below this depth are built afterwards, so that a long chain of models needs no deep stack. */
const MAX_OPEN = 60;
const CLOSED = Symbol("a type with no type parameters");

interface Built {
  node: WireType;
  served: Set<string>;
  isShared: boolean;
}

export class ContractBuilder implements Context {
  readonly checker: TS.TypeChecker;
  readonly converters: ProgramConverters;
  private readonly nodes = new Map<TS.Type, Map<string, Built>>();
  private readonly ids = new Map<unknown, number>();
  private readonly open: (TS.Symbol | typeof CLOSED | undefined)[] = [];
  private readonly waiting: (() => void)[] = [];
  private readonly builtIns = new Map<TS.Symbol, boolean>();
  private readonly endless = new Set<TS.Symbol>();

  constructor(
    readonly program: TS.Program,
    readonly tags: TagReader,
    readonly heritage: Heritage,
    readonly format: Format,
  ) {
    this.checker = program.getTypeChecker();
    this.converters = new ProgramConverters(program, tags, format);
  }

  build(type: TS.Type, given: Use): WireType {
    const bound = given.bindings?.get(type);
    if (bound?.isOwnClass)
      return this.once(type, "own class", given, (own) =>
        buildOwnClass(this, bound.type, { ...own, bindings: undefined }),
      );
    if (bound) return this.build(bound.type, { ...given, bindings: bound.bindings, inPackage: false });
    const alias = type.isUnion() ? type.aliasSymbol?.declarations?.[0] : undefined;
    const use = alias && isInPackage(sourceOf(alias)) ? { ...given, inPackage: true } : given;
    if (type.isTypeParameter() && type.symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) {
      return this.build(type.getConstraint()!, use); // `this`
    }
    const meant = classAssignedTo(type) ?? classMappedBy(this, type);
    if (meant) return this.build(meant, use);
    const symbol = type.aliasSymbol ?? declaredSymbolOf(type) ?? type.getSymbol();
    if (symbol && this.isEndless(type, symbol)) {
      return invalid(
        symbol.name,
        `${symbol.name} expands without end. Make its recursion use the same type arguments.`,
        "endlessType",
      );
    }
    // A declaration with no type parameters is built once, so no endless expansion runs through it.
    const isClosed =
      (type.aliasSymbol ?? declaredSymbolOf(type)) &&
      !type.aliasTypeArguments &&
      typeArgumentsOf(this.checker, type).length === 0;
    const hasRequest = (use.as ?? use.converter ?? use.rules ?? use.xsd ?? use.dateFormat ?? use.entry) !== undefined;
    const mayWait =
      this.open.length > MAX_OPEN &&
      isClosed &&
      !hasRequest &&
      declaredSymbolOf(type) !== undefined &&
      !this.builtInName(type);
    const make = (own: Use): WireType => {
      this.open.push(isClosed ? CLOSED : symbol);
      const made = this.converted(type, own) ?? this.unconverted(type, own);
      this.open.pop();
      return made;
    };
    const node = this.once(type, "", use, make, mayWait);
    if (this.open.length === 0) while (this.waiting.length > 0) this.waiting.pop()!();
    return node;
  }

  private isEndless(type: TS.Type, symbol: TS.Symbol): boolean {
    const nesting = this.open.slice(this.open.lastIndexOf(CLOSED) + 1).filter((other) => other === symbol).length;
    if (nesting > MAX_SELF_NESTING && !this.builtInName(type)) this.endless.add(symbol);
    return this.endless.has(symbol);
  }

  once<T extends WireType>(type: TS.Type, name: string, use: Use, make: (use: Use) => T, later = false): T {
    const key = [
      name,
      use.as,
      this.idOf(use.converter),
      this.idOf(use.rules),
      use.xsd,
      use.dateFormat,
      use.entry,
      use.inPackage === true,
      use.isWire === true,
      JSON.stringify(use.dataContract),
      this.idOf(use.bindings),
    ].join("|");
    let known = this.nodes.get(type);
    if (!known) this.nodes.set(type, (known = new Map<string, Built>()));
    let entry = known.get(key);
    if (entry) {
      entry.isShared = true;
    } else {
      // A recursive type meets this placeholder, which then takes on the finished node's fields.
      const placeholder: WireType = { kind: "invalid", label: this.labelOf(type, use) };
      known.set(key, (entry = { node: placeholder, served: new Set(), isShared: false }));
      const own = { ...use, served: entry.served };
      if (later) this.waiting.push(() => Object.assign(placeholder, make(own)));
      const node = later ? placeholder : make(own);
      entry.node = entry.isShared ? Object.assign(placeholder, node) : node;
    }
    for (const request of entry.served) use.served?.add(request);
    return entry.node as T;
  }

  private idOf(value: unknown): number {
    if (value === undefined) return 0;
    if (!this.ids.has(value)) this.ids.set(value, this.ids.size + 1);
    return this.ids.get(value)!;
  }

  partsOf(type: TS.Type, use: Use): TS.Type[] {
    const bound = use.bindings?.get(type);
    if (bound && !bound.bindings) return this.partsOf(bound.type, {});
    return type.isUnion() ? type.types.flatMap((part) => this.partsOf(part, use)) : [type];
  }

  /** The type through the member's converter, or else through the program's. Nothing if neither serves it. */
  private converted(type: TS.Type, use: Use): WireType | undefined {
    if (use.converter && converterFits(this, use.converter, type))
      return buildConverted(this, type, use.converter, use);
    const converter = use.isWire ? undefined : this.converters.find(this, type);
    if (!converter) return undefined;
    if (use.as ?? use.dateFormat ?? use.converter) {
      // What the member asks of the type itself comes first.
      const served = new Set<string>();
      const own = this.unconverted(type, { ...use, served });
      if (["as", "dateFormat", "converter"].some((request) => served.has(request))) {
        for (const request of served) use.served?.add(request);
        return own;
      }
    }
    return buildConverted(this, type, converter, use);
  }

  private unconverted(type: TS.Type, use: Use): WireType {
    return type.isUnion() ? this.buildNullable(type, use) : this.buildOne(type, { ...use, isWire: false });
  }

  private buildNullable(type: TS.UnionType, use: Use): WireType {
    const parts = this.partsOf(type, use);
    const values = parts.filter((part) => !isNullish(part));
    const present = this.checker.getNonNullableType(type);
    const node = (values.length > 1 && present !== type && this.converted(present, use)) || this.buildAll(values, use);
    if (values.length === parts.length)
      return node.kind === "union" && !node.hierarchy && type.aliasSymbol
        ? { ...node, label: type.aliasSymbol.name }
        : node;
    const hasNull = parts.some((part) => part.flags & ts.TypeFlags.Null);
    const hasUndefined = parts.some((part) => isNullish(part) && !(part.flags & ts.TypeFlags.Null));
    return {
      kind: "nullable",
      label: `${node.label} | ${hasNull ? "null" : "undefined"}`,
      type: node,
      null: hasNull,
      undefined: hasUndefined,
    };
  }

  buildAll(types: TS.Type[], use: Use): WireType {
    const isLiteral = (type: TS.Type): boolean => literalOf(this.checker, unbranded(type)) !== undefined;
    const booleans = types.filter((type) => unbranded(type).flags & ts.TypeFlags.BooleanLiteral);
    const literals = types.filter((type) => isLiteral(type) && !(booleans.length > 1 && booleans.includes(type)));
    const built = types.filter((type) => !isLiteral(type)).map((type) => this.build(type, use));
    const options =
      types.length > 1 ? asAlternatives(built, use.inPackage === true, built.length < types.length) : built;
    // The compiler orders a union by when it first met each member, which differs from build to build.
    options.sort((a, b) => (a.label < b.label ? -1 : a.label > b.label ? 1 : startOf(a) - startOf(b)));
    if (booleans.length > 1) options.unshift({ kind: "boolean", label: "boolean" });
    if (literals.length > 0) options.unshift(this.buildLiterals(literals, use));
    if (options.length <= 1) return options[0] ?? { kind: "never", label: "never" };
    const label = [...new Set(options.map((option) => option.label))].join(" | ");
    return { kind: "union", label, options, dataContract: use.dataContract !== undefined };
  }

  private buildLiterals(types: TS.Type[], use: Use): WireType {
    const symbol = enumOf(this.checker, unbranded(types[0]!));
    const options = symbol ? this.heritage.optionsOf(symbol, this.format) : {};
    if (symbol && options.converter !== undefined && types.every((type) => enumOf(this.checker, type) === symbol)) {
      return this.withTypeConverter(this.checker.getDeclaredTypeOfSymbol(symbol), options, use);
    }
    const whole = symbol && this.checker.getDeclaredTypeOfSymbol(symbol);
    const isWhole =
      whole?.isUnion() && whole.types.length === types.length && whole.types.every((part) => types.includes(part));
    // The compiler forgets an enum once it joins another union.
    const converter = isWhole && !use.isWire && !use.as ? this.converters.find(this, whole) : undefined;
    if (converter) return buildConverted(this, whole!, converter, use);
    return buildChoices(this, types.map(unbranded), use);
  }

  private withTypeConverter(type: TS.Type, options: ScopedOptions, use: Use): WireType {
    const label = this.labelOf(type, use);
    const converter = findConverter(this, options.converter!, options.scope!);
    if (typeof converter === "string") return invalid(label, converter, "badConverter");
    const own = { ...withoutRequests(use), converter, served: new Set<string>() };
    if (converterFits(this, converter, type)) return buildConverted(this, type, converter, own);
    // On an alias of a list or a dictionary, it may be for the items.
    const node = type.aliasSymbol && !type.isUnion() ? this.buildBare(type, {}, own) : undefined;
    if (node && own.served.has("converter")) return node;
    return invalid(
      label,
      `${options.converter} converts ${this.checker.typeToString(converter.value)}, not ${label}. Give ${label} a converter of its own.`,
      "badConverter",
    );
  }

  /** Applies the options of the type's own declaration. */
  private buildOne(type: TS.Type, given: Use): WireType {
    const symbols = [declaredSymbolOf(type), type.aliasSymbol].filter((symbol) => symbol !== undefined);
    const options: ScopedOptions = Object.assign(
      {},
      ...symbols.map((symbol) => this.heritage.optionsOf(symbol, this.format)),
    ) as ScopedOptions;
    const hasOwnForm = options.as !== undefined && given.as !== "tuple" && given.as !== "value";
    const asked: Use = {
      ...given,
      xsd: options.xsd ?? given.xsd,
      dateFormat: given.dateFormat ?? options.dateFormat,
      entry: given.entry ?? options.entry,
      dataContract: contractNamespace(options) ?? given.dataContract,
    };
    const use: Use = hasOwnForm ? { ...asked, as: options.as, served: new Set() } : asked;
    let node: WireType;
    if (options.converter !== undefined) {
      node = this.withTypeConverter(type, options, use);
    } else if (hasOwnForm && claimsForm(use, "jsonText")) {
      node = {
        kind: "jsonText",
        label: this.labelOf(type, use),
        type: this.buildBare(type, options, withoutRequests(use)),
      };
    } else {
      node = this.buildBare(type, options, use);
    }
    if (type.aliasSymbol && typeof options.dataContract === "string")
      nameCollection(node, { name: options.name ?? nameOf(type.aliasSymbol), namespace: use.dataContract });
    const problems = symbols
      .flatMap((symbol) => symbol.declarations ?? [])
      .flatMap((declaration) => this.tags.of(declaration).problems);
    for (const option of ["as", "xsd", "dateFormat", "entry"] as const) {
      if (options[option] === undefined || use.served!.has(option) || (option === "as" && !hasOwnForm)) continue;
      const fix = option === "as" ? "choose the form for this kind of type" : "change the type";
      problems.push({
        kind: "misplacedOption",
        message: `${option}=${String(options[option])} does not fit ${node.label}. Remove it, or ${fix}.`,
      });
    }
    if (options.inline) node = { kind: "inline", label: node.label, type: node };
    const isNamed = options.name !== undefined || (options.converter !== undefined && symbols.length > 0);
    const element =
      isNamed && !node.element
        ? { name: options.name ?? nameOf(symbols[0]!), namespace: options.namespace, aliases: options.alias }
        : node.element;
    if (problems.length === 0 && !options.envelope && element === node.element) return node;
    return Object.assign(node, {
      element,
      envelope: options.envelope,
      problems: [...(node.problems ?? []), ...problems],
    });
  }

  private buildBare(type: TS.Type, options: ScopedOptions, use: Use): WireType {
    const label = this.labelOf(type, use);
    const primitive = unbranded(type);
    if (literalOf(this.checker, primitive) !== undefined) return this.buildLiterals([primitive], use);
    const scalar = buildNative(this, type) ?? buildSpecialText(this, type, use) ?? buildPrimitive(this, primitive, use);
    if (scalar) return scalar;
    const parts = type.isIntersection() ? type.types : [type];
    if (parts.some((part) => part.flags & ts.TypeFlags.Instantiable)) return buildUnresolved(this, type, label, use);
    if (!parts.every((part) => part.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive)) || isFunction(type)) {
      return invalid(
        label,
        `${label} has no wire form. Tag the member ignore, or give it a converter, in converter= or tagged converts.`,
      );
    }
    const known = buildBuiltIn(this, type, use) ?? buildRecord(this, type, use) ?? buildEmpty(this, type, options, use);
    if (known && known.kind !== "invalid" && use.as !== "toJSON") return known;
    const byMembers = known ?? buildDeclared(this, type, options, use);
    const hasOwnForm = byMembers.kind === "object" && byMembers.form !== "object";
    return (!hasOwnForm && buildByToJson(this, type, use, byMembers)) || byMembers;
  }

  builtInName(type: TS.Type): string | undefined {
    const symbol = declaredSymbolOf(type);
    if (!symbol) return undefined;
    const isBuiltIn = (declaration: TS.Declaration): boolean => {
      const file = declaration.getSourceFile();
      return this.program.isSourceFileDefaultLibrary(file) || file.fileName.includes("/@types/node/");
    };
    if (!this.builtIns.has(symbol)) this.builtIns.set(symbol, symbol.declarations?.some(isBuiltIn) ?? false);
    return this.builtIns.get(symbol) ? symbol.name : undefined;
  }

  labelOf(type: TS.Type, use: Use): string {
    return labelOf(this.checker, type, use.bindings);
  }
}

function startOf(type: WireType): number {
  return (type.kind === "object" && type.source?.start) || 0;
}
