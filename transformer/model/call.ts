import type { NamingPolicy } from "../../runtime/api/settings.js";
import type { Source } from "./diagnostics.js";
import type { Format } from "./format.js";
import type { Direction } from "./layout.js";
import type { WireType } from "./types.js";

/** The directions in which each call uses its contract. */
export const APIS = {
  stringify: ["write"],
  encode: ["write"],
  stringifyStream: ["write"],
  encodeStream: ["write"],
  toValue: ["write"],
  parse: ["read"],
  safeParse: ["read"],
  parseStream: ["read"],
  fromValue: ["read"],
  validator: ["read"],
  codec: ["read", "write"],
  patch: ["read", "write"],
  applyPatch: ["read", "write"],
  schema: ["read", "write"],
  format: [],
} as const satisfies Record<string, Direction[]>;

export type Api = keyof typeof APIS;

/** One call such as `json.parse`, as plain data. */
export interface Call {
  format: Format;
  api: Api;
  type: WireType;
  source: Source;
  /** The names of the settings given, if the call's text shows them all. */
  settings: string[] | undefined;
  /** The plugin's, for this format. */
  defaults: Record<string, unknown>;
  references: References;
  /** The policy that the call or the plugin names, and that it is therefore likely to run under. */
  naming: NamingPolicy | undefined;
  /** Whether its input may be bytes. */
  takesBytes: boolean;
}

export type References = "error" | "ignore" | "preserve";

/** These change their root in place, and so never construct it. */
export function isPatch(api: Api): boolean {
  return api === "patch" || api === "applyPatch";
}

/** These give an object, whose own calls bring settings that the build cannot see. */
export function takesAnySetting(api: Api): boolean {
  return api === "codec" || api === "validator";
}

/** Whether a call can be given this setting. */
export function maySet({ api, settings, defaults }: Call, name: string): boolean {
  return takesAnySetting(api) || !settings || settings.includes(name) || name in defaults;
}
