// How a class is built: its constructor or factory, the members that feed it, and its hooks.

import type TS from "typescript";
import { hasModifier, sourceOf } from "../../compiler/nodes.js";
import { classOf, declaredSymbolOf, nameOf, valueRefOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import type { Problem } from "../../model/diagnostics.js";
import type { Argument, ClassInfo, Hooks, Member } from "../../model/types.js";
import type { Context } from "../context/context.js";
import { isSameConstant, lateDefaultsOf } from "./late-defaults.js";
import { constantOf, type ReadMember } from "./members.js";

export function buildClassInfo(context: Context, type: TS.Type, members: ReadMember[], problems: Problem[]): ClassInfo {
  const { heritage, tags, format } = context;
  const symbol = declaredSymbolOf(type)!;
  const declaration = classOf(symbol)!;
  const classes = heritage.chainOf(symbol).flatMap((base) => classOf(base) ?? []);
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
    ref: valueRefOf(declaration),
    factory: factory && methodName(factory),
    arguments: fed,
    hooks: { beforeWrite: hook("beforeWrite"), afterWrite: hook("afterWrite"), afterRead: hook("afterRead") },
    lineage: heritage.lineageOf(symbol).map(nameOf),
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

class Feeder {
  constructor(
    private readonly context: Context,
    private readonly members: ReadMember[],
    private readonly classes: TS.ClassLikeDeclaration[],
    private readonly problems: Problem[],
    private readonly builderName: string,
  ) {}

  argumentFor(parameter: TS.ParameterDeclaration): Argument {
    const { checker } = this.context;
    if (parameter.dotDotDotToken) return undefined;
    if (ts.isObjectBindingPattern(parameter.name)) {
      const type = checker.getTypeAtLocation(parameter);
      const fields = parameter.name.elements.flatMap((element): [string, Member][] => {
        const name = (element.propertyName ?? element.name).getText();
        const isOptional =
          ((checker.getNonNullableType(type).getProperty(name)?.flags ?? 0) & ts.SymbolFlags.Optional) !== 0;
        const member = element.dotDotDotToken ? undefined : this.feed(name, element, isOptional);
        return member ? [[name, member]] : [];
      });
      return { fields };
    }
    const member = this.feed(parameter.name.getText(), parameter, parameter.questionToken !== undefined);
    return member && { member };
  }

  private feed(
    name: string,
    parameter: TS.ParameterDeclaration | TS.BindingElement,
    isMarkedOptional: boolean,
  ): Member | undefined {
    const { checker } = this.context;
    const type = checker.getTypeAtLocation(parameter);
    const acceptsUndefined = type.isUnion() && type.types.some(({ flags }) => flags & ts.TypeFlags.Undefined);
    const optional = isMarkedOptional || parameter.initializer !== undefined || acceptsUndefined;
    const bare = (text: string): string => text.replace(/^_+/, "");
    const read =
      this.members.find(({ member }) => member.name === name) ??
      this.members.find(({ member }) => bare(member.name) === bare(name));
    const refuse = (why: string): undefined => {
      if (!optional)
        this.problems.push({
          kind: "constructorNotFed",
          message: `${this.builderName} needs ${name}, ${why}`,
          source: sourceOf(parameter),
          only: "read",
        });
    };
    if (!read)
      return refuse(
        "which is not a member. Name it after one (a private one needs include), give it a default, or tag a static method factory.",
      );
    const { member } = read;
    if (member.access === "readOnly") return refuse("which is readOnly and so never read. Give it a default.");
    const present = checker.getNonNullableType(read.type);
    if (!isGeneric(parameter) && !checker.isTypeAssignableTo(present, type)) {
      return refuse(
        `as ${checker.typeToString(type)}, but the member is ${checker.typeToString(present)}. Tag a static method factory that takes the member's type.`,
      );
    }
    // A subclass's field initialiser runs after an inherited constructor, and undoes what that assigned.
    const levelOf = (node: TS.Node): number => this.classes.indexOf(ts.findAncestor(node, ts.isClassLike)!);
    const overwritten =
      read.declaration !== undefined &&
      ts.isPropertyDeclaration(read.declaration) &&
      levelOf(read.declaration) > levelOf(parameter);
    member.parameter = { optional, overwritten };
    if (!optional) Object.assign(member, { hasDefault: false, constant: undefined });
    else if (parameter.initializer)
      Object.assign(member, { hasDefault: true, constant: constantOf(checker, parameter.initializer) });
    else if (!member.hasDefault && !member.optional) member.hasDefault = "unknown";
    return member;
  }
}

/** Whether a parameter's type may mention type parameters, which the member's type has had replaced. */
function isGeneric(parameter: TS.Node): boolean {
  return (
    ts.findAncestor(
      parameter,
      (node) => (ts.isClassLike(node) || ts.isMethodDeclaration(node)) && node.typeParameters !== undefined,
    ) !== undefined
  );
}
