// Lists, dictionaries and the other classes of the standard library.

import type TS from "typescript";
import {
  classOf,
  declaredSymbolOf,
  isNullish,
  templatePattern,
  typeArgumentsOf,
  unbranded,
} from "../../compiler/types.js";
import { ts } from "../../compiler/typescript.js";
import { contractNamespace, entryElement } from "../../model/data-contract.js";
import { childrenOf, wireTypeOf } from "../../model/queries.js";
import {
  type DictionaryType,
  type ListType,
  plainMember,
  plainObject,
  type TupleType,
  type ValueKind,
  type WireType,
} from "../../model/types.js";
import { XSD_INTEGERS } from "../../model/xsd.js";
import { type Bindings, claimsForm, type Context, invalid, type Use, withoutRequests } from "../context/context.js";
import { choicesAsText, enumOf } from "./choices.js";
import { buildDerived } from "./derived.js";
import { anyRecord } from "./loose.js";
import { adapted, buildDate, scalar } from "./scalars.js";

/** The XML Schema type of each typed array's items. */
const TYPED_ARRAYS: Record<string, string> = {
  Int8Array: "byte",
  Uint8Array: "unsignedByte",
  Uint8ClampedArray: "unsignedByte",
  Int16Array: "short",
  Uint16Array: "unsignedShort",
  Int32Array: "int",
  Uint32Array: "unsignedInt",
  BigInt64Array: "long",
  BigUint64Array: "unsignedLong",
  Float32Array: "float",
  Float64Array: "double",
};

/** Nothing for the user's own types, and for the library's plain data interfaces. */
export function buildBuiltIn(context: Context, whole: TS.Type, use: Use): WireType | undefined {
  const { checker } = context;
  const label = context.labelOf(whole, use);
  // An intersection with a list or a Date is a brand on it.
  const type =
    (whole.isIntersection() && whole.types.find((part) => checker.isTupleType(part) || context.builtInName(part))) ||
    whole;
  if (checker.isTupleType(type))
    return asTextIfAsked(buildTuple(context, type as TS.TupleTypeReference, label, use), use);
  if (type.flags & ts.TypeFlags.NonPrimitive) return anyObject(use);
  const name = context.builtInName(type);
  const collection = (builtIn: string, items: readonly TS.Type[]): WireType =>
    buildCollection(context, builtIn, items, label, use);
  if (name === undefined) return buildDerived(context, type, label, collection);
  switch (name) {
    case "Date":
      return buildDate(context, use);
    case "URL":
      return adapted("URL", { name: "url" }, scalar("string"), { global: "URL" }, "anyURI");
    case "Object":
      return scalar("unknown");
    case "Buffer":
    case "Uint8Array":
      return buildBytes(context, name, use);
  }
  if (Object.hasOwn(TYPED_ARRAYS, name)) return typedArray(name, use);
  if (/^(Readonly)?(Array|Set|Map)$/.test(name)) return collection(name, typeArgumentsOf(checker, type));
  const hasBehaviour =
    name.endsWith("Error") || type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method);
  return hasBehaviour
    ? invalid(
        label,
        `${label} has no wire form. Tag the member ignore, or give it a converter, in converter= or tagged converts.`,
      )
    : undefined;
}

function buildCollection(
  context: Context,
  name: string,
  [first, second]: readonly TS.Type[],
  label: string,
  use: Use,
): WireType {
  if (name.endsWith("Map")) return buildDictionary(context, label, "Map", first!, second!, use);
  if (name.endsWith("Set")) return list(label, "Set", context.build(first!, use), use);
  if (claimsForm(use, "table")) return { kind: "table", label, row: context.build(first!, withoutRequests(use)) };
  return list(label, "Array", context.build(first!, use), use);
}

/** A root has no class around it to say so, but a list or dictionary of data contracts is one too. */
export function buildRoot(context: Context, type: TS.Type, bindings: Bindings | undefined): WireType {
  return context.build(type, { dataContract: contractInside(context, type, 0), bindings });
}

function contractInside(context: Context, type: TS.Type, depth: number): string | undefined {
  const { checker, heritage, format } = context;
  const present = checker.getNonNullableType(type);
  const symbol = declaredSymbolOf(present) ?? enumOf(checker, context.partsOf(present, {})[0]!);
  const own = symbol && contractNamespace(heritage.optionsOf(symbol, format));
  if (own !== undefined || depth > 8) return depth > 0 ? own : undefined;
  const items = /^(Readonly)?(Array|Set|Map)$/.test(context.builtInName(present) ?? "")
    ? typeArgumentsOf(checker, present)
    : checker.getIndexInfosOfType(present).map((signature) => signature.type);
  const held = items.at(-1);
  return held && present.flags & ts.TypeFlags.Object ? contractInside(context, held, depth + 1) : undefined;
}

