// How a class is built: its constructor or factory, and its hooks.

import type TS from "typescript";
import { hasModifier, sourceOf } from "../../compiler/nodes.js";
import { classOf, declaredSymbolOf, nameOf, valueRefOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import type { Problem } from "../../model/diagnostics.js";
import type { ClassInfo, Hooks } from "../../model/types.js";
import type { Context } from "../context/context.js";
import { isSameConstant, lateDefaultsOf } from "./late-defaults.js";
import type { ReadMember } from "./members.js";
import { holdersOf } from "./mixins.js";
import { Feeder } from "./parameters.js";

export function buildClassInfo(context: Context, type: TS.Type, members: ReadMember[], problems: Problem[]): ClassInfo {
  const { heritage, tags, format } = context;
  const parts = (type.isIntersection() ? type.types : [type]).flatMap((part) =>
    classOf(declaredSymbolOf(part)) ? [part.symbol] : [],
  );
  const symbol = parts[0]!;
  const declaration = classOf(symbol)!;
  const holders = valueRefOf(declaration).path ? [] : holdersOf(context, type);
  if (holders.length > 1) {
    const message = `${holders.map(({ name }) => name.getText()).join(" and ")} have one type, so the build cannot tell which is meant. Declare each as a class that extends its mixin.`;
    problems.push({ kind: "notExported", message, only: "read" });
  }
  // The parts of a mixin's instance run from the outermost class to its base.
  const own = holders.length > 0 ? parts : [symbol];
  const classes = [...new Set([...own].reverse().flatMap((part) => heritage.chainOf(part)))].flatMap(
    (base) => classOf(base) ?? [],
  );
  const ref = valueRefOf(holders[0] ?? declaration);
  const methodsTagged = (option: keyof Hooks | "factory", owners: TS.ClassLikeDeclaration[]): TS.ClassElement[] =>
    owners.flatMap((owner) => owner.members.filter((method) => tags.optionsOf(method, format)?.[option]));
  const methodName = (method: TS.ClassElement): string => context.checker.getSymbolAtLocation(method.name!)!.name;
  const hook = (option: keyof Hooks): string[] => [...new Set(methodsTagged(option, classes).map(methodName))];

  const [factory, second] = methodsTagged("factory", [declaration]);
  if (second)
    problems.push({
      kind: "conflictingOptions",
      message: `${nameOf(symbol)} has more than one factory. Keep one.`,
      source: sourceOf(second),
    });
  const builder = factory && ts.isMethodDeclaration(factory) ? factory : constructorOf(classes);
  if (builder?.getSourceFile().isDeclarationFile && hasModifier(builder, ts.ModifierFlags.Private)) {
    const message =
      "A .d.ts file does not show a private constructor's parameters. Tag a static method factory, or export a codec from its package.";
    problems.push({ kind: "lostInDeclaration", message, source: sourceOf(builder), only: "read" });
  }
  const feeder = new Feeder(
    context,
    members,
    classes,
    problems,
    factory ? `${nameOf(symbol)}.${methodName(factory)}` : `The constructor of ${nameOf(symbol)}`,
  );
  const fed =
    builder?.parameters
      .filter(({ name }) => name.getText() !== "this")
      .map((parameter) => feeder.argumentFor(parameter)) ?? [];
  while (fed.length > 0 && fed.at(-1) === undefined) fed.pop();

  for (const { member, declaration: own } of members) {
    if (member.parameter) continue;
    // A getter that nothing can set is computed.
    if (!member.isAssignable) member.access = "readOnly";
    // A subclass's constructor decides what its base's parameter property gets.
    if (own && ts.isParameter(own) && own.parent !== builder)
      Object.assign(member, { hasDefault: "unknown", constant: undefined });
    if (
      member.hasDefault === "unknown" &&
      !member.optional &&
      !member.required &&
      own?.getSourceFile().isDeclarationFile
    ) {
      const message =
        "a .d.ts file does not show whether it has a default, which the schema must state. Call json.schema in its package.";
      problems.push({ kind: "lostInDeclaration", message, source: member.source, member: member.name, only: "schema" });
    }
  }
  for (const read of members) {
    const { member } = read;
    member.lateDefaults = lateDefaultsOf(context.checker, read, classes, builder);
    // Left out, the initialiser's value would be read back as the constructor's.
    if (member.lateDefaults.some((late) => !isSameConstant(late, member.constant)))
      member.omit = member.omit.filter((each) => each !== "default");
  }
  return {
    ref,
    factory: factory && methodName(factory),
    arguments: fed,
    hooks: { beforeWrite: hook("beforeWrite"), afterWrite: hook("afterWrite"), afterRead: hook("afterRead") },
    lineage: [
      ...new Set([
        ...(holders.length > 0 ? [ref.name] : []),
        ...own.flatMap((part) => heritage.lineageOf(part).map(nameOf)),
      ]),
    ],
  };
}

/** The nearest constructor: its implementation, or in a .d.ts file its longest overload. A mixin's passes all on. */
function constructorOf(classes: TS.ClassLikeDeclaration[]): TS.ConstructorDeclaration | undefined {
  for (const { members } of [...classes].reverse()) {
    const all = members.filter(ts.isConstructorDeclaration);
    const found = all.find(({ body }) => body) ?? all.sort((a, b) => b.parameters.length - a.parameters.length)[0];
    if (found && !found.parameters[0]?.dotDotDotToken) return found;
  }
  return undefined;
}
