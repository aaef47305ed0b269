// Copies of members' values, which show whether those have changed since they were read.

import { isBytes, isDate, isMap, isSet } from "../../values/built-ins.js";
import type { MemberPlan } from "./kept.js";

const MAX_DEPTH = 64;

/** The value as a flat list, in which each container gives its kind and its size. Nothing if that cannot show every change. */
export function copyOf(get: () => unknown, { isPlain }: MemberPlan): unknown[] | undefined {
  const copy: unknown[] = [];
  const open: unknown[] = [];
  const add = (value: unknown): boolean => {
    if (Object(value) !== value) return copy.push(0, value) > 0;
    const isEmptyList = Array.isArray(value) && value.length === 0;
    if ((!isPlain && !isEmptyList) || open.length > MAX_DEPTH || open.includes(value)) return false;
    const [kind, parts] = partsOf(value as object);
    copy.push(kind, parts.length);
    open.push(value);
    return parts.every(add) && open.pop() === value;
  };
  try {
    return add(get()) ? copy.slice() : undefined;
  } catch {
    // A getter has thrown, as the writer will report.
    return undefined;
  }
}

function partsOf(value: object): [kind: string, parts: unknown[]] {
  if (Array.isArray(value) || isSet(value) || isBytes(value)) return ["list", [...(value as Iterable<unknown>)]];
  if (isMap(value)) return ["map", [...value].flat(1)];
  if (isDate(value)) return ["date", [value.getTime()]];
  if (value instanceof URL) return ["url", [value.href]];
  const className = (Object.getPrototypeOf(value) as { constructor?: { name: string } } | null)?.constructor?.name;
  return [`object ${className}`, Object.entries(value).flat(1)];
}

export function isSameCopy(one: unknown, other: unknown[] | undefined): boolean {
  return Array.isArray(one) && one.length === other?.length && one.every((each, i) => Object.is(each, other[i]));
}
