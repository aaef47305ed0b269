// Where JSON.stringify is faster than any JavaScript, it writes the values for which it gives the same text.

import { TUNED } from "../../bytes/build.js";
import { DEFAULT_MAX_BYTES } from "../../settings/setup.js";

interface Host {
  process?: { versions?: { bun?: string; v8?: string } };
}

function hasFastBuiltIn(): boolean {
  const versions = (globalThis as Host).process?.versions;
  return !versions?.v8 || versions.bun !== undefined || parseFloat(versions.v8) >= 13.8;
}

/** True in browsers, in Bun, and in Node from V8 13.8 on. */
export const BUILT_IN_IS_FAST: boolean = !TUNED || /* @__PURE__ */ hasFastBuiltIn();

/** Generated code calls this where a value is not plain data of its type. The usual writer then has its say. */
export function decline(): never {
  throw new Error();
}

/** The copy of an `unknown` value, which is that value. */
export function asData(value: unknown): unknown {
  const isTaken = typeof value === "string" || isPlainData(value, MAX_DEPTH, DEFAULT_MAX_BYTES);
  return isTaken ? value : decline();
}

/** Data that is deeper, or a cycle, is left to the usual writer. */
const MAX_DEPTH = 64;

/** The count of values that may still be looked at. One object can stand in a value any number of times. */
let allowance = 0;

export function isPlainData(value: unknown, maxDepth: number, maxBytes: number): boolean {
  allowance = maxBytes;
  return !("toJSON" in Array.prototype) && isData(value, Math.min(maxDepth, MAX_DEPTH));
}

function isData(value: unknown, levels: number): boolean {
  if (typeof value !== "object") return typeof value === "number" ? value - value === 0 : typeof value === "boolean";
  if (value === null) return true;
  if (levels <= 0 || (value as { toJSON?: unknown }).toJSON !== undefined) return false;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) {
      const item: unknown = value[i];
      if (typeof item === "string" ? (allowance -= item.length) < 0 : !isData(item, levels - 1)) return false;
    }
    return (allowance -= value.length) >= 0;
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) return false;
  for (const key in value) {
    const item = (value as Record<string, unknown>)[key];
    allowance -= typeof item === "string" ? key.length + item.length : key.length;
    if (typeof item !== "string" && item !== undefined && !isData(item, levels - 1)) return false;
  }
  return --allowance >= 0;
}
