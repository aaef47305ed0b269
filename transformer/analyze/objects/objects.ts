import type TS from "typescript";
import { sourceOf } from "../../compiler/nodes.js";
import { classOf, declaredSymbolOf, nameOf, typeArgumentsOf } from "../../compiler/types.js";
import { contractNamespace, genericName } from "../../model/data-contract.js";
import type { Problem } from "../../model/diagnostics.js";
import { type ObjectType, plainObject, type XmlName } from "../../model/types.js";
import type { Context, Use } from "../context/context.js";
import type { ScopedOptions } from "../context/heritage.js";
import { buildIndexSignature } from "../types/collections.js";
import { buildClassInfo } from "./construction.js";
import { lostInDeclarationFiles, reorderedInDeclarationFile } from "./declaration-files.js";
import { lostSecrets } from "./lost-secrets.js";
import { type ReadMember, readMember } from "./members.js";
import { nonsenseIn } from "./nonsense.js";
import { propertiesOf } from "./properties.js";
import { toJsonWarnings } from "./to-json.js";

export function buildObject(
  context: Context,
  type: TS.Type,
  options: ScopedOptions,
  form: ObjectType["form"],
  use: Use,
): ObjectType {
  const instance = (type.isIntersection() ? type.types : [type]).find((part) => classOf(declaredSymbolOf(part)));
  const symbol = declaredSymbolOf(type) ?? type.aliasSymbol ?? instance?.getSymbol();
  const object = plainObject(symbol ? nameOf(symbol) : "object", context.labelOf(type, use));
  const declaration = (symbol ?? type.getSymbol())?.declarations?.[0];
  const problems: Problem[] = [];
  Object.assign(object, {
    form,
    problems,
    source: declaration && sourceOf(declaration),
    element: elementFor(context, type, object.name, options, use),
    dataContract: options.dataContract !== undefined,
  } satisfies Partial<ObjectType>);

  const read: ReadMember[] = [];
  for (const property of propertiesOf(context, type)) {
    const member = readMember(context, property, { type, options, use, object, problems });
    if (member) read.push(member);
  }
  object.members = ordered(read, object.dataContract === true).map(({ member }) => member);

  const rest = buildIndexSignature(context, type, use);
  if (rest?.kind === "dictionary") object.rest = rest;
  else if (rest) problems.push(...(rest.problems ?? []));

  if (instance) {
    object.class = buildClassInfo(context, type, read, problems);
    // A mixin's class goes by the name of the constant that holds it.
    if (object.name === "__class") {
      const { name } = object.class.ref;
      Object.assign(object, { name, label: name, element: elementFor(context, type, name, options, use) });
    }
    problems.push(...toJsonWarnings(context, type, object));
    if (form === "tuple") problems.push(...reorderedInDeclarationFile(declaredSymbolOf(instance)!, read));
  }
  if (symbol) problems.push(...lostInDeclarationFiles(context, symbol));
  if (!options.optIn) problems.push(...nonsenseIn(context, type, object));
  problems.push(...lostSecrets(context, type, object));
  return object;
}

/** What names a class or interface. A generic data contract's name holds those of its arguments. */
export function elementFor(
  context: Context,
  type: TS.Type,
  declared: string,
  options: ScopedOptions,
  use: Use,
): XmlName {
  const dataContract = contractNamespace(options);
  const element = {
    name: options.name ?? declared,
    namespace: options.namespace ?? dataContract,
    aliases: options.alias,
  };
  const given = dataContract === undefined ? [] : typeArgumentsOf(context.checker, type);
  if (given.length === 0) return element;
  const typeArguments = given.map((each) => context.build(each, { dataContract, bindings: use.bindings }));
  // An argument that refers back to this type has no name yet.
  return Object.defineProperty(element, "name", { get: () => genericName(declared, options.name, typeArguments) });
}

/** `order=N` comes first. In a data contract it comes last within each class, after the rest in alphabetical order. */
function ordered(members: ReadMember[], isContract: boolean): ReadMember[] {
  const unordered = isContract ? -Infinity : Number.MAX_VALUE;
  const byOrder = ({ order: a = unordered }: ReadMember, { order: b = unordered }: ReadMember): number =>
    a === b ? 0 : a < b ? -1 : 1;
  if (!isContract) return [...members].sort(byOrder);
  const wireName = ({ member }: ReadMember): string => member.writeName ?? member.name;
  const byRank = (a: ReadMember, b: ReadMember): number => a.level - b.level || byOrder(a, b);
  const sorted = [...members].sort((a, b) => byRank(a, b) || (wireName(a) < wireName(b) ? -1 : 1));
  sorted.forEach((each, i) => (each.member.followsByName = i > 0 && byRank(sorted[i - 1]!, each) === 0));
  return sorted;
}
