import type TS from "typescript";
import type { Format } from "../../model/format.js";
import type { Form } from "../../model/options.js";
import type { Rules, ValueRef, WireType } from "../../model/types.js";
import type { TagReader } from "../../tags/tag-reader.js";
import type { Heritage } from "./heritage.js";

/** Type arguments that the compiler could not be asked to apply: those of a generic subclass. */
export type Bindings = ReadonlyMap<TS.Type, { type: TS.Type; bindings: Bindings | undefined }>;

export interface ConverterInfo {
  ref: ValueRef;
  value: TS.Type;
  wire: TS.Type;
  /** What `fromWire` returns. */
  result: TS.Type;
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
export function withoutRequests({ dataContract, bindings }: Use): Use {
  return { dataContract, bindings };
}

export function invalid(
  label: string,
  message: string,
  kind: "noWireForm" | "unresolvedTypeParameter" | "endlessType" | "badConverter" = "noWireForm",
): WireType {
  return { kind: "invalid", label, problems: [{ kind, message }] };
}
