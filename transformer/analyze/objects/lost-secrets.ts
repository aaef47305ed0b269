// Members that stand for a `writeOnly` one, but that its tag does not reach.

import type TS from "typescript";
import { declaredSymbolOf, objectFlagsOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import type { Problem } from "../../model/diagnostics.js";
import type { ObjectType } from "../../model/types.js";
import type { Context } from "../context/context.js";

/** Fields of a mapped type and of its properties, for which the compiler has no public interface. */
interface MappedType {
  modifiersType?: TS.Type;
  constraintType?: { origin?: { type?: TS.Type } };
  templateType?: TS.Type;
}

interface MappedProperty {
  links?: { keyType?: TS.Type };
}

/** The types from which a mapped type takes its keys or its values. */
function sourcesOf(type: TS.Type): TS.Type[] {
  if (type.isIntersection()) return type.types.flatMap(sourcesOf);
  if (!(objectFlagsOf(type) & ts.ObjectFlags.Mapped)) return [];
  const { modifiersType, constraintType, templateType } = type as MappedType;
  const values = templateType?.isUnion() ? templateType.types : [templateType];
  const indexed = values.map((value) => (value as TS.IndexedAccessType | undefined)?.objectType);
  const direct = [modifiersType, constraintType?.origin?.type, ...indexed].flatMap((source) => source ?? []);
  return direct.flatMap((source) => [source, ...sourcesOf(source)]);
}

export function lostSecrets(context: Context, type: TS.Type, object: ObjectType): Problem[] {
  const { checker, heritage, tags, format } = context;
  const symbol = declaredSymbolOf(type);
  const implemented = symbol
    ? heritage.lineageOf(symbol).filter((each) => !heritage.chainOf(symbol).includes(each))
    : [];
  const sources = [...implemented.map((each) => checker.getDeclaredTypeOfSymbol(each)), ...sourcesOf(type)];
  if (sources.length === 0) return [];
  return object.members.flatMap(({ name, access, options, source }): Problem[] => {
    const property = type.getProperty(name);
    // A member with a tag of its own is as its author wants it.
    if (!property || access === "writeOnly" || Object.keys(options).length > 0) return [];
    const key = (property as MappedProperty).links?.keyType;
    const original = key?.isStringLiteral() ? key.value : name;
    const origin = sources.find((each) =>
      each.getProperty(original)?.declarations?.some((declaration) => tags.optionsOf(declaration, format)?.writeOnly),
    );
    if (!origin) return [];
    const [way, fix] = symbol
      ? ["implements", `Tag it writeOnly here too, or name=${name} if it is meant to be written.`]
      : ["this mapped type", "Leave it out with Omit, or declare the member with its tag."];
    const message = `it is written, although ${checker.typeToString(origin)} tags ${original} writeOnly: tags do not pass through ${way}. ${fix}`;
    return [
      { kind: "secretUntagged", message, source: symbol && source, member: name, only: "write", severity: "warning" },
    ];
  });
}
