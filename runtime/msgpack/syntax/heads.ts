// Each value starts with a head: a byte for its kind, and for most kinds a length. The length counts the bytes that
// follow the head, or a list's items, or a map's entries.

export const NIL = 0xc0;
/** No value starts with this byte, and no UTF-8 holds it. */
export const NEVER_USED = 0xc1;
export const FALSE = 0xc2;
export const TRUE = 0xc3;
/** The type of the one extension that the specification defines. */
export const TIMESTAMP = -1;

export type Kind = "number" | "object" | "array" | "string" | "null" | "boolean" | "bytes" | "extension" | "none";

/** The first bytes of the heads of one kind that has a length. Those with four bytes of length follow `long`. */
export interface Family {
  /** Plus a length below `fixedLimit`. */
  fixed: number;
  fixedLimit: number;
  /** With one byte of length, if the kind has that form, and with two. */
  short: number | undefined;
  long: number;
}

export const TEXT: Family = { fixed: 0xa0, fixedLimit: 32, short: 0xd9, long: 0xda };
export const BYTES: Family = { fixed: 0, fixedLimit: 0, short: 0xc4, long: 0xc5 };
export const LIST: Family = { fixed: 0x90, fixedLimit: 16, short: undefined, long: 0xdc };
export const MAP: Family = { fixed: 0x80, fixedLimit: 16, short: undefined, long: 0xde };

/** `width` is the size of the length's field. Without one, the first byte gives the `length`. */
type Head = [kind: Kind, width: number, length: number];

function headOf(byte: number): Head {
  if (byte < 0x80 || byte >= 0xe0) return ["number", 0, 0];
  if (byte < 0xa0) return [byte < 0x90 ? "object" : "array", 0, byte & 15];
  if (byte < NIL) return ["string", 0, byte & 31];
  if (byte <= TRUE) return [byte === NIL ? "null" : byte === NEVER_USED ? "none" : "boolean", 0, 0];
  if (byte < 0xca) return [byte < 0xc7 ? "bytes" : "extension", 1 << ((byte - 0xc4) % 3), 0];
  if (byte < 0xd4) return ["number", 0, 1 << (byte & 3)];
  if (byte < 0xd9) return ["extension", 0, 1 << (byte - 0xd4)];
  if (byte < 0xdc) return ["string", 1 << (byte - 0xd9), 0];
  return [byte < 0xde ? "array" : "object", 2 << (byte & 1), 0];
}

const HEADS = /* @__PURE__ */ Array.from({ length: 256 }, (_, byte) => headOf(byte));

// Each by the first byte.
export const KINDS: Kind[] = /* @__PURE__ */ HEADS.map(([kind]) => kind);
const WIDTHS = /* @__PURE__ */ Uint8Array.from(HEADS, ([, width]) => width);
const LENGTHS = /* @__PURE__ */ Uint8Array.from(HEADS, ([, , length]) => length);
/** An extension's head ends with its type. */
export const HEAD_SIZES: Uint8Array = /* @__PURE__ */ Uint8Array.from(
  HEADS,
  ([kind, width]) => width + (kind === "extension" ? 2 : 1),
);
/** How many values a container has for each unit of its length. Zero for any other kind. */
export const VALUES_PER_UNIT: Uint8Array = /* @__PURE__ */ Uint8Array.from(HEADS, ([kind]) =>
  kind === "object" ? 2 : kind === "array" ? 1 : 0,
);

export function lengthAt(view: DataView, p: number): number {
  const byte = view.getUint8(p);
  const width = WIDTHS[byte]!;
  if (width === 0) return LENGTHS[byte]!;
  return width === 1 ? view.getUint8(p + 1) : width === 2 ? view.getUint16(p + 1) : view.getUint32(p + 1);
}

export function headSizeFor({ fixedLimit, short }: Family, length: number): number {
  return length < fixedLimit ? 1 : length < 256 && short !== undefined ? 2 : length < 65536 ? 3 : 5;
}

/** Writes the shortest head, for which there is room, and gives its end. */
export function writeHead(view: DataView, p: number, family: Family, length: number): number {
  const size = headSizeFor(family, length);
  view.setUint8(p, size === 1 ? family.fixed + length : size === 2 ? family.short! : family.long + (size >> 2));
  if (size === 2) view.setUint8(p + 1, length);
  else if (size === 3) view.setUint16(p + 1, length);
  else if (size === 5) view.setUint32(p + 1, length);
  return p + size;
}
