// Classes and interfaces: one object, or every concrete class under a polymorphic one.

import type TS from "typescript";
import { classOf, declaredSymbolOf, nameOf, typeArgumentsOf } from "../../compiler/types.js";
import { contractNamespace, typeHint } from "../../model/data-contract.js";
import type { Problem } from "../../model/diagnostics.js";
import { objectOf, withoutNull } from "../../model/queries.js";
import type { Literal, ObjectType, UnionType, WireType } from "../../model/types.js";
import { type Bound, claimsForm, type Context, invalid, isSound, type Use } from "../context/context.js";
import { Inference, resolved } from "../context/generics.js";
import type { ScopedOptions } from "../context/heritage.js";
import { buildObject, elementFor } from "./objects.js";

export function buildDeclared(context: Context, type: TS.Type, options: ScopedOptions, use: Use): WireType {
  const form = claimsForm(use, "tuple") ? "tuple" : claimsForm(use, "value") ? "value" : "object";
  const symbol = declaredSymbolOf(type);
  const isContractClass = options.dataContract !== undefined && classOf(symbol) !== undefined;
  if (!symbol || !(options.discriminator || options.untagged || isContractClass))
    return buildObjectOnce(context, type, options, form, "", use);

  const label = context.labelOf(type, use);
  const key = options.untagged
    ? ""
    : typeof options.discriminator === "string"
      ? options.discriminator
      : isContractClass
        ? "__type"
        : "$type";
  const variants = context.heritage
    .classesUnder(symbol, context.format)
    .flatMap((each) => variantOf(context, each, symbol, type, key, use) ?? []);
  if (form !== "object") {
    const isAlone = variants.length === 1 && !context.heritage.isAbstract(symbol);
    if (isAlone) return buildObjectOnce(context, type, options, form, "", use);
    return {
      ...invalid(label, ""),
      problems: [
        {
          kind: "conflictingOptions",
          message: `as=${form} leaves no place for the discriminator of ${label}. Remove one of them.`,
        },
      ],
    };
  }
  const union: UnionType = {
    kind: "union",
    label,
    options: variants,
    element: elementFor(context, type, nameOf(symbol), options, use),
    dataContract: isContractClass,
    hierarchy: {
      base: nameOf(symbol),
      key,
      isNamed:
        options.name !== undefined ||
        isContractClass ||
        (classOf(symbol) !== undefined && !context.heritage.isAbstract(symbol)),
    },
  };
  return union;
}

function buildObjectOnce(
  context: Context,
  type: TS.Type,
  options: ScopedOptions,
  form: ObjectType["form"],
  key: string,
  { bindings }: Use,
): ObjectType {
  // A class or interface with no type parameters means the same under any bindings.
  const isClosed = declaredSymbolOf(type) !== undefined && typeArgumentsOf(context.checker, type).length === 0;
  const use: Use = { bindings: isClosed ? undefined : bindings };
  return context.once(type, `object ${form} ${key}`, use, () => {
    const object = buildObject(context, type, options, form, use);
    if (key) addDiscriminator(context, object, declaredSymbolOf(type)!, options, key);
    return object;
  });
}

function variantOf(
  context: Context,
  symbol: TS.Symbol,
  base: TS.Symbol,
  baseType: TS.Type,
  key: string,
  use: Use,
): WireType | undefined {
  const { checker, heritage, format } = context;
  const options = heritage.optionsOf(symbol, format);
  if (symbol === base) return buildObjectOnce(context, baseType, options, "object", key, use);
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const label = nameOf(symbol);
  if (options.converter !== undefined || options.as !== undefined) {
    const message = `${label} is written with a discriminator, so it cannot have converter= or as=. Put that on its members.`;
    return { kind: "invalid", label, problems: [{ kind: "conflictingOptions", message }] };
  }
  const wanted = typeArgumentsOf(checker, baseType).map((argument) => resolved(argument, use.bindings));
  const inference = inferenceFor(context, symbol, base, wanted);
  // A subclass of another instantiation is not one of these.
  if (!inference) return undefined;
  const variant = buildObjectOnce(context, type, options, "object", key, { bindings: inference.bindings() });
  return options.inline && !heritage.optionsOf(base, format).inline
    ? { kind: "inline", label, type: variant }
    : variant;
}

