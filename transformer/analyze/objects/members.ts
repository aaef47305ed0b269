// One property and its tags, to a member.

import type TS from "typescript";
import { applyPolicy } from "../../../runtime/members/naming.js";
import { hasModifier, sourceOf } from "../../compiler/nodes.js";
import { classOf, declaredSymbolOf, isFunction, literalOf, nameOf, objectFlagsOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import { contractNamespace } from "../../model/data-contract.js";
import { isInPackage, type Problem } from "../../model/diagnostics.js";
import { type Member, type ObjectType, plainMember, privateAccessorName } from "../../model/types.js";
import { optionNames } from "../../tags/options.js";
import type { Context, Use } from "../context/context.js";
import { overlayScoped, type ScopedOptions } from "../context/heritage.js";
import { isDeclaredAsMethod } from "../context/mapped-types.js";
import { buildNative, isOpaque } from "../types/natives.js";
import { memberType, type Report } from "./member-type.js";
import type { Property } from "./properties.js";

/** A member, with what the rest of its object needs to know of its declaration. */
export interface ReadMember {
  member: Member;
  type: TS.Type;
  declaration: TS.Declaration | undefined;
  order: number | undefined;
  level: number;
}

export interface Holder {
  type: TS.Type;
  options: ScopedOptions;
  use: Use;
  object: ObjectType;
  problems: Problem[];
}

/** Nothing if the property is not on the wire. */
export function readMember(context: Context, property: Property, holder: Holder): ReadMember | undefined {
  const { checker, tags, heritage, format } = context;
  const { symbol, declarations } = property;
  const declaration = symbol.declarations?.[0];
  const identifier = declaration && ts.getNameOfDeclaration(declaration);
  const isHash = identifier !== undefined && ts.isPrivateIdentifier(identifier);
  const name = isHash ? identifier.text.slice(1) : symbol.name;
  if (!isHash && (symbol.escapedName as string).startsWith("__@")) return undefined; // keyed by a symbol
  const source = declaration && sourceOf(declaration);
  const report: Report = (kind, message) => void holder.problems.push({ kind, message, source, member: name });

  let options: ScopedOptions = {};
  let isTagged = false;
  for (const each of declarations) {
    const own = tags.optionsOf(each, format);
    holder.problems.push(...tags.of(each).problems.map((problem) => ({ ...problem, member: name })));
    if (own) options = overlayScoped(options, own, each);
    isTagged ||= own !== undefined;
  }
  // A mapped type or an intersection has no options of its own, so each member follows the type that declares it.
  const ownerOptions = property.owner ? heritage.optionsOf(property.owner, format) : {};
  const typeOptions = declaredSymbolOf(holder.type) ? holder.options : { ...ownerOptions, ...holder.options };
  // A property that nothing declares is a key, as in `Record<Currency, number>`, and `naming` leaves keys alone.
  const fixed =
    options.name ?? (typeOptions.naming ? applyPolicy(typeOptions.naming, name) : declaration ? undefined : name);
  const names = {
    name,
    readName: options.readName ?? fixed,
    writeName: options.writeName ?? fixed,
    aliases: options.alias ?? [],
  };

  const type = checker.getTypeOfSymbol(symbol);
  const inClass =
    declaration !== undefined &&
    ts.isClassLike(ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent);
  const isInstance =
    inClass &&
    !(objectFlagsOf(holder.type) & ts.ObjectFlags.Mapped) &&
    (holder.type.isIntersection() || classOf(declaredSymbolOf(holder.type)) !== undefined);
  const accessors = (symbol.declarations ?? []).filter(ts.isAccessor);
  const isGetterOnly = inClass && accessors.length > 0 && !accessors.some(ts.isSetAccessor);
  const isHidden =
    isHash ||
    isGetterOnly ||
    (declaration !== undefined && hasModifier(declaration, ts.ModifierFlags.NonPublicAccessibilityModifier));
  const isSetterOnly = accessors.length > 0 && !accessors.some(ts.isGetAccessor);
  const isMethod = (symbol.flags & ts.SymbolFlags.Method) !== 0 || (isDeclaredAsMethod(symbol) && !options.converter);
  // Of what a class inherits from Error, the stack is no data and the name is the class's own.
  const isErrorDetail = inheritsFromLibrary(context, symbol, holder.type) && name !== "message";
  const parts = context.partsOf(type, holder.use);
  if (parts.some((part) => isOpaque(part) && !buildNative(context, part))) {
    holder.object.ignored.push(names);
    return undefined;
  }
  const isAbsent = parts.every((part) => part.flags & (ts.TypeFlags.Never | ts.TypeFlags.Undefined));
  const isData = !isMethod && !isErrorDetail && !isAbsent && (!isFunction(type) || options.converter !== undefined);
  if (
    !isData ||
    options.ignore ||
    ((isHidden || isSetterOnly) && !options.include) ||
    (typeOptions.optIn && !isTagged)
  ) {
    if (isTagged && !isMethod && !options.ignore) {
      report(
        "misplacedOption",
        isData
          ? "its tag has no effect, because it is not a public field or get/set pair. Add include."
          : "its tag has no effect, because it holds no data. Remove it.",
      );
    }
    const isForbidden = isAbsent && !isMethod && !isHidden && !options.ignore;
    holder.object.ignored.push({
      ...names,
      why: isForbidden ? "never" : isData || options.ignore ? "hidden" : undefined,
    });
    return undefined;
  }

  const inDeclarationFile = isInstance && declaration.getSourceFile().isDeclarationFile;
  if (inDeclarationFile && hasModifier(declaration, ts.ModifierFlags.Private)) {
    report(
      "lostInDeclaration",
      "a .d.ts file does not show a private member's type. Make it protected, or export a codec from its package.",
    );
  }
  const dataContract =
    contractNamespace(typeOptions) === undefined
      ? undefined
      : (ownerOptions.namespace ?? contractNamespace(ownerOptions) ?? contractNamespace(typeOptions));
  const initializer = isInstance ? declarations.map(initializerOf).findLast(Boolean) : undefined;
  const ownerClass = isHash
    ? checker.getTypeAtLocation(ts.findAncestor(declaration, ts.isClassLike)!).getSymbol()
    : undefined;
  const inPackage = source !== undefined && isInPackage(source);
  const optional =
    (symbol.flags & ts.SymbolFlags.Optional) !== 0 ||
    parts.some((part) => part.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Void));
  const wireType = memberType(
    context,
    type,
    options,
    { bindings: holder.use.bindings, dataContract, inPackage },
    optional,
    report,
  );
  const skipsFunction = !options.converter && parts.some(isFunction);
  const member = plainMember(name, wireType, {
    name,
    readName: names.readName,
    writeName: names.writeName,
    aliases: names.aliases,
    property: ownerClass ? privateAccessorName(nameOf(ownerClass), name) : name,
    source,
    role: options.flatten ? "flatten" : options.extra ? "extra" : "value",
    views: options.view ?? [],
    access: options.readOnly ? "readOnly" : options.writeOnly || isSetterOnly ? "writeOnly" : undefined,
    optional,
    required: options.required === true,
    hasDefault: initializer
      ? true
      : isInstance && (inDeclarationFile || accessors.length > 0 || isAssignedInConstructor(declarations, name))
        ? "unknown"
        : false,
    constant: initializer && constantOf(checker, initializer),
    omit: [...(options.omit ?? []), ...(skipsFunction ? ["function" as const] : [])],
    when: options.when,
    isAccessor: accessors.length > 0,
    isAssignable: !(isGetterOnly && isInstance),
    options: Object.fromEntries(optionNames(options).map((option) => [option, options[option]])),
    namespace: dataContract ?? ownerOptions.namespace ?? typeOptions.namespace,
    inDataContract: dataContract !== undefined,
  });
  if (options.when !== undefined && !isFunction(propertyType(checker, holder.type, options.when))) {
    report("badOptionValue", `when=${options.when} names no method of ${holder.object.name}.`);
  }
  if (member.omit.includes("default") && member.constant === undefined) {
    if (inDeclarationFile)
      report(
        "lostInDeclaration",
        "omit=default needs the initialiser, which a .d.ts file does not show. Use when=, or export a codec from its package.",
      );
    else if (isInstance || !inClass)
      report(
        "misplacedOption",
        "omit=default needs an initialiser that is a constant or an empty collection. Use when= for others.",
      );
  }
  return {
    member,
    type,
    declaration,
    order: options.order === undefined ? undefined : Number(options.order),
    level: property.level,
  };
}

