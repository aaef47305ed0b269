import type { Codec } from "../../api/codec.js";
import type { XmlSettings } from "../../api/settings.js";
import { makeCodec, withDefaults } from "../../calls/codec.js";
import type { Union } from "../../unions/union.js";
import { parse } from "./parse.js";
import type { Root, XmlSetup } from "./root.js";
import { encode, stringify } from "./stringify.js";

export function codec<T>(
  setup: XmlSetup,
  root: Root<T>,
  union: (() => Union) | undefined,
  defaults?: XmlSettings,
): Codec<T, XmlSettings> {
  const calls = { parse, stringify, encode };
  return makeCodec<T, XmlSettings, Root<T>, Root<T>>(calls, withDefaults(setup, defaults), root, root, union);
}