function list(label: string, container: "Array" | "Set", item: WireType, use: Use): WireType {
  return asTextIfAsked({ kind: "list", label, container, item, dataContract: use.dataContract !== undefined }, use);
}

/** `as=list` goes to the innermost list. */
function asTextIfAsked(type: ListType | TupleType, use: Use): WireType {
  const isOuter = childrenOf(type).some((item) => wireTypeOf(item).kind === "textList");
  return !isOuter && claimsForm(use, "list") ? { kind: "textList", label: type.label, type } : type;
}

/** The type `object`. */
function anyObject(use: Use): WireType {
  return {
    kind: "union",
    label: "object",
    options: [list("unknown[]", "Array", scalar("unknown"), use), anyRecord("object")],
  };
}

function buildBytes(context: Context, name: string, use: Use): WireType {
  const holds: ValueKind = { global: "Uint8Array" };
  const buffer = name === "Buffer";
  if (claimsForm(use, "hex")) return adapted(name, { name: "hex", buffer }, scalar("string"), holds, "hexBinary");
  if (use.dataContract !== undefined && context.format.forms.dataContract.bytes === "numbers")
    return { ...typedArray(name, use), element: { name: "base64Binary" } };
  return adapted(name, { name: "base64", buffer }, scalar("string"), holds, "base64Binary");
}

function typedArray(className: string, use: Use): WireType {
  const xsd = TYPED_ARRAYS[className] ?? "unsignedByte";
  const kind = className.startsWith("Big") ? "bigint" : "number";
  const bounds = XSD_INTEGERS[xsd]?.map((bound) => (kind === "number" ? Number(bound) : bound));
  const item = bounds
    ? adapted(kind, { name: "range", min: bounds[0]!, max: bounds[1]! }, scalar(kind), kind, xsd)
    : xsd === "float"
      ? adapted(kind, { name: "float32" }, scalar(kind), kind, xsd)
      : scalar(kind);
  return adapted(className, { name: "typedArray", className }, list(`${className}Items`, "Array", item, use), {
    global: className,
  });
}

function buildTuple(context: Context, type: TS.TupleTypeReference, label: string, use: Use): TupleType {
  const { elementFlags, minLength } = type.target;
  const types = context.checker.getTypeArguments(type);
  const items = elementFlags.map((_, i) => context.build(types[i]!, use));
  const restAt = elementFlags.findIndex((flags) => flags & ts.ElementFlags.Variable);
  if (restAt < 0) return { kind: "tuple", label, items, minLength, rest: undefined, trailing: [] };
  return {
    kind: "tuple",
    label,
    items: items.slice(0, restAt),
    minLength,
    rest: items[restAt],
    trailing: items.slice(restAt + 1),
  };
}

/** An object type with an index signature and no members. */
export function buildRecord(context: Context, type: TS.Type, use: Use): WireType | undefined {
  if (type.getProperties().length > 0 || classOf(declaredSymbolOf(type))) return undefined;
  return buildIndexSignature(context, type, use);
}

export function buildIndexSignature(context: Context, type: TS.Type, use: Use): WireType | undefined {
  const all = context.checker
    .getIndexInfosOfType(type)
    .filter(({ keyType }) => !(keyType.flags & ts.TypeFlags.ESSymbol));
  const general = all.find(({ keyType }) => unbranded(keyType).flags & ts.TypeFlags.String);
  const narrow = all.filter((signature) => signature !== general && signature.type !== general?.type);
  const [first, second] = general ? [...narrow, general] : narrow;
  if (!first) return undefined;
  const label = context.labelOf(type, use).replace(/^{}$/, "Record");
  const isList = use.as === "pairs" || use.dataContract !== undefined;
  const isByNumber = unbranded(first.keyType).flags & ts.TypeFlags.NumberLike && type.getProperties().length === 0;
  if (!second && (general || isList || isByNumber))
    return buildDictionary(context, label, "Record", first.keyType, first.type, use);
  if (isList)
    return invalid(label, `${label} has several index signatures, and so no one type of pair. Give it a converter.`);
  const signatures = [...narrow, ...(general ? [general] : [])].map((signature) => ({
    pattern: signature === general ? undefined : templatePattern(unbranded(signature.keyType)),
    value: context.build(signature.type, use),
  }));
  return {
    kind: "dictionary",
    label,
    container: "Record",
    key: scalar("string"),
    numericKeys: false,
    value: signatures.at(-1)!.value,
    signatures,
  };
}

