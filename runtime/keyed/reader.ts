import { type Fault, unknownMember } from "../errors/fault.js";
import { type Input, refuse } from "../io/input.js";
import type { Names, Shape } from "../members/names.js";

/** A method that reads a value takes the offset of its first byte, and leaves `pos` after its last. */
export interface KeyedReader extends Input {
  /** Set once a look-ahead has begun. */
  skipRemembering: ((r: KeyedReader, start: number, depth: number) => number) | undefined;
  keys(shape: Shape): Names;
  string(p: number): string;
  /** Calls `read` for each member of the object at `p`. It must leave `pos` after the value. */
  entries(p: number, depth: number, read: (name: string, p: number) => unknown): void;
  /** These give the offset of an item; -1, with `pos` set, at the list's end. */
  firstItem(p: number, depth: number): number;
  nextItem(depth: number): number;
  /** These check a value as strictly as one that is read, and give its end. */
  skip(p: number, depth: number): number;
  skipContainer(start: number, depth: number): number;
  /** Whether an undeclared member is no data. */
  isMetadata?(name: string, p: number): boolean;
  mismatch(p: number, expected: string): Fault;
  /** The fault for a member that the object at `start` lacks. */
  missing(keys: Names, index: number, start: number, depth: number): Fault;
}

/** Reads the value at `p`, which is at level `depth` if it is a container. */
export type ReadWith<R, T = unknown> = (r: R, p: number, depth: number) => T;

/** Passes over a member that matches none of its type's index signatures. */
export function passEntry(r: KeyedReader, type: string, name: string, p: number, depth: number): void {
  if (r.watchesUnknown) refuse(r, unknownMember(type, name, p));
  r.loss++;
  r.pos = r.skip(p, depth + 1);
}
