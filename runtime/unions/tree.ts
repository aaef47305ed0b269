// The decision tree that the build makes from a union's literal members.

import type { Shape } from "../members/names.js";
import { Choices, type Literal } from "../values/choices.js";
import { COMPANION, Group, type Variant } from "./variant.js";

/** As generated code gives it. Numbers are indices of variants. */
export interface TestPlan {
  /** A shape whose one member is the one to test. For writing, that member's property. */
  member: Shape | string;
  /** Set if it is the discriminator, under which more classes may join. */
  isDiscriminator?: boolean;
  literals: Literal[];
  /** What each literal leads to. */
  branches: (number | number[] | TestPlan)[];
  /** The variants that take a literal that is not listed. */
  others?: number[];
  /** Those that compete if the member is absent. */
  absent?: number[];
  /** Those with no literal here. They compete below the variants that a literal selects. */
  joining?: number[];
  /** The same, for those that would fit almost any object, and so may only add members. */
  companions?: number[];
}

export type Branch<V extends Variant> = Group<V> | Test<V>;

/** One literal member, and what each of its values leaves. */
export class Test<V extends Variant> {
  /** Tells it from a group. */
  readonly sole = undefined;
  readonly choices: Choices<never>;

  constructor(
    readonly member: Shape | string,
    literals: Literal[],
    readonly branches: Branch<V>[],
    readonly others: Group<V>,
    readonly absent: Group<V>,
    /** Whether some variants stay in the running whatever the literal is. */
    readonly isPartial: boolean,
  ) {
    this.choices = new Choices(literals);
  }

  /** With more classes under the same discriminator. */
  including(added: V[]): Test<V> {
    const { member, choices, branches, others, absent, isPartial } = this;
    const { label } = others;
    const tagged = added.flatMap((variant) => variant.tags?.map((tag): [Literal, V] => [tag, variant]) ?? []);
    const fallbacks = [...others.variants, ...added].filter(({ fallback }) => fallback);
    return new Test(
      member,
      [...choices.wires, ...tagged.map(([tag]) => tag)],
      [...branches, ...tagged.map(([, variant]) => new Group(label, [variant]))],
      fallbacks.length > 0 ? new Group(label, fallbacks) : others,
      new Group(label, withoutFallback([...absent.variants, ...added])),
      isPartial,
    );
  }
}

export function buildTree<V extends Variant>(label: string, variants: V[], root: TestPlan): Test<V> {
  const { joining = [], companions = [] } = root;
  const pick = (indices: number[] = []): V[] => indices.map((index) => variants[index]!);
  const selected = (indices: number[]): Group<V> => {
    const own = pick(indices);
    if (joining.length + companions.length === 0) return new Group(label, own);
    const priorities = [
      indices.map(() => COMPANION + 2),
      joining.map(() => COMPANION + 1),
      companions.map(() => COMPANION),
    ];
    return new Group(label, [...own, ...pick(joining), ...pick(companions)], priorities.flat());
  };
  const testOf = (plan: TestPlan): Test<V> =>
    new Test(
      plan.member,
      plan.literals,
      plan.branches.map((branch) =>
        typeof branch === "number" || Array.isArray(branch) ? selected([branch].flat()) : testOf(branch),
      ),
      new Group(label, pick(plan.others ?? joining)),
      plan === root || !plan.absent
        ? new Group(label, withoutFallback(pick(plan.absent ?? joining)))
        : selected(plan.absent),
      plan.joining !== undefined || plan.companions !== undefined,
    );
  return testOf(root);
}

/** A fallback is for unknown discriminators. Without one it counts only as the concrete base of the others. */
export function withoutFallback<V extends Variant>(variants: V[]): V[] {
  const implied = variants.find((variant) => variant.implied);
  if (implied) return [implied];
  return variants.filter(
    ({ fallback, lineage }) => !fallback || variants.every((other) => other.lineage?.includes(lineage![0]!)),
  );
}
