// The contract: what the types and tags say, as plain data. No compiler object is in it.

import type { Hole } from "../../runtime/values/template.js";
import type { Problem, Source } from "./diagnostics.js";
import type { Options } from "./options.js";

export type Literal = string | number | boolean | bigint;

/** A class or converter that generated code has to reach. */
export interface ValueRef {
  name: string;
  source: Source;
  /** Its path from the top of its file. Nothing if it is declared inside a function, or has no name. */
  path: string[] | undefined;
  /** Where the name that starts the path is declared. */
  rootStart: number;
  /** Set if the path starts at the global object. */
  isGlobal?: boolean | undefined;
  /** Set if generated code can do without it. */
  mayBeMissing?: boolean | undefined;
}

/** An element name, or the value of `xsi:type`. */
export interface XmlName {
  name: string;
  namespace?: string | undefined;
  aliases?: string[] | undefined;
}

interface Base {
  /** As a message names it. */
  label: string;
  /** Set where a declaration or `xsd=` names the type. */
  element?: XmlName | undefined;
  envelope?: string[] | undefined;
  /** Whether it takes the forms of .NET's data contracts. */
  dataContract?: boolean | undefined;
  problems?: Problem[] | undefined;
}

export interface ScalarType extends Base {
  kind:
    | "string"
    | "number"
    | "boolean"
    | "bigint"
    | "date"
    | "null"
    | "undefined"
    | "never"
    | "unknown"
    | "raw"
    | "numberText";
  /** For `unknown`: set if it takes no null, as the type `{}`. */
  isPresent?: boolean | undefined;
}

/** A type with no wire form. Its `problems` say why. */
export interface InvalidType extends Base {
  kind: "invalid";
}

/** One of Wireform's own types, which the format reads and writes by itself. Its label is its name. */
export interface NativeType extends Base {
  kind: "native";
}

/** Literals and enums. */
export interface ChoicesType extends Base {
  kind: "choices";
  values: Literal[];
  wires: Literal[];
  /** An index, or -1. */
  fallback: number;
}

export interface NullableType extends Base {
  kind: "nullable";
  type: WireType;
  null: boolean;
  undefined: boolean;
}

export interface ListType extends Base {
  kind: "list";
  container: "Array" | "Set";
  item: WireType;
  /** Set if its items are `[key, value]` tuples that stand on the wire as the entries of a map. */
  isMap?: boolean | undefined;
}

export interface TupleType extends Base {
  kind: "tuple";
  items: WireType[];
  minLength: number;
  rest: WireType | undefined;
  /** Items after the rest. */
  trailing: WireType[];
}

export interface DictionaryType extends Base {
  kind: "dictionary";
  container: "Record" | "Map";
  /** A type whose wire form is a string. */
  key: WireType;
  numericKeys: boolean;
  value: WireType;
  /** Set if the key decides the value's type, which is that of the first to match. Other keys are unknown members. */
  signatures?: Signature[] | undefined;
}

/** A template literal type. */
export interface TextPattern {
  head: string;
  holes: [hole: Hole, after: string][];
}

export interface Signature {
  /** Nothing for any key. */
  pattern: TextPattern | undefined;
  value: WireType;
}

/** A property that is not on the wire: it is left out on purpose, or is of type `never`, or is a function. */
export interface Ignored extends Pick<Member, "name" | "readName" | "writeName" | "aliases"> {
  why?: "hidden" | "never" | undefined;
}

/** The runtime's own conversions between a type and a simpler wire type. */
export type Adapter =
  | { name: "numberText" | "numberKey" | "bigintText" | "quotedNumberText" | "msDate" | "url" | "float32" | "leftOut" }
  | { name: "day"; isXsd: boolean }
  | { name: "dateText"; format: string; isXsd: boolean }
  | { name: "flags"; members: ChoicesType; separator: string | undefined }
  | { name: "subclass"; ref: ValueRef }
  | { name: "toJSON"; from: { ref: ValueRef; method: string } | undefined }
  | { name: "base64" | "hex"; buffer: boolean }
  | { name: "choiceText"; choices: ChoicesType }
  | { name: "unix"; unit: number }
  | { name: "template"; pattern: TextPattern }
  | { name: "range"; min: number | bigint; max: number | bigint }
  | { name: "typedArray"; className: string }
  | { name: "pairs"; container: "Record" | "Map"; numericKeys: boolean };

/** Which run-time values a type has: a `typeof` result, a built-in class or a class of the user's. */
export type ValueKind =
  "string" | "number" | "boolean" | "bigint" | "array" | "object" | "any" | { global: string } | { ref: ValueRef };

export interface AdaptedType extends Base {
  kind: "adapted";
  adapter: Adapter;
  wire: WireType;
  /** The object that older documents have in place of `wire`. */
  former?: WireType | undefined;
  holds: ValueKind;
}

export interface ConvertedType extends Base {
  kind: "converted";
  converter: ValueRef;
  wire: WireType;
  holds: ValueKind;
}

