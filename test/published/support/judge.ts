// Says what a round trip must keep. It asks only TypeScript's checker, so it shares no mistake with Wireform's model.

import ts from "typescript";
import { literalTypes } from "./literal-types.js";

export interface Verdict {
  /** How many declared members and items were compared. */
  compared: number;
  /** The path of each that is absent, or has another value. */
  lost: string[];
}

/** Compares what was written with one document. */
export type Judge = (written: unknown) => Verdict;

/** These take any value, so all that is in it counts as declared. */
const OPEN = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive;

const isContainer = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

/** A judge for each document that is assignable to the type `Subject` of `source`, and `undefined` for the others. */
export function judgesOf(folder: string, source: string, documents: unknown[]): (Judge | undefined)[] {
  const { checker, subject, literals } = literalTypes(folder, source, documents);
  const members = new Map<ts.Type, Map<string, ts.Symbol>>();

  /** Not `getPropertyOfType`, which also finds `constructor` and the rest of `Object`. */
  function member(type: ts.Type, key: string): ts.Type | undefined {
    if (!members.has(type)) members.set(type, new Map(type.getProperties().map((each) => [each.name, each])));
    const symbol = members.get(type)!.get(key);
    return symbol && checker.getTypeOfSymbol(symbol);
  }

  function declared(variant: ts.Type, key: string): ts.Type[] {
    if (variant.flags & OPEN) return [checker.getUnknownType()];
    const named = member(variant, key);
    if (named) return [named];
    const matches = ({ keyType }: ts.IndexInfo) =>
      keyType.flags & ts.TypeFlags.Number
        ? String(Number(key)) === key
        : checker.isTypeAssignableTo(checker.getStringLiteralType(key), keyType);
    return checker
      .getIndexInfosOfType(variant)
      .filter(matches)
      .map(({ type }) => type);
  }

  function compare(
    part: unknown,
    literal: ts.Type,
    types: ts.Type[],
    written: unknown,
    path: string,
    verdict: Verdict,
  ) {
    const variants = [...new Set(types.flatMap((type) => (type.isUnion() ? type.types : [type])))].filter((variant) =>
      checker.isTypeAssignableTo(literal, variant),
    );
    // The checker assumes the best of very deep types. Nothing below such a place may pass unjudged.
    if (variants.length === 0) throw new Error(`TypeScript accepts the document, but not its part ${path}`);

    if (!isContainer(part)) {
      if (part !== written) verdict.lost.push(path);
    } else if (
      !isContainer(written) ||
      (Array.isArray(part) ? !Array.isArray(written) || written.length !== part.length : Array.isArray(written))
    ) {
      verdict.lost.push(path);
    } else {
      for (const [key, value] of Object.entries(part)) {
        const inner = variants.flatMap((variant) => declared(variant, key));
        if (inner.length === 0) continue;
        verdict.compared++;
        const kept = Object.hasOwn(written, key) ? written[key] : undefined;
        compare(value, member(literal, key)!, inner, kept, `${path}.${key}`, verdict);
      }
    }
  }

  return literals.map((literal, i) => {
    if (!checker.isTypeAssignableTo(literal, subject)) return undefined;
    return (written) => {
      const verdict: Verdict = { compared: 0, lost: [] };
      compare(documents[i], literal, [subject], written, "$", verdict);
      return verdict;
    };
  });
}
