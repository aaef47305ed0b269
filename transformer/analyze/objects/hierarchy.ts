// Classes and interfaces: one object, or every concrete class under a polymorphic one.

import type TS from "typescript";
import { classOf, declaredSymbolOf, nameOf, typeArgumentsOf } from "../../compiler/types.js";
import { contractNamespace, typeHint } from "../../model/data-contract.js";
import { withoutNull } from "../../model/queries.js";
import type { Literal, ObjectType, UnionType, WireType } from "../../model/types.js";
import { type Bindings, claimsForm, type Context, invalid, type Use } from "../context/context.js";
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
  const wanted = typeArgumentsOf(checker, baseType);
  const given = argumentsFor(context, symbol, base, typeArgumentsOf(checker, type));
  const parameters = typeArgumentsOf(checker, type);
  const bindings = new Map<TS.Type, { type: TS.Type; bindings: Bindings | undefined }>();
  for (const [i, argument] of wanted.entries()) {
    const supplied = given?.[i];
    if (supplied && parameters.includes(supplied))
      bindings.set(supplied, use.bindings?.get(argument) ?? { type: argument, bindings: use.bindings });
    // A subclass of another instantiation is not one of these.
    else if (
      supplied &&
      parameters.length === 0 &&
      !checker.isTypeAssignableTo(supplied, use.bindings?.get(argument)?.type ?? argument)
    )
      return undefined;
  }
  const variant = buildObjectOnce(context, type, options, "object", key, { bindings: internBindings(type, bindings) });
  return options.inline && !heritage.optionsOf(base, format).inline
    ? { kind: "inline", label, type: variant }
    : variant;
}

/** The type arguments that `symbol`, given `own` as its arguments, passes up to `base`. */
function argumentsFor(
  context: Context,
  symbol: TS.Symbol,
  base: TS.Symbol,
  own: readonly TS.Type[],
): readonly TS.Type[] | undefined {
  if (symbol === base) return own;
  const { checker, heritage } = context;
  const parameters = typeArgumentsOf(checker, checker.getDeclaredTypeOfSymbol(symbol));
  for (const parent of [...heritage.baseTypesOf(symbol), ...heritage.implementedBy(symbol)]) {
    const parentSymbol = declaredSymbolOf(parent);
    if (!parentSymbol || !heritage.lineageOf(parentSymbol).includes(base)) continue;
    return argumentsFor(
      context,
      parentSymbol,
      base,
      typeArgumentsOf(checker, parent).map((argument) => own[parameters.indexOf(argument)] ?? argument),
    );
  }
  return undefined;
}

const knownBindings = new WeakMap<TS.Type, Bindings[]>();

/** Equal bindings become one object, so that a recursive hierarchy meets its own nodes again. */
function internBindings(type: TS.Type, bindings: Bindings): Bindings | undefined {
  if (bindings.size === 0) return undefined;
  const known = knownBindings.get(type) ?? [];
  knownBindings.set(type, known);
  const same = known.find((other) =>
    [...bindings].every(
      ([key, bound]) => other.get(key)?.type === bound.type && other.get(key)?.bindings === bound.bindings,
    ),
  );
  if (!same) known.push(bindings);
  return same ?? bindings;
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