function propertyType(checker: TS.TypeChecker, type: TS.Type, name: string): TS.Type {
  const property = type.getProperty(name);
  return property ? checker.getTypeOfSymbol(property) : checker.getNeverType();
}

function inheritsFromLibrary({ program }: Context, symbol: TS.Symbol, type: TS.Type): boolean {
  const isLibrary = (declaration: TS.Declaration): boolean =>
    program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  return classOf(declaredSymbolOf(type)) !== undefined && (symbol.declarations?.every(isLibrary) ?? false);
}

function initializerOf(declaration: TS.Declaration): TS.Expression | undefined {
  return ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration) ? declaration.initializer : undefined;
}

export function constantOf(checker: TS.TypeChecker, initializer: TS.Expression): Member["constant"] {
  if (initializer.kind === ts.SyntaxKind.NullKeyword) return { value: null };
  if (/^(\[\s*\]|{\s*}|new (Map|Set)(<[^]*>)?\(\))$/.test(initializer.getText())) return "empty";
  if (ts.isStringLiteralLike(initializer)) return { value: initializer.text };
  if (ts.isNumericLiteral(initializer)) return { value: Number(initializer.text) };
  // Asking the checker costs more than all the rest of a member.
  if (
    ts.isNewExpression(initializer) ||
    ts.isArrayLiteralExpression(initializer) ||
    ts.isObjectLiteralExpression(initializer)
  )
    return undefined;
  const value = literalOf(checker, checker.getTypeAtLocation(initializer));
  return value === undefined ? undefined : { value };
}

/** Whether the constructor of a class that declares the member assigns to it. */
function isAssignedInConstructor(declarations: TS.Declaration[], name: string): boolean {
  const assigns = (node: TS.Node): boolean | undefined =>
    (ts.isBinaryExpression(node) &&
      node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
      ts.isPropertyAccessExpression(node.left) &&
      node.left.expression.kind === ts.SyntaxKind.ThisKeyword &&
      node.left.name.text.replace(/^#/, "") === name) ||
    ts.forEachChild(node, assigns);
  return declarations.some(
    ({ parent }) =>
      ts.isClassLike(parent) && parent.members.some((each) => ts.isConstructorDeclaration(each) && assigns(each)),
  );
}
