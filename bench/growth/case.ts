import { WireError } from "wireform";
import { times } from "../support/random.js";

/** One kind of input. `size` is a count of items or characters. */
export interface Case {
  make(size: number): string;
  /** Spoils the input as late as it can. By default its end is cut off. */
  spoil?(text: string): string;
  work(text: string): unknown;
  /** Set if the input that `make` gives passes a stated limit, at least when it is large. */
  meetsLimit?: true;
}

// The numbers all have one length, so that ten times as many are ten times as long.
let firstNumber = 100000;

/** Inputs of one case with other names and numbers in each, so that small ones do not fit a cache of names either. */
export function inputsOf(each: Case, size: number, count: number): string[] {
  return times(count, (i) => {
    firstNumber = 100000 + i * size;
    return each.make(size);
  });
}

export function joined(count: number, make: (i: number) => string, separator = ","): string {
  return times(count, (i) => make(firstNumber + i)).join(separator);
}

/** Depth and breadth both grow, as far as `maxDepth` allows, and `heart` stands at the bottom. */
export function nested(size: number, open: string, heart: string, close: string, levelsEach = 1): string {
  const depth = Math.floor(Math.min(size / 2.7, 940) / levelsEach);
  return open.repeat(depth) + heart + close.repeat(depth);
}

export const last = (from: string, to: string) => (text: string) => {
  const at = text.lastIndexOf(from);
  if (at < 0) throw new Error(`The input has no ${from}`);
  return text.slice(0, at) + to + text.slice(at + from.length);
};

export async function drain(items: AsyncIterable<unknown>): Promise<void> {
  for await (const item of items) void item;
}

export function chunked(input: string | Uint8Array, size = 64): (string | Uint8Array)[] {
  return times(Math.ceil(input.length / size), (i) => input.slice(i * size, (i + 1) * size));
}

/** The code of the error that the work ends in, if it does. */
export async function outcomeOf({ work }: Case, text: string): Promise<string | undefined> {
  try {
    await work(text);
    return undefined;
  } catch (error) {
    if (error instanceof WireError) return error.code;
    throw error;
  }
}