export interface Rules {
  min?: number | bigint | undefined;
  max?: number | bigint | undefined;
  pattern?: string | undefined;
  integer?: boolean | undefined;
}

export interface CheckedType extends Base {
  kind: "checked";
  type: WireType;
  rules: Rules;
}

export interface WrapperType extends Base {
  kind: "inline" | "jsonText" | "textList";
  type: WireType;
}

export interface TableType extends Base {
  kind: "table";
  row: WireType;
}

export interface Hierarchy {
  base: string;
  /** The discriminator's key; empty under `untagged`. */
  key: string;
  /** Whether an XML root takes the base's name, with `xsi:type`, and not its own class's. */
  isNamed: boolean;
}

export interface UnionType extends Base {
  kind: "union";
  options: WireType[];
  /** Set for a polymorphic class or interface, whose options are its concrete classes. */
  hierarchy?: Hierarchy | undefined;
}

export interface Discriminator {
  key: string;
  /** The first is written; the rest are aliases. */
  values: Literal[];
  /** The declared member that holds it, if one does. */
  member: Member | undefined;
  /** Set if the key is a member that the whole hierarchy declares. */
  followsNaming: boolean;
  isFallback: boolean;
}

export interface Hooks {
  beforeWrite: string[];
  afterWrite: string[];
  afterRead: string[];
}

/** What one parameter is given: a member, an object of members, or nothing. */
export type Argument =
  { member: Member } | { fields: [name: string, member: Member][]; leavesOutAbsent?: boolean } | undefined;

export interface ClassInfo {
  ref: ValueRef;
  factory: string | undefined;
  arguments: Argument[];
  hooks: Hooks;
  /** Its own name, then those of its ancestors and interfaces. */
  lineage: string[];
}

export interface ObjectType extends Base {
  kind: "object";
  name: string;
  source: Source | undefined;
  form: "object" | "tuple" | "value";
  members: Member[];
  /** Properties that are not on the wire, whose names `extra` must not take. */
  ignored: Ignored[];
  /** From an index signature beside declared members. */
  rest: DictionaryType | undefined;
  class: ClassInfo | undefined;
  discriminator: Discriminator | undefined;
}

export interface Member {
  /** As declared, without a `#`. */
  name: string;
  /** The key by which generated code reaches it. */
  property: string;
  source: Source | undefined;
  /** Without the `undefined` of an optional member. */
  type: WireType;
  role: "value" | "flatten" | "extra";
  /** Wire names that the `naming` setting leaves alone. */
  readName: string | undefined;
  writeName: string | undefined;
  aliases: string[];
  views: string[];
  access: "readOnly" | "writeOnly" | undefined;
  optional: boolean;
  /** Tagged `required`. */
  required: boolean;
  /** "unknown" where only the constructed instance can show it, as for a class from a .d.ts file. */
  hasDefault: boolean | "unknown";
  /** The default, if it is a constant. */
  constant: { value: Literal | null } | "empty" | undefined;
  /** What a constructor's body or an accessor may give it instead, with undefined for what is no constant. */
  lateDefaults?: Member["constant"][];
  omit: ("null" | "empty" | "default" | "function")[];
  when: string | undefined;
  /** In a data contract: its name alone puts it after the member before it. */
  followsByName?: boolean;
  isAccessor: boolean;
  isAssignable: boolean;
  /** How the constructor or factory takes it, if it does. */
  parameter: { optional: boolean; overwritten: boolean } | undefined;
  /** Its own tags, for the options that only one format acts on. */
  options: Options;
  /** The namespace of the type that declares it. */
  namespace: string | undefined;
  inDataContract: boolean;
}

export type WireType =
  | ScalarType
  | InvalidType
  | NativeType
  | ChoicesType
  | NullableType
  | ListType
  | TupleType
  | DictionaryType
  | AdaptedType
  | ConvertedType
  | CheckedType
  | WrapperType
  | TableType
  | UnionType
  | ObjectType;

export function plainMember(name: string, type: WireType, overrides: Partial<Member> = {}): Member {
  return {
    name,
    property: name,
    source: undefined,
    type,
    role: "value",
    readName: undefined,
    writeName: undefined,
    aliases: [],
    views: [],
    access: undefined,
    optional: false,
    required: false,
    hasDefault: false,
    constant: undefined,
    omit: [],
    when: undefined,
    isAccessor: false,
    isAssignable: true,
    parameter: undefined,
    options: {},
    namespace: undefined,
    inDataContract: false,
    ...overrides,
  };
}

export function plainObject(name: string, label: string, members: Member[] = []): ObjectType {
  return {
    kind: "object",
    name,
    label,
    source: undefined,
    form: "object",
    members,
    ignored: [],
    rest: undefined,
    class: undefined,
    discriminator: undefined,
  };
}

/** The accessor that the transformer adds to a class, through which generated code reaches a `#private` member. */
export function privateAccessorName(className: string, name: string): string {
  return `wireform$${className}$${name}`;
}
