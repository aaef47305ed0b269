import type { JsonCodec, StandardResult } from "../../api/codec.js";
import type { JsonSettings } from "../../api/settings.js";
import { type Calls, makeCodec, withDefaults } from "../../calls/codec.js";
import { safely, stepsOf } from "../../errors/report.js";
import type { Union } from "../../unions/union.js";
import type { Read, ReadSetup } from "../read/setup.js";
import { flavourOf } from "../unions/variant.js";
import type { Write, WriteSetup } from "../write/setup.js";
import { parseList } from "./parse-list.js";
import { parse } from "./parse.js";
import { encode, stringify, stringifyByCopy } from "./stringify.js";
import { fromValue, toValue } from "./values.js";

/** What generated code adds for some types. */
interface Root<T> {
  union?: () => Union;
  /** For a list of objects. */
  readItem?: Read;
  copy?: (value: T) => unknown;
}

export function codec<T>(
  given: ReadSetup & WriteSetup,
  read: Read<T>,
  write: Write<T>,
  { union, readItem, copy }: Root<T>,
  defaults?: JsonSettings,
): JsonCodec<T> {
  const setup = withDefaults(given, defaults);
  const validate = (data: unknown): StandardResult<T> => {
    const result = safely(() => fromValue(setup, read, data));
    if (result.ok) return { value: result.value };
    const { error } = result;
    return {
      issues: [
        { message: error.message.slice(error.path ? error.path.length + 2 : 0), path: stepsOf.get(error) ?? [] },
      ],
    };
  };
  const calls: Calls<T, JsonSettings, Read<T>, Write<T>> = { parse, stringify, encode };
  if (readItem)
    calls.parse = (_, __, input, settings) => parseList(setup, read as Read<unknown[]>, readItem, input, settings) as T;
  if (copy) calls.stringify = (_, __, value, settings) => stringifyByCopy(setup, write, copy, value, settings);
  const common = makeCodec(calls, setup, read, write, {
    flavour: flavourOf(setup),
    union,
  });
  return Object.assign(common, {
    toValue: (value: T, settings?: JsonSettings) => toValue(setup, write, value, settings),
    fromValue: (data: unknown, settings?: JsonSettings) => fromValue(setup, read, data, settings),
    "~standard": { version: 1 as const, vendor: "wireform", validate },
  });
}
