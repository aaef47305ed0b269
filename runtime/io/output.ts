import type { Settings } from "../api/settings.js";
import { TUNED } from "../bytes/build.js";
import { Memory } from "../bytes/memory.js";
import type { Token } from "../bytes/token.js";
import { utf8Encoder } from "../bytes/utf8.js";
import { tooDeep, tooLarge, wrongValue } from "../errors/fault.js";
import { type Dialect, PLAIN } from "../members/names.js";
import { DEFAULT_MAX_BYTES, DEFAULT_MAX_DEPTH, NO_SETTINGS, type Setup } from "../settings/setup.js";
import type { Trials } from "./trials.js";

/** A buffer being filled. Every write takes the position and returns the next one. */
export class Output<S extends Settings = Settings> extends Memory {
  settings = NO_SETTINGS as S;
  setup: Setup<S> = {};
  dialect: Dialect = PLAIN;
  maxDepth = DEFAULT_MAX_DEPTH;
  maxBytes = DEFAULT_MAX_BYTES;
  /** Where the text that `maxBytes` applies to begins. */
  origin = 0;
  omitNull = false;
  /** The open containers of recursive types, and where each began. */
  readonly ancestors: unknown[] = [];
  readonly starts: number[] = [];
  /** The most ancestors that have been searched for a cycle. */
  deepest = 0;
  trials: Trials | undefined = undefined;
  /** Below zero by the bytes that trials have not written again. */
  loss = 0;

  configure(setup: Setup<S>, settings: S): void {
    this.setup = setup;
    if (settings === NO_SETTINGS && this.settings === settings) return;
    this.settings = settings;
    this.dialect = setup.dialect?.(settings) ?? PLAIN;
    this.maxDepth = settings.maxDepth ?? DEFAULT_MAX_DEPTH;
    this.maxBytes = settings.maxBytes ?? DEFAULT_MAX_BYTES;
    this.omitNull = settings.omitNull === true;
  }

  release(): void {
    if (this.ancestors.length > 0) this.ancestors.length = 0;
    this.trials = undefined;
    this.origin = this.deepest = 0;
    this.shrink();
  }

  /** Makes room for `size` bytes at `p`. A write of less than the slack needs only `p <= capacity`. */
  grow(p: number, size: number): void {
    if (p - this.origin > this.maxBytes) throw tooLarge(this.maxBytes, this.origin > 0 ? 0 : p);
    this.resize(Math.max(p + size, this.capacity * 2), p);
  }

  byte(p: number, byte: number): number {
    if (p > this.capacity) this.grow(p, 1);
    this.bytes[p] = byte;
    return p + 1;
  }

  /** Writes text that is known to be ASCII and to need no escapes. */
  ascii(p: number, text: string): number {
    if (p + text.length > this.capacity) this.grow(p, text.length);
    const bytes = this.bytes;
    for (let i = 0, length = text.length; i < length; i++) bytes[p++] = String.prototype.charCodeAt.call(text, i);
    return p;
  }

  /** Checks a value that is to be written as a container at `depth`. */
  expect(isRight: boolean, expected: string, value: unknown, p: number, depth: number, step?: string): void {
    if (!isRight) throw Object.assign(wrongValue(expected, value, p), { member: step });
    if (depth > this.maxDepth) throw tooDeep(this.maxDepth, p);
  }
}

/** Writes text that needs no escapes and has no lone surrogates. */
export function writeText(output: Output, p: number, text: string): number {
  if (TUNED && output.native && p + text.length * 3 <= output.capacity)
    return p + output.native.utf8Write(text, p, text.length * 3);
  // Room for the worst case would be three times the size of most text.
  if (p + text.length > output.capacity) output.grow(p, text.length);
  const { read, written } = utf8Encoder.encodeInto(text, output.bytes.subarray(p, output.capacity));
  if (read === text.length) return p + written;
  output.grow((p += written), (text.length - read) * 3);
  return writeText(output, p, text.slice(read));
}

/** Stores whole words, so up to 15 bytes past the token's end are overwritten. */
export function writeToken(output: Output, p: number, { length, words }: Token): number {
  if (p + length > output.capacity) output.grow(p, length);
  const view = output.view;
  view.setFloat64(p, words[0]!, true);
  view.setFloat64(p + 8, words[1]!, true);
  for (let i = 16; i < length; i += 8) view.setFloat64(p + i, words[i >> 3]!, true);
  return p + length;
}
