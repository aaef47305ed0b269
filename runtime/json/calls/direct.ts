// `stringify` and `encode` for types whose values are often their own wire form.

import type { JsonSettings } from "../../api/settings.js";
import { BUILT_IN_IS_FAST } from "../../bytes/engine.js";
import { DEFAULT_MAX_BYTES, settingsOf } from "../../settings/setup.js";
import { type Lazy, resultOf, type Variant } from "../../unions/variant.js";
import { type Mould, mouldOf } from "../direct/mould.js";
import { roomAfterTyped } from "../direct/walk.js";
import { MAX_DEPTH } from "../write/built-in.js";
import { encode, spellCopy, stringify, suitsCopy, throughBuiltIn } from "./stringify.js";

export interface WriteCalls {
  stringify: typeof stringify;
  encode: typeof encode;
}

/** The most calls in a row that go straight to the usual writer. */
const MAX_PAUSE = 32;

export function directCalls(type: Lazy<Variant>): WriteCalls {
  let mould: Mould | undefined;
  // A source whose members are in another order tends to keep it, so after failures the walk pauses ever longer.
  let nextPause = 0;
  let pause = 0;
  const isWireForm = (value: unknown, settings: JsonSettings): boolean => {
    if (!suitsCopy(settings) || pause-- > 0) return false;
    const passes = walk((mould ??= mouldOf(resultOf(type))), value);
    pause = passes ? 0 : nextPause;
    nextPause = passes ? 0 : Math.min(nextPause * 2 + 1, MAX_PAUSE);
    return passes;
  };
  return {
    stringify(setup, write, value, settings) {
      const given = settingsOf(setup, settings);
      const text = isWireForm(value, given) && spellCopy(asItIs, value, given);
      return text || stringify(setup, write, value, settings);
    },
    encode(setup, write, value, settings) {
      // The usual writer makes bytes anyway, and there it beats a slow built-in.
      const isDirect = BUILT_IN_IS_FAST && isWireForm(value, settingsOf(setup, settings));
      return encode(setup, isDirect ? throughBuiltIn(write, asItIs) : write, value, settings);
    },
  };
}

function walk(mould: Mould, value: unknown): boolean {
  try {
    return roomAfterTyped(mould, value, MAX_DEPTH, DEFAULT_MAX_BYTES) >= 0;
  } catch {
    // A getter threw. The usual writer says where.
    return false;
  }
}

function asItIs(value: unknown): unknown {
  return value;
}
