// Classes that have a `toJSON` method.

import type TS from "typescript";
import { sourceOf } from "../../compiler/nodes.js";
import {
  classOf,
  declaredSymbolOf,
  isFunction,
  nameOf,
  requiredCountOf,
  targetOf,
  unbranded,
  valueRefOf,
} from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import { converterRecipe, isInPackage, type Problem } from "../../model/diagnostics.js";
import { objectOf } from "../../model/queries.js";
import type { ObjectType, WireType } from "../../model/types.js";
import { claimsForm, type Context, isSound, type Use, withoutRequests } from "../context/context.js";
import { valueKindOfType } from "../types/converters.js";

/**
 * The type as what its `toJSON` gives, where that is asked for or its members cannot be meant. Nothing otherwise.
 * `byMembers` is the contract that its members make.
 */
export function buildByToJson(context: Context, type: TS.Type, use: Use, byMembers: WireType): WireType | undefined {
  const { checker } = context;
  const method = type.getProperty("toJSON");
  const signature = method && checker.getTypeOfSymbol(method).getCallSignatures()[0];
  if (!signature || method.flags & ts.SymbolFlags.Optional || requiredCountOf(checker, signature) > 1) return undefined;
  const result = checker.getNonNullableType(signature.getReturnType());
  const symbol = declaredSymbolOf(type);
  const isAsked = claimsForm(use, "toJSON");
  const isForeign = symbol?.declarations?.some((each) => isInPackage(sourceOf(each))) ?? false;
  const objects = (byMembers.kind === "union" ? byMembers.options : [byMembers]).flatMap(
    (each) => objectOf(each) ?? [],
  );
  const hasMembers = objects.some(({ members, rest }) => members.length > 0 || rest);
  const isScalar = context
    .partsOf(result, use)
    .every((part) => unbranded(part).flags & (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike));
  const isMeant =
    isScalar && (isForeign || (!hasMembers && byMembers.kind !== "union")) && !isDeliberate(context, type);
  if (!isAsked && !isMeant) return undefined;

  // Format version 1 has such a class as its members, and that form stays readable wherever it was.
  const former = !isAsked && hasMembers && isSound(context, byMembers, "read") ? byMembers : undefined;
  const label = context.labelOf(type, use);
  const statics = symbol?.valueDeclaration && checker.getTypeOfSymbol(symbol);
  const takesWire = ({ parameters: [first] }: TS.Signature): boolean => {
    const wanted = first && checker.getTypeOfSymbol(first);
    return wanted !== undefined && checker.isTypeAssignableTo(result, wanted);
  };
  const undoes = (candidate: TS.Signature): boolean => {
    const made = candidate.getReturnType();
    return (
      takesWire(candidate) &&
      requiredCountOf(checker, candidate) <= 1 &&
      (made.isTypeParameter() || targetOf(made) === targetOf(type) || checker.isTypeAssignableTo(made, type))
    );
  };
  const reader = ["fromJSON", "from"].find((name) => {
    const property = statics?.getProperty(name);
    return property && checker.getTypeOfSymbol(property).getCallSignatures().some(undoes);
  });
  // With no way back from the text, a program that reads its members today must go on working.
  if (former && !reader) return undefined;

  const wire = context.build(result, { ...withoutRequests(use), xsd: use.xsd, served: use.served });
  const from =
    reader === undefined
      ? undefined
      : { ref: valueRefOf(classOf(symbol) ?? symbol!.valueDeclaration!), method: reader };
  const message = `${label} is written as its toJSON gives it, but has no static fromJSON or from to read it. ${converterRecipe(label, wire.label, "value.toJSON()")}`;
  return {
    kind: "adapted",
    label,
    adapter: { name: "toJSON", from },
    wire,
    former,
    holds: valueKindOfType(context, type),
    element: { name: symbol ? nameOf(symbol) : "object" },
    problems: from ? [] : [{ kind: "constructorNotFed", message, only: "read", isSelfContained: true }],
  };
}

/** For a class that keeps its members, though `JSON.stringify` would write something else. */
export function toJsonWarnings(context: Context, type: TS.Type, object: ObjectType): Problem[] {
  const method = type.getProperty("toJSON");
  if (!method || !isFunction(context.checker.getTypeOfSymbol(method)) || isDeliberate(context, type)) return [];
  const message = `${object.name} has a toJSON method, but its members are written. Tag it @serial if that is meant, or @serial as=toJSON to write what the method gives.`;
  return [{ kind: "toJsonNotCalled", message, source: object.source, only: "write", severity: "warning" }];
}

/** Whether the type was written with Wireform in mind: it has a tag, or its `toJSON` calls Wireform. */
function isDeliberate({ checker, heritage, tags }: Context, type: TS.Type): boolean {
  const symbol = declaredSymbolOf(type);
  const declarations = [...(symbol ? heritage.chainOf(symbol) : []), ...type.getProperties()].flatMap(
    (each) => each.declarations ?? [],
  );
  const callsWireform = (node: TS.Node): boolean => {
    const owner = ts.isCallExpression(node) ? checker.getResolvedSignature(node)?.declaration?.parent : undefined;
    if (owner && ts.isInterfaceDeclaration(owner) && /^(Wireform\w+|(Json)?Codec)$/.test(owner.name.text)) return true;
    return ts.forEachChild(node, callsWireform) ?? false;
  };
  return (
    declarations.some((declaration) => Object.keys(tags.of(declaration).options).length > 0) ||
    (type.getProperty("toJSON")!.declarations?.some(callsWireform) ?? false)
  );
}
