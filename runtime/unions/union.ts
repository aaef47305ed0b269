import { Fault, show, wrongValue } from "../errors/fault.js";
import { builtInPrototypeOf } from "../values/built-ins.js";
import { type Entries, isObject } from "../values/objects.js";
import { type Branch, buildTree, Test, type TestPlan } from "./tree.js";
import { classOf, Group, kindOf, type Variant } from "./variant.js";

export interface UnionPlan {
  /** The trees for objects. */
  reading?: TestPlan;
  writing?: TestPlan;
  /** The hierarchies that the `variants` setting may add to. */
  bases?: string[];
  /** The format, and the `references` setting, that a hierarchy's functions were generated for. */
  flavour?: string;
}

/** A union's variants, sorted as the build has planned. Each format adds to the plan. */
export class Union<V extends Variant = Variant, Plan extends UnionPlan = UnionPlan> {
  readonly all: Group<V>;
  /** The variants that read objects. */
  readonly objects: Group<V>;
  reading: Test<V> | undefined;
  writing: Test<V> | undefined;
  private readonly readers = new Map<string, Group<V>>();
  private readonly writers = new Map<string, Group<V>>();
  private objectWriters: Group<V> | undefined = undefined;
  private byPrototype: Map<unknown, Group<V>> | undefined = undefined;
  /** This union with the variants of the latest `variants` setting. */
  extended: { codecs: unknown[]; union: unknown } | undefined = undefined;

  constructor(
    readonly label: string,
    readonly variants: V[],
    readonly plan: Plan = {} as Plan,
  ) {
    this.all = new Group(label, variants);
    this.objects = this.readersOf("object");
    this.reading = plan.reading && buildTree(label, variants, plan.reading);
    this.writing = plan.writing && buildTree(label, variants, plan.writing);
  }

  /** The variants that read this kind of value. */
  readersOf(kind: string): Group<V> {
    let group = this.readers.get(kind);
    if (!group) this.readers.set(kind, (group = this.all.filter(({ reads }) => reads?.includes(kind))));
    return group;
  }

  /** The variants that may be able to write `value`. */
  writersOf(value: unknown): Group<V> {
    if (!isObject(value)) return this.writersOfKind(kindOf(value));
    const byPrototype = this.byPrototype ?? this.indexClasses();
    if (byPrototype.size === 0) return this.writersByLiterals(value);
    const prototype: unknown = Object.getPrototypeOf(value);
    // The nearest known ancestor, for classes made at run time.
    for (let ancestor = prototype; ancestor; ancestor = Object.getPrototypeOf(ancestor)) {
      const found = byPrototype.get(ancestor);
      if (found) return found;
    }
    const builtIn = prototype !== Object.prototype && builtInPrototypeOf(value);
    if (builtIn && byPrototype.has(builtIn)) return byPrototype.get(builtIn)!;
    return withoutOtherClasses(this.writersByLiterals(value), prototype);
  }

  private writersOfKind(kind: string): Group<V> {
    let group = this.writers.get(kind);
    if (!group) this.writers.set(kind, (group = this.all.filter((variant) => canWrite(variant, kind))));
    return group;
  }

  private writersByLiterals(value: Entries): Group<V> {
    let branch: Branch<V> = this.writing ?? (this.objectWriters ??= this.writersOfKind("object"));
    while (branch instanceof Test) {
      const literal: unknown = value[branch.member as string];
      const index = branch.choices.find(literal);
      branch = index >= 0 ? branch.branches[index]! : literal === undefined ? branch.absent : branch.others;
    }
    return branch;
  }

  private indexClasses(): Map<unknown, Group<V>> {
    const prototypeOf = (variant: V): unknown => classOf(variant)?.prototype;
    const classes = this.variants.filter((variant) => variant.class);
    const index = new Map(
      classes.map(prototypeOf).map((prototype) => [
        prototype,
        new Group(
          this.label,
          classes.filter((each) => prototypeOf(each) === prototype),
        ),
      ]),
    );
    // A class whose module has not run yet has no instances, but it will have.
    if (!index.has(undefined)) this.byPrototype = index;
    return index;
  }
}

/** An instance of some other class is never passed off as one of a union's own. */
function withoutOtherClasses<V extends Variant>(group: Group<V>, prototype: unknown): Group<V> {
  const isPlain = !prototype || !Object.getPrototypeOf(prototype);
  return group.filter((variant) => (variant.lineage ? isPlain : !classOf(variant)));
}

export function canWrite({ writes }: Variant, kind: string): boolean {
  return writes === undefined || writes.includes(kind);
}

/** For a value that no variant could write. */
export function notInUnion({ label, writing, plan }: Union, value: unknown, at: number): Fault {
  if (!isObject(value)) return wrongValue(label, value, at);
  let test: Branch<Variant> | undefined = writing;
  let found = show(value);
  while (test instanceof Test) {
    const literal: unknown = value[test.member as string];
    found = `${test.member as string}: ${show(literal)}`;
    test = test.branches[test.choices.find(literal)];
  }
  const hint = plan.bases ? "; a class that the build did not see can join through variants" : "";
  return new Fault("variant", `expected ${label}, found ${found}${hint}`, at);
}
