// Recognises dates, maps, sets and bytes by what they are or do. `instanceof` would miss those from another realm, as
// under Jest, and stand-ins such as MobX's collections.

export function classNameOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || (classNameOf(value) === "Date" && typeof (value as Date).getTime === "function");
}

export function isUrl(value: unknown): value is URL {
  return classNameOf(value) === "URL" && typeof (value as URL).href === "string";
}

/** `className` is that of a typed array. A Buffer is a Uint8Array. */
export function isTypedArray(value: unknown, className: string): value is ArrayLike<number> {
  return ArrayBuffer.isView(value) && classNameOf(value) === className;
}

export function isBytes(value: unknown): value is Uint8Array {
  return isTypedArray(value, "Uint8Array");
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || (isCollection(value) && typeof value.get === "function");
}

export function isSet(value: unknown): value is Set<unknown> {
  return value instanceof Set || (isCollection(value) && typeof value.get !== "function");
}

/** Other built-in classes, such as URLSearchParams, have these methods too, but may repeat a key. */
function isCollection(value: unknown): value is { get?: unknown } {
  if (typeof value !== "object" || value === null || !(Symbol.iterator in value)) return false;
  const { has, size } = value as { has?: unknown; size?: unknown };
  return typeof has === "function" && typeof size === "number" && /^(Object|\w*(Map|Set))$/.test(classNameOf(value));
}

/** The prototype of this realm's class for such a value, if it is one of them. */
export function builtInPrototypeOf(value: object): object | undefined {
  if (isMap(value)) return Map.prototype;
  if (isSet(value)) return Set.prototype;
  const isNamed = isDate(value) || isUrl(value) || ArrayBuffer.isView(value);
  return isNamed
    ? (globalThis as unknown as Record<string, { prototype: object }>)[classNameOf(value)]?.prototype
    : undefined;
}
