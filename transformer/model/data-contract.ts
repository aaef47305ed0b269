// The names that .NET's serializers give to types.

import { createHash } from "node:crypto";
import type { Options } from "./options.js";
import { unwrap } from "./queries.js";
import type { ListType, WireType, XmlName } from "./types.js";

const CONTRACTS = "http://schemas.datacontract.org/2004/07/";
export const ARRAYS = "http://schemas.microsoft.com/2003/10/Serialization/Arrays";
export const XSD = "http://www.w3.org/2001/XMLSchema";
const SERIALIZATION = "http://schemas.microsoft.com/2003/10/Serialization/";

/** The namespace of a type tagged `dataContract`. */
export function contractNamespace({ dataContract }: Options): string | undefined {
  if (dataContract === undefined) return undefined;
  if (dataContract === true) return CONTRACTS;
  return dataContract === "" || dataContract.includes(":") ? dataContract : CONTRACTS + dataContract;
}

/** The value of `__type`. */
export function typeHint(name: string, namespace: string): string {
  if (namespace === "") return name;
  return `${name}:${namespace.startsWith(CONTRACTS) ? `#${namespace.slice(CONTRACTS.length)}` : namespace}`;
}

export interface TypeName extends XmlName {
  /** One of XML Schema's own types, or a list of them. */
  isBuiltIn?: boolean;
}

const SCALARS: Partial<Record<WireType["kind"], string>> = {
  number: "double",
  bigint: "long",
  numberText: "decimal",
  boolean: "boolean",
  date: "dateTime",
  string: "string",
};

/** The built-in types that can be null in .NET as they are. */
const REFERENCE_TYPES = ["string", "anyURI", "base64Binary", "hexBinary", "anyType"];

/** A type's element name, where no member names it. */
export function elementOf(type: WireType, depth = 0): TypeName {
  const isScalar =
    type.kind in SCALARS ||
    (type.kind === "adapted" && !["choiceText", "pairs", "flags", "subclass", "toJSON"].includes(type.adapter.name));
  if (type.element) return { ...type.element, isBuiltIn: isScalar };
  switch (type.kind) {
    case "nullable":
    case "checked":
    case "inline":
      return elementOf(type.type, depth);
    case "adapted":
    case "converted":
      return elementOf(type.wire, depth);
    case "choices":
      return elementOf({ kind: typeof type.wires[0] as "string", label: "" });
    case "list": {
      if (depth > 4) return { name: "ArrayOfAnyType" };
      if (!type.dataContract) {
        const { name, namespace } = elementOf(type.item, depth + 1);
        return { name: `ArrayOf${name[0]!.toUpperCase()}${name.slice(1)}`, namespace };
      }
      const { name, namespace, isBuiltIn } = argumentName(type.item, depth + 1);
      return { name: `ArrayOf${name}`, namespace: isBuiltIn ? ARRAYS : namespace };
    }
    case "tuple":
      return { name: "Tuple" };
    case "dictionary":
      return { name: "Dictionary" };
    default:
      return { name: SCALARS[type.kind] ?? "anyType", isBuiltIn: true };
  }
}

/** The name of a list's items. Those of a data contract are in their list's namespace. */
export function itemElementOf(list: ListType): XmlName {
  const element = elementOf(list.item);
  return list.dataContract ? { ...element, namespace: elementOf(list).namespace } : element;
}

export function schemaNamespaceOf({ name, namespace, isBuiltIn }: TypeName): string | undefined {
  return !isBuiltIn ? namespace : name === "guid" || name === "duration" ? SERIALIZATION : XSD;
}

/** A type's name inside another's. Only there does .NET tell `int?` from `int`. */
function argumentName(type: WireType, depth: number): TypeName {
  const element = elementOf(type, depth);
  if (type.kind !== "nullable") return element;
  const inner = unwrap(type);
  const isValueType = element.isBuiltIn
    ? !REFERENCE_TYPES.includes(element.name)
    : inner.kind === "choices" || (inner.kind === "adapted" && inner.adapter.name === "choiceText");
  return isValueType
    ? { name: `NullableOf${element.name}${digestOf([element])}`, namespace: `${CONTRACTS}System` }
    : element;
}

/** What .NET appends to a generic type's name, unless all of its arguments are built in. */
function digestOf(names: TypeName[]): string {
  if (names.every(({ isBuiltIn }) => isBuiltIn)) return "";
  const text = ` ${names.length}${names.map((name) => ` ${schemaNamespaceOf(name) ?? ""}`).join("")}`;
  const digest = createHash("md5").update(text).digest().subarray(0, 6).toString("base64");
  return digest.replaceAll("/", "_S").replaceAll("+", "_P");
}

/** `PageOfstring`. In a `given` name, as in .NET, `{0}` stands for the first argument and `{#}` for the digest. */
export function genericName(declared: string, given: string | undefined, typeArguments: WireType[]): string {
  const names = typeArguments.map((type) => argumentName(type, 1));
  const pattern = given ?? `${declared}Of${names.map((_, i) => `{${i}}`).join("")}{#}`;
  return pattern.replace(/\{(#|\d+)\}/g, (whole, key: string) =>
    key === "#" ? digestOf(names) : (names[Number(key)]?.name ?? whole),
  );
}

/** `KeyValueOfstringint`. */
export function entryElement(key: WireType, value: WireType): XmlName {
  return { name: genericName("KeyValue", undefined, [key, value]), namespace: ARRAYS };
}

/** Makes a list or dictionary a `[CollectionDataContract]`, which has a name and a namespace of its own. */
export function nameCollection(type: WireType, element: XmlName): void {
  const list = type.kind === "adapted" && type.adapter.name === "pairs" ? type.wire : type;
  if (list.kind === "list") type.element = list.element = element;
}
