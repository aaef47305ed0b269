// Enums whose members combine, as .NET's `[Flags]`.

import { wrongValue } from "../errors/fault.js";
import { type Choices, listOf } from "../values/choices.js";

/** The members that make up `value`, in ascending order. As in .NET, larger ones are taken first. */
function partsOf(value: unknown, { values }: Choices): number[] | undefined {
  if (!Number.isSafeInteger(value)) return undefined;
  const bits = BigInt(value as number);
  const parts: number[] = [];
  let covered = 0n;
  for (const member of (values as number[]).filter((each) => (BigInt(each) & ~bits) === 0n).sort(largestFirst)) {
    if ((BigInt(member) & ~covered) !== 0n) parts.unshift(member);
    covered |= BigInt(member);
  }
  return covered === bits ? parts : undefined;
}

/** A negative member has the highest bit. */
function largestFirst(a: number, b: number): number {
  return Number(b < 0) - Number(a < 0) || b - a;
}

function checkedParts(at: number, value: unknown, members: Choices): number[] {
  const parts = partsOf(value, members);
  if (!parts) throw wrongValue(() => `a combination of ${listOf(members.values).replace("one of ", "")}`, value, at);
  return parts;
}

export function checkFlags(at: number, value: unknown, members: Choices): number {
  if (!members.has(value)) checkedParts(at, value, members);
  return value as number;
}

/** `separator` is ", " or " ". No flags at all are `0` beside the first, and empty text beside the second. */
export function flagsToNames(at: number, value: unknown, members: Choices, separator: string): string {
  const parts = members.has(value) ? [value] : checkedParts(at, value, members);
  if (parts.length === 0) return separator === " " ? "" : "0";
  return parts.map((part) => members.wires[members.indexOf(part, at)]).join(separator);
}

export function flagsFromNames(at: number, text: string, members: Choices, separator: string): number {
  const names = text.split(separator === " " ? /\s/ : ",").map((name) => name.trim());
  if (/^-?\d+$/.test(text) && members.find(text) < 0) return checkFlags(at, Number(text), members);
  let bits = 0n;
  for (const name of names.filter(Boolean)) bits |= BigInt(members.valueAt(members.find(name), name, at));
  return Number(bits);
}