function buildDictionary(
  context: Context,
  label: string,
  container: "Record" | "Map",
  keyType: TS.Type,
  valueType: TS.Type,
  use: Use,
): WireType {
  const asPairs = claimsForm(use, "pairs") || use.entry !== undefined;
  if (use.entry) use.served?.add("entry");
  const keyParts = context.partsOf(keyType, use).map(unbranded);
  const all = (flags: TS.TypeFlags): boolean => keyParts.every((part) => part.flags & flags);
  const numericKeys = all(ts.TypeFlags.NumberLike);
  // With two `xsd=` types, the first is the key's.
  const keyUse: Use = { ...withoutRequests(use), xsd: use.xsd?.slice(0, 1), served: use.served };
  if (use.as === "name") keyUse.as = "name";
  // A key that is text or a number stays a name, whatever converts its type elsewhere.
  keyUse.isWire = all(ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BigIntLike);
  const key = context.build(keyType, keyUse);
  const value = context.build(valueType, {
    ...use,
    as: use.as === "pairs" ? undefined : use.as,
    xsd: use.xsd?.slice(-1),
    entry: undefined,
  });
  const keyText = keyParts.some(isNullish) ? undefined : asText(key, all(ts.TypeFlags.StringLike));
  if (keyText && !asPairs && use.dataContract === undefined) {
    return { kind: "dictionary", label, container, key: keyText, numericKeys, value } satisfies DictionaryType;
  }
  const entry =
    use.dataContract !== undefined || context.format.forms.entry === "object"
      ? entryObject(key, value, use)
      : undefined;
  const pair: WireType = entry ?? {
    kind: "tuple",
    label: `[${key.label}, ${value.label}]`,
    items: [key, value],
    minLength: 2,
    rest: undefined,
    trailing: [],
  };
  const holds: ValueKind = container === "Map" ? { global: "Map" } : "object";
  const pairs = list(`${label}Entries`, "Array", pair, use);
  if (pairs.kind === "list" && !asPairs && !entry && context.format.forms.entry === "map") pairs.isMap = true;
  return adapted(label, { name: "pairs", container, numericKeys }, pairs, holds);
}

/** The key as a type whose wire form is a string, if it has such a form. */
function asText(key: WireType, isString: boolean): WireType | undefined {
  if (key.kind === "choices") {
    const isDistinct = new Set(key.wires.map(String)).size === key.wires.length;
    return isDistinct && !key.wires.some((wire) => typeof wire === "boolean")
      ? choicesAsText({ ...key, fallback: -1 })
      : undefined;
  }
  const kind = key.kind === "adapted" && key.adapter.name === "range" ? key.wire.kind : key.kind;
  if (kind === "number") return adapted("number", { name: "numberKey" }, scalar("string"), "number");
  if (kind === "numberText") return adapted(key.label, { name: "quotedNumberText" }, scalar("string"), "string");
  if (key.kind === "adapted" && key.adapter.name === "flags")
    return key.adapter.separator ? key : { ...key, wire: asText(key.wire, false)! };
  if (kind === "bigint") return adapted("bigint", { name: "bigintText" }, scalar("string"), "bigint");
  return isString && (kind === "string" || kind === "adapted") ? key : undefined;
}

function entryObject(key: WireType, value: WireType, use: Use): WireType {
  const isContract = use.dataContract !== undefined;
  const members = [plainMember("key", key), plainMember("value", value)];
  const names = use.entry ?? (isContract ? ["Key", "Value"] : ["key", "value"]);
  for (const [i, member] of members.entries()) {
    member.readName = member.writeName = names[i];
    member.required = true;
    member.options = { null: "nil" };
  }
  const entry = plainObject("Entry", `Entry<${key.label}, ${value.label}>`, members);
  entry.dataContract = isContract;
  // The name depends on the value's, which a recursive type has not got yet.
  return Object.defineProperty(entry, "element", {
    enumerable: true,
    get: () => (isContract ? entryElement(key, value) : { name: "entry" }),
  });
}
