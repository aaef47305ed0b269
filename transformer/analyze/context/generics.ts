// Works out type arguments that the compiler cannot be asked for: those of a generic subclass or converter.

import type TS from "typescript";
import { isNullish, objectFlagsOf, targetOf, typeArgumentsOf } from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import type { Bindings, Bound } from "./context.js";

/** What `type` stands for under `bindings`. */
export function resolved(type: TS.Type, bindings: Bindings | undefined): Bound {
  const bound = bindings?.get(type);
  return bound ? resolved(bound.type, bound.bindings) : { type, bindings };
}

/** Finds the values of some type parameters, by matching types that mention them against types that are known. */
export class Inference {
  private readonly found = new Map<TS.Type, Bound>();

  constructor(
    private readonly checker: TS.TypeChecker,
    private readonly parameters: readonly TS.Type[],
  ) {}

  /** False if no arguments could make `pattern` a kind of `given`. */
  match(pattern: TS.Type, given: Bound, depth = 0): boolean {
    const { checker } = this;
    const { type, bindings } = resolved(given.type, given.bindings);
    if (this.parameters.includes(pattern)) {
      if (!this.found.has(pattern)) this.found.set(pattern, { type, bindings });
      return true;
    }
    const pairs = depth < MAX_DEPTH && this.parameters.length > 0 && this.partsOf(pattern, type);
    if (pairs) return pairs.every(([inner, other]) => this.match(inner, { type: other, bindings }, depth + 1));
    if (checker.isTypeAssignableTo(pattern, type)) return true;
    return type.isUnion() && type.types.some((part) => this.match(pattern, { type: part, bindings }, depth + 1));
  }

  /** The types that stand in the same places of two types of one kind. */
  private partsOf(pattern: TS.Type, type: TS.Type): [TS.Type, TS.Type][] | undefined {
    const { checker } = this;
    const zip = (these: readonly TS.Type[], those: readonly TS.Type[]): [TS.Type, TS.Type][] =>
      these.map((each, i) => [each, those[i]!]);
    if (pattern.aliasTypeArguments && pattern.aliasSymbol === type.aliasSymbol)
      return zip(pattern.aliasTypeArguments, type.aliasTypeArguments!);
    const own = typeArgumentsOf(checker, pattern);
    if (
      own.length > 0 &&
      (targetOf(pattern) === targetOf(type) || [pattern, type].every((each) => checker.isArrayType(each)))
    )
      return zip(own, typeArgumentsOf(checker, type));
    const values = pattern.isUnion() ? pattern.types.filter((part) => !isNullish(part)) : [];
    if (values.length === 1) return [[values[0]!, checker.getNonNullableType(type)]];
    if (!(objectFlagsOf(pattern) & ts.ObjectFlags.Anonymous) || !(type.flags & ts.TypeFlags.Object)) return undefined;
    return pattern.getProperties().flatMap((property): [TS.Type, TS.Type][] => {
      const other = type.getProperty(property.name);
      return other ? [[checker.getTypeOfSymbol(property), checker.getTypeOfSymbol(other)]] : [];
    });
  }

  /** Nothing for a parameter that no match has shown. */
  valueOf(parameter: TS.Type): Bound | undefined {
    return this.found.get(parameter);
  }

  /** A parameter that no match has shown takes its default, or else its constraint. */
  bindings(): Bindings | undefined {
    const { checker, parameters } = this;
    let bindings = new Map<TS.Type, Bound>();
    for (const parameter of parameters) {
      const fallback = parameter.getDefault() ?? parameter.getConstraint() ?? checker.getAnyType();
      // A default may mention earlier parameters, and a constraint its own.
      const earlier = (): Bindings =>
        interned(parameter, new Map([...bindings, [parameter, { type: checker.getAnyType(), bindings: undefined }]]));
      const isClosed = !(
        fallback.flags &
        (ts.TypeFlags.Object | ts.TypeFlags.UnionOrIntersection | ts.TypeFlags.Instantiable)
      );
      bindings = new Map([
        ...bindings,
        [parameter, this.found.get(parameter) ?? { type: fallback, bindings: isClosed ? undefined : earlier() }],
      ]);
    }
    return parameters[0] && interned(parameters[0], bindings);
  }
}

const MAX_DEPTH = 8;

const knownBindings = new WeakMap<TS.Type, Bindings[]>();

/** Equal bindings become one object, so that a recursive type meets its own nodes again. */
function interned(owner: TS.Type, bindings: Bindings): Bindings {
  const known = knownBindings.get(owner) ?? [];
  knownBindings.set(owner, known);
  const same = known.find(
    (other) =>
      other.size === bindings.size &&
      [...bindings].every(
        ([key, bound]) => other.get(key)?.type === bound.type && other.get(key)?.bindings === bound.bindings,
      ),
  );
  if (!same) known.push(bindings);
  return same ?? bindings;
}