/** What the arguments of `base` say of the type parameters of `symbol`. Nothing if no arguments make it such a base. */
function inferenceFor(context: Context, symbol: TS.Symbol, base: TS.Symbol, wanted: Bound[]): Inference | undefined {
  const { checker, heritage } = context;
  const parametersOf = (each: TS.Symbol): readonly TS.Type[] =>
    typeArgumentsOf(checker, checker.getDeclaredTypeOfSymbol(each));
  const inference = new Inference(checker, parametersOf(symbol));
  const leadsToBase = (type: TS.Type): boolean =>
    declaredSymbolOf(type) !== undefined && heritage.lineageOf(type.symbol).includes(base);
  const parent = [...heritage.baseTypesOf(symbol), ...heritage.implementedBy(symbol)].find(leadsToBase)!;
  const above = parent.symbol === base ? undefined : inferenceFor(context, parent.symbol, base, wanted);
  if (parent.symbol !== base && !above) return undefined;
  const given = above ? parametersOf(parent.symbol).map((parameter) => above.valueOf(parameter)) : wanted;
  const fits = typeArgumentsOf(checker, parent).every(
    (argument, i) => !given[i] || inference.match(argument, given[i]),
  );
  return fits ? inference : undefined;
}

/** `this` in a value that is written: each instance is written as its own class. */
export function buildOwnClass(context: Context, type: TS.Type, use: Use): WireType {
  const { checker, heritage, format } = context;
  const base = context.build(type, use);
  if (objectOf(base)?.form !== "object") return base;
  const problems: Problem[] = [];
  const subclasses = heritage.classesUnder(type.symbol, format).flatMap((symbol) => {
    const declared = checker.getDeclaredTypeOfSymbol(symbol);
    const bindings = new Inference(checker, typeArgumentsOf(checker, declared)).bindings();
    const own = symbol === type.symbol ? undefined : context.build(declared, { ...use, bindings });
    if (!own || isSound(context, own, "write")) return own ?? [];
    const message = `${own.label} cannot be written as its own class, so only the members of ${base.label} are. Write it in a call of its own to see why, or tag it ignore.`;
    problems.push({ kind: "noWireForm", message, source: objectOf(own)?.source, severity: "warning" });
    return [];
  });
  if (subclasses.length + problems.length === 0) return base;
  return {
    kind: "union",
    label: base.label,
    options: [base, ...subclasses],
    element: base.element,
    envelope: base.envelope,
    problems,
  };
}

function addDiscriminator(
  context: Context,
  object: ObjectType,
  symbol: TS.Symbol,
  options: ScopedOptions,
  key: string,
): void {
  const member = object.members.find((each) => each.role === "value" && (each.writeName ?? each.name) === key);
  const type = member && withoutNull(member.type);
  const constant = typeof member?.constant === "object" ? (member.constant.value ?? undefined) : undefined;
  const declared =
    type?.kind === "choices" ? type.wires[type.values.length === 1 ? 0 : type.values.indexOf(constant!)] : undefined;
  // An initialiser that is only inherited would give a whole family one value.
  const ownConstant =
    member?.source?.file === object.source?.file && symbol.members?.has(member?.name as TS.__String)
      ? constant
      : undefined;
  const named: Literal | undefined = options.nameIsInteger ? Number(options.name) : options.name;
  const value = named ?? declared ?? ownConstant ?? nameOf(symbol);
  if (
    type &&
    type.kind !== "string" &&
    type.kind !== "number" &&
    !(type.kind === "choices" && type.wires.includes(value))
  ) {
    const message = `${object.name}.${member.name} holds the discriminator, but its type does not allow ${JSON.stringify(String(value))}. Give it a literal type, or the class a matching name=.`;
    (object.problems ??= []).push({ kind: "conflictingOptions", message, source: member.source });
  }
  const namespace = context.heritage.namespaceOf(symbol) ?? contractNamespace(options);
  const isHint = key === "__type" && options.dataContract !== undefined;
  const aliases = options.alias ?? [];
  const lacksMember = (base: TS.Symbol): boolean =>
    context.heritage.optionsOf(base, context.format).discriminator === key &&
    !context.checker.getDeclaredTypeOfSymbol(base).getProperty(key);
  object.discriminator = {
    key,
    // A generic contract's name is known only once its arguments are built.
    get values() {
      if (!isHint) return [value, ...aliases];
      const name = value === (named ?? nameOf(symbol)) ? object.element!.name : value;
      return [name, ...aliases].map((each) => typeHint(String(each), namespace!));
    },
    member,
    followsNaming:
      member !== undefined &&
      member.writeName === undefined &&
      options.discriminator === key &&
      !context.heritage.lineageOf(symbol).some(lacksMember),
    isFallback: options.fallback === true,
  };
}
