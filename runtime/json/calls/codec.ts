import type { JsonCodec } from "../../api/codec.js";
import type { JsonSettings } from "../../api/settings.js";
import { type Calls, makeCodec, withDefaults } from "../../calls/codec.js";
import type { Union } from "../../unions/union.js";
import type { Read, ReadSetup } from "../read/setup.js";
import type { Describe } from "../schema/builder.js";
import { type From, fromValue } from "../values/from-value.js";
import { type To, toValue } from "../values/to-value.js";
import type { Write, WriteSetup } from "../write/setup.js";
import type { WriteCalls } from "./direct.js";
import { parseList } from "./parse-list.js";
import { parse } from "./parse.js";
import { standardFor } from "./standard.js";
import { encode, encodeByCopy, stringify, stringifyByCopy } from "./stringify.js";

/** What generated code adds to the reader and the writer. Most of it is for some types only. */
interface Root<T> {
  describe: Describe;
  from?: From;
  to?: To;
  union?: () => Union;
  /** For a list of objects. */
  readItem?: Read;
  copy?: (value: T) => unknown;
  /** Set if `encode` may take a copy too: the root's properties that hold lists of objects or strings. */
  lists?: string[];
  direct?: WriteCalls;
}

export function codec<T>(
  given: ReadSetup & WriteSetup,
  read: Read<T>,
  write: Write<T>,
  { describe, from, to, union, readItem, copy, lists, direct }: Root<T>,
  defaults?: JsonSettings,
): JsonCodec<T> {
  const setup = withDefaults(given, defaults);
  const calls: Calls<T, JsonSettings, Read<T>, Write<T>> = { parse, stringify, encode, ...direct };
  if (readItem)
    calls.parse = (_, __, input, settings) => parseList(setup, read as Read<unknown[]>, readItem, input, settings) as T;
  if (copy) calls.stringify = (_, __, value, settings) => stringifyByCopy(setup, write, copy, value, settings);
  if (copy && lists)
    calls.encode = (_, __, value, settings) => encodeByCopy(setup, write, copy, lists, value, settings);
  const common = makeCodec(calls, setup, read, write, union);
  return Object.assign(common, {
    toValue: (value: T, settings?: JsonSettings) => toValue(setup, write, to, value, settings),
    fromValue: (data: unknown, settings?: JsonSettings) => fromValue(setup, read, describe, from, data, settings),
    "~standard": standardFor(setup, read, describe, from),
  });
}
