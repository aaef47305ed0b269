// The changes of a patch, which are staged so that all are made or none.

import { Fault, threw } from "../../errors/fault.js";
import { isMap } from "../../values/built-ins.js";
import { check, type Rules } from "../../values/checks.js";
import { type Entries, own, put } from "../../values/objects.js";

export type Undo = () => void;

/** Each time, all of the member's present value may be copied or measured. */
const MAX_REPEATS = 32;

export class Changes {
  private readonly steps: [at: number, apply: () => Undo | void][] = [];

  private readonly touched = new Map<object, Set<unknown>>();
  private repeats = 0;

  /** Stages an assignment, or a removal if `value` is undefined. */
  set(at: number, target: Entries | Map<unknown, unknown>, key: unknown, value: unknown): void {
    const keys = this.touched.get(target) ?? new Set();
    if (keys.has(key) && ++this.repeats > MAX_REPEATS)
      throw new Fault("limit", `a patch may repeat a member ${MAX_REPEATS} times at most`, at);
    this.touched.set(target, keys.add(key));
    this.steps.push([
      at,
      () => (isMap(target) ? setEntry(target, key, value) : setProperty(target, key as string, value)),
    ]);
  }

  /** Stages a check or a hook, which sees the changes staged before it. */
  run(at: number, step: () => unknown): void {
    this.steps.push([at, () => void step()]);
  }

  /** Stages `min` and `max` for a value that is changed in place. */
  check<T extends object>(at: number, value: T, rules: Rules): T {
    this.run(at, () => check(at, value, rules));
    return value;
  }

  commit(): void {
    const undos: Undo[] = [];
    for (const [at, apply] of this.steps) {
      try {
        const undo = apply();
        if (undo) undos.push(undo);
      } catch (error) {
        for (const undo of undos.reverse()) undo();
        throw threw(error, at);
      }
    }
  }
}

export function setEntry(target: Map<unknown, unknown>, key: unknown, value: unknown): Undo {
  const [had, old] = [target.has(key), target.get(key)];
  if (value === undefined) target.delete(key);
  else target.set(key, value);
  return () => void (had ? target.set(key, old) : target.delete(key));
}

export function setProperty(target: Entries, key: string, value: unknown): Undo | undefined {
  const old = own(target, key);
  if (Object.is(old, value)) return undefined;
  const wasOwn = Object.hasOwn(target, key);
  if (value === undefined && wasOwn) delete target[key];
  else put(target, key, value);
  // An inherited accessor leaves no own property behind, and is set back through its setter.
  return () => (!wasOwn && Object.hasOwn(target, key) ? void delete target[key] : put(target, key, old));
}
