import type { Codec, WireInput } from "../api/codec.js";
import type { Settings } from "../api/settings.js";
import { safely } from "../errors/report.js";
import { CONCEAL } from "../errors/secrets.js";
import { settingsOf, type Setup } from "../settings/setup.js";
import { ROOT_UNION, type RootUnion } from "../unions/extend.js";

/** A format's calls, given a set-up and a root's reader or writer. */
export interface BinaryCalls<T, S extends Settings, R, W> {
  parse(setup: Setup<S>, read: R, input: WireInput, settings?: S): T;
  encode(setup: Setup<S>, write: W, value: T, settings?: S): Uint8Array<ArrayBuffer>;
}

export interface Calls<T, S extends Settings, R, W> extends BinaryCalls<T, S, R, W> {
  stringify(setup: Setup<S>, write: W, value: T, settings?: S): string;
}

/** Settings given to `codec()` become the defaults of its calls. */
export function withDefaults<S extends Settings, U extends Setup<S>>(setup: U, settings: S | undefined): U {
  return settings ? { ...setup, defaults: { ...settingsOf(setup, settings) } } : setup;
}

export function makeBinaryCodec<T, S extends Settings, R, W>(
  calls: BinaryCalls<T, S, R, W>,
  setup: Setup<S>,
  read: R,
  write: W,
  union: RootUnion["union"],
): Omit<Codec<T, S>, "stringify"> {
  const codec: Omit<Codec<T, S>, "stringify"> = {
    encode: (value, settings) => calls.encode(setup, write, value, settings),
    parse: (input, settings) => calls.parse(setup, read, input, settings),
    safeParse: (input, settings) => safely(() => calls.parse(setup, read, input, settings)),
  };
  return Object.defineProperties(codec, {
    [ROOT_UNION]: { value: { union, version: setup.version } },
    [CONCEAL]: { value: setup.conceal },
  });
}

export function makeCodec<T, S extends Settings, R, W>(
  calls: Calls<T, S, R, W>,
  setup: Setup<S>,
  read: R,
  write: W,
  union: RootUnion["union"],
): Codec<T, S> {
  return Object.assign(makeBinaryCodec(calls, setup, read, write, union), {
    stringify: (value: T, settings?: S) => calls.stringify(setup, write, value, settings),
  });
}
