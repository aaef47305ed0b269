import type TS from "typescript";
import type { Problem } from "../../model/diagnostics.js";
import type { Format } from "../../model/format.js";
import type { Direction } from "../../model/layout.js";
import type { Form } from "../../model/options.js";
import { reachableFrom } from "../../model/queries.js";
import type { Rules, ValueRef, WireType } from "../../model/types.js";
import type { TagReader } from "../../tags/tag-reader.js";
import type { Heritage } from "./heritage.js";

/** Type arguments that the compiler could not be asked to apply: those of a generic subclass or converter. */
export type Bindings = ReadonlyMap<TS.Type, Bound>;

export interface Bound {
  type: TS.Type;
  bindings: Bindings | undefined;
  /** For `this` in a value that is written: it is of the class or of any subclass. */
  isOwnClass?: boolean;
}

export interface ConverterInfo {
  ref: ValueRef;
  /** Those of a generic `toWire`. */
  parameters: readonly TS.Type[];
  value: TS.Type;
  wire: TS.Type;
  /** What `fromWire` returns. */
  result: TS.Type;
}

/** The converters that serve a type throughout the program. */
export interface Converters {
  find(context: Context, type: TS.Type): ConverterInfo | undefined;
  /** Whether converting the wire form too would never end. */
  leadsBack(context: Context, converter: ConverterInfo, type: TS.Type): boolean;
}

/**
 * What a member asks of its type. Each request travels down through unions, lists and dictionaries to the first type
 * that it fits.
 */
export interface Use {
  as?: Form | undefined;
  converter?: ConverterInfo | undefined;
  /** `pattern` and `integer`. */
  rules?: Rules | undefined;
  xsd?: string[] | undefined;
  dateFormat?: string | undefined;
  /** The names of the key and the value in a dictionary's entries. */
  entry?: string[] | undefined;
  /** Set inside a package's declaration. */
  inPackage?: boolean | undefined;
  /** Set if this very type is not to be converted again. It does not travel into lists. */
  isWire?: boolean | undefined;
  /** The namespace of the data contract that the member is in. */
  dataContract?: string | undefined;
  bindings?: Bindings | undefined;
  /** Gains the name of each request that has found its type. */
  served?: Set<string> | undefined;
}

/** What the files that each read one kind of type share. */
export interface Context {
  readonly program: TS.Program;
  readonly checker: TS.TypeChecker;
  readonly tags: TagReader;
  readonly heritage: Heritage;
  readonly format: Format;
  readonly converters: Converters;
  build(type: TS.Type, use: Use): WireType;
  /** The union of `types`, none of which is null or undefined. */
  buildAll(types: TS.Type[], use: Use): WireType;
  /** A union's members, with type parameters replaced. */
  partsOf(type: TS.Type, use: Use): TS.Type[];
  /** Makes a node once for each type and key. `make` may refer to the node, whose fields it fills in last. */
  once<T extends WireType>(type: TS.Type, key: string, use: Use, make: (use: Use) => T): T;
  /** The name of a type from the standard library, or from Node's. */
  builtInName(type: TS.Type): string | undefined;
  labelOf(type: TS.Type, use: Use): string;
}

/** Whether the member asks for this form. If so, the request counts as served. */
export function claimsForm(use: Use, form: Form): boolean {
  if (use.as === form) use.served?.add("as");
  return use.as === form;
}

/** What remains of a use below the type that has served it. */
export function withoutRequests({ dataContract, bindings, inPackage }: Use): Use {
  return { dataContract, bindings, inPackage };
}

/** Whether nothing in the type would fail a build. */
export function isSound({ format }: Context, root: WireType, direction: Direction): boolean {
  const isError = ({ severity, only }: Problem): boolean => !severity && (only ?? direction) === direction;
  return [...reachableFrom(root)].every((type) => ![...(type.problems ?? []), ...format.rules(type)].some(isError));
}

export function invalid(
  label: string,
  message: string,
  kind: "noWireForm" | "unresolvedTypeParameter" | "endlessType" | "badConverter" = "noWireForm",
): WireType {
  return { kind: "invalid", label, problems: [{ kind, message }] };
}
