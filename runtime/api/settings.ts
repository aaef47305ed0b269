import type { Codec } from "./codec.js";
import type { WireError } from "./error.js";

/** System.Text.Json's policies, which spell `SHA256` as `shA256`, and `X509v3` as `x509v3`. */
type DotNetPolicy = `JsonNamingPolicy.${"CamelCase" | `${"Snake" | "Kebab"}Case${"Lower" | "Upper"}`}`;

export type NamingPolicy =
  "camelCase" | "PascalCase" | "snake_case" | "kebab-case" | "SCREAMING_SNAKE_CASE" | DotNetPolicy;

/** Its results are cached, so it must give the same name each time. */
export type NamingFunction = (member: string, typeName: string) => string;

export interface Settings {
  /** How member names are spelled on the wire. Never applied to dictionary keys or to `name=`. */
  naming?: NamingPolicy | NamingFunction | undefined;
  /** A count of spaces, or the white space itself. */
  indent?: number | string | undefined;
  newline?: "\n" | "\r\n" | undefined;
  /** Containers nested deeper than this stay on one line. The root is level 1. */
  indentDepth?: number | undefined;
  /** Leaves out members that are null. */
  omitNull?: boolean | undefined;
  /** Leaves out members that have their constant default, as `omit=default` does. */
  omitDefault?: boolean | undefined;
  /** Which `view=` members exist. */
  view?: string | readonly string[] | undefined;
  /** A function is told the path of each member that is skipped. */
  unknownMembers?: "skip" | "reject" | ((path: string) => void) | undefined;
  /** `"all"` reads on after a bad value, and gives up to 100 in the error's `issues`. */
  errors?: "first" | "all" | undefined;
  /** Is given the error of each item of a list or a stream that is well-formed but invalid. The item is left out. */
  onInvalidItem?: ((error: WireError) => void) | undefined;
  duplicates?: "last" | "reject" | undefined;
  /** Matches member names in any letter case. */
  ignoreCase?: boolean | undefined;
  /** Reads dates that can mean only one day. Except in XML, also numbers and booleans from strings, and strings from them. */
  coerce?: boolean | undefined;
  /** `"iso"`, `"isoShort"`, `"rfc822"`, or a Unicode date pattern such as `"dd.MM.yyyy HH:mm"`, in UTC. */
  dateFormat?: string | undefined;
  /** What becomes of an integer that a `number` cannot hold exactly. `"round"` does as `JSON.parse`. */
  largeIntegers?: "error" | "round" | undefined;
  /** The encoding of input bytes, as a `TextDecoder` label. A byte order mark overrides it. */
  encoding?: string | undefined;
  /** Names around the value, outermost first. When reading, `"*"` is a sole member of any name. */
  envelope?: readonly string[] | undefined;
  /** Codecs of subclasses that the build could not see. */
  variants?: readonly Pick<Codec<unknown, never>, "parse">[] | undefined;
  /** Must be a literal at the call, because it shapes the generated code. */
  references?: "error" | "ignore" | "preserve" | undefined;
  /** Lets `encode` give a view on memory that other results share, as a small `Buffer` is. */
  pooled?: boolean | undefined;
  /** Default: 1,000 levels. */
  maxDepth?: number | undefined;
  /** Default: 256 MiB per document or streamed item. */
  maxBytes?: number | undefined;
}

export interface JsonSettings extends Settings {
  /** Arrays of scalars stay on one line. */
  inlineArrays?: boolean | undefined;
  /** A container that fits a line of this many columns stays on it. */
  width?: number | undefined;
  /** With `width`: a long list of scalars fills its lines. */
  wrap?: boolean | undefined;
  /** With `width`: a list's one-line objects or lists line up in columns. */
  align?: boolean | undefined;
  /** `false` leaves out the spaces in containers that are on one line. */
  inlineSpaces?: boolean | undefined;
  braces?: "sameLine" | "nextLine" | undefined;
  escape?: "minimal" | "html" | "ascii" | undefined;
  /** What NaN and the infinities become. `"string"` is read back too. */
  nonFinite?: "error" | "null" | "string" | undefined;

  /** Reads comments, trailing commas, single quotes and bare keys. */
  relaxed?: boolean | undefined;
  /** For streams: one array, or a run of documents such as JSON Lines. */
  framing?: "array" | "lines" | undefined;
  /** Reads past Json.NET's `$type` where the contract has no use for it, and unwraps `$values`. */
  jsonNet?: boolean | undefined;
}

/** Those of every format, less the ones that are about text. */
export interface MsgpackSettings extends Omit<
  Settings,
  "indent" | "newline" | "indentDepth" | "encoding" | "dateFormat"
> {
  /** Must be a literal at the call. MessagePack has no ids, so it cannot preserve shared objects. */
  references?: "error" | "ignore" | undefined;
}

export interface SchemaSettings extends JsonSettings {
  /** Describes only what is read, or only what is written. By default the schema accepts both. */
  direction?: "read" | "write" | undefined;
  /** The dialect. Default: `"draft-2020-12"`. */
  target?: "draft-2020-12" | "draft-07" | "openapi-3.0" | undefined;
  /** What each `$ref` starts with, such as `"#/components/schemas/"`. The definitions are then yours to move there. */
  refPrefix?: string | undefined;
}

export interface XmlSettings extends Settings {
  /** The root element's name, in place of the type's. It may carry a prefix from `namespaces`. `"*"` reads any. */
  root?: string | undefined;
  /** Prefix to URI. The prefix `""` is the default namespace. */
  namespaces?: Readonly<Record<string, string>> | undefined;
  /** Writes `<?xml version="1.0" encoding="UTF-8"?>`. */
  declaration?: boolean | undefined;
  /** What to write before the root, such as a DOCTYPE or a style sheet. It is checked. */
  prolog?: string | undefined;
  /** Reads white space before the declaration, HTML's common entities, and `True` and `False`. */
  relaxed?: boolean | undefined;
}
