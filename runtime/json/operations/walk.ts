// Follows paths through a target, and remembers every change until all are known to hold.

import { Fault } from "../../errors/fault.js";
import type { Step } from "../../errors/report.js";
import { resultOf } from "../../unions/variant.js";
import { isMap, isSet } from "../../values/built-ins.js";
import { check } from "../../values/checks.js";
import { call, type Entries } from "../../values/objects.js";
import type { Undo } from "../patch/changes.js";
import type { JsonReader } from "../read/reader.js";
import type { Place } from "./place.js";
import { type Slot, slotIn, standOn, variantsOf } from "./slots.js";

/** What an operation does at the end of its path. It gives the way to undo that, if it changes anything. */
export type Action = (slot: Slot) => Undo | undefined | void;

export function absent(): Fault {
  return new Fault("missing", "there is no value at this path", 0);
}

export class Walker {
  /** The path so far, for errors. */
  steps: Step[] = [];
  private readonly undos: Undo[] = [];
  /** The checks and hooks of what has been changed, each inner value before its container. */
  private readonly touched = new Map<unknown, [steps: Step[], finish: () => void]>();
  private readonly orders = new Map<object, unknown[]>();
  private path: string[] = [];
  private action: Action = () => undefined;
  private isReading = false;

  constructor(
    private readonly r: JsonReader,
    private readonly root: Place,
    private readonly target: unknown,
  ) {}

  /** `path` has at least one step. `isReading` says that the value there is shown. */
  visit(path: string[], isReading: boolean, action: Action): void {
    Object.assign(this, { path, isReading, action, steps: [] });
    this.enter(this.root, this.target, 0);
  }

  /** Gives the value, or the one that is to take its place. */
  private enter(place: Place, value: unknown, level: number, isSecret = false): unknown {
    const changes = this.undos.length;
    const result = this.enterInside(place, value, level, isSecret);
    const { rules, inside } = place;
    const hooks = inside?.kind === "object" ? inside.hooks : undefined;
    if (this.undos.length === changes || !(rules ?? hooks)) return result;
    const finish = (): void => {
      if (rules) check(0, result as object, rules);
      for (const hook of hooks ?? []) call(0, result as Entries, hook);
    };
    // A union's own checks come beside its variant's.
    const key = inside?.kind === "union" ? {} : result;
    this.touched.delete(value);
    this.touched.set(key, [this.steps.slice(0, level), finish]);
    return result;
  }

  private enterInside({ inside }: Place, value: unknown, level: number, isSecret: boolean): unknown {
    const { r, path, undos } = this;
    const name = path[level]!;
    const changes = undos.length;
    if (inside?.kind === "union") {
      const variants = variantsOf(r, inside, value);
      const standing = (stand: string): Place | undefined => variants.find((each) => standOn(r, each, name) === stand);
      const variant = standing("bars") ?? standing("hides") ?? standing("declares") ?? variants[0];
      return this.enter(variant ?? {}, value, level, isSecret);
    }
    if (inside?.kind === "converted" && value !== null) {
      const wire = this.enter(resultOf(inside.wire), inside.to(value), level, isSecret);
      return undos.length > changes ? inside.from(r, wire, value) : value;
    }
    if (inside?.kind === "list" && isSet(value)) {
      const [before, items] = [[...value], [...value]];
      this.enterInside({ inside }, items, level, isSecret);
      if (undos.length > changes) undos.push(refill(value, items, before));
      return value;
    }
    this.steps.push(Array.isArray(value) && /^\d+$/.test(name) ? Number(name) : name);
    const slot = slotIn(r, inside, value, name);
    if (!this.isReading && level === path.length - 1) this.noteOrder(value);
    if (slot.isSecret && this.isReading) throw new Fault("unknown", "a patch cannot read this member", 0);
    const note = (undo: Undo | undefined | void): void => void (undo && undos.push(undo));
    if (level === path.length - 1) {
      note(this.action({ ...slot, isSecret: isSecret || slot.isSecret === true }));
    } else {
      if (slot.value === undefined) throw absent();
      const result = this.enter(slot.place, slot.value, level + 1, isSecret || slot.isSecret);
      if (result !== slot.value) note(slot.set(result));
    }
    return value;
  }

  /** A key that is removed and put back would come last. */
  private noteOrder(value: unknown): void {
    if (Array.isArray(value) || this.orders.has(value as object)) return;
    this.orders.set(value as object, isMap(value) ? [...value.keys()] : Object.keys(value as object));
  }

  /** Sizes and hooks are checked only now, so that they need not hold between operations. */
  finish(): void {
    for (const [steps, finish] of this.touched.values()) {
      this.steps = steps;
      finish();
    }
  }

  undo(): void {
    for (const undo of this.undos.reverse()) undo();
    for (const [container, keys] of this.orders) restoreOrder(container, keys);
  }
}

function refill(set: Set<unknown>, items: unknown[], before: unknown[]): Undo {
  const fill = (from: unknown[]): void => {
    set.clear();
    for (const item of from) set.add(item);
  };
  fill(items);
  return () => fill(before);
}

function restoreOrder(container: object, keys: unknown[]): void {
  const now = isMap(container) ? [...container.keys()] : Object.keys(container);
  const first = keys.findIndex((key, i) => !Object.is(key, now[i]));
  for (const key of first < 0 ? [] : keys.slice(first)) {
    if (isMap(container)) {
      const value = container.get(key);
      container.delete(key);
      container.set(key, value);
    } else {
      const descriptor = Object.getOwnPropertyDescriptor(container, key as string);
      if (descriptor && Reflect.deleteProperty(container, key as string))
        Object.defineProperty(container, key as string, descriptor);
    }
  }
}
