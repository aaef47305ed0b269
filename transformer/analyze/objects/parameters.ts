// Which members a constructor or factory is given.

import type TS from "typescript";
import { sourceOf } from "../../compiler/nodes.js";
import { objectFlagsOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import type { Problem } from "../../model/diagnostics.js";
import type { Argument, Member } from "../../model/types.js";
import type { Context } from "../context/context.js";
import { constantOf, type ReadMember } from "./members.js";

export class Feeder {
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
    const name = parameter.name.getText();
    const isRequired =
      !checker.isOptionalParameter(parameter) && !acceptsUndefined(checker.getTypeAtLocation(parameter));
    const bag = isRequired && !this.named(name) ? this.objectOfMembers(parameter) : undefined;
    const member = bag ? undefined : this.feed(name, parameter, parameter.questionToken !== undefined);
    return bag ?? (member && { member });
  }

  private named(name: string): ReadMember | undefined {
    const bare = (text: string): string => text.replace(/^_+/, "");
    return (
      this.members.find(({ member }) => member.name === name) ??
      this.members.find(({ member }) => bare(member.name) === bare(name))
    );
  }

  /** For a parameter such as `values: Partial<User>`. Nothing if members cannot make a value of its type. */
  private objectOfMembers(parameter: TS.ParameterDeclaration): Argument {
    const { checker } = this.context;
    const type = checker.getTypeAtLocation(parameter);
    const readable = this.members.filter(
      ({ member }) => member.access !== "readOnly" && member.property === member.name,
    );
    // `Partial<T>` in a generic base lists no properties, and is meant for those of its subclass.
    const isOpen =
      isGeneric(parameter) &&
      (objectFlagsOf(type) & ts.ObjectFlags.Mapped) !== 0 &&
      type.aliasSymbol?.name === "Partial";
    const isOptional = (property: TS.Symbol | undefined): boolean =>
      !property || (property.flags & ts.SymbolFlags.Optional) !== 0;
    const fed = readable.filter(({ member, type: own }) => {
      const property = type.getProperty(member.name);
      if (!property) return isOpen;
      return (
        isGeneric(parameter) ||
        checker.isTypeAssignableTo(checker.getNonNullableType(own), checker.getTypeOfSymbol(property))
      );
    });
    const isGiven = (property: TS.Symbol): boolean =>
      isOptional(property) || fed.some(({ member }) => member.name === property.name);
    if (
      fed.length === 0 ||
      !(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) ||
      !type.getProperties().every(isGiven)
    )
      return undefined;
    for (const read of fed) {
      const { member } = read;
      const isUndone = this.isRedeclaredBelow(read, parameter);
      this.markFed(
        read,
        isOptional(type.getProperty(member.name)),
        member.isAssignable && (isUndone || !takesFrom(parameter, member.name)),
      );
    }
    return { fields: fed.map(({ member }) => [member.name, member]), leavesOutAbsent: true };
  }

  /** A subclass's field initialiser runs after an inherited constructor, and undoes what that assigned. */
  private isRedeclaredBelow({ declaration }: ReadMember, parameter: TS.Node): boolean {
    const levelOf = (node: TS.Node): number => this.classes.indexOf(ts.findAncestor(node, ts.isClassLike)!);
    return (
      declaration !== undefined && ts.isPropertyDeclaration(declaration) && levelOf(declaration) > levelOf(parameter)
    );
  }

  private markFed({ member }: ReadMember, optional: boolean, overwritten: boolean): void {
    member.parameter = { optional, overwritten };
    if (!optional) Object.assign(member, { hasDefault: false, constant: undefined });
    else if (!member.hasDefault && !member.optional) member.hasDefault = "unknown";
  }

  private feed(
    name: string,
    parameter: TS.ParameterDeclaration | TS.BindingElement,
    isMarkedOptional: boolean,
  ): Member | undefined {
    const { checker } = this.context;
    const type = checker.getTypeAtLocation(parameter);
    const optional = isMarkedOptional || parameter.initializer !== undefined || acceptsUndefined(type);
    const read = this.named(name);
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
        "which is not a member. Name it after one (a private one needs include), type it as an object of members, give it a default, or tag a static method factory.",
      );
    const { member } = read;
    if (member.access === "readOnly") return refuse("which is readOnly and so never read. Give it a default.");
    const present = checker.getNonNullableType(read.type);
    if (!isGeneric(parameter) && !checker.isTypeAssignableTo(present, type)) {
      return refuse(
        `as ${checker.typeToString(type)}, but the member is ${checker.typeToString(present)}. Tag a static method factory that takes the member's type.`,
      );
    }
    this.markFed(read, optional, this.isRedeclaredBelow(read, parameter));
    if (parameter.initializer)
      Object.assign(member, { hasDefault: true, constant: constantOf(checker, parameter.initializer) });
    return member;
  }
}

function acceptsUndefined(type: TS.Type): boolean {
  return type.isUnion() && type.types.some(({ flags }) => flags & ts.TypeFlags.Undefined);
}

/** Whether a constructor or factory is seen to use this member of its object. Any other is assigned afterwards too. */
function takesFrom(parameter: TS.ParameterDeclaration, member: string): boolean {
  const isParameter = (node: TS.Node | undefined): boolean =>
    node !== undefined && ts.isIdentifier(node) && node.text === parameter.name.getText();
  const uses = (node: TS.Node): boolean =>
    (ts.isPropertyAccessExpression(node) &&
      isParameter(node.expression) &&
      node.name.text === member &&
      !isOnlyChecked(node)) ||
    (ts.isBindingElement(node) &&
      (node.propertyName ?? node.name).getText() === member &&
      isParameter((node.parent.parent as TS.VariableDeclaration).initializer)) ||
    (ts.isCallExpression(node) &&
      node.expression.getText() === "Object.assign" &&
      node.arguments[0]?.kind === ts.SyntaxKind.ThisKeyword &&
      node.arguments.some(isParameter)) ||
    (ts.forEachChild(node, uses) ?? false);
  return uses(parameter.parent);
}

/** Whether a value goes no further than a condition, an error or a function such as `assert`. */
function isOnlyChecked(value: TS.Node): boolean {
  const statement = ts.findAncestor(value, ts.isStatement)!;
  const isCheck = ts.isExpressionStatement(statement) && ts.isCallExpression(statement.expression);
  return (
    ts.isIfStatement(statement) ||
    ts.isThrowStatement(statement) ||
    (isCheck && !/\b(this|super)\b/.test(statement.getText()))
  );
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
