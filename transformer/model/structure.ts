// Types that differ in nothing that generated code shows, such as two anonymous ones with the same members.

import { createHash } from "node:crypto";
import { basename } from "node:path";
import type { Source } from "./diagnostics.js";
import { childrenOf, recursionTest } from "./queries.js";
import type { WireType } from "./types.js";

/** Picks one type to stand for all of the same structure. */
export class Structures {
  private readonly representatives = new Map<WireType, WireType>();
  private readonly byOutline = new Map<string, WireType[]>();

  private readonly leadsBack = recursionTest((type) => childrenOf(type).map((child) => this.of(child)));

  /** Whether a value of this type can hold one of the same structure, which then runs the same code. */
  isRecursive(type: WireType): boolean {
    return this.leadsBack(this.of(type));
  }

  of(type: WireType): WireType {
    let representative = this.representatives.get(type);
    if (representative) return representative;
    const outline = [type, ...childrenOf(type)].map(ownFieldsOf).join();
    const known = this.byOutline.get(outline) ?? [];
    this.byOutline.set(outline, known);
    representative = known.find((other) => this.isSame(type, other));
    if (!representative) known.push((representative = type));
    this.representatives.set(type, representative);
    return representative;
  }

  /** A pair that is met again is taken as equal, which is what makes recursive types compare. */
  private isSame(one: WireType, other: WireType): boolean {
    const assumed = new Map<WireType, Set<WireType>>();
    const pairs = [[one, other] as const];
    for (const [a, b] of pairs) {
      const [left, right] = [this.representatives.get(a), this.representatives.get(b)];
      if (a === b || (left && left === right) || assumed.get(a)?.has(b)) continue;
      if ((left && right) || ownFieldsOf(a) !== ownFieldsOf(b)) return false;
      assumed.set(a, (assumed.get(a) ?? new Set<WireType>()).add(b));
      const children = childrenOf(b);
      childrenOf(a).forEach((child, i) => pairs.push([child, children[i]!]));
    }
    return true;
  }
}

const digests = new WeakMap<WireType, string>();

/** Equal for types that differ at most in the types inside them. */
function ownFieldsOf(type: WireType): string {
  let digest = digests.get(type);
  if (digest === undefined) {
    const children = new Set<unknown>(type.kind === "union" ? type.options : childrenOf(type));
    // The name of a type's file is a part of its identity to a `$ref`.
    const file = type.kind === "object" && basename(type.source?.file ?? "");
    const text = JSON.stringify({ ...type, file, problems: undefined }, function (this: object, key, value: unknown) {
      if (children.has(value)) return 0;
      if (typeof value === "bigint") return { bigint: String(value) };
      // A class or converter is known by its place. A member's place matters only in that a .d.ts file hides defaults.
      return key === "source" && !("rootStart" in this)
        ? /\.d\.[cm]?ts$/.test((value as Source | undefined)?.file ?? "")
        : value;
    });
    digests.set(type, (digest = createHash("sha1").update(text).digest("base64")));
  }
  return digest;
}
